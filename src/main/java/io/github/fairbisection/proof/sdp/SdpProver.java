package io.github.fairbisection.proof.sdp;

import io.github.fairbisection.model.Problem;
import io.github.fairbisection.model.constraint.Domains;
import io.github.fairbisection.proof.OutOfReachException;
import io.github.fairbisection.proof.Proof;
import io.github.fairbisection.proof.Prover;
import io.github.fairbisection.proof.Relaxed;
import io.github.fairbisection.proof.Symmetry;
import io.github.fairbisection.proof.sdp.LowRankSdp.Settings;
import io.github.fairbisection.run.Budget;
import io.github.fairbisection.run.BudgetException;
import io.github.fairbisection.run.MemoryLimitException;
import io.github.fairbisection.run.Reservation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Raises the lower bound by the semidefinite relaxation of the whole problem, without branching. It offers no split, so
 * it is sound beside rules and items, which it leaves out. docs/internals/bounds.md derives the bound.
 *
 * <p>What a factor proves goes to the {@link Proof}. Where no factor fits and the caller allows it, a {@link
 * ChebyshevFilter} takes its place, and memory is linear in the graph. What that proves is kept apart, in {@link
 * #randomisedBound}, so that no status can rest on it.
 */
public final class SdpProver implements Prover {
    /**
     * Each randomised test errs with a chance below 2^-59, so this many tests together err with a chance below 10^-12.
     */
    private static final int MOST_RANDOMISED_TESTS = 1 << 19;

    /**
     * Mixed into the seed to give the randomised test its own random numbers. The matrix depends on the search's cut,
     * so the test's error bound would not hold with the search's numbers.
     */
    private static final long OWN_STREAM = 0x5DF0_C4EB_15E5_7A11L;

    /**
     * If the randomised test is allowed, a factorisation is still preferred while its work is at most this, or at most
     * {@link #FACTOR_PASSES} passes over the graph.
     */
    private static final long FACTOR_WORK = 200_000_000;

    private static final long FACTOR_PASSES = 1000;

    /** If ordering the nodes takes more work than this, their factor would be too large. */
    private static final long ORDERING_WORK = 200_000_000;

    /**
     * The work allowed for ordering the nodes if the randomised test is available, whose first bound the ordering
     * delays.
     */
    private static final long BRIEF_ORDERING_WORK = 12_000_000;

    private static final long LEAST_ORDERING_WORK_PER_ARC = 25;

    /**
     * The simplex relaxation gains little from pins and unequal shares. With at most this many sides, a problem that
     * has them also gets a relaxation for each side.
     */
    private static final int MOST_SINGLE_SIDES = 8;

    private static final int LEAST_RANK = 2 * Vectors.BLOCK;
    private static final int MOST_RANK = 4 * Vectors.BLOCK;

    /** The tests that may certify a bound. */
    enum Tests {
        FACTOR,
        EITHER,
        RANDOMISED
    }

    private final Problem problem;

    private final Proof proof;
    private final Tests tests;
    private final SplittableRandom random;

    private @Nullable Reservation memory;
    private @Nullable List<Ascent> ascents;
    private int rounds;
    private long randomisedBound;

    SdpProver(Problem problem, Proof proof, Tests tests, long seed) {
        this.problem = Relaxed.withSums(problem).problem();
        this.proof = proof;
        this.tests = tests;
        this.random = new SplittableRandom(seed ^ OWN_STREAM).split();
    }

    /**
     * A prover that certifies by factorisation only, and throws {@link OutOfReachException} if the factor is too large.
     */
    public static SdpProver certain(Problem problem, Proof proof) {
        return new SdpProver(problem, proof, Tests.FACTOR, 0);
    }

    /** A prover that falls back on the randomised test if the factor is too large. */
    public static SdpProver randomised(Problem problem, Proof proof, long seed) {
        return new SdpProver(problem, proof, Tests.EITHER, seed);
    }

    /** The bound that rests on the randomised test; 0 if there is none. It is never enough to complete the proof. */
    public long randomisedBound() {
        return Math.max(0, Math.min(randomisedBound, proof.ceiling()));
    }

    @Override
    public void prove(Budget budget) {
        if (ascents == null && !proof.isComplete()) {
            close();
            memory = budget.run().reserve(0);
            ascents = start(memory, budget);
        }
        while (ascents != null && !ascents.isEmpty() && known() <= proof.ceiling() && hasTestsLeft()) {
            Ascent ascent = ascents.get(0);
            budget.run().progress("bounding", known() / (proof.ceiling() + 1.0));
            long known = known();
            rounds++;
            long bound = ascent.round(known, proof.ceiling(), budget);
            if (ascent.isRandomised()) {
                randomisedBound = bound > known ? bound : randomisedBound;
            } else if (bound > known) {
                proof.raiseLowerBound(bound);
            }
            ascents.remove(0);
            if (!ascent.isOver()) {
                ascents.add(ascent);
            }
        }
    }

    private long known() {
        return Math.max(proof.lowerBound(), randomisedBound);
    }

    private boolean hasTestsLeft() {
        return rounds < MOST_RANDOMISED_TESTS / MOST_SINGLE_SIDES;
    }

    @Override
    public void close() {
        ascents = null;
        if (memory != null) {
            memory.close();
        }
    }

    /** Sets up the relaxations, and chooses the test. */
    private List<Ascent> start(Reservation reserved, Budget budget) {
        int[] order = tests == Tests.RANDOMISED ? null : factorOrder(budget);
        requireTest(order != null);
        List<Relaxation> relaxations = relax(order, reserved, budget);
        if (relaxations.isEmpty()) {
            return List.of();
        }
        boolean factors = order != null && factorFits(relaxations.get(0), budget);
        requireTest(factors);
        Certificate.Test test = factors
                ? Certificate::provesByFactor
                : (sdp, claim, allowed) -> Certificate.provesAtRandom(sdp, claim, random, allowed);
        List<Ascent> list = new ArrayList<>();
        relaxations.forEach(relaxation -> list.add(new Ascent(relaxation, test, !factors)));
        return list;
    }

    private void requireTest(boolean factors) {
        if (!factors && tests == Tests.FACTOR) {
            close();
            throw new OutOfReachException("the graph is too large and too dense to certify the semidefinite bound");
        }
    }

    /** Builds the relaxations to raise. The list is empty if the pins leave no node free, or already break a window. */
    private List<Relaxation> relax(int @Nullable [] order, Reservation reserved, Budget budget) {
        int sides = problem.sides();
        Settings settings = Settings.converging(rank(sides));
        reserved.grow(PinnedSplit.bytes(problem)
                + (sides == 2 ? Relaxation.bytes(problem, 1, settings) : Relaxation.simplexBytes(problem, settings)));
        boolean symmetric = Symmetry.treatsSidesAlike(problem, budget);
        PinnedSplit split = new PinnedSplit(symmetric ? withHubPinned(budget) : problem, budget);
        if (split.freeCount(problem.windows().all()) == 0 || !split.isViable(budget)) {
            return List.of();
        }
        int[] free = (order == null ? IntStream.range(0, problem.nodeCount()) : Arrays.stream(order))
                .filter(split::isFree)
                .toArray();
        Remainder rest = new Remainder(split, free, new int[problem.nodeCount()], proof.ceiling() + 1, budget);
        if (sides == 2) {
            return List.of(Relaxation.ofSides(split, rest, settings, null, random, budget));
        }
        Relaxation simplex = Relaxation.ofSimplex(split, rest, anchorSide(split), settings, random, budget);
        long singleBytes = Relaxation.bytes(problem, sides, settings);
        if (symmetric || sides > MOST_SINGLE_SIDES || singleBytes > budget.run().availableBytes() / 2) {
            return List.of(simplex);
        }
        reserved.grow(singleBytes);
        return List.of(simplex, Relaxation.ofSides(split, rest, settings, null, random, budget));
    }

    /**
     * The dimension of the vectors: 2 (sides - 1), rounded up to whole blocks and kept between the least and most rank.
     */
    private static int rank(int sides) {
        int blocks = (2 * (sides - 1) + Vectors.BLOCK - 1) / Vectors.BLOCK;
        return Math.max(LEAST_RANK, Math.min(MOST_RANK, blocks * Vectors.BLOCK));
    }

    /**
     * Pins the node of the largest weighted degree to side 0, which is allowed when all sides are alike. The flows of
     * the relaxation start at pinned nodes, so a heavy one strengthens the bound most.
     */
    private Problem withHubPinned(Budget budget) {
        int[] pins = new int[problem.nodeCount()];
        Arrays.fill(pins, Problem.FREE);
        int hub = 0;
        long heaviest = -1;
        for (int node = 0; node < pins.length; node++) {
            budget.spend(1 + problem.graph().degree(node));
            long volume = problem.graph().volume(node);
            if (volume > heaviest) {
                pins[hub] = Problem.FREE;
                pins[node] = 0;
                hub = node;
                heaviest = volume;
            }
        }
        return problem.with(Domains.ofPins(pins, problem.sides()));
    }

    /** The side with the most pins. */
    private int anchorSide(PinnedSplit split) {
        return IntStream.range(0, problem.sides()).reduce(0, (a, b) -> split.size(b) > split.size(a) ? b : a);
    }

    /**
     * An elimination order of the nodes for the factorisation, or null if finding one takes too much work or memory.
     */
    private int @Nullable [] factorOrder(Budget budget) {
        long allowed = tests == Tests.EITHER ? BRIEF_ORDERING_WORK : ORDERING_WORK;
        if (LEAST_ORDERING_WORK_PER_ARC * problem.graph().arcCount() > allowed) {
            return null;
        }
        Budget trial = new Budget(budget.run(), Math.min(allowed, budget.left()));
        int[] order;
        try {
            order = EliminationOrder.of(problem.graph(), trial);
        } catch (BudgetException | MemoryLimitException e) {
            order = null;
        }
        budget.spend(trial.spent());
        return order;
    }

    private boolean factorFits(Relaxation relaxation, Budget budget) {
        long pass = (long) problem.nodeCount() + problem.graph().arcCount();
        long mostWork = tests == Tests.EITHER ? Math.max(FACTOR_WORK, FACTOR_PASSES * pass) : Long.MAX_VALUE;
        try {
            return 2 * relaxation.factorShape(mostWork, budget).bytes()
                    < budget.run().availableBytes();
        } catch (TooLargeException e) {
            return false;
        }
    }
}
