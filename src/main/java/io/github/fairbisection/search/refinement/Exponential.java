package io.github.fairbisection.search.refinement;

/** The exponential distribution with mean 1, as a table of its quantiles. */
public final class Exponential {
    private static final int BITS = 12;
    private static final float[] QUANTILES = new float[1 << BITS];

    static {
        for (int i = 0; i < QUANTILES.length; i++) {
            QUANTILES[i] = (float) -StrictMath.log((i + 0.5) / QUANTILES.length);
        }
    }

    private Exponential() {}

    /** Random bits that follow from a seed and an index alone, so that any thread can work them out. */
    static long bits(long seed, int index) {
        long bits = (seed + index) * 0x9E3779B97F4A7C15L;
        return (bits ^ bits >>> Integer.SIZE) * 0xBF58476D1CE4E5B9L;
    }

    /** A sample of the distribution, chosen by the top bits of a random number. */
    public static float draw(long random) {
        return QUANTILES[(int) (random >>> (Long.SIZE - BITS))];
    }
}
