package io.github.fairbisection.search;

import io.github.fairbisection.model.Effort;
import io.github.fairbisection.model.Problem;
import io.github.fairbisection.model.constraint.Together;
import io.github.fairbisection.run.Run;
import io.github.fairbisection.search.flat.FlatSearch;
import io.github.fairbisection.search.repair.FlowRepair;
import io.github.fairbisection.search.rules.Migration;
import io.github.fairbisection.search.state.Candidate;
import io.github.fairbisection.search.state.Level;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** Runs memetic searches on one root level. If their first cycles find no fair split, it turns to the {@link Rescue}. */
final class Engine {
    /** The flat search gets at most this multiple of its default work. */
    private static final double MOST_EFFORT = 6;

    private final Problem problem;
    private final RootLevel root;
    private final Preset preset;
    private final Rescue rescue;
    private final SplittableRandom random;
    private final Run run;
    private @Nullable Candidate shown;

    Engine(Problem problem, RootLevel root, Preset preset, Rescue rescue, long seed) {
        this.rescue = rescue;
        this.problem = problem;
        this.root = root;
        this.preset = preset;
        this.random = new SplittableRandom(seed);
        this.run = root.level().run();
    }

    RootLevel root() {
        return root;
    }

    /** The same on another level of the same nodes. */
    Engine on(Level level) {
        return new Engine(
                problem, new RootLevel(level, root.merged(), root.shift()), preset, rescue, random.nextLong());
    }

    /**
     * The best split that it finds, feasible or not. If counts alone constrain it and flow decides, it is feasible
     * whenever any is, even if time is up.
     *
     * @param starts the splits to improve, if any
     * @param share the part of the preset's cycles to spend
     */
    Candidate search(List<int[]> starts, double share) {
        int cycles = preset.cycles(root.level().bulk(), share);
        MemeticSearch search = new MemeticSearch(root.level(), true, preset, cycles, random.nextLong(), this::show);
        Candidate best = search.start(starts);
        if (best == null || !best.isFeasible()) {
            int[] nearest = best == null ? root.reduce(FlowRepair.deal(problem, run)) : best.sides();
            best = rescue.from(root, nearest, !flat().suits(), random);
        }
        // Where the first cycles and the rescue have failed, the flat search has a better chance than further cycles.
        return rescue.hasHope() && (best.isFeasible() || !flat().suits()) ? search.finish(best) : best;
    }

    /**
     * Returns the split, or a better one from the {@link FlatSearch}. That looks for a smaller cut only where the cycles'
     * single moves are hampered, and not below the default effort.
     */
    Candidate polish(Candidate best) {
        if (!rescue.hasHope() || (best.isFeasible() && (effort() < 1 || isPlain()))) {
            return best;
        }
        Candidate polished = flat().improve(best, random);
        // Under a seed, a split that moves fewer nodes ranks higher although it may cut more.
        return !best.isFeasible() || cut(polished) <= Math.max(problem.maxCut(), cut(best)) ? polished : best;
    }

    long cut(Candidate split) {
        return problem.cut(root.expand(split.sides()));
    }

    private FlatSearch flat() {
        return new FlatSearch(root.level(), effort());
    }

    private double effort() {
        return flatEffort(preset, problem.sides());
    }

    /** The preset's cycles as a multiple of the default's, up to a limit. */
    static double flatEffort(Preset preset, int sides) {
        return Math.min(
                MOST_EFFORT, preset.cycles() / Preset.of(Effort.DEFAULT, sides).cycles());
    }

    /** Whether a sparse graph has only pins, a seed, and counts of a kind that flow can always meet. */
    private boolean isPlain() {
        Level level = root.level();
        return level.rules().stream().allMatch(rule -> rule instanceof Migration migration && !migration.binds())
                && problem.constraints(Together.class).isEmpty()
                && problem.balances().isEmpty()
                && problem.groups().mostPerNode() <= (problem.sides() == 2 ? 2 : 1)
                && problem.negativeTies().isEmpty()
                && !problem.domains().hasLists()
                && !level.constraints().hasGaps()
                && !DenseWeights.isDense(problem.graph());
    }

    /** Changes the array. */
    Candidate repair(int[] sides) {
        return rescue.repair(root.level(), sides, 1, random);
    }

    /** Whether a fair split may still exist. */
    boolean hasHope() {
        return rescue.hasHope();
    }

    @SuppressWarnings("ReferenceEquality")
    private void show(double done, Candidate best) {
        if (best != shown && best.isFeasible() && done < 1) {
            shown = best;
            boolean isCut = root.shift() == 0
                    && !DenseWeights.isDense(problem.graph())
                    && !RootLevel.ignoresParallels(problem.graph())
                    && root.level().rules().isEmpty()
                    && problem.terms().size() == 1;
            run.found(isCut ? (long) best.score() : cut(best));
        }
        run.progress("searching", done);
    }
}
