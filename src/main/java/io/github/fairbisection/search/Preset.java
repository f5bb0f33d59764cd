package io.github.fairbisection.search;

import io.github.fairbisection.model.Effort;

/**
 * The numbers that trade time for cut: first those that depend on the effort, and then the others. Work is counted in
 * visits of an arc, and a pass is the work of visiting a whole level once.
 *
 * @param cycles the most multilevel cycles on a graph of middle size
 * @param passes the passes of refining a level
 * @param coarsePower on a coarse level the passes grow by this power of how much cheaper it is than the finest
 * @param bisectionCycles the cycles of each bisection in a recursive one; 0 for two sides
 * @param patience the passes without progress after which the patient repair gives up
 * @param flatWork the work of the flat search on each thread
 * @param completeWork what the longer complete search may spend beyond the brief one
 */
public record Preset(
        double cycles,
        double passes,
        double coarsePower,
        double bisectionCycles,
        double patience,
        double flatWork,
        double completeWork) {
    public static Preset of(Effort effort, int sides) {
        return switch (effort) {
            case FAST ->
                sides == 2 ? new Preset(4, 1.6, 0.25, 0, 1800, 6e7, 9e6) : new Preset(2, 1.85, 0.7, 1, 900, 6e7, 9e6);
            case DEFAULT ->
                sides == 2 ? new Preset(19, 3.1, 0.25, 0, 8500, 3e8, 3e7) : new Preset(10, 3.6, 0.9, 2, 4500, 3e8, 3e7);
            case STRONG ->
                sides == 2 ? new Preset(256, 8, 0.25, 0, 1e5, 18e8, 3e8) : new Preset(128, 7, 0.85, 4, 6e4, 18e8, 3e8);
        };
    }

    /** The preset of each bisection in a recursive one. Its passes grow with the cube root of its cycles. */
    public static Preset ofBisection(double cycles) {
        return new Preset(cycles, 2 * StrictMath.cbrt(cycles), 0.25, 0, 0, 0, 0);
    }

    // The part of the cycles for a short first search, and for a search that goes on from starts.
    public static final double PROBE = 0.25;
    public static final double FROM_STARTS = 0.5;

    // This part of the cycles, and at least so many, start anew. A single one often finds the wrong shape.
    public static final double FRESH = 0.22;
    public static final int FEWEST_FRESH = 3;

    // Large graphs vary less between cycles, and small ones cost little. So the cycles fall with the root of the bulk
    // above LARGE, and grow with it below SMALL, up to a factor.
    private static final double LARGE = 2_000_000;
    private static final double SMALL = 45_000;
    private static final double MOST_FOR_BULK = 5;

    // The cycles are multiplied by (USUAL_CUT / the part of all weight that is cut) ^ CUT_POWER, within two bounds.
    private static final double USUAL_CUT = 0.055;
    private static final double CUT_POWER = 0.55;
    private static final double LEAST_FOR_CUT = 0.35;
    private static final double MOST_FOR_CUT = 1.5;

    // The cycles end early when AGREEING of their number, and two more, start anew and agree with the best. Two cuts
    // agree if they differ by less than the part AGREEMENT / cycles.
    public static final double AGREEING = 0.1;
    public static final double AGREEMENT = 0.03;

    // They also end when IDLE of their number in a row, and at least FEWEST_IDLE, gain too little. That is less
    // than the part LEAST_GAIN / cycles of the cut.
    public static final double IDLE = 0.35;
    public static final int FEWEST_IDLE = 3;
    public static final double LEAST_GAIN = 0.01;

    /** Below this bulk cycles cost little, so twice as many must agree, and twice as many may gain nothing. */
    public static final long CHEAP = 20_000;

    // The factors on the passes for the finest level, and for the cycle from the core, which has no coarse levels.
    public static final double FINEST_PASSES = 1.45;
    public static final double CORE_PASSES = 1.7;

    // A dense graph needs fewer passes. They are divided by (bulk for each node / USUAL_DENSITY) ^ DENSITY_POWER.
    public static final double USUAL_DENSITY = 25;
    public static final double DENSITY_POWER = 0.2;

    // With two sides, RIVALS * (the finest bulk / a level's bulk) ^ RIVALS_POWER splits compete on that level. Splits
    // that come from a parent all start alike, so fewer of them pay.
    public static final double RIVALS = 0.6;
    public static final double RIVALS_OF_A_PARENT = 0.18;
    public static final double RIVALS_POWER = 0.8;
    public static final int MOST_RIVALS = 14;

    // Recursive bisection starts on the first level where it takes about RECURSION_PASSES over the finest, or visits
    // at most the bulk CHEAP_RECURSION. Graph growing replaces it where it would pass both DEAR limits.
    public static final double RECURSION_PASSES = 0.2;
    public static final double CHEAP_RECURSION = 100_000;
    public static final double DEAR_PASSES = 3;
    public static final double DEAR_RECURSION = 10_000_000;

    /** The further cycles of each bisection when whole pieces are fitted. */
    public static final double CAREFUL_BISECTION = 12;

    // The share of a level's work for each refiner after the first: at the start, at least, and at most. Such a
    // refiner skips levels until its shares add up to LEAST_TURN.
    public static final double FIRST_SHARE = 0.14;
    public static final double LEAST_SHARE = 0.03;
    public static final double LARGEST_SHARE = 0.5;
    public static final double LEAST_TURN = 0.2;

    /** The patience of a cycle's own repair, in passes. */
    public static final double CYCLE_PATIENCE = 60;

    // The patience of packing, in passes over a bulk of at most PACKING_BULK. Whole components get up to
    // PATIENCE_FOR_FEW more, and all of it if there are at most FEW_PIECES, since few are hard to pack.
    public static final double PACKING_PATIENCE = 15;
    public static final long PACKING_BULK = 100_000;
    public static final double FEW_PIECES = 25;
    public static final double PATIENCE_FOR_FEW = 300;

    // The most work of any repair without progress: in all, and for each split that exists. Rules multiply it, since
    // they make each move slower and progress rarer.
    public static final double MOST_PATIENCE = 1.5e8;
    public static final double PATIENCE_PER_SPLIT = 2000;
    public static final int PATIENCE_FOR_RULES = 4;

    /** The part of its patience that the patient repair gets if the flat search follows. */
    public static final double BEFORE_FLAT = 0.05;

    /** With less {@link #flatWork} than this, the flat search runs only if no split is fair yet. */
    public static final double FLAT_WORK_FOR_CUT = 3e8;

    // A brief complete search takes some milliseconds, and so many checks of a split on a large graph.
    public static final double BRIEF_WORK = 3e6;
    public static final double BRIEF_ROUNDS = 40;

    /** A share of the cycles, the patience and the flat search. */
    public Preset times(double share) {
        return new Preset(
                share * cycles, passes, coarsePower, bisectionCycles, share * patience, share * flatWork, completeWork);
    }

    public boolean isTwoWay() {
        return bisectionCycles == 0;
    }

    /** The cycles on a level of this bulk. More than one are an even number, so that two threads share them evenly. */
    public int cycles(long bulk, double share) {
        double factor = Math.sqrt(Math.max(SMALL, Math.min(LARGE, (double) bulk)) / (double) bulk);
        return even(share * cycles * Math.min(MOST_FOR_BULK, factor));
    }

    /**
     * The cycles to spend once the first has shown which part of all weight is cut. The smaller that part is, the more
     * the cuts of two cycles differ, and the more a further cycle gains.
     */
    public static int cyclesFor(double cutPart, int planned) {
        double factor = Math.max(LEAST_FOR_CUT, Math.min(MOST_FOR_CUT, StrictMath.pow(USUAL_CUT / cutPart, CUT_POWER)));
        return planned <= 2 ? planned : even(Math.max(2, planned * factor));
    }

    private static int even(double count) {
        return count < 2 ? 1 : (int) (2 * Math.rint(count / 2));
    }
}
