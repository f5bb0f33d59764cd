package io.github.fairbisection.search;

import io.github.fairbisection.model.Effort;
import io.github.fairbisection.search.refinement.FiducciaMattheyses;
import io.github.fairbisection.search.refinement.FlowRefinement;
import io.github.fairbisection.search.refinement.Refiner;
import io.github.fairbisection.search.refinement.SimulatedAnnealing;
import java.util.List;

/**
 * How much work the search spends. The numbers that do not depend on the effort are in {@link CycleSettings}.
 *
 * @param cycles the most multilevel cycles on a graph of middle size
 * @param passes the work of refining a level, in passes over it
 * @param coarsePower on a coarse level the passes grow by this power of how much cheaper it is than the finest
 * @param bisectionCycles the cycles of each bisection in a recursive one; 0 for two sides
 */
public record Preset(double cycles, double passes, double coarsePower, double bisectionCycles) {
    /** The refiners run on every level, in this order. */
    public static final double PROBE = 0.25;

    public static final double FROM_STARTS = 0.5;
    public static final List<Refiner> REFINERS =
            List.of(SimulatedAnnealing::refine, FiducciaMattheyses::refine, FlowRefinement::refine);

    /** Large graphs vary less between cycles. Above this bulk, the cycles fall with the root of the bulk. */
    private static final double LARGE = 2_000_000;

    /** Small graphs vary most, and cost little. Below this bulk the cycles grow with the root, up to a factor. */
    private static final double SMALL = 45_000;

    private static final double MOST_FACTOR = 5;

    // The cycles are multiplied by (USUAL_CUT / the part of all weight that is cut) ^ CUT_POWER, within two bounds.
    private static final double USUAL_CUT = 0.055;
    private static final double CUT_POWER = 0.55;
    private static final double LEAST_FOR_CUT = 0.35;
    private static final double MOST_FOR_CUT = 1.5;

    /** With two sides, several splits compete on a coarse level, so each of them gets fewer passes. */
    private static final double TWO_WAY_COARSE_POWER = 0.25;

    /** The passes of a bisection with one cycle. They grow with the cube root of its cycles. */
    private static final double BISECTION_PASSES = 2;

    public static Preset of(Effort effort, int sides) {
        return switch (effort) {
            case FAST -> sides == 2 ? twoWay(4, 1.6) : new Preset(2, 1.85, 0.7, 1);
            case DEFAULT -> sides == 2 ? twoWay(19, 3.1) : new Preset(10, 3.6, 0.9, 2);
            case STRONG -> sides == 2 ? twoWay(256, 8) : new Preset(128, 7, 0.85, 4);
        };
    }

    private static Preset twoWay(double cycles, double passes) {
        return new Preset(cycles, passes, TWO_WAY_COARSE_POWER, 0);
    }

    /** The preset's cycles as a multiple of the default's, up to a limit. */
    public double flatEffort() {
        return Math.min(6, cycles / of(Effort.DEFAULT, isTwoWay() ? 2 : 3).cycles);
    }

    public boolean isTwoWay() {
        return bisectionCycles == 0;
    }

    /** The cycles on a level of this bulk. More than one are an even number, so that two threads share them evenly. */
    public int cycles(long bulk, double share) {
        double factor =
                Math.min(MOST_FACTOR, Math.sqrt(Math.max(SMALL, Math.min(LARGE, (double) bulk)) / (double) bulk));
        return even(share * cycles * factor);
    }

    /**
     * The cycles to spend once the first has shown which part of all weight is cut. The smaller that part is, the more
     * the cuts of two cycles differ, and the more a further cycle gains.
     */
    public int cyclesFor(double cutPart, int planned) {
        double factor = Math.max(LEAST_FOR_CUT, Math.min(MOST_FOR_CUT, StrictMath.pow(USUAL_CUT / cutPart, CUT_POWER)));
        return planned <= 2 ? planned : even(Math.max(2, planned * factor));
    }

    private static int even(double count) {
        return count < 2 ? 1 : (int) (2 * Math.rint(count / 2));
    }

    public Preset withCycles(double newCycles) {
        return new Preset(newCycles, passes, coarsePower, bisectionCycles);
    }

    /** The preset of each bisection in a recursive one, which gets so many cycles. */
    public static Preset ofBisection(double cycles) {
        return twoWay(cycles, BISECTION_PASSES * StrictMath.cbrt(cycles));
    }
}
