package io.github.fairbisection.check;

import io.github.fairbisection.model.constraint.Constraint.Kind;
import org.jspecify.annotations.Nullable;

/**
 * A window that one side misses, or a rule that some nodes break.
 *
 * @param subject the index of the group, the quota's group, the measure or the set of {@code togetherProperty}; else
 *     {@link #NONE}
 * @param side the side that it is about, or {@link #NONE}
 * @param found the count, sum or mean that lies outside {@code min} and {@code max}; null where nothing is counted
 * @param nodes those that break a rule, up to {@link #MOST_NODES}
 */
public record Violation(
        Kind kind,
        int subject,
        int side,
        @Nullable Number found,
        @Nullable Number min,
        @Nullable Number max,
        int... nodes) {
    public static final int NONE = -1;
    public static final int MOST_NODES = 100;

    /** The violation of a rule that counts nothing. */
    public static Violation of(Kind kind, int side, int... nodes) {
        return new Violation(kind, NONE, side, null, null, null, nodes);
    }

    /** How far the amount lies outside its window. */
    double distance() {
        if (found == null) {
            return 0;
        }
        double below = min == null ? 0 : min.doubleValue() - found.doubleValue();
        return Math.max(below, max == null ? 0 : found.doubleValue() - max.doubleValue());
    }
}
