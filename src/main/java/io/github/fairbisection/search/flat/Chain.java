package io.github.fairbisection.search.flat;

import io.github.fairbisection.search.state.Candidate;
import io.github.fairbisection.search.state.Level;
import io.github.fairbisection.search.state.PartitionState;
import io.github.fairbisection.search.state.Rule;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.stream.Stream;

/**
 * A split, and a chain of moves made on trial, which is then committed or undone. The chain's cost is the change in the
 * <em>energy</em>: the cut plus the penalties of windows and rules.
 */
final class Chain {
    // The work counted for each operation, in visits of an arc.
    private static final int WORK_PER_LOOK = 3;
    private static final int WORK_PER_LOAD = 4;
    private static final int WORK_PER_MOVE = 16;

    private static final long BYTES_PER_CELL = 52;
    private static final long BYTES_PER_NODE = 32;

    private final Level level;
    private final int[] sides;
    private final TieTable ties;
    private final WindowTable windows;
    private final Rule.Tracker[] rules;

    /** The nodes of each side, and each node's place among them. A chain on trial does not change them. */
    private final IntArrayList[] members;

    private final int[] places;

    /** The nodes that have moved on trial, and the side that each left. */
    private final IntArrayList nodes = new IntArrayList();

    private final IntArrayList origins = new IntArrayList();

    private double cost;
    private long cut;
    private long work;

    Chain(Level level, int[] start) {
        this.level = level;
        this.sides = start.clone();
        this.ties = new TieTable(level, sides);
        this.windows = new WindowTable(level, sides);
        this.rules =
                level.rules().stream().map(rule -> rule.track(level, sides)).toArray(Rule.Tracker[]::new);
        this.members = Stream.generate(IntArrayList::new).limit(level.sides()).toArray(IntArrayList[]::new);
        this.places = new int[sides.length];
        this.cut = new PartitionState(level, sides).cut();
        for (int node = 0; node < sides.length; node++) {
            enlist(node);
        }
    }

    /**
     * The bytes for a chain and the annealing run that uses it.
     *
     * @param ties the entries of its {@link TieTable}
     */
    static long bytes(long nodes, long ties, long cells, long rules, long loads) {
        return Exchange.BYTES
                + Integer.BYTES * (ties + loads)
                + BYTES_PER_CELL * cells
                + BYTES_PER_NODE * (1 + rules) * nodes;
    }

    int side(int node) {
        return sides[node];
    }

    IntArrayList members(int side) {
        return members[side];
    }

    WindowTable windows() {
        return windows;
    }

    Rule.Tracker[] rules() {
        return rules;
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

    long brokenRules() {
        long broken = 0;
        for (Rule.Tracker rule : rules) {
            broken += rule.violations();
        }
        return broken;
    }

    boolean isFeasible() {
        return windows.areMet() && brokenRules() == 0;
    }

    double score() {
        double surcharge = 0;
        for (Rule.Tracker rule : rules) {
            surcharge += rule.surcharge();
        }
        return (double) cut + surcharge * Math.max(1, (double) cut);
    }

    Candidate snapshot(double badness) {
        work += sides.length / 8;
        return new Candidate(sides.clone(), brokenRules(), badness, score());
    }

    /** Updates the weights of all penalties, and returns the split's {@linkplain PartitionState#badness badness}. */
    double learn(double strength, double retention) {
        for (Rule.Tracker rule : rules) {
            rule.learn(strength, retention);
        }
        work += (long) WORK_PER_LOAD * windows.cellCount() + (long) rules.length * sides.length;
        return windows.learn(strength, retention);
    }

    /**
     * A lower bound on a move's cost: its loss, less all penalties that it could remove from both sides and the rules.
     */
    double leastCost(int node, int to) {
        int from = sides[node];
        double least = ties.loss(node, from, to) - windows.penalty(from) - windows.penalty(to);
        for (Rule.Tracker rule : rules) {
            least -= rule.relief(node);
        }
        work += WORK_PER_LOOK * (1L + 2L * rules.length) + (level.nets() == null ? 0 : level.reach(node));
        return least;
    }

    /** What a move would add to the chain's cost. The result is exact only if it is below the limit. */
    double costOf(int node, int to, double limit) {
        int from = sides[node];
        double least = leastCost(node, to);
        if (least >= limit || !level.domains().allows(node, to)) {
            return Double.POSITIVE_INFINITY;
        }
        least += windows.penalty(from) + windowChange(node, from, -1);
        if (least < limit) {
            least += windows.penalty(to) + windowChange(node, to, 1);
        }
        for (int i = 0; i < rules.length && least < limit; i++) {
            least += rules[i].relief(node) + rules[i].cost(node, to);
            work += WORK_PER_MOVE + level.reach(node);
        }
        return least;
    }

    /** A tighter {@link #leastCost}, which uses the exact change in the penalties of the side that the node leaves. */
    double costOfLeaving(int node, int to) {
        return leastCost(node, to) + windows.penalty(sides[node]) + windowChange(node, sides[node], -1);
    }

    private double windowChange(int node, int side, int sign) {
        work += WORK_PER_LOOK
                + (long) WORK_PER_LOAD
                        * (level.loads().end(node) - level.loads().start(node));
        return windows.change(node, side, sign);
    }

    /** Makes a move on trial. Returns false if the node is on that side already, or its domain or a rule forbids it. */
    boolean push(int node, int to) {
        double charge = level.domains().allows(node, to) && sides[node] != to ? 0 : Double.POSITIVE_INFINITY;
        for (int i = 0; i < rules.length && charge < Double.POSITIVE_INFINITY; i++) {
            charge += rules[i].cost(node, to);
            work += WORK_PER_MOVE + level.reach(node);
        }
        if (charge == Double.POSITIVE_INFINITY) {
            return false;
        }
        nodes.add(node);
        origins.add(sides[node]);
        cost += charge + move(node, to);
        return true;
    }

    void undo() {
        while (!nodes.isEmpty()) {
            move(nodes.popInt(), origins.popInt());
        }
        cost = 0;
    }

    /** Keeps the chain if the rules accept it, and else undoes it. Returns whether it was kept. */
    boolean commit() {
        for (Rule.Tracker rule : rules) {
            if (!rule.accepts(nodes, origins)) {
                undo();
                return false;
            }
        }
        for (int i = 0; i < nodes.size(); i++) {
            if (nodes.indexOf(nodes.getInt(i)) == i) {
                delist(nodes.getInt(i), origins.getInt(i));
                enlist(nodes.getInt(i));
            }
        }
        nodes.clear();
        origins.clear();
        cost = 0;
        return true;
    }

    /** Moves the node, and returns the change in the cut plus the windows' penalties. */
    private double move(int node, int to) {
        int from = sides[node];
        int loss = ties.loss(node, from, to);
        for (Rule.Tracker rule : rules) {
            rule.move(node, to);
        }
        ties.move(node, from, to);
        sides[node] = to;
        cut += loss;
        work += (WORK_PER_MOVE + level.reach(node)) * (1L + rules.length)
                + 2L * WORK_PER_LOAD * (level.loads().end(node) - level.loads().start(node));
        return loss + windows.add(node, from, -1) + windows.add(node, to, 1);
    }

    private void delist(int node, int side) {
        int last = members[side].popInt();
        if (last != node) {
            members[side].set(places[node], last);
            places[last] = places[node];
        }
    }

    private void enlist(int node) {
        places[node] = members[sides[node]].size();
        members[sides[node]].add(node);
    }
}
