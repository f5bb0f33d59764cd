package io.github.fairbisection.search.cycle;

import io.github.fairbisection.search.Preset;
import io.github.fairbisection.search.coarsening.Hierarchy;
import io.github.fairbisection.search.feasibility.Repair;
import io.github.fairbisection.search.refinement.Objective;
import io.github.fairbisection.search.refinement.Refiner;
import io.github.fairbisection.search.refinement.RefinerSchedule;
import io.github.fairbisection.search.state.Candidate;
import io.github.fairbisection.search.state.Checkpoint;
import io.github.fairbisection.search.state.Level;
import io.github.fairbisection.search.state.PartitionState;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * The splits of one cycle on their way down the levels. Coarse levels are cheap and decide the shape of the cut, so
 * many splits compete there, and fewer on each level below. They are ranked by their cut and penalties, since few are
 * feasible on a coarse level. The best that was feasible on any level is kept too.
 */
final class Tournament {
    private static final double LEARNING_RATE = 0.25;

    /**
     * On a level with fewer nodes than this, one move changes a load so much that the multipliers cannot learn well.
     * The learning rate is then multiplied by (nodes / this number) ^ 2.
     */
    private static final double FINE_NODES = 1500;

    /** A cycle that learns early has the full learning rate from this many nodes for each constraint. */
    private static final double FINE_PER_CONSTRAINT = 150;

    private record Rival(int[] sides, double[] multipliers, double rank) {}

    private final Level finest;
    private final Preset preset;
    private final CycleSettings settings;
    private final boolean hasParents;
    private final RefinerSchedule refiners = new RefinerSchedule();
    private final SplittableRandom random;
    private List<Rival> rivals = List.of();
    private @Nullable Candidate feasible;

    Tournament(Level finest, Preset preset, CycleSettings settings, boolean hasParents, SplittableRandom random) {
        this.hasParents = hasParents;
        this.finest = finest;
        this.preset = preset;
        this.settings = settings;
        this.random = random;
    }

    /** How many splits compete on a level. With many sides, one split gains more from the same work than several. */
    int places(Level level) {
        double count = level.sides() > 2
                ? 1
                : (hasParents ? Preset.RIVALS_OF_A_PARENT : Preset.RIVALS)
                        * StrictMath.pow(cheapness(level), Preset.RIVALS_POWER);
        return (int) Math.max(1, Math.min(Preset.MOST_RIVALS, count));
    }

    private double passes() {
        double density = (double) finest.bulk() / Math.max(1, finest.nodeCount()) / Preset.USUAL_DENSITY;
        return settings.passes() * StrictMath.pow(density, -Preset.DENSITY_POWER);
    }

    private double learningRate(Level level) {
        double enough = settings.learnsEarly()
                ? FINE_PER_CONSTRAINT * level.constraints().count()
                : FINE_NODES;
        return LEARNING_RATE * Math.min(1, StrictMath.pow(level.nodeCount() / Math.min(FINE_NODES, enough), 2));
    }

    private double cheapness(Level level) {
        return (double) finest.bulk() / (double) level.bulk();
    }

    void start(Level level, List<int[]> splits) {
        splits.forEach(level::establish);
        rivals = splits.stream()
                .map(sides -> new Rival(sides, new double[level.constraints().cellCount()], 0))
                .toList();
    }

    /** Refines the rivals on a coarse level, and keeps the distinct results, best first. */
    void refine(Level level, double temperature) {
        double passes = passes() * StrictMath.pow(cheapness(level), preset.coarsePower());
        Refiner.Allowance allowance =
                new Refiner.Allowance(passes * (double) level.bulk(), temperature, 1, learningRate(level));
        List<Rival> results = new ArrayList<>();
        for (int i = 0; i < places(level) && !level.run().expired(); i++) {
            Rival rival = rivals.get(i % rivals.size());
            double[] multipliers = rival.multipliers().clone();
            Objective objective = refine(new PartitionState(level, rival.sides().clone()), multipliers, allowance);
            double rank = objective.rank();
            if (results.stream().noneMatch(other -> other.rank() == rank)) {
                results.add(new Rival(objective.state().sides(), multipliers, rank));
            }
        }
        results.sort(Comparator.comparingDouble(Rival::rank));
        rivals = results.isEmpty() ? rivals : results;
    }

    /** Takes the best rivals down to the next level. */
    void project(int[] labels, Level level) {
        rivals = rivals.stream()
                .limit(places(level))
                .map(rival -> new Rival(Hierarchy.project(rival.sides(), labels), rival.multipliers(), rival.rank()))
                .toList();
        if (feasible != null) {
            feasible = new Candidate(Hierarchy.project(feasible.sides(), labels), 0, 0, feasible.score());
        }
    }

    /** Refines the winner on the finest level. Unless the cycle is strict, it is not repaired, and its score includes its penalties. */
    Candidate refineAndRepairWinner(boolean strict) {
        Rival winner = rivals.get(0);
        PartitionState state = new PartitionState(finest, winner.sides());
        double work = Preset.FINEST_PASSES * passes() * (double) finest.bulk();
        Refiner.Allowance allowance = new Refiner.Allowance(
                work,
                settings.temperature(),
                strict ? CycleSettings.lastTightness(preset) : 1,
                strict ? LEARNING_RATE : learningRate(finest));
        Objective objective = refine(state, winner.multipliers(), allowance);
        if (!strict) {
            return new Candidate(state.sides(), 0, 0, objective.rank());
        }
        if (feasible != null && feasible.score() <= state.score()) {
            return feasible;
        }
        Candidate repaired = Repair.run(state, Preset.CYCLE_PATIENCE * (double) finest.bulk(), random);
        return feasible == null ? repaired : repaired.orBetter(feasible);
    }

    private Objective refine(PartitionState state, double[] multipliers, Refiner.Allowance allowance) {
        Objective objective = new Objective(state, multipliers, settings.stiffness());
        refiners.refine(objective, allowance, random);
        assert state.verify();
        Checkpoint best = objective.feasible();
        if (best.value() < (feasible == null ? Double.POSITIVE_INFINITY : feasible.score())) {
            feasible = new Candidate(best.sides(), 0, 0, best.value());
        }
        return objective;
    }
}
