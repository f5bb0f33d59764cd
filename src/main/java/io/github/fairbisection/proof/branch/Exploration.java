package io.github.fairbisection.proof.branch;

import io.github.fairbisection.model.Graph;
import io.github.fairbisection.model.Problem;
import io.github.fairbisection.model.Split;
import io.github.fairbisection.proof.Proof;
import io.github.fairbisection.proof.sdp.Relaxation;
import io.github.fairbisection.proof.sdp.SemidefiniteBound;
import io.github.fairbisection.proof.sdp.TooLargeException;
import io.github.fairbisection.run.Budget;
import io.github.fairbisection.run.Reservation;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One turn of {@link BranchAndBound}. Its budget may end it at any point, since the {@link Frontier} holds all that the
 * next turn needs.
 *
 * <p>The <em>limit</em> is the largest cut still worth finding, and a <em>relaxation</em> is the semidefinite one.
 */
final class Exploration {
    /** The work that is charged for creating and storing one branch. */
    private static final long WORK_PER_CHILD = 16;

    /**
     * The largest problem that is tried, counted as free nodes plus their arcs and memberships. A pass over them does
     * not poll for termination, so it must be short.
     */
    private static final long LARGEST = 1 << 21;

    /**
     * After this much work, or half of a shorter turn, a full proof seems unlikely, and open branches get proven
     * bounds.
     */
    private static final long WORK_BEFORE_BOUNDS = 10_000_000;

    /** A full proof also seems unlikely if a branch's estimate lies this many times {@link #stride} below the limit. */
    private static final int NEAR_GAP = 30;

    private static final int NONE = -1;

    private final Problem problem;
    private final Proof proof;
    private final Frontier frontier;
    private final int fewNodes;
    private final Budget budget;
    private final Reservation memory;
    private final Assignment assignment;
    private final Graph graph;
    private final long largestCut;

    /** A common divisor of all weights. Every cut is a multiple of it, so bounds can be rounded up. */
    private final long stride;

    private final boolean expands;
    private @Nullable CliqueExpansion expansion;
    private @Nullable SemidefiniteBound semidefinite;

    /**
     * Prepares a turn.
     *
     * @param fewNodes a branch with at most this many free nodes is enumerated without a relaxation
     */
    Exploration(Problem problem, Proof proof, Frontier frontier, int fewNodes, Budget budget, Reservation memory) {
        this.problem = problem;
        this.proof = proof;
        this.frontier = frontier;
        this.fewNodes = fewNodes;
        this.budget = budget;
        this.memory = memory;
        if (freeSize() > LARGEST) {
            throw new TooLargeException();
        }
        assignment = new Assignment(problem, budget, memory);
        graph = assignment.problem().graph();
        largestCut = problem.largestCut();
        stride = commonDivisor();
        expands = CliqueExpansion.suits(problem);
    }

    /**
     * Explores until no branch is open. While no split is known, bounds cannot prune, so it first dives depth first for
     * one.
     */
    void run() {
        if (!frontier.isStarted()) {
            frontier.start(assignment.obeyPins() ? assignment.path() : null);
        }
        while (frontier.isDiving() && proof.ceiling() >= largestCut && frontier.next() != null) {
            long before = budget.spent();
            visit(Objects.requireNonNull(frontier.next()));
            frontier.spendOnDive(budget.spent() - before);
        }
        if (frontier.isDiving() && proof.ceiling() < largestCut) {
            frontier.endDive();
        }
        for (Branch branch = frontier.next(); branch != null && !proof.isComplete(); branch = frontier.next()) {
            visit(branch);
        }
    }

    private void visit(Branch branch) {
        if (!raiseBound(Math.max(branch.bound(), proof.lowerBound()))) {
            frontier.finish();
            return;
        }
        assignment.moveTo(branch.path());
        int all = problem.windows().all();
        if (!raiseBound(assignment.propagate(limit()))) {
            frontier.finish();
        } else if (assignment.freeCount(all) == 0) {
            visitLeaf();
        } else if (assignment.freeCount(all) <= fewNodes
                || frontier.isDiving()
                || (graph.arcCount() == 0 && !expands)) {
            enumerate();
        } else {
            relax(branch);
        }
    }

    /** The largest possible cut that would beat the best split, or stay within {@code maxCut} if none is known. */
    private long limit() {
        return Math.floorDiv(proof.ceiling(), stride) * stride;
    }

    /** Raises the current branch's lower bound, and returns whether the bound is still within the limit. */
    private boolean raiseBound(long proven) {
        frontier.raise(proven > limit() ? proof.ceiling() + 1 : (proven + stride - 1) / stride * stride);
        return frontier.bound() <= limit();
    }

    private void visitLeaf() {
        offer(assignment.toSplit());
        frontier.finish();
    }

    /**
     * Offers a split to the proof if it meets every constraint. A split rounded from a relaxation may break a rule, and
     * a fully placed branch may miss a sum whose amounts were rounded.
     */
    private void offer(Split split) {
        budget.spend(2L * problem.nodeCount() + graph.arcCount());
        if (problem.admits(split.sides())) {
            proof.offer(split);
            budget.run().found(split.cut());
        }
    }

