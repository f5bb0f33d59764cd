package io.github.fairbisection.search.repair;

import io.github.fairbisection.graph.RatingMap;
import io.github.fairbisection.model.Problem;
import io.github.fairbisection.search.state.PartitionState;
import io.github.fairbisection.search.state.Window;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/** A split of the finest level, seen as the counts of each group on each side. Group g is the level's constraint g. */
final class GroupCounts {
    private final Problem problem;
    private final PartitionState state;
    private final RatingMap ties;
    private final int[] everySide;

    GroupCounts(Problem problem, PartitionState state) {
        this.problem = problem;
        this.state = state;
        this.ties = new RatingMap(problem.sides());
        this.everySide = IntStream.range(0, problem.sides()).toArray();
    }

    Problem problem() {
        return problem;
    }

    int side(int node) {
        return state.side(node);
    }

    /**
     * Whether the flow repairs may move the node, which they may only if it has no pin and no list of allowed sides.
     */
    boolean isFree(int node) {
        return problem.domains().sidesOf(node).length == 0;
    }

    void move(int node, int side) {
        state.move(node, side);
    }

    /** How many of the group's nodes are on the side, or 0 for a group that no window binds. */
    int count(int group, int side) {
        return (int) state.load(group, side);
    }

    /** How many of the group's nodes may leave the side; negative if it holds too few. */
    int spare(int group, int side) {
        return (int)
                Math.min(Integer.MAX_VALUE, count(group, side) - window(group).min(side));
    }

    /** How many of the group's nodes may join the side; negative if it holds too many. */
    int room(int group, int side) {
        return (int) Math.min(Integer.MAX_VALUE, window(group).max(side) - count(group, side));
    }

    int[] sidesToFill(int group) {
        return window(group).needy();
    }

    int[] everySide() {
        return everySide;
    }

    private Window window(int group) {
        return state.level().constraints().window(group);
    }

    /** The groups that miss a window, which may include the group of all nodes. */
    BitSet missed() {
        BitSet missed = new BitSet();
        // Flow handles only intervals, so the gap in a window of "none or at least m" counts as allowed here.
        state.forEachMiss((constraint, side) -> {
            if (constraint <= problem.windows().all()
                    && Math.min(spare(constraint, side), room(constraint, side)) < 0) {
                missed.set(constraint);
            }
        });
        return missed;
    }

    /** The allowed side that the node is tied to most, or {@link Problem#FREE} if it is tied to none of them. */
    int strongest(int node, IntPredicate allowed) {
        state.gains().rate(node, ties);
        int best = Problem.FREE;
        for (int i = 0; i < ties.size(); i++) {
            int side = ties.key(i);
            if ((best == Problem.FREE || ties.get(side) > ties.get(best)) && allowed.test(side)) {
                best = side;
            }
        }
        ties.clear();
        return best;
    }

    /** By how much the cut grows if the node moves to the side. For {@link Problem#FREE}, a bound for any side. */
    long loss(int node, int side) {
        return side == Problem.FREE ? state.level().volume(node) : state.gains().loss(node, side);
    }

    int[] cheapestFirst(IntList nodes, IntToLongFunction loss) {
        long[] keys = new long[nodes.size()];
        for (int i = 0; i < keys.length; i++) {
            state.level().run().pollAt(i);
            keys[i] = loss.applyAsLong(nodes.getInt(i)) << Integer.SIZE | nodes.getInt(i);
        }
        Arrays.sort(keys);
        return Arrays.stream(keys).mapToInt(key -> (int) key).toArray();
    }
}
