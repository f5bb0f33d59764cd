package io.github.fairbisection.solver;

import static io.github.fairbisection.model.Problem.FREE;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.fairbisection.model.Effort;
import io.github.fairbisection.model.Graph;
import io.github.fairbisection.model.Groups;
import io.github.fairbisection.model.Items;
import io.github.fairbisection.model.Problem;
import io.github.fairbisection.model.Shares;
import io.github.fairbisection.model.Split;
import io.github.fairbisection.model.Tolerance;
import io.github.fairbisection.model.constraint.Balance;
import io.github.fairbisection.model.constraint.Conflict;
import io.github.fairbisection.model.constraint.Domains;
import io.github.fairbisection.model.constraint.MinNeighbours;
import io.github.fairbisection.model.constraint.Moves;
import io.github.fairbisection.model.constraint.Neighbours;
import io.github.fairbisection.run.Run;
import io.github.fairbisection.testing.BruteForce;
import io.github.fairbisection.testing.Problems;
import io.github.fairbisection.testing.RandomKeys;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** Problems without a fair split, on a path too long for any search to exhaust: the status, the cause and the remedy. */
class NoSplitTest {
    private static final int NODES = 600;
    private static final Graph PATH = path(NODES);

    @Test
    void everyLinkOfAChainIsNamedInOrder() {
        int[][] choices = new int[NODES][0];
        choices[9] = new int[] {2};
        choices[2] = new int[] {30};
        Neighbours chosen = Neighbours.of(RandomKeys.buckets(choices), Items.NONE.members());
        Problem problem =
                apart(5, pair(9, 30), pair(4, 5)).with(MinNeighbours.of(chosen, BigDecimal.ONE, true, () -> {}));

        assertThat(rulesContradict(problem, 2, 9, 30))
                .isEqualTo(
                        "No fair split exists: node 9 chose only node 2, and node 2 chose only node 30, but node 9 and"
                                + " node 30 must be apart. Drop one of these three. That ends this conflict, though there may be others.");
    }

    @Test
    void aPairBothTogetherAndApartIsNamedThroughAChain() {
        rulesContradict(apart(2, pair(3, 20)).with(Problems.together(pair(3, 8), pair(8, 20), pair(1, 2))), 3, 8, 20);
    }

    @Test
    void aLoopInApartIsNamed() {
        assertThat(rulesContradict(apart(2, pair(7, 7)), 7)).contains("node 7 must be apart from itself");
    }

    @Test
    void anOddRingOfApartIsNamedOnTwoSides() {
        Problem ring = apart(2, pair(0, 1), pair(1, 2), pair(2, 3), pair(3, 4), pair(4, 5), pair(5, 1));
        assertThat(rulesContradict(ring, 1, 2, 3, 4, 5)).contains("more sides");
    }

    @Test
    void aCliqueOfOneNodeMoreThanThereAreSidesIsNamed() {
        int[][] pairs = IntStream.range(0, 13 * 13)
                .filter(i -> i / 13 < i % 13)
                .mapToObj(i -> pair(40 * (i / 13), 40 * (i % 13)))
                .toArray(int[][]::new);
        rulesContradict(
                apart(12, pairs), IntStream.range(0, 13).map(i -> 40 * i).toArray());
    }

    /** The wheel of five spokes needs four colours, and holds no clique of four. */
    @Test
    void aWheelIsNamed() {
        int[][] wheel = IntStream.range(0, 10)
                .mapToObj(i -> i < 5 ? pair(i, 5) : pair(i - 5, (i - 4) % 5))
                .toArray(int[][]::new);
        rulesContradict(apart(3, wheel), 0, 1, 2, 3, 4, 5);
    }

    @Test
    void pinsThatARuleContradictsAreNamed() {
        rulesContradict(sides(2).with(Problems.together(pair(5, 9))).with(pins(5, 0, 9, 1)), 5, 9);
        rulesContradict(apart(3, pair(5, 9)).with(pins(5, 2, 9, 2)), 5, 9);
        rulesContradict(apart(2, pair(5, 7), pair(7, 9)).with(pins(5, 0, 9, 1)), 5, 7, 9);
        rulesContradict(Problems.connected(sides(2)).with(pins(5, 0, 7, 1, 9, 0)), 5, 7, 9);
        Problem company = sides(2).with(Problems.minNeighbours(1, RandomKeys.neighbours(PATH), Items.NONE));
        rulesContradict(company.with(pins(0, 0, 1, 1)), 0, 1);
        rulesContradict(company.with(pins(4, 0, 5, 1, 6, 0)), 4, 5, 6);
    }