    /** Branches on {@link #mostTiedNode}, depth first, without solving a relaxation. */
    private void enumerate() {
        int node = mostTiedNode();
        Branch parent = new Branch(assignment.path(), frontier.bound(), (double) frontier.bound(), null);
        frontier.divideDepthFirst(children(parent, node, side -> (double) -assignment.price(node, side)));
    }

    /**
     * Solves the current branch's relaxation, and closes the branch if its bound passes the limit. Otherwise it tries a
     * rounded split and branches. The cut of large items and negative ties is added outside the relaxation.
     */
    private void relax(Branch branch) {
        budget.run().progress("branch and bound", (double) frontier.leastBound() / (limit() + 1));
        SemidefiniteBound bound = semidefinite();
        long scale = expands ? CliqueExpansion.SCALE : 1;
        long otherCut = assignment.cutBesideEdges();
        long limit = scale * (limit() - otherCut);
        Relaxation relaxation = bound.relax(branch.guess(), limit);
        if (bound.exceeds(relaxation, limit)) {
            frontier.finish();
            return;
        }
        if (frontier.isOrdered() && !seemsNearAProof(relaxation.estimate() / scale, limit / scale)) {
            long proven = bound.raise(relaxation, scale * (frontier.bound() - otherCut), limit);
            raiseBound(otherCut + (proven + scale - 1) / scale);
        }
        FractionalSplit fractional = new FractionalSplit(assignment, relaxation, scale, budget);
        Split rounded = fractional.round(limit());
        if (rounded != null) {
            offer(rounded);
        }
        int pivot = fractional.pivot();
        double estimate = otherCut + relaxation.estimate() / scale;
        Branch parent = new Branch(assignment.path(), frontier.bound(), estimate, bound.remember(relaxation));
        frontier.divide(children(parent, relaxation.node(pivot), side -> relaxation.fractionalValue(pivot, side)));
    }

    /**
     * Whether the search seems likely to finish. If so, proving bounds for branches that stay open is skipped: it takes
     * a fifth of the time, and helps only if the search does not finish.
     */
    private boolean seemsNearAProof(double estimate, long limit) {
        return budget.spent() < Math.min(WORK_BEFORE_BOUNDS, budget.left())
                && limit - estimate < (double) NEAR_GAP * stride;
    }

    /**
     * The semidefinite bound for the present assignment. It is created at its first use, which many turns never reach.
     */
    private SemidefiniteBound semidefinite() {
        if (semidefinite == null) {
            expansion = expands ? new CliqueExpansion(problem, assignment, budget, memory) : null;
            semidefinite = new SemidefiniteBound(expansion == null ? assignment : expansion, budget, memory);
        }
        if (expansion != null) {
            expansion.update();
        }
        return semidefinite;
    }

    /** A child branch for each side that the node may take, in descending order of {@code appeal}. */
    private List<Branch> children(Branch parent, int node, IntToDoubleFunction appeal) {
        budget.spend(WORK_PER_CHILD * problem.sides());
        return IntStream.range(0, problem.sides())
                .filter(side -> assignment.allows(node, side) && !assignment.isRedundant(side))
                .boxed()
                .sorted(Comparator.comparingDouble(side -> -appeal.applyAsDouble(side)))
                .map(side -> parent.then(node, side))
                .toList();
    }

    /**
     * The free node with the most weight to placed nodes, and among equals the highest degree. A node that restricts
     * the constraints gets a bonus, which is far larger during the first depth-first search for a feasible split.
     */
    private int mostTiedNode() {
        budget.spend(graph.nodeCount() + problem.items().membershipCount() / 2);
        double influenceWeight = (1.0 + largestCut) / (frontier.isDiving() ? 1 : graph.nodeCount());
        int chosen = NONE;
        double most = -1;
        for (int node = 0; node < graph.nodeCount(); node++) {
            if (assignment.isFree(node)) {
                double score = (double) assignment.involvement(node) + influenceWeight * assignment.influence(node);
                if (score > most || (score == most && assignment.degree(node) > assignment.degree(chosen))) {
                    most = score;
                    chosen = node;
                }
            }
        }
        return chosen;
    }

    private long freeSize() {
        long size = problem.items().membershipCount();
        for (int node = 0; node < problem.nodeCount() && size <= LARGEST; node++) {
            budget.spend(1);
            int memberships =
                    problem.groups().endMembership(node) - problem.groups().firstMembership(node);
            size += problem.pin(node) == Problem.FREE ? 1L + problem.graph().degree(node) + memberships : 0;
        }
        return size;
    }

    /** A common divisor of the weights: the greatest, unless there are negative ties. */
    private long commonDivisor() {
        long divisor = problem.negativeTies().isPresent() ? 1 : 0;
        for (int arc = 0; arc < graph.arcCount() && divisor != 1; arc++) {
            divisor = commonDivisor(divisor, graph.weight(arc));
        }
        for (int item = 0; item < problem.items().count() && divisor != 1; item++) {
            divisor = commonDivisor(divisor, problem.items().weight(item));
        }
        return Math.max(1, divisor);
    }

    private long commonDivisor(long a, long b) {
        budget.spend(1);
        return b == 0 ? a : commonDivisor(b, a % b);
    }
}
