package io.github.fairbisection.check.input;

import io.github.fairbisection.run.Run;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * The relationships as they were read: directions, loops, repeats and weights of 0 are all still there.
 *
 * @param count how many entries of the arrays are in use
 * @param weights a {@link StoredWeight} for each relationship, or null for 1 each
 * @param hasFloats whether any weight is a float, in which case every cut is reported as a float
 */
public record Relationships(int count, int[] sources, int[] targets, long @Nullable [] weights, boolean hasFloats)
        implements SelectedTies {

    /** The memory that this many relationships hold. */
    public static long bytes(long count, boolean weighted) {
        return count * (2L * Integer.BYTES + (weighted ? Long.BYTES : 0));
    }

    /** The memory that the arrays hold. */
    public long bytes() {
        return bytes(sources.length, weights != null);
    }

    @Override
    public void forEach(Run run, Visitor visitor) {
        for (int i = 0; i < count; i++) {
            run.pollAt(i);
            if (sources[i] != targets[i]) {
                visitor.visit(sources[i], targets[i], weights == null ? 1 : weights[i]);
            }
        }
    }

    /** The exact weight of all relationships. */
    public BigDecimal totalWeight(Run run) {
        if (weights == null) {
            return BigDecimal.valueOf(count);
        }
        ExactSum sum = new ExactSum();
        for (int i = 0; i < count; i++) {
            run.pollAt(i);
            sum.add(weights[i]);
        }
        return sum.value();
    }
}