    @Test
    void moreComponentsThanSidesAreCounted() {
        Problem pieces = Problems.connected(Problems.bisection(path(NODES - 2), Groups.none(NODES)));
        assertThat(rulesContradict(pieces, 0, 598, 599)).contains("3 components", "node 598");
    }

    @Test
    void aComponentTooSmallForASideIsNamed() {
        Problem problem = Problems.connected(Problems.bisection(path(NODES - 1), Groups.none(NODES)));
        windowsCannotBeMet(problem, "node 599", "exactly 300 nodes");
    }

    @Test
    void theNodesThatAreTooHeavyAreNamed() {
        assertThat(windowsCannotBeMet(heavy(2, 1401, 42), "node 42 fits on no side")
                        .heavyNodes())
                .containsExactly(42);
        int[] nine = IntStream.range(0, 9).map(i -> 50 * i).toArray();
        assertThat(windowsCannotBeMet(heavy(4, 1000, nine), "do not all fit").heavyNodes())
                .isEqualTo(nine);
    }

    @Test
    void aSetThatSwallowsMoreThanASideIsNamed() {
        Problem problem =
                sides(2).with(Problems.together(IntStream.range(0, 301).toArray()));
        windowsCannotBeMet(problem, "node 0, node 1", "297 more must stay together", "exactly 300 nodes");
    }

    @Test
    void movesThatThePinsOrTheWindowsForceAreCounted() {
        int[] seed = IntStream.range(0, NODES).map(node -> node < 340 ? 0 : 1).toArray();
        windowsCannotBeMet(sides(2).with(new Moves(seed, null, 30)), "a `maxMoves` of at least 40");
        rulesContradict(sides(2).with(new Moves(seed, null, 1)).with(pins(0, 1, 1, 1)), 0, 1);
    }

    /** No one list is too long for its own two sides, but the three sides of both lists hold only 180 nodes. */
    @Test
    void allowedSidesThatCannotHoldTheirNodesAreCounted() {
        Domains lists = Domains.of(NODES, 10, node -> node < 95 ? pair(0, 1) : node < 190 ? pair(1, 2) : Domains.ANY);
        assertThat(windowsCannotBeMet(sides(10).with(lists), "may take only side 0 or side 1")
                        .demands())
                .hasSize(181 + 1);
    }

    @Test
    void theLeavesOfAStarCannotAllKeepTheirHub() {
        Graph star =
                Graph.of(NODES, new int[NODES - 1], IntStream.range(1, NODES).toArray(), null);
        Problem problem = Problems.bisection(star, Groups.none(NODES))
                .with(Problems.minNeighbours(1, RandomKeys.neighbours(star), Items.NONE));
        assertThat(windowsCannotBeMet(problem, "297 more such demands").demands())
                .hasSize(300 + 1);
    }

    @Test
    void aLargerEpsilonIsOfferedOnlyForAWindowThatItWidens() {
        Problem problem = Problems.bisection(path(0, 6), Problems.groups(6, new int[] {0, 0, 1, 1, 1, 1}));
        windowsCannotBeMet(
                problem.with(Problems.pinned(new int[] {FREE, FREE, 1, 1, 1, FREE})),
                "exactly 2 of group 1",
                "`epsilon`");
        assertThat(message(problem.with(Problems.pinned(new int[] {0, 0, FREE, FREE, FREE, FREE})), false))
                .contains("exactly 1 of group 0")
                .doesNotContain("epsilon");
    }

    @Test
    void withoutAProofTheMessageNamesWhatWasMissedAndNothingThatWasTried() {
        Problem problem = apart(2, pair(1, 2));
        Reasons.NoSplit noSplit = new Reasons.NoSplit(null, Split.of(problem, new int[NODES]), false);
        Outcome outcome =
                new Outcome(Status.UNKNOWN, Method.MULTILEVEL, null, 0, new Reasons(noSplit, List.of(), 0, 0, false));

        assertThat(Problems.warnings(problem, Options.of(Method.AUTO, Effort.DEFAULT, 0), outcome))
                .contains("missed 2 demands", "node 1 and node 2 must be apart", "'strong'", "'exact'")
                .doesNotContain("widen");
        assertThat(Problems.warnings(problem, Options.of(Method.EXACT, Effort.STRONG, 0), outcome))
                .doesNotContain("'strong'", "'exact'", "widen");
    }

