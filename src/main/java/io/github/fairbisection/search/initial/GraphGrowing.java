package io.github.fairbisection.search.initial;

import io.github.fairbisection.graph.Adjacency;
import io.github.fairbisection.search.state.Checkpoint;
import io.github.fairbisection.search.state.Level;
import io.github.fairbisection.search.state.PartitionState;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongHeapPriorityQueue;
import java.util.SplittableRandom;

/**
 * Greedy graph growing (Karypis and Kumar), as an order of all nodes: the next is the one that adds least to the cut
 * around those before it, and of equals the latest seen. Paths, subtrees, cliques and components are then consecutive
 * in the order, and a split into consecutive ranges cuts none of them needlessly. Time is {@code O(m log n)}.
 */
public final class GraphGrowing {
    private GraphGrowing() {}

    /** The split obeys the pins, and need not be fair. */
    public static int[] split(Level level, SplittableRandom random) {
        // The order ends far from where it began, and growing from there leaves the rest in one piece.
        int[] probe = order(level, random.nextInt(level.nodeCount()));
        int[] order = order(level, probe[probe.length - 1]);
        int[] sides = new int[order.length];
        double filled = 0;
        double wanted = level.constraints().share(0);
        int side = 0;
        for (int node : order) {
            while (side + 1 < level.sides() && filled + level.size(node) / 2.0 > wanted * (double) level.totalSize()) {
                wanted += level.constraints().share(++side);
            }
            filled += level.size(node);
            sides[node] = level.domains().confine(node, side);
        }
        return level.sides() == 2 ? slide(new PartitionState(level, sides), order) : sides;
    }

    private static int[] order(Level level, int first) {
        Adjacency graph = level.graph();
        int[] order = new int[level.nodeCount()];
        int[] inside = new int[order.length];
        boolean[] taken = new boolean[order.length];
        // An entry holds the rise in the cut, and then its node's place in the list of those seen, counted down.
        LongHeapPriorityQueue frontier = new LongHeapPriorityQueue();
        IntArrayList seen = new IntArrayList();
        for (int i = 0, unseen = first; i < order.length; i++) {
            level.run().pollAt(i);
            int node;
            do {
                unseen = taken[unseen] ? (unseen + 1) % order.length : unseen;
                node = frontier.isEmpty() ? unseen : seen.getInt(Integer.MAX_VALUE - (int) frontier.dequeueLong());
            } while (taken[node]);
            order[i] = node;
            taken[node] = true;
            for (int arc = graph.start(node); arc < graph.end(node); arc++) {
                inside[graph.target(arc)] += graph.weight(arc);
            }
            level.forEachNeighbour(node, other -> {
                if (!taken[other]) {
                    frontier.enqueue((long) (level.volume(other) - 2 * inside[other]) << Integer.SIZE
                            | (Integer.MAX_VALUE - seen.size()));
                    seen.add(other);
                }
            });
        }
        return order;
    }

    /**
     * Slides the range of nodes on side 0 once round the order, taken as a ring. It returns the split with the least
     * cut among the fair positions, or among all if none is fair. A path in two colours always has a fair one, as in
     * splitting a necklace.
     */
    private static int[] slide(PartitionState state, int[] order) {
        Level level = state.level();
        Checkpoint best = new Checkpoint(state);
        double wanted = level.constraints().share(0) * (double) level.totalSize();
        long size = 0;
        int head = 0;
        while (head < order.length && size + level.size(order[head]) / 2.0 <= wanted) {
            size += level.size(order[head++]);
        }
        for (int tail = 0; tail < order.length; ) {
            level.run().pollAt(tail);
            best.offer(state.score() + (state.isFeasible() ? 0 : Integer.MAX_VALUE));
            boolean grows = size < wanted && head - tail < order.length;
            int node = order[(grows ? head++ : tail++) % order.length];
            size += grows ? level.size(node) : -level.size(node);
            if (level.isFree(node) && state.side(node) == (grows ? 1 : 0)) {
                state.move(node, grows ? 0 : 1);
                best.follow(node);
            }
        }
        return best.sides();
    }
}
