package io.github.fairbisection.search.cycle;

import io.github.fairbisection.search.Preset;
import io.github.fairbisection.search.coarsening.Hierarchy;
import io.github.fairbisection.search.initial.FirstSplits;
import io.github.fairbisection.search.initial.GraphGrowing;
import io.github.fairbisection.search.initial.RecursiveBisection;
import io.github.fairbisection.search.state.Candidate;
import io.github.fairbisection.search.state.Level;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * One multilevel cycle (Hendrickson and Leland): coarsen, split the coarsest level, refine each level on the way down,
 * and repair. Given earlier splits as parents, it merges no nodes that they part and starts from the first; with two,
 * that recombines them (Sanders and Schulz). It takes near linear time and guarantees nothing: the result may be worse
 * than its parents, or infeasible.
 *
 * @param strict whether the windows are to be met, or only neared since the level is itself a coarse one
 */
record MultilevelCycle(Level finest, boolean strict, Preset preset, CycleSettings settings, SplittableRandom random) {
    /** Coarsening ends at this many nodes, or at LEAST_PER_SIDE nodes for each side if that is more. */
    private static final int SMALLEST = 20;

    private static final int LEAST_PER_SIDE = 4;

    /** The first temperature of a random split. */
    private static final double HOT = 0.6;

    /** Cycles share the levels down to the first that has at most this part of the finest level's bulk. */
    private static final double SHARED_PART = 0.2;

    /** Builds the levels that take most of the time of coarsening, for several cycles to share. */
    List<Hierarchy.Coarsening> levelsToShare() {
        Hierarchy hierarchy = new Hierarchy(finest, List.of());
        coarsen(hierarchy, true, SHARED_PART * (double) finest.bulk());
        return hierarchy.levels();
    }

    Candidate run(List<int[]> parents) {
        return run(parents, List.of());
    }

    /** Takes the {@link #levelsToShare} of another cycle, or none. */
    Candidate run(List<int[]> parents, List<Hierarchy.Coarsening> shared) {
        Hierarchy hierarchy = new Hierarchy(finest, parents);
        hierarchy.adopt(shared);
        coarsen(hierarchy, parents.isEmpty(), 0);
        Tournament tournament = new Tournament(finest, preset, settings, !parents.isEmpty(), random);
        Level coarsest = hierarchy.top();
        tournament.start(
                coarsest,
                parents.isEmpty()
                        ? firstSplits(coarsest, tournament.places(coarsest))
                        : List.of(hierarchy.lift(parents.get(0))));
        boolean isRandom = parents.isEmpty() && finest.sides() == 2;
        double temperature = isRandom ? HOT : settings.temperature();
        while (!hierarchy.isAtFinest()) {
            tournament.refine(hierarchy.top(), temperature);
            tournament.project(hierarchy.pop(), hierarchy.top());
            temperature = settings.temperature();
        }
        return tournament.refineAndRepairWinner(strict);
    }

    /** Recursive bisection does better on a finer level, so a new split starts on the first that is cheap enough. */
    private void coarsen(Hierarchy hierarchy, boolean startsAnew, double leastBulk) {
        Hierarchy.Clustering clustering = settings.clustering();
        int fewest = Math.max(SMALLEST, LEAST_PER_SIDE * finest.sides());
        double affordable = Math.max(Preset.CHEAP_RECURSION, settings.recursionWork() * (double) finest.bulk());
        while (clustering != null
                && (double) hierarchy.top().bulk() > leastBulk
                && hierarchy.top().nodeCount() > fewest
                && !(startsAnew && finest.sides() > 2 && RecursiveBisection.work(hierarchy.top()) <= affordable)) {
            if (!hierarchy.coarsen(clustering, fewest, random)) {
                return;
            }
        }
    }

    private List<int[]> firstSplits(Level level, int count) {
        if (level.sides() == 2) {
            return Stream.generate(() -> FirstSplits.random(level, random))
                    .limit(count)
                    .toList();
        }
        if (RecursiveBisection.work(level)
                > Math.max(Preset.DEAR_RECURSION, Preset.DEAR_PASSES * (double) finest.bulk())) {
            return List.of(GraphGrowing.split(level, random));
        }
        Preset twoWay = Preset.ofBisection(settings.bisectionCycles());
        boolean strictHalves = strict && level == finest;
        RecursiveBisection.Bisector bisector = (part, seed) -> MemeticSearch.bisect(part, strictHalves, twoWay, seed);
        return List.of(RecursiveBisection.split(level, bisector, settings.rows(level.sides()), random.nextLong()));
    }
}
