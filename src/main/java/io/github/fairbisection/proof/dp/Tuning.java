package io.github.fairbisection.proof.dp;

/**
 * The shortcuts of the dynamic program. They change its speed and never what it proves, so tests turn them off to send
 * small graphs down the paths that are meant for large ones.
 *
 * @param contracts whether nodes that no small cut can part are merged first
 * @param prunes whether {@link LagrangianBounds} drop entries
 * @param smallBagBits a bag that can be split in at most 2 to this power ways is enumerated, breakable or not
 * @param wideBagBits where many edges can be cut, a bag may be split in up to 2 to this power ways
 * @param deepFactor before rounding, the depth is reduced if it is more than this times the logarithm of the size
 * @param coarseness how wide the first rounding is; see {@link Rounding}
 * @param tableShare multiplies the work that the tables get before a pass branches on a node; see {@link Branching}
 */
public record Tuning(
        boolean contracts,
        boolean prunes,
        int smallBagBits,
        int wideBagBits,
        int deepFactor,
        double coarseness,
        int tableShare) {
    public static final Tuning DEFAULT = new Tuning(true, true, 12, 26, 4, 2, 1);

    int smallBag(int sides) {
        return nodesWithin(smallBagBits, sides);
    }

    /** The most nodes in a bag that may still be enumerated if nearly all other bags are small. */
    int rareBag(int sides) {
        return nodesWithin(smallBagBits * 4 / 3, sides);
    }

    /**
     * The largest mean number of splits for each bag at which a decomposition with some larger bags is still
     * enumerated.
     */
    double meanSplits() {
        return Math.scalb(1.0, smallBagBits * 2 / 3);
    }

    int wideBag(int sides) {
        return nodesWithin(wideBagBits, sides);
    }

    private static int nodesWithin(int bits, int sides) {
        return (int) Math.round(bits * Math.log(2) / Math.log(sides));
    }
}
