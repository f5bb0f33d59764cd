package io.github.fairbisection.search.repair;

import io.github.fairbisection.run.Watch;
import io.github.fairbisection.search.state.Constraints;
import io.github.fairbisection.search.state.IndexSet;
import io.github.fairbisection.search.state.Level;
import io.github.fairbisection.search.state.PartitionState;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Evens out one constraint by shifting the borders between neighbouring sides. Where sides must stay connected, a
 * surplus may have to pass through many of them, and local search would take it there by a random walk. This takes a
 * spanning tree of the sides, and from the leaves inward each side settles its surplus with its parent. It guarantees
 * nothing.
 */
public final class Diffusion {
    private final PartitionState state;
    private final Level level;
    private final int constraint;
    private final Watch watch;

    /** The nodes of each side, and some that have left it. */
    private final List<IntArrayList> members;

    private final IntArrayList queue = new IntArrayList();
    private long work;

    private Diffusion(PartitionState state, int constraint) {
        this.state = state;
        this.level = state.level();
        this.constraint = constraint;
        this.watch = new Watch(level.run());
        this.members = Stream.generate(IntArrayList::new).limit(level.sides()).toList();
        IntStream.range(0, level.nodeCount())
                .forEach(node -> members.get(state.side(node)).add(node));
    }

    /** Evens out the constraint that misses its windows most, among those without negative amounts. */
    public static void run(PartitionState state) {
        Constraints constraints = state.level().constraints();
        double[] badness = new double[constraints.count()];
        state.forEachMiss((constraint, side) ->
                badness[constraint] += constraints.badness(constraint, state.miss(constraint, side)));
        IntStream.range(0, badness.length)
                .filter(constraint -> badness[constraint] > 0 && constraints.lowest(constraint) == 0)
                .reduce((one, other) -> badness[other] > badness[one] ? other : one)
                .ifPresent(constraint -> new Diffusion(state, constraint).settle());
    }

    private void settle() {
        IndexSet order = new IndexSet(level.sides());
        int[] parents = new int[level.sides()];
        order.add(0);
        for (int head = 0; head < order.size(); head++) {
            int side = order.get(head);
            for (int i = 0; i < members.get(side).size() && !watch.expired(work); i++) {
                work += 1 + level.reach(members.get(side).getInt(i));
                level.forEachNeighbour(members.get(side).getInt(i), other -> {
                    parents[state.side(other)] = order.contains(state.side(other)) ? parents[state.side(other)] : side;
                    order.add(state.side(other));
                });
            }
        }
        // Each side's deviation from its share is carried to the next, so that they do not add up on the root.
        double carried = 0;
        for (int i = order.size() - 1; i > 0; i--) {
            int side = order.get(i);
            double share = carried
                    + level.constraints().share(side)
                            * (double) level.constraints().highest(constraint);
            long goal =
                    Math.round(share) - level.constraints().window(constraint).miss(side, Math.round(share));
            long surplus = state.load(constraint, side) - goal;
            shift(surplus > 0 ? side : parents[side], surplus > 0 ? parents[side] : side, Math.abs(surplus));
            carried = share - (double) state.load(constraint, side);
        }
    }

    /**
     * Moves nodes whose amounts add up to at most {@code amount} between two sides, breadth first from their border.
     */
    private void shift(int from, int to, long amount) {
        queue.clear();
        long left = amount;
        for (int i = 0; i < members.get(to).size() && left > 0 && !watch.expired(work); i++) {
            work += 1 + level.reach(members.get(to).getInt(i));
            level.forEachNeighbour(members.get(to).getInt(i), queue::add);
        }
        for (int head = 0; head < queue.size() && left > 0 && !watch.expired(work++); head++) {
            int node = queue.getInt(head);
            if (state.side(node) == from) {
                long own = level.loads().amountOf(node, constraint);
                work += level.reach(node);
                if (own <= left && state.allows(node, to)) {
                    state.move(node, to);
                    members.get(to).add(node);
                    left -= own;
                    level.forEachNeighbour(node, queue::add);
                }
            }
        }
    }
}