    @Test
    void withoutAProofTheMessageNamesTheRulesThatHemmedTheAttemptIn() {
        int[] seed = new int[NODES];
        Problem problem = sides(2).with(new Moves(seed, null, 299)).with(pins(0, 0));
        Reasons.NoSplit noSplit = new Reasons.NoSplit(null, Split.of(problem, seed), true);
        Outcome outcome =
                new Outcome(Status.UNKNOWN, Method.MULTILEVEL, null, 0, new Reasons(noSplit, List.of(), 0, 0, false));

        assertThat(Problems.warnings(problem, Options.of(Method.AUTO, Effort.DEFAULT, 0), outcome))
                .contains("The cause may be `maxMoves` and `fixedProperty`")
                .doesNotContain("epsilon", "Try `effort");
    }

    /** Returns the message, after it has checked that the conflict is minimal and names just these nodes. */
    private static String rulesContradict(Problem problem, int... nodes) {
        Conflict conflict = Solver.solve(problem, options(problem, true), Run.unlimited(1))
                .conflict()
                .orElseThrow();
        assertThat(conflict.isMinimal()).isTrue();
        assertThat(conflict.demands().stream()
                        .flatMapToInt(demand -> IntStream.of(demand.origin().nodes()))
                        .distinct()
                        .toArray())
                .containsExactlyInAnyOrder(nodes);
        String message = message(problem, false);
        assertThat(message).doesNotContain("widen");
        return message;
    }

    private static Conflict windowsCannotBeMet(Problem problem, String... words) {
        assertThat(message(problem, false)).contains(words).contains("`widen: true`");
        Outcome widened = Solver.solve(problem, options(problem, true), Run.unlimited(1));
        assertThat(widened.status()).isEqualTo(Status.WIDENED);
        assertThat(widened.lowerBound()).isZero();
        assertThat(BruteForce.obeysRules(problem, widened.split().sides())).isTrue();
        return Solver.solve(problem, options(problem, false), Run.unlimited(1))
                .conflict()
                .orElseThrow();
    }

    private static String message(Problem problem, boolean widen) {
        Options options = options(problem, widen);
        return Problems.warnings(problem, options, Solver.solve(problem, options, Run.unlimited(1)));
    }

    private static Options options(Problem problem, boolean widen) {
        int[] seed = problem.constraints(Moves.class).stream()
                .map(Moves::previous)
                .findAny()
                .orElse(null);
        return new Options(Method.MULTILEVEL, Effort.FAST, 0, seed, List.of(), widen);
    }

    /** The other nodes weigh 1, and a side may be 3% off its share. */
    private static Problem heavy(int sides, long weight, int... nodes) {
        long[] loads = LongStream.generate(() -> 1).limit(NODES).toArray();
        IntStream.of(nodes).forEach(node -> loads[node] = weight);
        long share = LongStream.of(loads).sum() / sides;
        long[] min = LongStream.generate(() -> share * 97 / 100).limit(sides).toArray();
        long[] max = LongStream.generate(() -> share * 103 / 100).limit(sides).toArray();
        return sides(sides).with(Problems.sums(List.of(new Balance(loads, min, max))));
    }

    private static Problem sides(int sides) {
        return Problems.of(PATH, Groups.none(NODES), Shares.equal(sides), Tolerance.ZERO, null);
    }

    private static Problem apart(int sides, int[]... pairs) {
        return sides(sides).with(Problems.apart(NODES, pairs));
    }

    private static Graph path(int length) {
        return path(length, NODES);
    }

    /** A path on the first nodes. The others have no relationship. */
    private static Graph path(int length, int nodes) {
        return Graph.of(
                nodes,
                IntStream.range(0, length - 1).toArray(),
                IntStream.range(1, length).toArray(),
                null);
    }

    private static int[] pair(int a, int b) {
        return new int[] {a, b};
    }

    /** Takes a node and its side, then the next. */
    private static Domains pins(int... nodesAndSides) {
        int[] pins = new int[NODES];
        Arrays.fill(pins, FREE);
        for (int i = 0; i < nodesAndSides.length; i += 2) {
            pins[nodesAndSides[i]] = nodesAndSides[i + 1];
        }
        return Problems.pinned(pins);
    }
}
