package io.github.fairbisection.search.state;

/**
 * The penalties for loads in a <em>gap</em>: above 0, but below the least that a quota allows otherwise. An interval
 * cannot express that. Each unit of distance from the gap's nearer end costs {@code strength (1 + w)}, where the
 * constraint's weight w grows while one of its loads lies in the gap.
 */
final class GapPenalties {
    /** The strength as a multiple of {@link Level#typicalLoss}, before a refiner raises all penalties by a factor. */
    private static final double STRENGTH = 0.3;

    /** What a sweep that ends with a load in the gap adds to the weight. */
    private static final float RAISE = 0.25f;

    private final PartitionState state;
    private final Loads loads;
    private final Constraints constraints;
    private final PenaltyWeights weights;
    private double energy;
    private double plainEnergy;
    private double steepest;

    GapPenalties(PartitionState state) {
        this.state = state;
        this.loads = state.level().loads();
        this.constraints = state.level().constraints();
        this.weights = new PenaltyWeights(constraints.count(), RAISE);
    }

    /**
     * Sets the strength, raises the weights for loads in a gap if {@code learns}, and returns the sum of the penalties.
     */
    double update(double tightness, boolean learns) {
        weights.rescale(STRENGTH * tightness * state.level().typicalLoss(), 1);
        state.forEachMiss((constraint, side) -> {
            if (learns && depth(constraint, side, 0) > 0) {
                weights.raise(constraint);
            }
        });
        energy = 0;
        plainEnergy = 0;
        steepest = weights.strength();
        state.forEachMiss((constraint, side) -> {
            double depth = (double) depth(constraint, side, 0);
            plainEnergy += weights.strength() * depth;
            energy += weights.price(constraint) * depth;
            steepest = Math.max(steepest, weights.price(constraint));
        });
        return energy;
    }

    /** The penalties at the last update, without the weights. */
    double plainEnergy() {
        return plainEnergy;
    }

    /** The most that one node can lower the penalties of one cell. */
    double steepest() {
        return steepest;
    }

    /** By how much the penalties grow if the node joins a side, with the sign 1, or leaves it, with the sign -1. */
    double change(int node, int side, int sign) {
        double sum = 0;
        for (int entry = loads.start(node); entry < loads.end(node); entry++) {
            int constraint = loads.constraint(entry);
            if (constraints.window(constraint).hasGap()) {
                long deeper = depth(constraint, side, sign * loads.amount(entry)) - depth(constraint, side, 0);
                sum += weights.price(constraint) * (double) deeper;
            }
        }
        return sum;
    }

    private long depth(int constraint, int side, long change) {
        return Math.abs(constraints.window(constraint).missInGap(side, state.load(constraint, side) + change));
    }
}
