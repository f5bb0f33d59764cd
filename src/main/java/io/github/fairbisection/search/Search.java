package io.github.fairbisection.search;

import io.github.fairbisection.graph.DisjointSets;
import io.github.fairbisection.model.Problem;
import io.github.fairbisection.run.Reservation;
import io.github.fairbisection.run.Run;
import io.github.fairbisection.search.repair.FlowRepair;
import io.github.fairbisection.search.rules.Migration;
import io.github.fairbisection.search.state.Candidate;
import io.github.fairbisection.search.state.Rule;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Looks for a fair split with a small cut. It leaves the limit on the cut to its caller. */
public final class Search {
    /** The part of the work for a first search that only tells which edges are heavy. */
    private static final double PROBE = 0.25;

    /** The part of the work for a search that goes on from starts. */
    private static final double FROM_STARTS = 0.7;

    private final Problem problem;

    /** The problem with the weights that steer the search. */
    private final Problem centred;

    private final List<int[]> starts;
    private final Preset preset;
    private final long randomSeed;
    private final Oracle oracle;
    private final Rescue rescue;
    private final Run run;

    private Search(
            Problem problem,
            Problem centred,
            List<int[]> starts,
            Preset preset,
            long randomSeed,
            Oracle oracle,
            Run run) {
        this.starts = starts;
        this.problem = problem;
        this.centred = centred;
        this.preset = preset;
        this.randomSeed = randomSeed;
        this.oracle = oracle;
        this.rescue = new Rescue(problem, preset, oracle);
        this.run = run;
    }

    /**
     * Returns the best split that it found. If that is not fair, it is the one that came nearest.
     *
     * @param previous each node's side to start from or {@link Problem#FREE}; null for a cold start
     * @param starts splits, fair or not, to go on from; if there are any, no cycle starts anew
     */
    public static int[] run(
            Problem problem,
            int @Nullable [] previous,
            List<int[]> starts,
            Preset preset,
            long randomSeed,
            Oracle oracle,
            Run run) {
        run.progress("searching", 0);
        try (Reservation memory = run.reserve(0)) {
            memory.grow(Memory.of(problem).bytes(preset, run.concurrency()));
            Problem seeded = WarmStart.problem(problem, previous);
            return new Search(
                            seeded, DenseWeights.centred(seeded, memory, run), starts, preset, randomSeed, oracle, run)
                    .search();
        }
    }

    /** Multilevel cycles find a split, and the flat search then improves it if the problem is small and hard. */
    private int[] search() {
        Engine engine = engine(DisjointSets.together(problem));
        if (engine.root().hidesABrokenRule(problem)) {
            return oracle.improve(FlowRepair.deal(problem, run), true);
        }
        boolean probes = HeavyEdges.mayExist(centred.graph());
        Candidate best = cycles(engine, probes ? PROBE : 1);
        if (probes && rescue.hasHope()) {
            int[] probe = engine.root().expand(best.sides());
            DisjointSets heavy = best.isFeasible() ? HeavyEdges.of(centred, probe) : null;
            if (heavy == null) {
                best = best.orBetter(cycles(engine, 1));
            } else {
                engine = engine(heavy);
                best = cycles(engine, 1)
                        .orBetter(Candidate.of(
                                engine.root().level(), engine.root().reduce(probe)));
            }
        }
        return engine.root().expand(engine.polish(best).sides());
    }

    private Engine engine(@Nullable DisjointSets merged) {
        return new Engine(problem, RootLevel.of(centred, merged, run), preset, rescue, randomSeed);
    }

    private Candidate cycles(Engine engine, double share) {
        for (Rule rule : engine.root().level().rules()) {
            if (rule instanceof Migration migration && starts.isEmpty()) {
                return new WarmStart(problem, engine, migration).search();
            }
        }
        return engine.search(
                starts.stream().map(engine.root()::reduce).toList(), starts.isEmpty() ? share : FROM_STARTS * share);
    }
}
