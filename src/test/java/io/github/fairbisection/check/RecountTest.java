package io.github.fairbisection.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import io.github.fairbisection.check.input.CountSettings;
import io.github.fairbisection.check.input.Neighbourhood;
import io.github.fairbisection.check.input.Network;
import io.github.fairbisection.check.input.Quotas;
import io.github.fairbisection.check.input.Relationships;
import io.github.fairbisection.check.input.Requirements;
import io.github.fairbisection.check.input.SharedItems;
import io.github.fairbisection.check.rules.MinNeighboursJudge;
import io.github.fairbisection.check.rules.PinJudge;
import io.github.fairbisection.model.Buckets;
import io.github.fairbisection.model.Graph;
import io.github.fairbisection.model.Groups;
import io.github.fairbisection.model.Shares;
import io.github.fairbisection.model.constraint.Constraint.Kind;
import io.github.fairbisection.run.Run;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Holds the recount against the definitions, worked out on matrices. */
class RecountTest {
    private static final int SIDES = 3;

    private final Run run = Run.unlimited(1);
    private final SplittableRandom random = new SplittableRandom(0);

    @Test
    void theSidesAreDescribedAsTheDefinitionsSay() {
        for (int round = 0; round < 1000; round++) {
            Sample sample = new Sample(1 + random.nextInt(8));
            int[] sides = random.ints(sample.nodes, -1, SIDES).toArray();
            SideStats stats = recount(sides, sample.network, List.of()).stats();

            assertThat(stats.cut().longValueExact()).isEqualTo(sample.cut(sides));
            for (int side = 0; side < SIDES; side++) {
                int own = side;
                int[] members = sample.all().filter(node -> sides[node] == own).toArray();
                assertThat(stats.size(side)).isEqualTo(members.length);
                assertThat(stats.components(side)).isEqualTo(sample.components(members));
                assertThat(stats.boundaryNodes(side))
                        .isEqualTo(Arrays.stream(members)
                                .filter(node -> sample.neighbours(node).anyMatch(n -> sides[n] >= 0 && sides[n] != own))
                                .count());
                int[] againstRest = Arrays.stream(sides)
                        .map(other -> other < 0 ? other : other == own ? 1 : 0)
                        .toArray();
                assertThat(stats.cut(side).longValueExact()).isEqualTo(sample.cut(againstRest));
            }
        }
    }

    @Test
    void theRandomCutIsTheMeanOverAllSplitsOfTheseSizes() {
        for (int round = 0; round < 100; round++) {
            Sample sample = new Sample(1 + random.nextInt(6));
            int[] sides = random.ints(sample.nodes, 0, SIDES).toArray();
            int[] sorted = Arrays.stream(sides).sorted().toArray();
            double mean = IntStream.range(0, (int) Math.pow(SIDES, sample.nodes))
                    .mapToObj(code -> sample.all()
                            .map(node -> code / (int) Math.pow(SIDES, node) % SIDES)
                            .toArray())
                    .filter(other -> Arrays.equals(Arrays.stream(other).sorted().toArray(), sorted))
                    .mapToLong(sample::cut)
                    .average()
                    .orElseThrow();
            assertThat(recount(sides, sample.network, List.of()).stats().randomCut())
                    .isCloseTo(mean, within(1e-9));
        }
    }

    @Test
    void eachNodeThatLacksNeighboursIsReported() {
        int lonely = 0;
        for (int round = 0; round < 1000; round++) {
            Sample sample = new Sample(1 + random.nextInt(8));
            int[] sides = random.ints(sample.nodes, 0, 2).toArray();
            double least = List.of(0.25, 0.5, 0.75, 1.0, 2.0, 3.0).get(random.nextInt(6));
            Buckets rows = rows(sample.nodes, node -> sample.all().filter(other -> sample.tied[node][other]));
            int[] expected = sample.all()
                    .filter(node -> sample.neighbours(node)
                                    .filter(other -> sides[other] == sides[node])
                                    .count()
                            < (least < 1
                                    ? least * (double) sample.neighbours(node).count()
                                    : Math.min(least, (double)
                                            sample.neighbours(node).count())))
                    .toArray();
            assertThat(recount(
                                    sides,
                                    sample.network,
                                    List.of(new MinNeighboursJudge(
                                            rows, sample.items.members(), BigDecimal.valueOf(least))))
                            .violations()
                            .worst()
                            .stream()
                            .filter(violation -> violation.kind() == Kind.MIN_NEIGHBOURS)
                            .mapToInt(violation -> violation.nodes()[0])
                            .toArray())
                    .containsExactlyInAnyOrder(expected);
            lonely += expected.length;
        }
        assertThat(lonely).isGreaterThan(500);
    }

    @Test
    void aBrokenSplitIsWithheldAndWideningExcusesOnlyWindows() {
        Network network = new Sample(3).network;
        List<RuleJudge> pinned = List.of(new PinJudge(new int[][] {{0}, {}, {}}));
        for (int[] sides : new int[][] {{1, 0, 2}, {0, 1, 3}, {0, 1, -1}, {0}}) {
            assertThatIllegalStateException()
                    .isThrownBy(() -> recount(sides, network, pinned).requireValid(true))
                    .withMessageContaining("withheld");
        }
        Recount uneven = recount(new int[3], network, pinned);
        uneven.requireValid(true);
        assertThatIllegalStateException().isThrownBy(() -> uneven.requireValid(false));
    }

