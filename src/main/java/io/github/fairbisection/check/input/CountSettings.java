package io.github.fairbisection.check.input;

import io.github.fairbisection.model.Shares;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * The keys that decide the windows on the counts of the colours' groups, and on the count of all nodes.
 *
 * @param targets each group's count on side 0 or {@link #NO_TARGET}; null without the key
 * @param sizes what replaces the window on all nodes; null to keep it
 * @param minPerGroup 0 without the key
 * @param isMinimumDropped whether a window also holds the counts that it would hold without {@code minPerGroup}
 */
public record CountSettings(
        Shares shares,
        BigDecimal epsilon,
        int @Nullable [] targets,
        @Nullable SizeLimits sizes,
        int minPerGroup,
        boolean isMinimumDropped) {
    /** Marks a group that keeps its share. */
    public static final int NO_TARGET = -1;
}
