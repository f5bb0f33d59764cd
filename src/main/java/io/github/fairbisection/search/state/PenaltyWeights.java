package io.github.fairbisection.search.state;

/**
 * A penalty that adapts, as in Morris's breakout method. Breaking the demand i costs {@code strength (1 + w(i))}. The
 * weight w(i) grows whenever the search is seen to break the demand, so what is hard to meet comes to cost most.
 */
public final class PenaltyWeights {
    private final float[] weights;
    private final float step;
    private double strength;

    /** @param step what one raise adds to a weight */
    public PenaltyWeights(int demands, float step) {
        this.weights = new float[demands];
        this.step = step;
    }

    public double price(int demand) {
        return strength * (1 + weights[demand]);
    }

    /** The penalty for breaking a demand whose weight is 0. */
    public double strength() {
        return strength;
    }

    public void raise(int demand) {
        weights[demand] += step;
    }

    /** Sets the strength, and multiplies every weight by {@code retention}. With a retention of 1 it takes no time. */
    public void rescale(double newStrength, double retention) {
        strength = newStrength;
        for (int demand = 0; retention < 1 && demand < weights.length; demand++) {
            // Arithmetic on a float that has faded to nearly 0 is slow.
            weights[demand] = weights[demand] < 1e-6f ? 0 : (float) (retention * weights[demand]);
        }
    }

    /** As {@link #rescale}, and then raises the weights of the broken demands. */
    public void learn(double newStrength, double retention, IndexSet broken) {
        rescale(newStrength, retention);
        for (int i = 0; i < broken.size(); i++) {
            raise(broken.get(i));
        }
    }
}
