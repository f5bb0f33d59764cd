package io.github.fairbisection.model.constraint;

/**
 * Where a demand comes from, in the terms of the column {@code violations}.
 *
 * @param subject the number of the group, the quota, the sum or mean, or the value of {@code togetherProperty}; else
 *     {@link #NONE}
 * @param nodes the nodes that the user named in it; none for a window
 */
public record Origin(Constraint.Kind kind, int subject, int... nodes) {
    public static final int NONE = -1;
}
