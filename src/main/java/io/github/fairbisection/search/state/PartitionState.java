package io.github.fairbisection.search.state;

import io.github.fairbisection.graph.RatingMap;
import io.github.fairbisection.search.state.CellTable.CellConsumer;
import java.util.Arrays;

/** A split of one level into any number of sides. It keeps its cut, its loads and its rules up to date as nodes move. */
public final class PartitionState {
    /** The choice of one node's move reads about this many arcs at most, but may always try FEWEST_TRIES sides. */
    private static final long MOST_WORK_FOR_TRIES = 1 << 18;

    private static final int FEWEST_TRIES = 8;

    private final Level level;
    private final Loads loads;
    private final Constraints constraints;
    private final int[] sides;
    private final GainCache gains;
    private final CellTable held;
    private final Rule.Tracker[] rules;
    private long missedWindows;

    /** Uses the array of sides without copying it, and changes it. Every side must be within its node's domain. */
    public PartitionState(Level level, int[] sides) {
        this.level = level;
        this.loads = level.loads();
        this.constraints = level.constraints();
        this.sides = sides;
        this.gains = GainCache.of(level, sides);
        this.held = new CellTable(constraints);
        this.rules =
                level.rules().stream().map(rule -> rule.track(level, sides)).toArray(Rule.Tracker[]::new);
        for (int node = 0; node < sides.length; node++) {
            for (int entry = loads.start(node); entry < loads.end(node); entry++) {
                held.add(loads.constraint(entry), sides[node], loads.amount(entry));
            }
        }
        forEachMiss((constraint, side) -> missedWindows++);
    }

    public Level level() {
        return level;
    }

    /** Not a copy: change it through {@link #move} alone. */
    public int[] sides() {
        return sides;
    }

    public int side(int node) {
        return sides[node];
    }

    public GainCache gains() {
        return gains;
    }

    public long cut() {
        return gains.cut();
    }

    /** The rules' trackers, in the order of the level's rules. Not a copy. */
    public Rule.Tracker[] rules() {
        return rules;
    }

    /** What a side holds of a constraint. */
    public long load(int constraint, int side) {
        return held.get(constraint, side);
    }

    /** By how much a side holds too much of a constraint (positive) or too little (negative). */
    public long miss(int constraint, int side) {
        return constraints.window(constraint).miss(side, load(constraint, side));
    }

    /** Reports each window that is missed, once. */
    public void forEachMiss(CellConsumer consumer) {
        held.forEach((constraint, side) -> {
            if (miss(constraint, side) != 0) {
                consumer.accept(constraint, side);
            }
        });
    }

    /** The sum of {@link Constraints#badness} over the windows. */
    public double badness() {
        double[] sum = new double[1];
        if (missedWindows > 0) {
            forEachMiss((constraint, side) -> sum[0] += constraints.badness(constraint, miss(constraint, side)));
        }
        return sum[0];
    }

    public long brokenRules() {
        long broken = 0;
        for (Rule.Tracker rule : rules) {
            broken += rule.violations();
        }
        return broken;
    }

    public boolean meetsWindows() {
        return missedWindows == 0;
    }

    /** Whether the split meets every window and obeys every rule. */
    public boolean isFeasible() {
        return missedWindows == 0 && brokenRules() == 0;
    }

    /**
     * What splits are ranked by: the cut, raised by each rule's {@link Rule.Tracker#surcharge}. Surcharges break ties
     * at a cut of 0 too.
     */
    public double score() {
        double surcharge = 0;
        for (Rule.Tracker rule : rules) {
            surcharge += rule.surcharge();
        }
        return (double) cut() + surcharge * Math.max(1, (double) cut());
    }

    /** Whether neither its domain nor a rule forbids the move. Moves that undo earlier ones in reverse order need not ask. */
    public boolean allows(int node, int to) {
        if (!level.domains().allows(node, to)) {
            return false;
        }
        for (Rule.Tracker rule : rules) {
            if (!rule.allows(node, to)) {
                return false;
            }
        }
        return true;
    }

    /**
     * Rates the sides that a node is tied to, and returns how many of the map's first keys to try. That is all of them,
     * unless the node is a hub for which each try is a long scan. Then the sides of its strongest ties come first.
     */
    public int rateSides(int node, RatingMap ties) {
        gains.rate(node, ties);
        if (ties.size() <= FEWEST_TRIES) {
            return ties.size();
        }
        long workPerTry = 1 + loads.end(node) - loads.start(node) + (long) rules.length * level.reach(node);
        level.run().pollBefore(ties.size() * workPerTry);
        if (ties.size() * workPerTry <= MOST_WORK_FOR_TRIES) {
            return ties.size();
        }
        ties.sortByRating();
        return (int) Math.max(FEWEST_TRIES, MOST_WORK_FOR_TRIES / workPerTry);
    }

    /** What the rules charge for a move. */
    public double ruleCost(int node, int to) {
        double cost = 0;
        for (Rule.Tracker rule : rules) {
            cost += rule.cost(node, to);
        }
        return cost;
    }

    /** Moves a free node to another side. */
    public void move(int node, int to) {
        gains.move(node, to);
        moveWithoutGains(node, to);
    }

    /** Moves a node without reading its edges. The gains and the cut are then wrong until {@link GainCache#refresh}. */
    public void moveWithoutGains(int node, int to) {
        int from = sides[node];
        assert from != to && level.domains().allows(node, to);
        for (Rule.Tracker rule : rules) {
            rule.move(node, to);
        }
        sides[node] = to;
        for (int entry = loads.start(node), end = loads.end(node); entry < end; entry++) {
            add(loads.constraint(entry), from, -loads.amount(entry));
            add(loads.constraint(entry), to, loads.amount(entry));
        }
    }

    private void add(int constraint, int side, long amount) {
        Window window = constraints.window(constraint);
        long before = held.add(constraint, side, amount);
        missedWindows +=
                Long.signum(window.distance(side, before + amount)) - Long.signum(window.distance(side, before));
    }

    /** Recomputes all that is kept up to date, and throws if any of it differs. For use in an assertion. */
    public boolean verify() {
        PartitionState fresh = new PartitionState(level, sides.clone());
        check(fresh.cut() == cut(), "the cut");
        check(fresh.missedWindows == missedWindows, "the count of missed windows");
        held.forEach((constraint, side) -> check(fresh.load(constraint, side) == load(constraint, side), "a load"));
        check(Arrays.equals(violations(fresh), violations(this)), "a rule's violations");
        for (int node = 0; node < sides.length; node++) {
            check(level.domains().allows(node, sides[node]), "a restricted node's side");
            check(!gains.isExact() || gains.leastLoss(node) == fresh.gains.leastLoss(node), "a gain");
        }
        return true;
    }

    private static long[] violations(PartitionState state) {
        return Arrays.stream(state.rules).mapToLong(Rule.Tracker::violations).toArray();
    }

    private static void check(boolean holds, String what) {
        if (!holds) {
            throw new IllegalStateException(what + " is out of date");
        }
    }
}
