package io.github.fairbisection.solver;

import io.github.fairbisection.model.Problem;
import io.github.fairbisection.run.Reservation;
import io.github.fairbisection.run.Run;
import io.github.fairbisection.search.Preset;
import io.github.fairbisection.search.cycle.MemeticSearch;
import io.github.fairbisection.search.cycle.WholePieces;
import io.github.fairbisection.search.feasibility.FlatSearch;
import io.github.fairbisection.search.feasibility.FlowRepair;
import io.github.fairbisection.search.feasibility.Repair;
import io.github.fairbisection.search.presolve.HeavyEdges;
import io.github.fairbisection.search.presolve.RootLevel;
import io.github.fairbisection.search.state.Candidate;
import io.github.fairbisection.search.state.Level;
import io.github.fairbisection.search.state.PartitionState;
import io.github.fairbisection.solver.Incumbent.Source;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The search for a fair split with a small cut, as one list of steps over one best split. The list is run once, in order,
 * and a step runs if its condition holds by then. It offers what it finds, and the best split never gets worse. Once time
 * is up, only the repair by flow still works, so that a split that is promised is always found.
 *
 * <p>A <em>start</em> is a split from which the cycles go on. The caller may give some, and a seed, which holds the
 * nodes' previous sides, is one more. Under a seed, a split's score is its cut plus a surcharge for the nodes that it
 * moves. For {@code widen}, {@link Solver} runs this same list on a problem with looser limits on what a side holds.
 */
final class Search {
    private record Step(BooleanSupplier applies, Runnable action) {}

    private final Options options;
    private final Preset preset;
    private final Feasibility feasibility;
    private final Incumbent best;
    private final SplittableRandom random;
    private final Run run;

    /** Whether some edges weigh far more than others. The first cycles are then few, and show which weights get cut. */
    private final boolean hasUnevenWeights;

    private Search(Incumbent best, Options options, Preset preset, Feasibility feasibility, Run run) {
        this.best = best;
        this.options = options;
        this.preset = preset;
        this.feasibility = feasibility;
        this.random = new SplittableRandom(options.randomSeed());
        this.run = run;
        this.hasUnevenWeights = HeavyEdges.mayExist(best.root().steering().graph());
    }

    private List<Step> steps() {
        return List.of(
                // Multilevel cycles. They give up early if their first few find no fair split.
                new Step(() -> true, () -> runCycles(hasUnevenWeights ? Preset.PROBE : 1)),
                // Ways to a fair split, from the cheapest to the dearest.
                new Step(() -> !best.isFair(), this::repairByFlow),
                new Step(this::seeksFairSplit, () -> searchCompletely(feasibility.briefWork())),
                new Step(() -> seeksFairSplit() || (!best.isFair() && feasibility.mayWiden()), this::repairPatiently),
                new Step(this::seeksFairSplit, () -> searchCompletely(feasibility.longWork())),
                // Under uneven weights, the best split so far shows which edges to contract before the full cycles.
                new Step(() -> hasUnevenWeights && cutsFewEdges(), this::fitWholePieces),
                new Step(() -> hasUnevenWeights && best.isFair(), best::contractHeavyEdges),
                new Step(() -> hasUnevenWeights && mayImprove(), () -> runCycles(1)),
                // A repaired split was made with little regard to its cut.
                new Step(this::isFairFromOtherStep, this::runCyclesFromBest),
                // A seed may be poor, so a short rival runs, and then a full one if that wins or no split is fair.
                new Step(() -> isSeeded() && mayImprove(), () -> runRival(Preset.PROBE)),
                new Step(
                        () -> isSeeded() && mayImprove() && (best.isFrom(Source.RIVAL) || !best.isFair()),
                        () -> runRival(1)),
                // Whole pieces and the rival ignore the seed, so cycles then bring nodes back to their previous sides.
                new Step(this::cutsFewEdges, this::fitWholePieces),
                new Step(() -> isSeeded() && isFairFromOtherStep(), this::runCyclesFromBest),
                // The last way to a fair split, and to a smaller cut under tight constraints.
                new Step(() -> mayImprove() && (!best.isFair() || paysForChains()), this::searchFlat));
    }

