package io.github.fairbisection.search;

import io.github.fairbisection.model.Problem;
import io.github.fairbisection.run.Run;
import io.github.fairbisection.search.repair.FlowRepair;
import io.github.fairbisection.search.state.Candidate;
import io.github.fairbisection.search.state.Level;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** Runs memetic searches on one root level. If their first cycles find no fair split, it turns to the {@link Rescue}. */
final class Engine {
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
     * @param start a split to improve, or null
     * @param share the part of the preset's cycles to spend
     */
    Candidate search(@Nullable Candidate start, double share) {
        int cycles = preset.cycles(root.level().bulk(), share);
        MemeticSearch search = new MemeticSearch(root.level(), true, preset, cycles, random.nextLong(), this::show);
        Candidate best = search.start(start);
        if (best == null || !best.isFeasible()) {
            int[] nearest = best == null ? root.reduce(FlowRepair.deal(problem, run)) : best.sides();
            best = rescue.from(root, nearest, random);
        }
        return rescue.hasHope() ? search.finish(best) : best;
    }

    /** Changes the array. */
    Candidate repair(int[] sides) {
        return rescue.repair(root.level(), sides, random);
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
                    && !RootLevel.ignoresParallels(problem.graph())
                    && root.level().rules().isEmpty()
                    && problem.terms().size() == 1;
            run.found(isCut ? (long) best.score() : problem.cut(root.expand(best.sides())));
        }
        run.progress("searching", done);
    }
}
