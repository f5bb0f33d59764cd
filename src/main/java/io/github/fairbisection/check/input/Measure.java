package io.github.fairbisection.check.input;

import io.github.fairbisection.model.constraint.Constraint.Kind;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * A sum or a mean that must lie in a window on each side.
 *
 * @param key the key of the configuration that asks for it
 * @param kind {@code SUM}, {@code MEAN} or {@code DEGREE}
 * @param property null for the degree
 * @param sizes what replaces the window of a sum; null to keep it
 */
public record Measure(
        String key,
        Kind kind,
        @Nullable String property,
        Numbers numbers,
        BigDecimal tolerance,
        @Nullable SizeLimits sizes) {}