    /** Runs the steps, and tells {@code feasibility} of the best split, fair or not. */
    static void run(Problem problem, Options options, Preset preset, Feasibility feasibility, Run run) {
        run.progress("searching", 0);
        try (Reservation memory = run.reserve(0)) {
            memory.grow(new SearchMemory(RootLevel.size(problem), preset, run.concurrency()).bytes());
            Incumbent best = new Incumbent(RootLevel.of(problem, options.seedSplit(), memory, run));
            for (Step step : new Search(best, options, preset, feasibility, run).steps()) {
                if (step.applies.getAsBoolean()) {
                    step.action.run();
                }
            }
            feasibility.offerAttempt(best.sides());
        }
        run.progress("searching", 1);
    }

    /** Whether there is no fair split yet, and no proof that none exists. */
    private boolean seeksFairSplit() {
        return !best.isFair() && !feasibility.isRefuted();
    }

    /** Whether a fair split may exist that is better than the best split. */
    private boolean mayImprove() {
        return !feasibility.isRefuted() && !(best.isFair() && best.split().score() == 0) && !run.expired();
    }

    /** Whether the best split is fair, and came from a repair, the rival or whole pieces. */
    private boolean isFairFromOtherStep() {
        return best.isFair() && !best.isFrom(Source.CYCLES) && mayImprove();
    }

    /** Whether the best split, fair or not, cuts a few edges for each side, or at most a fiftieth of all weight. */
    private boolean cutsFewEdges() {
        return mayImprove() && WholePieces.suits(best.level(), best.split());
    }

    private boolean isSeeded() {
        return best.root().seed() != null;
    }

    /** Whether the effort is high enough, and the problem has more than plain counts, which hampers single moves. */
    private boolean paysForChains() {
        return preset.flatWork() >= Preset.FLAT_WORK_FOR_CUT && !best.root().isPlain();
    }

    /** Runs a share of the cycles: from the starts if there are any, and else from nothing. */
    private void runCycles(double share) {
        List<int[]> starts = best.root().starts(options.starts());
        best.offer(cycles(best.level(), starts, share), Source.CYCLES);
    }

    private void runCyclesFromBest() {
        best.offer(cycles(best.level(), List.of(best.split().sides()), 1), Source.CYCLES);
    }

    /** Runs cycles from nothing that ignore the seed. Their sides are then numbered to match it. */
    private void runRival(double share) {
        best.offerRenumbered(cycles(best.root().unseeded(), List.of(), share), Source.RIVAL);
    }

    private @Nullable Candidate cycles(Level level, List<int[]> starts, double share) {
        return MemeticSearch.run(level, starts, preset, share, random.nextLong(), best::show);
    }

    /** Maximum flow evens the counts, or proves that no split does. It suits one colour, or two on two sides. */
    private void repairByFlow() {
        int[] sides = best.sides().clone();
        if (FlowRepair.run(best.root().problem(), sides, run)) {
            feasibility.refuteByFlow();
        }
        best.offer(sides);
    }

    /** Clause learning looks for a fair split near the best one, or a proof that there is none, for so much work. */
    private void searchCompletely(long work) {
        best.offer(feasibility.searchCompletely(best.sides(), work));
    }

    /** The local repair that ends each cycle, with much more patience unless the flat search will follow. */
    private void repairPatiently() {
        boolean isLast = feasibility.isRefuted() || !new FlatSearch(best.level(), preset.flatWork()).suits();
        double patience = (isLast ? 1 : Preset.BEFORE_FLAT)
                * preset.patience()
                * (double) best.level().bulk();
        int[] sides = best.split().sides().clone();
        best.level().establish(sides);
        best.offer(Repair.run(new PartitionState(best.level(), sides), patience, random), Source.OTHER);
    }

    /** Packs components and grows regions, which suits a graph that can be split at very few edges. */
    private void fitWholePieces() {
        Level level = best.root().unseeded();
        best.offerRenumbered(
                new WholePieces(level, preset, random).improve(best.split().sides()), Source.OTHER);
    }

    /** Anneals with chains of moves and without coarsening. It does nothing on a graph of over a few thousand nodes. */
    private void searchFlat() {
        best.offer(new FlatSearch(best.level(), preset.flatWork()).improve(best.split(), random), Source.OTHER);
    }
}
