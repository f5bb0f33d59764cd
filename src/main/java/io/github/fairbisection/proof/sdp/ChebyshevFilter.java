package io.github.fairbisection.proof.sdp;

import io.github.fairbisection.run.Budget;
import java.util.random.RandomGenerator;

/**
 * A randomised test that a form is positive definite, in memory linear in its entries. It applies Chebyshev polynomials
 * of the matrix to random vectors. The part along an eigenvalue of 0 or less would grow by a known factor ρ in each
 * step, so if the vectors stay small there is no such eigenvalue, or they hardly had a part along it.
 *
 * <p>With N at least the norm of A, h = 4 / (N - gap) and c = 2 + h gap, a step is Y(j + 1) = (c - h A) Y(j) - Y(j -
 * 1). A form that is not positive definite passes with a chance below 2^-59, rounding errors included:
 * docs/internals/bounds.md has the proof. One whose eigenvalues are at least the gap passes after about 8 √(N / gap)
 * products, unless that ratio is so large that the rounding errors could hide a failure.
 */
final class ChebyshevFilter {
    /**
     * The test can err only if each of the eight random vectors has a component below this along an eigenvector whose
     * eigenvalue is not positive.
     */
    private static final double LEAST_PART = 0x1p-8;

    /** A safety factor that covers the rounding errors in the scalar arithmetic of the test's decision. */
    private static final double CAUTION = 1 + 0x1p-16;

    /** The most steps of one test. The limit keeps the accumulated rounding errors within {@link #CAUTION}. */
    private static final int MOST_STEPS = 1 << 20;

    private ChebyshevFilter() {}

    /**
     * Whether the test shows that the form is positive definite.
     *
     * @param gap a guess at the least eigenvalue; a wrong guess costs time or the proof, but never gives a false proof
     */
    static boolean isPositiveDefinite(ScaledForm form, double gap, RandomGenerator random, Budget budget) {
        double norm = Math.max(form.norm(), 2 * gap);
        double factor = 4 / (norm - gap);
        double centre = 2 + factor * gap;
        double excess = (centre - 2) / 2;
        double growth = (excess + Math.sqrt(excess * (2 + excess))) / CAUTION;
        double stepError = CAUTION * form.roundings() * BorderedMatrix.ROUNDOFF * (centre + factor * norm + 1);

        Vectors current = new Vectors(form.rowCount(), Vectors.BLOCK);
        Vectors previous = new Vectors(form.rowCount(), Vectors.BLOCK);
        double squares = 0;
        for (int i = 0; i < form.order() * Vectors.BLOCK; i++) {
            current.values[i] = 2 * random.nextDouble() - 1;
            squares += current.values[i] * current.values[i];
        }
        double first = Math.sqrt(squares);
        double size = first;
        double largest = Math.max(1, size);
        double amplification = 1;
        for (int step = 1; step <= MOST_STEPS; step++) {
            budget.spend(form.entryCount());
            double nextSize = Math.sqrt(form.recur(current, centre, factor, previous, budget.run()));
            Vectors next = previous;
            previous = current;
            current = next;
            amplification *= 1 + growth;
            double part = LEAST_PART - CAUTION * stepError * largest / growth;
            if (amplification * part > CAUTION * (size + nextSize)) {
                return true;
            }
            if (!(part > 0 && nextSize <= 2 * (step + 1) * first)) {
                return false;
            }
            size = nextSize;
            largest = Math.max(largest, size);
        }
        return false;
    }
}
