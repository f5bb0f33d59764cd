package io.github.fairbisection.search.feasibility;

import io.github.fairbisection.run.Watch;
import io.github.fairbisection.search.state.Checkpoint;
import io.github.fairbisection.search.state.Level;
import io.github.fairbisection.search.state.PartitionState;
import io.github.fairbisection.search.state.Rule;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A chain of moves that are made on trial, and then committed or undone. Its cost is the change in the <em>energy</em>:
 * the cut plus the penalties of windows and rules.
 */
final class Chain {
    // The work counted for each operation, in visits of an arc.
    private static final int WORK_PER_LOOK = 3;
    private static final int WORK_PER_LOAD = 4;
    private static final int WORK_PER_MOVE = 16;

    private final PartitionState state;
    private final Level level;
    private final MissPenalties penalties;
    private final Rule.Tracker[] rules;
    private final boolean isLookQuick;
    private final Watch watch;

    /** The nodes of each side, and each node's place among them. A chain on trial does not change them. */
    private final IntArrayList[] members;

    private final int[] places;

    // For each move on trial: its node, the side that it left, and by how much the penalties of both sides grew.
    private final IntArrayList nodes = new IntArrayList();
    private final IntArrayList origins = new IntArrayList();
    private final DoubleArrayList changes = new DoubleArrayList();

    private double cost;
    private long work;

    /** @param raise see {@link MissPenalties} */
    Chain(PartitionState state, float raise) {
        this.state = state;
        this.level = state.level();
        this.penalties = new MissPenalties(state, raise);
        this.rules = state.rules();
        this.isLookQuick = level.nets() == null && level.sides() == 2 && rules.length == 0;
        this.watch = new Watch(level.run());
        this.members = Stream.generate(IntArrayList::new).limit(level.sides()).toArray(IntArrayList[]::new);
        this.places = new int[level.nodeCount()];
        IntStream.range(0, places.length).forEach(this::enlist);
    }

    PartitionState state() {
        return state;
    }

    IntArrayList members(int side) {
        return members[side];
    }

    MissPenalties penalties() {
        return penalties;
    }

    double cost() {
        return cost;
    }

    /** Counts work that was done for the chain elsewhere. */
    void spend(long more) {
        work += more;
    }

    long work() {
        long all = work;
        for (Rule.Tracker rule : rules) {
            all += 2 * rule.work();
        }
        return all;
    }

    boolean isLate() {
        return watch.expired(work());
    }

    /** The most arcs that the graph, or any one rule, reads for a move of the node. */
    private int reach(int node) {
        int most = level.reach(node);
        for (Rule.Tracker rule : rules) {
            most = Math.max(most, rule.reach(node));
        }
        return most;
    }

    /**
     * A lower bound on a move's cost: its loss, less all penalties that it could remove from both sides and the rules. It
     * is infinite once time is up, which ends any scan of candidates.
     */
    double leastCost(int node, int to) {
        if (isLate()) {
            return Double.POSITIVE_INFINITY;
        }
        double least = state.gains().loss(node, to) - penalties.of(state.side(node)) - penalties.of(to);
        for (Rule.Tracker rule : rules) {
            least -= rule.relief(node);
        }
        work += WORK_PER_LOOK * (1L + 2L * rules.length) + (isLookQuick ? 0 : reach(node));
        return least;
    }

    /** What a move would add to the chain's cost. The result is exact only if it is below the limit. */
    double costOf(int node, int to, double limit) {
        double least = leastCost(node, to);
        if (least >= limit || !level.domains().allows(node, to)) {
            return Double.POSITIVE_INFINITY;
        }
        least += penalties.of(state.side(node)) + windowChange(node, state.side(node), -1);
        if (least < limit) {
            least += penalties.of(to) + windowChange(node, to, 1);
        }
        for (int i = 0; i < rules.length && least < limit; i++) {
            least += rules[i].relief(node) + rules[i].cost(node, to);
            work += WORK_PER_MOVE + reach(node);
        }
        return least;
    }

    /** A tighter {@link #leastCost}, which uses the exact change in the penalties of the side that the node leaves. */
    double costOfLeaving(int node, int to) {
        return leastCost(node, to) + penalties.of(state.side(node)) + windowChange(node, state.side(node), -1);
    }

    private double windowChange(int node, int side, int sign) {
        work += WORK_PER_LOOK
                + (long) WORK_PER_LOAD
                        * (level.loads().end(node) - level.loads().start(node));
        return penalties.change(node, side, sign);
    }

    /** Makes a move on trial. Returns false if the node is on that side already, or its domain or a rule forbids it. */
    boolean push(int node, int to) {
        int from = state.side(node);
        if (from == to || !level.domains().allows(node, to)) {
            return false;
        }
        work += (long) rules.length * (WORK_PER_MOVE + reach(node));
        double charge = state.ruleCost(node, to);
        if (charge == Double.POSITIVE_INFINITY) {
            return false;
        }
        double leaving = windowChange(node, from, -1);
        double joining = windowChange(node, to, 1);
        nodes.add(node);
        origins.add(from);
        changes.add(joining);
        changes.add(leaving);
        cost += charge + leaving + joining + (double) move(node, to, leaving, joining);
        return true;
    }

    void undo() {
        while (!nodes.isEmpty()) {
            double leaving = changes.popDouble();
            move(nodes.popInt(), origins.popInt(), -changes.popDouble(), -leaving);
        }
        cost = 0;
    }

    /** Keeps the chain if the rules accept it, and else undoes it. Returns whether it was kept, and tells the follower. */
    boolean commit(Checkpoint follower) {
        for (Rule.Tracker rule : rules) {
            if (!rule.accepts(nodes, origins)) {
                undo();
                return false;
            }
        }
        for (int i = 0; i < nodes.size(); i++) {
            int node = nodes.getInt(i);
            if (nodes.indexOf(node) == i) {
                delist(node, origins.getInt(i));
                enlist(node);
                follower.follow(node);
                penalties.suspectCellsOf(node, origins.getInt(i));
                penalties.suspectCellsOf(node, state.side(node));
            }
        }
        nodes.clear();
        origins.clear();
        changes.clear();
        cost = 0;
        return true;
    }

    /** Moves the node, given the changes in the penalties of both sides, and returns the loss. */
    private long move(int node, int to, double leaving, double joining) {
        long before = state.cut();
        penalties.add(state.side(node), leaving);
        penalties.add(to, joining);
        state.move(node, to);
        work += (WORK_PER_MOVE + reach(node)) * (1L + rules.length)
                + (long) WORK_PER_LOAD
                        * (level.loads().end(node) - level.loads().start(node));
        return state.cut() - before;
    }

    private void delist(int node, int side) {
        int last = members[side].popInt();
        if (last != node) {
            members[side].set(places[node], last);
            places[last] = places[node];
        }
    }

    private void enlist(int node) {
        places[node] = members[state.side(node)].size();
        members[state.side(node)].add(node);
    }
}
