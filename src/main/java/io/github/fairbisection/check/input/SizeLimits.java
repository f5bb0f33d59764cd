package io.github.fairbisection.check.input;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The keys {@code minSize} and {@code maxSize}, each with a finite number for every side. A null list sets no limit.
 */
public record SizeLimits(
        @Nullable List<Number> min, @Nullable List<Number> max) {
    /** No window at all. */
    public static final SizeLimits FREE = new SizeLimits(null, null);

    public Number min(int side) {
        return min == null ? (Number) 0L : min.get(side);
    }

    /** The side's largest size. Without {@code maxSize} it is {@code total}, the size of all sides together. */
    public Number max(int side, Number total) {
        return max == null ? total : max.get(side);
    }
}
