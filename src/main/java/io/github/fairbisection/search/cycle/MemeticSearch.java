package io.github.fairbisection.search.cycle;

import io.github.fairbisection.run.Pipeline;
import io.github.fairbisection.search.Preset;
import io.github.fairbisection.search.coarsening.Hierarchy;
import io.github.fairbisection.search.initial.FirstSplits;
import io.github.fairbisection.search.state.Candidate;
import io.github.fairbisection.search.state.Level;
import io.github.fairbisection.search.state.Size;
import io.github.fairbisection.search.state.WindowPenalties;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A memetic search in the manner of Sanders and Schulz's KaFFPaE. It spends a number of multilevel cycles: first on new
 * splits, and then on recombining the best. The result is no worse than any start, and the same on any number of threads
 * unless time runs out.
 */
public final class MemeticSearch {
    /** The split between core and fringe gets a cycle if it cuts at most this many times as much as the best. */
    private static final double CORE_GAP = 2;

    /** With two sides and at least this many cycles, all cycles take their finest levels from two hierarchies. */
    private static final int CYCLES_FOR_SHARING = 4;

    /** Below this bulk, each cycle builds its own levels all the same, since that costs little. */
    private static final long SHARING_BULK = 10_000;

    /** The population holds this number times the square root of the number of cycles. */
    private static final double POPULATION = 1.2;

    // Cycles run side by side in 2, 4 or 8 lanes. More lanes learn later from each other, so they need more cycles.
    private static final int CYCLES_FOR_FOUR_LANES = 10;
    private static final int CYCLES_FOR_EIGHT_LANES = 64;

    /** Hears of each cycle that ends, from one thread at a time. */
    @FunctionalInterface
    public interface Progress {
        void report(double done, Level level, Candidate best);
    }

    private record Child(Candidate candidate, boolean isFresh) {}

    private final Level level;
    private final List<int[]> starts;
    private final boolean strict;
    private final Preset preset;
    private final SplittableRandom random;
    private final Progress progress;
    private final Population population;
    private final int lanes;

    private final StoppingRule stoppingRule;
    private List<List<Hierarchy.Coarsening>> sharedLevels = List.of();
    private int planned;

    private int count;
    private int finished;

    /**
     * @param strict see {@link MultilevelCycle}
     * @param cycles how many to spend on a usual cut
     */
    private MemeticSearch(
            Level level, List<int[]> starts, boolean strict, Preset preset, int cycles, long seed, Progress progress) {
        this.level = level;
        this.starts = starts;
        this.strict = strict;
        this.preset = preset;
        this.count = cycles;
        this.random = new SplittableRandom(seed);
        this.progress = progress;
        this.population = new Population(capacity(cycles));
        this.lanes = lanes(cycles);
        this.stoppingRule = new StoppingRule(preset, level);
    }

    /**
     * Returns the best split that it met, feasible or not; null if time was up at once. It gives up if its first cycles,
     * one in each lane, leave it without a feasible split.
     *
     * @param starts splits to improve, feasible or not. If there are any, each gets a cycle, and no cycle begins anew.
     * @param share the part of the preset's cycles to spend
     */
    public static @Nullable Candidate run(
            Level level, List<int[]> starts, Preset preset, double share, long seed, Progress progress) {
        int cycles = starts.isEmpty()
                ? preset.cycles(level.bulk(), share)
                : preset.cycles(level.bulk(), Preset.FROM_STARTS * share) + starts.size() - 1;
        MemeticSearch search = new MemeticSearch(level, starts, true, preset, cycles, seed, progress);
        starts.forEach(sides -> search.population.offer(Candidate.of(level, sides)));
        search.shareLevels();
        return search.evolve();
    }

    /** A split of one part in a recursive bisection, which is drawn at random if time is up. */
    public static int[] bisect(Level part, boolean strict, Preset preset, long seed) {
        MemeticSearch search = new MemeticSearch(
                part, List.of(), strict, preset, (int) preset.cycles(), seed, (done, level, best) -> {});
        Candidate best = search.evolve();
        return best == null ? FirstSplits.random(part, search.random) : best.sides();
    }

