package io.github.fairbisection.search.feasibility;

import io.github.fairbisection.search.Preset;
import io.github.fairbisection.search.feasibility.Neighbourhoods.Opening;
import io.github.fairbisection.search.state.Candidate;
import io.github.fairbisection.search.state.Level;
import io.github.fairbisection.search.state.PartitionState;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Makes a split feasible at little loss, by chains that each start at a missed window or a broken rule. It works at any
 * size. It may miss a feasible split, and gives up after some work without progress.
 *
 * <p>The penalties start small and grow when a sweep does not help, so cheap moves come first. A demand that stays
 * broken gains weight until a chain mends it even by breaking another (Morris's breakout method). So a violation travels
 * until it meets one that cancels it.
 */
public final class Repair {
    // The penalties' strength, in typical losses of a move, starts at WEAK and grows by GROWTH up to STRONG.
    private static final double WEAK = 0.2;
    private static final double GROWTH = 1.5;
    private static final double STRONG = 3;

    /** The temperature, as a part of the strength. */
    private static final double TEMPERATURE = 0.05;

    /** What a sweep adds to the weight of a missed window. */
    private static final float RAISE = 0.03f;

    // A rule's strength is a window's times RULE_FACTOR + RULE_BOOST * (the rules' part of all violations), since
    // most moves that mend a rule miss some windows. That part is averaged over about RULE_SWEEPS sweeps.
    private static final double RULE_FACTOR = 4;
    private static final double RULE_BOOST = 30;
    private static final double RULE_SWEEPS = 50;

    // Old weights block useful moves, so they are halved each time the work grows by so many passes over the level.
    private static final int RULE_HALF_LIFE = 10;
    private static final int WINDOW_HALF_LIFE = 50;

    // A sweep's work for each violation: some for each member of a typical constraint, up to a limit, plus a part
    // of one side's bulk.
    private static final double WORK_PER_MEMBER = 15;
    private static final double WORK_PER_VIOLATION = 3000;
    private static final double PART_OF_A_SIDE = 0.02;

    /** A kick follows this many sweeps that change nothing, and fewer on a tiny level. */
    private static final int STUCK_SWEEPS = 200;

    private final PartitionState state;
    private final Level level;
    private final Chain chain;
    private final ChainSearch search;
    private double strength = WEAK;
    private double rulesPart;
    private int stuckSweeps;
    private long lastSweepAt;

    private Repair(PartitionState state, SplittableRandom random) {
        this.state = state;
        this.level = state.level();
        this.chain = new Chain(state, RAISE);
        this.search = new ChainSearch(chain, List.of(Opening.VIOLATION), Candidate.BEST_FIRST, random);
    }

    /**
     * Changes the state, and returns the split that broke the fewest rules and then missed the windows least.
     *
     * @param patience the work without progress after which it gives up, in visits of an arc
     */
    public static Candidate run(PartitionState state, double patience, SplittableRandom random) {
        return state.isFeasible() ? Candidate.of(state) : new Repair(state, random).run(patience);
    }

    private Candidate run(double patience) {
        double splits = StrictMath.pow(level.sides(), level.nodeCount());
        double idle = Math.min(Math.min(patience, Preset.MOST_PATIENCE), Preset.PATIENCE_PER_SPLIT * splits)
                * (level.rules().isEmpty() ? 1 : Preset.PATIENCE_FOR_RULES);
        double last = Double.POSITIVE_INFINITY;
        double least = last;
        long progressAt = 0;
        while (!state.isFeasible() && !search.isOver() && (double) (chain.work() - progressAt) <= idle) {
            double distance = sweep();
            progressAt = strength < STRONG || distance < least * (1 - 1e-9) ? chain.work() : progressAt;
            least = Math.min(least, distance);
            strength = distance < last ? strength : Math.min(STRONG, GROWTH * strength);
            stuckSweeps = strength == STRONG && distance == last ? stuckSweeps + 1 : 0;
            last = distance;
        }
        assert state.verify();
        return state.isFeasible()
                ? Candidate.of(state)
                : Candidate.of(level, search.best().sides());
    }

    /** Raises the weights, makes one sweep, and returns the split's {@link Candidate#distance} from before it. */
    private double sweep() {
        double price = strength * level.typicalLoss();
        search.teachRules((RULE_FACTOR + RULE_BOOST * rulesPart) * price, retention(RULE_HALF_LIFE));
        Candidate present = search.teachWindows(price, retention(WINDOW_HALF_LIFE));
        lastSweepAt = chain.work();
        if (stuckSweeps > Math.min(STUCK_SWEEPS, level.nodeCount() / 10)) {
            stuckSweeps = 0;
            search.kick();
        }
        double members =
                1 + (double) level.loads().entryCount() / level.constraints().count();
        double each = Math.min(WORK_PER_VIOLATION, WORK_PER_MEMBER * members)
                + PART_OF_A_SIDE * (double) level.bulk() / level.sides();
        long violations = present.brokenRules() + chain.penalties().suspects().size();
        rulesPart += ((double) present.brokenRules() / (double) Math.max(1, violations) - rulesPart) / RULE_SWEEPS;
        search.sweep(TEMPERATURE * price, each * (double) violations);
        return present.distance();
    }

    /** A half if another half-life has ended since the last sweep, and else 1. */
    private double retention(int halfLife) {
        return chain.work() / (halfLife * level.bulk()) > lastSweepAt / (halfLife * level.bulk()) ? 0.5 : 1;
    }
}
