package io.github.fairbisection.search.refinement;

import io.github.fairbisection.graph.Adjacency;
import io.github.fairbisection.graph.MaxFlow;
import io.github.fairbisection.search.state.IndexSet;
import io.github.fairbisection.search.state.Level;
import io.github.fairbisection.search.state.PartitionState;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import java.util.SplittableRandom;

/**
 * Flow-based refinement (Sanders and Schulz). For two adjacent sides it takes a <em>corridor</em>, the nodes near their
 * boundary, and finds by maximum flow the least cut through it. That cut knows nothing of the windows, so it is kept
 * only if it lowers the objective, and else a narrower corridor is tried. The objective never rises. Each try costs one
 * maximum flow.
 *
 * <p>It leaves a level with nets, negative ties or rules alone.
 */
public final class FlowRefinement {
    /** The first corridor takes from each side up to this many times the size of that side's boundary nodes. */
    private static final double WIDTH = 6;

    /** A corridor takes at most this part of a side. */
    private static final double MOST = 0.25;

    private static final int WORK_PER_ARC = 6;

    /** The least work for each cut arc. The refiner does not start if the cut arcs would take more than its allowance. */
    private static final double LEAST_WORK = 60;

    private final Objective objective;
    private final PartitionState state;
    private final Level level;
    private final Adjacency graph;
    private final IndexSet corridor;
    private final IntArrayList flipped = new IntArrayList();
    private long work;

    private FlowRefinement(Objective objective) {
        this.objective = objective;
        this.state = objective.state();
        this.level = state.level();
        this.graph = level.graph();
        this.corridor = new IndexSet(level.nodeCount());
    }

    /** The {@link Refiner}. */
    public static long refine(Objective objective, Refiner.Allowance allowance, SplittableRandom random) {
        Level level = objective.state().level();
        double cutPart = 2.0 * (double) objective.state().cut() / (double) Math.max(1, level.totalVolume());
        boolean isDear = LEAST_WORK * cutPart * level.graph().arcCount() > allowance.work();
        if (isDear
                || level.nets() != null
                || level.ties().negative() != null
                || !level.rules().isEmpty()) {
            return 0;
        }
        objective.update(allowance.tightness(), 0);
        FlowRefinement flows = new FlowRefinement(objective);
        for (Long2ObjectMap.Entry<IntArrayList> pair : flows.boundaries().long2ObjectEntrySet()) {
            int[] sides = {(int) (pair.getLongKey() / level.sides()), (int) (pair.getLongKey() % level.sides())};
            int first = random.nextInt(2);
            for (double width = WIDTH;
                    width >= 1 && flows.work < allowance.work() && !level.run().expired();
                    width /= 2) {
                if (flows.settle(sides[first], sides[1 - first], pair.getValue(), width)) {
                    break;
                }
            }
        }
        return flows.work;
    }

    /** For each pair of adjacent sides, the ends of the edges between them, some of them many times. */
    private Long2ObjectMap<IntArrayList> boundaries() {
        Long2ObjectMap<IntArrayList> boundaries = new Long2ObjectLinkedOpenHashMap<>();
        for (int node = 0; node < level.nodeCount(); node++) {
            level.run().pollAt(node);
            int side = state.side(node);
            int last = side;
            for (int arc = graph.start(node);
                    state.gains().leastLoss(node) < level.volume(node) && arc < graph.end(node);
                    arc++) {
                int other = state.side(graph.target(arc));
                if (other != side && other != last) {
                    long pair = (long) Math.min(side, other) * level.sides() + Math.max(side, other);
                    boundaries
                            .computeIfAbsent(pair, unused -> new IntArrayList())
                            .add(node);
                    last = other;
                    work += WORK_PER_ARC;
                }
                work++;
            }
        }
        work += level.nodeCount();
        return boundaries;
    }

    /**
     * Tries one corridor. Returns false if its least cut was smaller but did not lower the objective, so that a
     * narrower corridor may do better.
     */
    private boolean settle(int source, int sink, IntArrayList boundary, double width) {
        corridor.clear();
        int arcs = grow(source, boundary, width) + grow(sink, boundary, width);
        MaxFlow network = new MaxFlow(corridor.size(), arcs);
        for (int i = 0; i < corridor.size(); i++) {
            int node = corridor.get(i);
            for (int arc = graph.start(node); arc < graph.end(node); arc++) {
                int other = graph.target(arc);
                int weight = graph.weight(arc);
                if (!corridor.contains(other)) {
                    network.supply(i, state.side(other) == source ? weight : state.side(other) == sink ? -weight : 0);
                } else if (node < other) {
                    network.add(i, corridor.position(other), -weight, weight, 0);
                }
            }
        }
        network.solve(level.run());
        work += (long) WORK_PER_ARC * arcs + network.work();
        long before = state.cut();
        double cost = flip(network, source, sink);
        boolean smaller = state.cut() < before;
        while (cost >= 0 && !flipped.isEmpty()) {
            int node = flipped.popInt();
            objective.move(node, source + sink - state.side(node));
        }
        return cost < 0 || !smaller;
    }

    /** Moves the corridor's nodes to their sides of the least cut, and returns the rise in the objective. */
    private double flip(MaxFlow network, int source, int sink) {
        flipped.clear();
        double cost = 0;
        for (int i = 0; i < corridor.size(); i++) {
            int node = corridor.get(i);
            int side = network.isReached(i) ? source : sink;
            if (state.side(node) != side) {
                cost += objective.cost(node, side);
                objective.move(node, side);
                flipped.add(node);
                work += (long) WORK_PER_ARC * graph.degree(node);
            }
        }
        return cost;
    }

    /** Adds free nodes of one side breadth first, and returns how many arcs they have. */
    private int grow(int side, IntArrayList boundary, double width) {
        int head = corridor.size();
        double size = 0;
        for (int i = 0; i < boundary.size(); i++) {
            size += add(boundary.getInt(i), side);
        }
        double most = Math.min(width * size, MOST * level.constraints().share(side) * (double) level.totalSize());
        int arcs = 0;
        for (; head < corridor.size(); head++) {
            int node = corridor.get(head);
            arcs += graph.degree(node);
            for (int arc = graph.start(node); arc < graph.end(node) && size < most; arc++) {
                size += add(graph.target(arc), side);
            }
        }
        return arcs;
    }

    /** Adds a node to the corridor if it is on the side and may take any side, and returns the size that was added. */
    private int add(int node, int side) {
        if (state.side(node) != side || level.domains().sidesOf(node).length > 0 || corridor.contains(node)) {
            return 0;
        }
        corridor.add(node);
        return level.size(node);
    }
}
