package io.github.fairbisection.search;

import io.github.fairbisection.graph.DisjointSets;
import io.github.fairbisection.model.Problem;
import io.github.fairbisection.run.Reservation;
import io.github.fairbisection.run.Run;
import io.github.fairbisection.search.repair.FlowRepair;
import io.github.fairbisection.search.rules.Migration;
import io.github.fairbisection.search.state.Candidate;
import io.github.fairbisection.search.state.Rule;
import org.jspecify.annotations.Nullable;

/** Looks for a fair split with a small cut. It leaves the limit on the cut to its caller. */
public final class Search {
    /** The part of the work for a first search that only tells which edges are heavy. */
    private static final double PROBE = 0.25;

    private final Problem problem;
    private final Preset preset;
    private final long randomSeed;
    private final Oracle oracle;
    private final Rescue rescue;
    private final Run run;

    private Search(Problem problem, Preset preset, long randomSeed, Oracle oracle, Run run) {
        this.problem = problem;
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
     */
    public static int[] run(
            Problem problem, int @Nullable [] previous, Preset preset, long randomSeed, Oracle oracle, Run run) {
        run.progress("searching", 0);
        try (Reservation memory = run.reserve(0)) {
            memory.grow(Memory.of(problem).bytes(preset, run.concurrency()));
            return new Search(WarmStart.problem(problem, previous), preset, randomSeed, oracle, run).search();
        }
    }

    private int[] search() {
        DisjointSets together = DisjointSets.together(problem);
        Engine engine = engine(together);
        if (engine.root().hidesABrokenRule(problem)) {
            return oracle.improve(FlowRepair.deal(problem, run), true);
        }
        boolean probes = HeavyEdges.mayExist(problem.graph());
        Candidate best = search(engine, probes ? PROBE : 1);
        return probes && rescue.hasHope()
                ? withoutHeavyEdges(engine, best)
                : engine.root().expand(best.sides());
    }

    private Engine engine(@Nullable DisjointSets merged) {
        return new Engine(problem, RootLevel.of(problem, merged, run), preset, rescue, randomSeed);
    }

    private Candidate search(Engine engine, double share) {
        for (Rule rule : engine.root().level().rules()) {
            if (rule instanceof Migration migration) {
                return new WarmStart(problem, engine, migration).search();
            }
        }
        return engine.search(null, share);
    }

    /** Searches again with the heavy edges contracted, and returns the better split of the user's nodes. */
    private int[] withoutHeavyEdges(Engine whole, Candidate probe) {
        int[] sides = whole.root().expand(probe.sides());
        DisjointSets merged = probe.isFeasible() ? HeavyEdges.of(problem, sides) : null;
        if (merged == null) {
            return whole.root().expand(probe.orBetter(search(whole, 1)).sides());
        }
        Engine light = engine(merged);
        Candidate best = search(light, 1)
                .orBetter(Candidate.of(light.root().level(), light.root().reduce(sides)));
        return light.root().expand(best.sides());
    }
}
