package io.github.fairbisection.proof.sdp;

import io.github.fairbisection.model.Graph;
import io.github.fairbisection.model.Problem;
import io.github.fairbisection.run.Budget;
import io.github.fairbisection.run.Reservation;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Bounds the cut of a partial split's completions. It decides how long the {@link Relaxation} runs and what to prove.
 */
public final class SemidefiniteBound {
    /** The steps between two looks at the estimate. */
    private static final int ROUND = 5;

    /** The steps that the vectors get to settle before a proof is tried. */
    private static final int SETTLING_STEPS = 2;

    /** The most rounds for one branch. Its children start from its vectors, so stopping early wastes little. */
    private static final int MOST_ROUNDS = 10;

    /**
     * A branch stops if this many more rounds, each gaining as much as the last, would not lift the estimate to the
     * limit.
     */
    private static final double ROUNDS_AHEAD = 3;

    /**
     * For a branch that stays open, bounds are claimed at these shares below the estimate, in turn, until one is
     * proven.
     */
    private static final double[] DISCOUNTS = {0.01, 0.03, 0.1, 0.3};

    /**
     * The first round takes about one step for this many nodes, since a premature proof costs much on a large graph.
     */
    private static final int NODES_PER_FIRST_STEP = 16;

    private static final int MOST_FIRST_STEPS = 100;

    private final PartialSplit assignment;
    private final Problem problem;
    private final Budget budget;
    private final SplittableRandom random = new SplittableRandom(0);

    /** The nodes in an order that keeps the factors of a {@link Certificate} sparse. */
    private final int[] order;

    private final int[] numbers;
    private Iterate latest;

    /** The work of the last attempt at a certificate, or a guess before the first attempt. */
    private long proofWork;

    public SemidefiniteBound(PartialSplit assignment, Budget budget, Reservation memory) {
        this.assignment = assignment;
        this.budget = budget;
        problem = assignment.problem();
        Graph graph = problem.graph();
        int sides = Relaxation.count(problem.sides());
        long rows = graph.nodeCount() + problem.groups().count() + 1L;
        memory.grow(Relaxation.bytes(problem, sides, LowRankSdp.Settings.BRANCH) + 3 * Iterate.bytes(problem, sides));
        order = EliminationOrder.of(graph, budget);
        numbers = new int[graph.nodeCount()];
        latest = new Iterate(problem, sides);
        int firstSteps = Math.min(MOST_FIRST_STEPS, graph.nodeCount() / NODES_PER_FIRST_STEP);
        proofWork = (rows + graph.arcCount()) * sides * firstSteps;
    }

    /**
     * Sets up the relaxation of the current partial split. If {@code guess} is null, it starts from the last one saved.
     */
    public Relaxation relax(@Nullable Iterate guess, long limit) {
        int[] free = Arrays.stream(order).filter(assignment::isFree).toArray();
        Remainder rest = new Remainder(assignment, free, numbers, limit + 1, budget);
        budget.spend(4L * problem.nodeCount() + 2 * rest.size());
        return Relaxation.ofSides(
                assignment, rest, LowRankSdp.Settings.BRANCH, guess == null ? latest : guess, random, budget);
    }

    /** Saves the relaxation's vectors and multipliers as a warm start for the branch's children. */
    public Iterate remember(Relaxation relaxation) {
        latest = new Iterate(latest);
        relaxation.saveTo(latest);
        return latest;
    }

    /**
     * Improves the relaxation while its estimate may still reach the limit. It returns whether every completion is
     * proven to cut more than the limit.
     */
    public boolean exceeds(Relaxation relaxation, long limit) {
        double before = Double.POSITIVE_INFINITY;
        for (int round = 0; round < MOST_ROUNDS; round++) {
            runRound(relaxation);
            double estimate = relaxation.estimate();
            for (int step = 0; step < SETTLING_STEPS && estimate > limit; step++) {
                relaxation.step(LowRankSdp.Phase.SETTLING, budget);
            }
            if (relaxation.estimate() > limit && proves(relaxation, limit)) {
                return true;
            }
            if (estimate + ROUNDS_AHEAD * Math.abs(estimate - before) < limit) {
                break;
            }
            before = estimate;
        }
        return false;
    }

    /**
     * Tries to prove a bound a little below the estimate. It returns the new bound, or {@code known} if it proves no
     * better.
     */
    public long raise(Relaxation relaxation, long known, long limit) {
        for (double discount : DISCOUNTS) {
            long claim = (long) Math.floor((1 - discount) * Math.min((double) limit, relaxation.estimate()));
            if (claim < known) {
                break;
            }
            if (proves(relaxation, claim)) {
                return claim + 1;
            }
            runRound(relaxation);
        }
        return known;
    }

    /**
     * Takes at least {@link #ROUND} steps, and goes on until they have cost as much work as the last certificate did.
     */
    private void runRound(Relaxation relaxation) {
        long end = budget.spent() + proofWork;
        for (int step = 0; step < ROUND || budget.spent() < end; step++) {
            relaxation.step(budget);
        }
    }

    private boolean proves(Relaxation relaxation, long claim) {
        long start = budget.spent();
        boolean proven = relaxation.prove(claim, Certificate::provesByFactor, budget);
        proofWork = budget.spent() - start;
        return proven;
    }
}