    /** The bytes of the population, of the shared levels, and of the cycles that run at once on a level of this bulk. */
    public static long bytes(Size size, long bulk, Preset preset, int concurrency) {
        int cycles = preset.cycles(bulk, 1);
        return Integer.BYTES * size.nodes() * (capacity(cycles) + lanes(cycles))
                + sharedHierarchies(cycles, size.sides()) * Hierarchy.bytes(size, bulk) / 2
                + Math.min(concurrency, lanes(cycles)) * (Hierarchy.bytes(size, bulk) + WindowPenalties.bytes(size));
    }

    /** The most cycles that run at once. */
    private static int lanes(int cycles) {
        return cycles >= CYCLES_FOR_EIGHT_LANES ? 8 : cycles >= CYCLES_FOR_FOUR_LANES ? 4 : Math.min(2, cycles);
    }

    /** The hierarchies whose finest levels the cycles share. With many sides, sharing them costs more cut than it saves time. */
    private static int sharedHierarchies(int cycles, int sides) {
        return sides == 2 && cycles >= CYCLES_FOR_SHARING ? 2 : 0;
    }

    /** The most splits that are kept. */
    private static int capacity(int cycles) {
        return (int) Math.max(2, POPULATION * Math.sqrt(cycles));
    }

    private void shareLevels() {
        // With both starts and rules, no cycle could use shared levels: see Hierarchy.adopt.
        boolean mayShare = level.bulk() >= SHARING_BULK
                && (starts.isEmpty() || level.rules().isEmpty());
        List<MultilevelCycle> builders = Stream.of(CycleSettings.standard(preset), CycleSettings.drawn(preset, random))
                .limit(mayShare ? sharedHierarchies(count, level.sides()) : 0)
                .map(this::cycle)
                .toList();
        sharedLevels = level.run().map(builders.size(), i -> builders.get(i).levelsToShare());
    }

    private @Nullable Candidate evolve() {
        runCycles();
        // The first cycle may have failed and ended the planning, while one beside it went on to succeed.
        if (finished == lanes && population.best().isFeasible()) {
            runCycles();
        }
        return population.isEmpty() ? null : population.best();
    }

    private void runCycles() {
        new Pipeline<>(Integer.MAX_VALUE, lanes, unused -> plan(), this::merge).run(level.run(), level.bulk() * count);
    }

    private @Nullable Supplier<Child> plan() {
        if (planned < starts.size()) {
            return job(CycleSettings.standard(preset), List.of(starts.get(planned)), false);
        }
        if (planned >= lanes && !population.best().isFeasible()) {
            return null;
        }
        int[] core = planned == lanes && lanes > 1 && starts.isEmpty() ? promisingCore() : null;
        if (core != null) {
            return job(CycleSettings.core(preset), List.of(core), true);
        }
        if (planned >= count || stoppingRule.isMet(count)) {
            return null;
        }
        if (starts.isEmpty()
                && (population.isEmpty() || planned < Math.max(Preset.FEWEST_FRESH, Preset.FRESH * count))) {
            return job(
                    planned == 0 ? CycleSettings.standard(preset) : CycleSettings.drawn(preset, random),
                    List.of(),
                    true);
        }
        return job(CycleSettings.drawn(preset, random), population.parents(planned >= count - lanes, random), false);
    }

    /** The split between core and fringe, if there is one and it could become the best. */
    private int @Nullable [] promisingCore() {
        int[] core = level.sides() == 2 && population.best().score() > 0 ? FirstSplits.core(level) : null;
        return core != null
                        && Candidate.of(level, core).score()
                                <= CORE_GAP * population.best().score()
                ? core
                : null;
    }

    private Supplier<Child> job(CycleSettings settings, List<int[]> parents, boolean isFresh) {
        MultilevelCycle cycle = cycle(settings);
        List<Hierarchy.Coarsening> shared = settings.clustering() == null || sharedLevels.isEmpty()
                ? List.of()
                : sharedLevels.get(planned % sharedLevels.size());
        planned++;
        return () -> new Child(cycle.run(parents, shared), isFresh);
    }

    private MultilevelCycle cycle(CycleSettings settings) {
        return new MultilevelCycle(level, strict, preset, settings, random.split());
    }

    private void merge(Child child) {
        Candidate next = child.candidate();
        if (finished == 0 && strict && next.isFeasible()) {
            count = Preset.cyclesFor(2 * next.score() / (double) level.totalVolume(), count);
        }
        double done = Math.min(1, (double) ++finished / count);
        population.offer(next);
        stoppingRule.note(next, child.isFresh(), population.best());
        progress.report(done, level, population.best());
    }
}
