package io.github.fairbisection.search.refinement;

import io.github.fairbisection.run.Watch;
import io.github.fairbisection.search.state.IndexSet;
import io.github.fairbisection.search.state.Level;
import io.github.fairbisection.search.state.NodeQueues;
import io.github.fairbisection.search.state.PartitionState;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.SplittableRandom;
import java.util.function.IntConsumer;

/**
 * The local search of Fiduccia and Mattheyses, with a queue for each side. It makes the cheapest move even if that
 * costs something, moves no node twice in a pass, and rolls back to the best point. So the objective never rises, and
 * it leaves a local minimum by a direct series of moves where annealing would wander. A move costs {@code O(degree log
 * n)}.
 *
 * <p>A pass runs one <em>search</em> from each side. A search takes each move from the front of the queues of the two
 * sides that its last move involved.
 */
public final class FiducciaMattheyses {
    /**
     * A search ends after this many moves without progress, or once the objective is CLIMB times
     * {@link Level#typicalLoss} above its best point.
     */
    private static final int PATIENCE = 60;

    private static final double CLIMB = 3;

    /**
     * The queues are ordered by the cut alone. So this many nodes are taken from each, and compared by their cost with
     * the penalties.
     */
    private static final int CHOICES = 2;

    /** A pass must lower the objective by this part of {@link Level#typicalLoss} for another to follow. */
    private static final double PROGRESS = 0.1;

    private static final int WORK_PER_ENTRY = 24;

    private final Objective objective;
    private final PartitionState state;
    private final Level level;
    private final SplittableRandom random;
    private final Watch watch;
    private final NodeQueues queues;
    private final IndexSet moved;
    private final IntConsumer enqueue = this::enqueue;

    /** The moves of a search since its best point, each as the node and the side that it left. */
    private final IntArrayList trail = new IntArrayList();

    private final IntArrayList polled = new IntArrayList();
    private int bestNode;
    private int bestSide;
    private double bestCost;
    private long work;

    private FiducciaMattheyses(Objective objective, SplittableRandom random) {
        this.objective = objective;
        this.state = objective.state();
        this.level = state.level();
        this.random = random;
        this.watch = new Watch(level.run());
        this.queues = new NodeQueues(level.nodeCount(), level.sides());
        this.moved = new IndexSet(level.nodeCount());
    }

    /** The {@link Refiner}. */
    public static long refine(Objective objective, Refiner.Allowance allowance, SplittableRandom random) {
        FiducciaMattheyses search = new FiducciaMattheyses(objective, random);
        objective.update(allowance.tightness(), 0);
        for (boolean gained = true; gained && search.work < allowance.work(); ) {
            gained = search.pass(allowance.work()) > PROGRESS * search.level.typicalLoss();
        }
        return search.work;
    }

    /** Runs a search from each side, and returns by how much the objective fell. */
    private double pass(double allowed) {
        queues.clear();
        moved.clear();
        for (int i = 0, first = random.nextInt(1 + level.nodeCount()); i < level.nodeCount(); i++) {
            enqueue((first + i) % level.nodeCount());
        }
        work += level.nodeCount();
        double gain = 0;
        for (int side = 0;
                side < level.sides() && work < allowed && !level.run().expired();
                side++) {
            gain += search(side, allowed);
        }
        return gain;
    }

    private double search(int start, double allowed) {
        double gain = 0;
        double climbed = 0;
        int from = level.sides() == 2 ? 1 - start : start;
        int to = start;
        while (trail.size() < 2 * PATIENCE
                && climbed < CLIMB * level.typicalLoss()
                && work < allowed
                && !watch.expired(work)
                && choose(from, to)) {
            from = state.side(bestNode);
            to = bestSide;
            moved.add(bestNode);
            trail.add(bestNode);
            trail.add(from);
            move(bestNode, to);
            climbed += bestCost;
            if (climbed < 0) {
                gain -= climbed;
                climbed = 0;
                trail.clear();
            }
        }
        while (!trail.isEmpty()) {
            int side = trail.popInt();
            move(trail.popInt(), side);
        }
        return gain;
    }

    /** Finds the cheapest move at the front of two sides' queues, and tells whether there is one. */
    private boolean choose(int one, int other) {
        bestNode = NodeQueues.NONE;
        bestCost = Double.POSITIVE_INFINITY;
        weigh(other);
        if (one != other) {
            weigh(one);
        }
        while (!polled.isEmpty()) {
            int node = polled.popInt();
            if (node != bestNode) {
                enqueue(node);
            }
        }
        return bestNode != NodeQueues.NONE;
    }

    /**
     * Looks for a cheaper move at the front of a side's queue. A node that has no move leaves the queue until a
     * neighbour moves.
     */
    private void weigh(int side) {
        for (int left = CHOICES; left > 0; ) {
            int node = queues.poll(side);
            if (node == NodeQueues.NONE) {
                return;
            }
            work += WORK_PER_ENTRY + (level.sides() == 2 ? 0 : 2L * level.reach(node));
            int to = objective.bestSide(0, node, Double.POSITIVE_INFINITY, 0, random.nextLong());
            if (to != Objective.NONE && objective.allows(node, to)) {
                double cost = objective.cost(node, to);
                if (cost < bestCost) {
                    bestCost = cost;
                    bestNode = node;
                    bestSide = to;
                }
                polled.add(node);
                left--;
            }
        }
    }

    private void move(int node, int to) {
        objective.move(node, to);
        level.forEachAffected(node, enqueue);
        work += 2L * level.reach(node);
    }

    /** Queues a node if it is on the boundary and its move is fairly cheap, and else takes it out of its queue. */
    private void enqueue(int node) {
        float loss = state.gains().leastLoss(node);
        if (loss < Math.min(level.volume(node), 2 * level.lossScale(node))
                && level.isFree(node)
                && !moved.contains(node)) {
            queues.put(state.side(node), node, (int) Math.max(loss, -level.volume(node)));
            work += WORK_PER_ENTRY;
        } else {
            queues.remove(node);
        }
    }
}
