package io.github.fairbisection.search.cycle;

import io.github.fairbisection.search.Preset;
import io.github.fairbisection.search.coarsening.Hierarchy.Clustering;
import io.github.fairbisection.search.state.WindowPenalties.Stiffness;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * The settings of one multilevel cycle. No one setting suits every graph, so most cycles draw theirs at random around
 * the usual values.
 *
 * @param clustering null for a cycle on the finest level alone
 * @param passes the work of refining a level, in passes over it
 * @param temperature the one with which annealing starts on each level
 * @param learnsEarly whether the multipliers learn on coarse levels too. That finds cuts around a core, and loses some
 *     between communities.
 * @param recursionWork recursive bisection starts on the first level where it visits at most this many times the
 *     finest level's bulk
 * @param bisectionCycles the cycles of each of its bisections
 * @param squareness from 0 to 1: how near to a square the table is in which recursive bisection lays out the sides
 */
record CycleSettings(
        @Nullable Clustering clustering,
        double passes,
        double temperature,
        Stiffness stiffness,
        boolean learnsEarly,
        double recursionWork,
        double bisectionCycles,
        double squareness) {
    /** A number's usual value for two sides and for more. A drawn value is up to {@code spread} times larger or smaller. */
    private record Usual(double twoWay, double kWay, double spread) {
        double of(Preset preset) {
            return preset.isTwoWay() ? twoWay : kWay;
        }

        double draw(Preset preset, SplittableRandom random) {
            return of(preset) * StrictMath.pow(spread, random.nextDouble(-1, 1));
        }
    }

    /** The first temperature on each level, in units of a node's own scale. */
    private static final Usual TEMPERATURE = new Usual(0.29, 0.3, 1.5);

    // The two parts of the penalty coefficients; see Stiffness.
    private static final Usual GLOBAL_STIFFNESS = new Usual(0.62, 0.38, 2.5);
    private static final Usual LOCAL_STIFFNESS = new Usual(0.005, 0.012, 3);

    /** The finest level ends with this multiple of the penalty coefficients. */
    private static final Usual LAST_TIGHTNESS = new Usual(7, 12, 1);

    /** A pass of clustering aims to divide the number of nodes by this. */
    private static final Usual SHRINK = new Usual(2.9, 3, 1);

    /** The usual {@link #recursionWork}, in passes over the finest level. */
    private static final Usual RECURSION_WORK = new Usual(0, Preset.RECURSION_PASSES, 3);

    // How often a drawn cycle lets its multipliers learn early, and favours large clusters.
    private static final double EARLY_CHANCE = 0.35;
    private static final double GREEDY_CHANCE = 0.65;

    // The cycle from the core is hotter and softer.
    private static final double CORE_TEMPERATURE = 0.55;
    private static final double CORE_STIFFNESS = 0.2;

    static double lastTightness(Preset preset) {
        return LAST_TIGHTNESS.of(preset);
    }

    static CycleSettings standard(Preset preset) {
        return usual(preset, new Clustering(SHRINK.of(preset), false), 0);
    }

    /** Recursive bisection of the finest level, with care in each bisection. */
    static CycleSettings recursive(Preset preset) {
        return usual(preset, null, Preset.CAREFUL_BISECTION);
    }

    private static CycleSettings usual(Preset preset, @Nullable Clustering clustering, double moreCycles) {
        return new CycleSettings(
                clustering,
                preset.passes(),
                TEMPERATURE.of(preset),
                new Stiffness(GLOBAL_STIFFNESS.of(preset), LOCAL_STIFFNESS.of(preset)),
                true,
                RECURSION_WORK.of(preset),
                preset.bisectionCycles() + moreCycles,
                1);
    }

    static CycleSettings drawn(Preset preset, SplittableRandom random) {
        return new CycleSettings(
                new Clustering(SHRINK.of(preset), random.nextDouble() < GREEDY_CHANCE),
                preset.passes(),
                TEMPERATURE.draw(preset, random),
                new Stiffness(GLOBAL_STIFFNESS.draw(preset, random), LOCAL_STIFFNESS.draw(preset, random)),
                random.nextDouble() < EARLY_CHANCE,
                RECURSION_WORK.draw(preset, random),
                preset.bisectionCycles(),
                Math.min(1, 2 * random.nextDouble()));
    }

    /** For the split between the core and the fringe, which clustering would hide. */
    static CycleSettings core(Preset preset) {
        Stiffness soft = new Stiffness(GLOBAL_STIFFNESS.of(preset), CORE_STIFFNESS * LOCAL_STIFFNESS.of(preset));
        return new CycleSettings(null, Preset.CORE_PASSES * preset.passes(), CORE_TEMPERATURE, soft, true, 0, 0, 0);
    }

    /** The largest divisor of the sides that the squareness allows. */
    int rows(int sides) {
        int rows = (int) Math.max(1, squareness * Math.sqrt(sides));
        while (sides % rows != 0) {
            rows--;
        }
        return rows;
    }
}
