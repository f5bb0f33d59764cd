package io.github.fairbisection.search;

import io.github.fairbisection.run.Pipeline;
import io.github.fairbisection.search.initial.FirstSplits;
import io.github.fairbisection.search.state.Candidate;
import io.github.fairbisection.search.state.Level;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A memetic search in the manner of Sanders and Schulz's KaFFPaE. It spends a number of multilevel cycles: first on new
 * splits of different kinds, then on recombining the best and on mutating them by flat cycles. The result is no worse
 * than the start, if one is given, and the same on any number of threads unless time runs out.
 */
final class MemeticSearch {
    /** The part of the cycles that start anew. */
    private static final double FRESH = 0.5;

    /** One start from the core and two through the levels, since a single one often finds the wrong shape. */
    private static final int FEWEST_FRESH = 3;

    /** The population holds this many splits for each root of the number of cycles. */
    private static final double POPULATION = 1.2;

    /** Mutation is worth trying if the cut is above this part of all weight. */
    private static final double DENSE_CUT = 0.02;

    /** Then this part of the cycles is flat. */
    private static final double FLAT_CHANCE = 0.3;

    /** A flat cycle from nothing is tried again only if one has come within this factor of the best cut. */
    private static final double FLAT_GAP = 1.15;

    /** The search ends early when this many fresh cycles, and this part of all of them, agree with the best. */
    private static final int AGREEING = 2;

    private static final double AGREEING_SHARE = 0.2;

    /** Below this bulk cycles cost little, and twice as many must agree. */
    private static final long CHEAP = 20_000;

    /** Two cuts agree if they differ by less than this part, over the preset's cycles. */
    private static final double AGREEMENT = 0.03;

    // Cycles run side by side in 2, 4 or 8 lanes. More lanes learn later from each other, so they need more cycles.
    private static final int CYCLES_FOR_FOUR_LANES = 12;
    private static final int CYCLES_FOR_EIGHT_LANES = 64;

    /** Hears of each cycle that ends, from one thread at a time. */
    @FunctionalInterface
    interface Progress {
        Progress UNHEARD = (done, best) -> {};

        void report(double done, Candidate best);
    }

    private record Child(Candidate candidate, boolean flat, boolean fresh) {}

    private final Level level;
    private final boolean strict;
    private final Preset preset;
    private final SplittableRandom random;
    private final Progress progress;
    private final Population population;
    private final int lanes;
    private final double totalWeight;
    private final List<Double> freshScores = new ArrayList<>();
    private boolean hasStart;

    /** Whether the cycles end after the first of each lane if none is feasible, and whether they have so ended. */
    private boolean mayPause;

    private boolean isPaused;

    /** Whether the best split came from outside. The last cycle must then work on it. */
    private boolean isRescued;

    private int count;
    private int finished;
    private double bestFlatScore = Double.POSITIVE_INFINITY;

    /**
     * @param strict see {@link MultilevelCycle}
     * @param cycles how many to spend on a usual cut
     */
    MemeticSearch(Level level, boolean strict, Preset preset, int cycles, long seed, Progress progress) {
        this.level = level;
        this.strict = strict;
        this.preset = preset;
        this.count = cycles;
        this.random = new SplittableRandom(seed);
        this.progress = progress;
        this.population = new Population(capacity(cycles), level.sides());
        this.lanes = lanes(cycles);
        this.totalWeight = (double) level.totalVolume() / 2;
    }

    /** A split of one part in a recursive bisection, which is drawn at random if time is up. */
    static int[] bisect(Level part, boolean strict, Preset preset, long seed) {
        MemeticSearch search = new MemeticSearch(part, strict, preset, (int) preset.cycles(), seed, Progress.UNHEARD);
        search.evolve();
        return search.population.isEmpty()
                ? FirstSplits.random(part, search.random)
                : search.population.best().sides();
    }

    /** The most cycles that run at once. */
    static int lanes(int cycles) {
        return cycles >= CYCLES_FOR_EIGHT_LANES ? 8 : cycles >= CYCLES_FOR_FOUR_LANES ? 4 : Math.min(2, cycles);
    }

    /** The most splits that are kept. */
    static int capacity(int cycles) {
        return (int) Math.max(2, POPULATION * Math.sqrt(cycles));
    }

