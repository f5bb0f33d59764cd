package io.github.fairbisection.proof.sdp;

import io.github.fairbisection.model.Problem;
import io.github.fairbisection.proof.sdp.WindowSums.Ball;
import io.github.fairbisection.run.Budget;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * A part of the cut as a quadratic function of a unit vector x(i) for each free node, and a fixed one, the
 * <em>anchor</em> a. Its <em>value</em> is
 *
 * <pre>constant + Σ linear(i) x(i)·a + Σ weight(ij) (1 - x(i)·x(j)) / 2 + Σ coupling(i) (x(i)·a - mean)</pre>
 *
 * In a fair split each sum of the {@link WindowSums} lies in its ball. There are two kinds:
 *
 * <ul>
 *   <li>One side against the others: x = a on the side and -a off it. Without the coupling, the value is at most the
 *       weight that leaves the side.
 *   <li>All k sides at once (Frieze and Jerrum, Improved approximation algorithms for MAX k-CUT and MAX BISECTION): x
 *       is the corner of a regular simplex that stands for the node's side, and a is one such corner. The value is at
 *       most k / (2 (k - 1)) times the cut.
 * </ul>
 */
final class QuadraticProgram {
    final Remainder rest;
    final double constant;
    final double[] linear;

    /**
     * For each node, the multiplier of the constraint that it joins exactly one side. The programs of all sides share
     * the array, and it changes between steps.
     */
    final double[] couplings;

    /** The mean of a node's x·a over the programs of all sides; 0 if there is just one program. */
    final double mean;

    final Ball[] balls;

    /** An upper limit on the eigenvalues of Σ x(i) x(i)' in a fair split; infinite if there is none. */
    final double largestEigenvalue;

    /** The mean weighted degree of a free node, kept above 0. Step sizes and penalties are multiples of it. */
    final double unit;

    /**
     * Works out the program's constant and linear terms from the placed nodes.
     *
     * @param opposite the value of -x·a for a node that is not on the anchor's side
     */
    private QuadraticProgram(
            PartialSplit split,
            Remainder rest,
            int side,
            double opposite,
            double[] couplings,
            double mean,
            IntFunction<Ball> balls,
            double largestEigenvalue) {
        this.rest = rest;
        this.couplings = couplings;
        this.mean = mean;
        this.balls =
                IntStream.range(0, rest.constraints.count()).mapToObj(balls).toArray(Ball[]::new);
        this.largestEigenvalue = largestEigenvalue;
        linear = new double[rest.nodes.length];
        double ties = 0;
        double total = 1;
        for (int i = 0; i < linear.length; i++) {
            long all = split.ties(rest.nodes[i]);
            long away = split.cost(rest.nodes[i], side);
            linear[i] = (away - (all - away)) / 2.0;
            ties += (all - away) / 2.0 + away * opposite / 2;
            total += all + rest.strengths[i];
        }
        constant = split.boundary(side) * (1 + opposite) / 2 + ties;
        unit = total / linear.length;
    }

    static QuadraticProgram ofSide(PartialSplit split, Remainder rest, int side, double[] couplings) {
        int sides = split.problem().sides();
        return new QuadraticProgram(
                split,
                rest,
                side,
                1,
                couplings,
                (2.0 - sides) / sides,
                constraint -> rest.constraints.ballOfSide(constraint, side),
                Double.POSITIVE_INFINITY);
    }

    /**
     * The program for all sides at once. The matrix that says which nodes share a side has the sides' sizes for
     * eigenvalues (Donath and Hoffman, Lower bounds for the partitioning of graphs). So the eigenvalues of Σ x x' are
     * at most k / (k - 1) times the largest size.
     *
     * @param side the side of the anchor
     * @param leastLimit the limit on the eigenvalues is raised to this
     */
    static QuadraticProgram ofSimplex(PartialSplit split, Remainder rest, int side, double leastLimit, Budget budget) {
        Problem problem = split.problem();
        double opposite = 1.0 / (problem.sides() - 1);
        int largestSide = IntStream.range(0, problem.sides())
                .map(each -> split.most(problem.windows().all(), each))
                .max()
                .orElseThrow();
        return new QuadraticProgram(
                split,
                rest,
                side,
                opposite,
                new double[rest.nodes.length],
                0,
                constraint -> rest.constraints.ballOfSimplex(constraint, budget),
                Math.max(leastLimit, (1 + opposite) * largestSide * (1 + 0x1p-48)));
    }
}
