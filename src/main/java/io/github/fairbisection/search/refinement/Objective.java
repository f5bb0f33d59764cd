package io.github.fairbisection.search.refinement;

import io.github.fairbisection.graph.RatingMap;
import io.github.fairbisection.search.state.Checkpoint;
import io.github.fairbisection.search.state.GainCache;
import io.github.fairbisection.search.state.Level;
import io.github.fairbisection.search.state.PartitionState;
import io.github.fairbisection.search.state.Rule;
import io.github.fairbisection.search.state.WindowPenalties;

/**
 * What every refiner lowers: the cut, plus the penalties for the windows, plus the charges of the rules. It also keeps
 * the best feasible split that the moves pass through. Threads may ask for costs at once while no node moves.
 *
 * <p>A move's <em>cost</em> is the rise in this objective, and a <em>typical move</em> is {@link Level#typicalLoss}. A
 * split's <em>energy</em> is its {@link PartitionState#score}, plus the penalties, plus a fixed amount for each broken
 * rule.
 */
public final class Objective {
    /** Stands for no move. */
    public static final int NONE = -1;

    /** A broken rule costs at least this many typical moves. */
    private static final double RULE_STRENGTH = 0.5;

    /** When whole splits are compared, a broken rule counts as this many typical moves. */
    private static final double RULE_ENERGY = 3;

    private final PartitionState state;
    private final Level level;
    private final GainCache gains;
    private final WindowPenalties penalties;
    private final Checkpoint feasible;
    private final Rule.Tracker[] rules;
    private final boolean twoWay;
    private final RatingMap[] maps;

    /** Uses the array of multipliers without copying it, and changes it. */
    public Objective(PartitionState state, double[] multipliers, WindowPenalties.Stiffness stiffness) {
        this.state = state;
        this.level = state.level();
        this.gains = state.gains();
        this.penalties = new WindowPenalties(state, multipliers, stiffness);
        this.feasible = new Checkpoint(state);
        this.rules = state.rules();
        this.twoWay = level.sides() == 2;
        this.maps = new RatingMap[level.run().concurrency()];
        update(1, 0);
        offer();
    }

    public PartitionState state() {
        return state;
    }

    /** The best feasible split so far, by its score. */
    public Checkpoint feasible() {
        return feasible;
    }

    /**
     * Adapts the multipliers and the rules' charges to the present split, and returns its energy. The penalty
     * coefficients are set to {@code tightness} times their base values.
     */
    public double update(double tightness, double learningRate) {
        for (Rule.Tracker rule : rules) {
            rule.learn(RULE_STRENGTH * level.typicalLoss() * tightness, 1);
        }
        return scoreWithRules() + penalties.update(tightness, learningRate);
    }

    /**
     * What splits of a coarse level are ranked by: the energy with the base penalty coefficients, and without
     * multipliers.
     */
    public double rank() {
        update(1, 0);
        return scoreWithRules() + penalties.plainEnergy();
    }

    private double scoreWithRules() {
        return state.score() + RULE_ENERGY * level.typicalLoss() * (double) state.brokenRules();
    }

    /**
     * What the penalties and the rules add to the cost of the node's best move, found without a look at its arcs. It is
     * exact for two sides and no rules, and else a guess.
     */
    public double bias(int node) {
        double bias = twoWay ? penalties.cost(node, 1 - state.side(node)) : penalties.leave(node);
        for (Rule.Tracker rule : rules) {
            bias -= rule.relief(node);
        }
        return bias;
    }

    /** About the most that the penalties can reward a move, for each unit of the node's size. */
    public double steepest() {
        return rules.length > 0 ? Double.POSITIVE_INFINITY : 2 * penalties.steepest();
    }

    /** By how much a move raises the objective. */
    public double cost(int node, int to) {
        return gains.loss(node, to) + penalties.cost(node, to) + state.ruleCost(node, to);
    }

    /**
     * The node's cheapest move if it costs less than the limit, or else {@link #NONE}. It tries the sides of its
     * neighbours, those that the rules suggest, and one at random.
     *
     * @param blur up to this much random cost is added to each side, so that nearly equal sides take turns
     * @param bits random bits
     */
    public int bestSide(int worker, int node, double limit, double blur, long bits) {
        int from = state.side(node);
        if (twoWay) {
            return cost(node, 1 - from) < limit ? 1 - from : NONE;
        }
        RatingMap ties = RatingMap.of(maps, worker, level.sides());
        int tied = state.rateSides(node, ties);
        int own = ties.get(from);
        int[] allowed = level.domains().sidesOf(node);
        double leave = penalties.leave(node);
        double least = Double.POSITIVE_INFINITY;
        double bestBlurred = Double.POSITIVE_INFINITY;
        int best = NONE;
        for (int i = 0; i <= tied + rules.length; i++) {
            int side = i < tied ? ties.key(i) : furtherSide(node, i - tied, bits);
            if (side != from
                    && side != NONE
                    && (allowed.length == 0 || level.domains().allows(node, side))) {
                double cost = own - ties.get(side) + penalties.join(node, side);
                least = cost < least ? cost : least;
                cost += leave + (rules.length == 0 ? 0 : state.ruleCost(node, side));
                if (cost < limit) {
                    double blurred = cost + blur * 0x1p-16 * ((((int) bits + side) * 0x9E3779B9) >>> Short.SIZE);
                    best = blurred < bestBlurred ? side : best;
                    bestBlurred = Math.min(blurred, bestBlurred);
                }
            }
        }
        ties.clear();
        gains.remember(node, (float) least);
        return best;
    }

    private int furtherSide(int node, int index, long bits) {
        if (index < rules.length) {
            return Math.max(NONE, rules[index].hint(node));
        }
        int[] allowed = level.domains().sidesOf(node);
        if (allowed.length > 0) {
            return allowed[(int) ((((bits >>> Short.SIZE) & 0xFFFF_FFFFL) * allowed.length) >>> Integer.SIZE)];
        }
        int side = (int) ((((bits >>> Short.SIZE) & 0xFFFF_FFFFL) * (level.sides() - 1)) >>> Integer.SIZE);
        return side < state.side(node) ? side : side + 1;
    }

    /** Whether no rule forbids the move. One thread only. */
    public boolean allows(int node, int to) {
        return state.allows(node, to);
    }

    public void move(int node, int to) {
        int from = state.side(node);
        state.move(node, to);
        penalties.move(node, from, to);
        feasible.follow(node);
        offer();
    }

    /** By how much a move raises the penalties for the windows. */
    double penalty(int node, int to) {
        return penalties.cost(node, to);
    }

    /** See {@link PartitionState#moveWithoutGains}. */
    void moveWithoutGains(int node, int to) {
        penalties.move(node, state.side(node), to);
        state.moveWithoutGains(node, to);
        feasible.follow(node);
    }

    private void offer() {
        if (state.isFeasible()) {
            feasible.offer(state.score());
        }
    }
}
