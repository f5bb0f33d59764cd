package io.github.fairbisection.check.input;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The keys {@code minSize} and {@code maxSize}, each with a finite number for every side. A null end is free. */
public record SizeLimits(
        @Nullable List<Number> min, @Nullable List<Number> max) {
    /** No window at all. */
    public static final SizeLimits FREE = new SizeLimits(null, null);

    public Number min(int side) {
        return min == null ? (Number) 0L : min.get(side);
    }

    /** Takes the size of all sides together, which a free side may reach. */
    public Number max(int side, Number total) {
        return max == null ? total : max.get(side);
    }
}