    @Test
    void aGraphThatIsNotMadeOfTheRelationshipsIsRefused() {
        Relationships list = new Relationships(4, new int[] {0, 1, 2, 2}, new int[] {1, 0, 1, 2}, null, false);
        long checksum = GraphRows.checksum(list, run);
        Graph right = Graph.of(3, list.sources(), list.targets(), null);
        assertThat(GraphRows.checksum(new GraphRows(right, 1, checksum), run)).isEqualTo(checksum);
        Graph wrong = Graph.of(3, new int[] {0, 1, 2}, new int[] {1, 2, 1}, null);
        assertThatIllegalStateException().isThrownBy(() -> GraphRows.checksum(new GraphRows(wrong, 1, checksum), run));
    }

    @Test
    void everyKindOfViolationShowsAmongTheWorst() {
        Violations violations = new Violations();
        for (int node = 0; node < 3000; node++) {
            violations.add(new Violation(Kind.APART, -1, 0, null, null, null, new int[] {node}));
        }
        violations.add(new Violation(Kind.COUNT, 0, 0, 3L, 1L, 2L, new int[0]));
        assertThat(violations.count()).isEqualTo(3001);
        assertThat(violations.worst()).hasSize(1000).last().matches(last -> last.kind() == Kind.COUNT);
    }

    private Recount recount(int[] sides, Network network, List<RuleJudge> rules) {
        CountSettings counts = new CountSettings(Shares.equal(SIDES), BigDecimal.ZERO, null, null, 0, false);
        Neighbourhood neighbourhood = new Neighbourhood(null, network.items().members(), false);
        Requirements requirements = new Requirements(
                Groups.none(network.nodeCount()), counts, Quotas.NONE, List.of(), neighbourhood, null, null);
        return Recount.of(sides, requirements, rules, network, run);
    }

    private static Buckets rows(int count, IntFunction<IntStream> row) {
        int[] offsets = new int[count + 1];
        IntArrayList entries = new IntArrayList();
        for (int i = 0; i < count; i++) {
            row.apply(i).forEach(entries::add);
            offsets[i + 1] = entries.size();
        }
        return new Buckets(offsets, entries.toIntArray());
    }

    /** A network with loops, repeats, weights of 0 and items. */
    private final class Sample {
        final int nodes;
        final Relationships list;
        final SharedItems items;
        final Network network;
        final boolean[][] tied;

        Sample(int nodes) {
            int count = random.nextInt(2 * nodes);
            int itemCount = nodes < 2 ? 0 : random.nextInt(3);
            this.nodes = nodes;
            this.list = new Relationships(
                    count,
                    random.ints(count, 0, nodes).toArray(),
                    random.ints(count, 0, nodes).toArray(),
                    random.longs(count, 0, 4).toArray(),
                    false);
            Buckets members = rows(
                    itemCount,
                    item -> random.ints(0, nodes)
                            .distinct()
                            .limit(random.nextInt(2, nodes + 1))
                            .sorted());
            this.items = new SharedItems(members, random.longs(itemCount, 0, 4).toArray(), false);
            this.network = new Network(
                    list,
                    new Relationships(0, new int[0], new int[0], null, false),
                    items,
                    new int[nodes],
                    count,
                    false);
            this.tied = new boolean[nodes][nodes];
            for (int i = 0; i < count; i++) {
                int a = list.sources()[i];
                int b = list.targets()[i];
                tied[a][b] = a != b;
                tied[b][a] = a != b;
            }
        }

        IntStream all() {
            return IntStream.range(0, nodes);
        }

        IntStream neighbours(int node) {
            return all().filter(other -> other != node
                    && (tied[node][other]
                            || IntStream.range(0, items.count())
                                    .mapToObj(item -> items.members().items(item))
                                    .anyMatch(members -> members.contains(node) && members.contains(other))));
        }

        long cut(int[] sides) {
            long cut = 0;
            for (int i = 0; i < list.count(); i++) {
                cut += list.weights()[i] * extraSides(IntStream.of(list.sources()[i], list.targets()[i]), sides);
            }
            for (int item = 0; item < items.count(); item++) {
                cut += items.weight(item)
                        * extraSides(items.members().items(item).intStream(), sides);
            }
            return cut;
        }

        long components(int[] members) {
            int[] labels = all().toArray();
            for (int pass = 0; pass < nodes; pass++) {
                for (int node : members) {
                    neighbours(node)
                            .filter(other -> Arrays.binarySearch(members, other) >= 0)
                            .forEach(other -> labels[node] = Math.min(labels[node], labels[other]));
                }
            }
            return Arrays.stream(members).filter(node -> labels[node] == node).count();
        }

        private long extraSides(IntStream members, int[] sides) {
            long touched = members.map(node -> sides[node])
                    .filter(side -> side >= 0)
                    .distinct()
                    .count();
            return Math.max(0, touched - 1);
        }
    }
}
