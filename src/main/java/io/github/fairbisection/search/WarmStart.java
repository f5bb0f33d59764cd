package io.github.fairbisection.search;

import static io.github.fairbisection.model.Problem.FREE;

import io.github.fairbisection.graph.RatingMap;
import io.github.fairbisection.graph.Renumbering;
import io.github.fairbisection.model.Problem;
import io.github.fairbisection.model.Shares;
import io.github.fairbisection.model.constraint.Domains;
import io.github.fairbisection.model.constraint.Moves;
import io.github.fairbisection.search.rules.Migration;
import io.github.fairbisection.search.state.Candidate;
import io.github.fairbisection.search.state.IndexSet;
import io.github.fairbisection.search.state.Level;
import io.github.fairbisection.search.state.PartitionState;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Searches from the user's seed, and keeps nodes on their previous sides unless moving them saves much. A short search
 * from nothing tells whether the seed is any good. If the seed is complete and feasible, the result cuts no more.
 */
final class WarmStart {
    // The parts of the work for refining a split, and for the search from nothing.
    private static final double NEAR = 0.5;
    private static final double PROBE = 0.25;

    private final Problem problem;
    private final Engine engine;
    private final Level level;
    private final Migration migration;

    WarmStart(Problem problem, Engine engine, Migration migration) {
        this.problem = problem;
        this.engine = engine;
        this.level = engine.root().level();
        this.migration = migration;
    }

    /**
     * The problem that the search works on. A seed becomes a limit on moves that every split meets, so that the search
     * still prefers few. A node that alone weighs more than all that may move is pinned to its previous side.
     */
    static Problem problem(Problem problem, int @Nullable [] previous) {
        Moves moves = problem.constraints(Moves.class).stream().findAny().orElse(null);
        if (moves == null) {
            return previous == null ? problem : problem.with(new Moves(previous, null, previous.length));
        }
        int[] homes = moves.previous();
        int[] pins = new int[homes.length];
        Arrays.setAll(
                pins,
                node -> moves.weight(node) > moves.most() && problem.domains().allows(node, homes[node])
                        ? homes[node]
                        : FREE);
        Domains stays = Domains.ofPins(pins, problem.sides());
        Problem pinned = problem.with(Domains.of(
                pins.length, problem.sides(), node -> (pins[node] == FREE ? problem.domains() : stays).sidesOf(node)));
        return Arrays.equals(pins, homes) ? pinned.without(Moves.class) : pinned;
    }

    Candidate search() {
        Candidate near = refined(completed());
        if ((near.isFeasible() && engine.cut(near) == 0)
                || !engine.hasHope()
                || level.run().expired()) {
            return near;
        }
        Level unseeded = level.withRules(level.rules().stream()
                .filter(rule -> !(rule instanceof Migration))
                .toList());
        if (!near.isFeasible()) {
            // A repair that sees no cut moves the nodes that help most, and so needs the fewest moves.
            near = near.orBetter(refined(
                    engine.on(unseeded.withoutTies()).repair(completed()).sides()));
        }
        Engine cold = engine.on(unseeded);
        BinaryOperator<Candidate> better = BinaryOperator.minBy(
                Comparator.comparing((Candidate split) -> !split.isFeasible() || engine.cut(split) > problem.maxCut())
                        .thenComparing(Candidate.BEST_FIRST));
        Candidate far = aligned(cold.search(List.of(), PROBE));
        if (near.isFeasible() && near.equals(better.apply(near, far))) {
            return near;
        }
        far = better.apply(far, aligned(cold.search(List.of(), 1)));
        return better.apply(near, better.apply(refined(far.sides()), far));
    }

    /** Ends by sending home each node that cuts no more there. That may unbalance the split, but few are missed. */
    private Candidate refined(int[] start) {
        Candidate best = engine.search(List.of(start), NEAR);
        if (!best.isFeasible() || level.run().expired()) {
            return best;
        }
        PartitionState state = new PartitionState(level, best.sides().clone());
        for (int node = 0; node < level.nodeCount(); node++) {
            level.run().pollAt(node);
            int home = level.isFree(node) ? migration.home(node) : Problem.FREE;
            if (home != Problem.FREE
                    && home != state.side(node)
                    && state.gains().loss(node, home) <= 0
                    && state.allows(node, home)) {
                state.move(node, home);
            }
        }
        return best.orBetter(engine.repair(state.sides()));
    }

    /**
     * Gives each unseeded node the side that it is most tied to, breadth first from the seeded and pinned nodes. A
     * component with none of them goes to one side, and such components take turns.
     */
    private int[] completed() {
        int none = level.sides();
        int[] sides = new int[level.nodeCount()];
        IndexSet queue = new IndexSet(sides.length);
        for (int node = 0; node < sides.length; node++) {
            int side = level.isFree(node) ? migration.home(node) : level.pin(node);
            sides[node] = side == Problem.FREE ? none : side;
            queue.set(node, side != Problem.FREE);
        }
        RatingMap ties = new RatingMap(none + 1);
        for (int head = 0, root = 0; head < sides.length; head++) {
            level.run().pollAt(head);
            while (head == queue.size()) {
                queue.add(root++);
            }
            int node = queue.get(head);
            if (sides[node] == none) {
                level.forEachNeighbour(node, other -> ties.add(sides[other], 1));
                int best = head % none;
                for (int i = 0; i < ties.size(); i++) {
                    best = ties.key(i) != none && ties.get(ties.key(i)) > ties.get(best) ? ties.key(i) : best;
                }
                sides[node] = best;
                ties.clear();
            }
            if (queue.size() < sides.length) {
                level.forEachNeighbour(node, queue::add);
            }
        }
        level.establish(sides);
        return sides;
    }

    /**
     * Renumbers the sides so that many nodes are on their previous ones, if that is no worse. Only sides of equal
     * shares change places, and none that holds a pinned node.
     */
    private Candidate aligned(Candidate split) {
        Shares shares = problem.counts().shares();
        long[] classes = new long[level.sides()];
        Arrays.setAll(classes, side -> Double.doubleToLongBits(shares.fraction(side)));
        IntStream.range(0, level.nodeCount())
                .filter(node -> !level.isFree(node))
                .forEach(node -> classes[split.sides()[node]] = -1L - split.sides()[node]);
        int[] sides = Renumbering.of(split.sides(), migration.previous(), classes, level.run());
        Arrays.setAll(sides, node -> level.domains().confine(node, sides[node]));
        return Candidate.of(level, sides).orBetter(Candidate.of(level, split.sides()));
    }
}
