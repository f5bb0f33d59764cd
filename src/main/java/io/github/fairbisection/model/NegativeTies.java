package io.github.fairbisection.model;

import io.github.fairbisection.model.constraint.Formula;

/**
 * The pairs that would rather be apart. Each adds its weight to the cut if its ends share a side.
 *
 * @param pairs an edge for each, with the absolute value of its weight
 */
public record NegativeTies(Graph pairs) implements Term {
    @Override
    public String key() {
        return "relationshipWeightProperty";
    }

    @Override
    public long cut(int[] sides, int sideCount) {
        return pairs.totalWeight() - pairs.cut(sides);
    }

    @Override
    public long largestCut(int sideCount) {
        return pairs.totalWeight();
    }

    @Override
    public void encode(Formula formula, Charges charges) {
        pairs.forEachEdge((node, other, weight) -> {
            int paid = charges.add(weight);
            for (int side = 0; side < formula.sides(); side++) {
                formula.clause(Formula.not(formula.on(node, side)), Formula.not(formula.on(other, side)), paid);
            }
        });
    }
}