    /**
     * Runs the cycles, but pauses after the first few if they find no feasible split.
     *
     * @param start a split to improve, so that no cycle begins anew; or null
     * @return the best split that was met, feasible or not; null if time was up at once
     */
    @Nullable
    Candidate start(@Nullable Candidate start) {
        if (start != null) {
            hasStart = true;
            population.offer(start, 1);
        }
        mayPause = true;
        evolve();
        mayPause = false;
        return population.isEmpty() ? null : population.best();
    }

    /** Takes the best split that is known by now, runs the cycles that a pause has left, and returns the best split. */
    Candidate finish(Candidate best) {
        if (population.isEmpty()
                || best.orBetter(population.best()).sides() != population.best().sides()) {
            population.offer(best, 1);
            // A rescued split was made with little regard to its cut, so some cycles must follow.
            count = Math.max(count, finished + lanes + 1);
            isRescued = true;
        }
        if (isPaused || isRescued) {
            evolve();
        }
        return new WholePieces(level, preset, random).improve(population.best(), count);
    }

    private void evolve() {
        int first = finished;
        new Pipeline<>(preset.cyclesFor(0, count) - first, lanes, index -> plan(first + index), this::merge)
                .run(level.run(), level.bulk() * count);
    }

    private @Nullable Supplier<Child> plan(int index) {
        isPaused = mayPause && index >= lanes && !population.best().isFeasible();
        if (index >= count || isPaused || isSettled()) {
            return null;
        }
        boolean fresh = index < freshCount() && !(isRescued && index == count - 1);
        if (index == 0) {
            return job(CycleSettings.standard(preset), fresh ? List.of() : population.parent(true, random), fresh);
        }
        int[] core = fresh && index == 1 && level.sides() == 2 ? FirstSplits.core(level) : null;
        if (core != null) {
            return job(CycleSettings.flat(preset, random), List.of(core), true);
        }
        boolean flat = suitsFlat(fresh) && random.nextDouble() < FLAT_CHANCE;
        CycleSettings settings = flat ? CycleSettings.flat(preset, random) : CycleSettings.drawn(preset, random);
        if (fresh || population.isEmpty()) {
            return job(settings, List.of(), true);
        }
        boolean ending = index >= count - lanes;
        return job(settings, flat ? population.parent(ending, random) : population.parents(ending, random), false);
    }

    private int freshCount() {
        return hasStart ? 0 : (int) Math.max(FEWEST_FRESH, FRESH * count);
    }

    /** Whether nothing is cut, or so many independent cycles agree on the best split that a better is unlikely. */
    private boolean isSettled() {
        if (population.isEmpty() || !population.best().isFeasible()) {
            return false;
        }
        double near = population.best().score() * (1 + AGREEMENT / preset.cycles());
        long agreeing = freshScores.stream().filter(score -> score <= near).count();
        int needed = AGREEING * (level.bulk() < CHEAP ? 2 : 1)
                + (int) (AGREEING_SHARE * Math.max(freshCount(), preset.cycles() / 2));
        return near == 0 || agreeing >= needed;
    }

    private boolean suitsFlat(boolean fresh) {
        if (population.isEmpty()) {
            return false;
        }
        double score = population.best().score();
        return fresh ? bestFlatScore < FLAT_GAP * score : score > DENSE_CUT * totalWeight;
    }

    private Supplier<Child> job(CycleSettings settings, List<int[]> parents, boolean fresh) {
        MultilevelCycle cycle = new MultilevelCycle(level, strict, preset, settings, random.split());
        return () -> new Child(cycle.run(parents), settings.clustering() == null, fresh);
    }

    private void merge(Child child) {
        Candidate next = child.candidate();
        if (finished == 0 && strict && next.isFeasible()) {
            count = preset.cyclesFor(next.score() / totalWeight, count);
        }
        double done = Math.min(1, (double) ++finished / count);
        if (child.fresh() && next.isFeasible()) {
            freshScores.add(next.score());
        }
        if (child.fresh() && child.flat()) {
            bestFlatScore = Math.min(bestFlatScore, next.score());
        }
        population.offer(next, 1 - done);
        progress.report(done, population.best());
    }
}
