package io.github.fairbisection.model.constraint;

import java.util.List;

/**
 * Demands that are proven not to hold all at once.
 *
 * @param isMinimal whether it is proven too that the others can hold if any one is dropped
 * @param heavyNodes if the conflict is a single window that a few heavy nodes rule out, those nodes; else none
 */
public record Conflict(List<Demand> demands, boolean isMinimal, int... heavyNodes) {}
