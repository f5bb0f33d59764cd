package io.github.fairbisection.search.initial;

import io.github.fairbisection.search.state.Level;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** Splits into two sides that take no search. They obey the pins, and need not be fair. */
public final class FirstSplits {
    private static final int SAMPLE = 1024;

    /**
     * Degrees are skewed if the half of the nodes with the highest weighted degrees has more than this part of their
     * sum.
     */
    private static final double SKEWED = 0.72;

    private FirstSplits() {}

    public static int[] random(Level level, SplittableRandom random) {
        double share = level.constraints().share(1);
        int[] sides = new int[level.nodeCount()];
        for (int node = 0; node < sides.length; node++) {
            sides[node] = !level.isFree(node) ? level.pin(node) : random.nextDouble() < share ? 1 : 0;
        }
        return sides;
    }

    /**
     * Puts the well-connected nodes on the larger side; null if degrees are even. Where they are skewed, the least cut
     * often runs around a dense core and not between communities. Clustering hides that cut, since it joins the fringe
     * to the core.
     */
    public static int @Nullable [] core(Level level) {
        double[] sample = new double[(int) Math.min(SAMPLE, level.totalSize())];
        long passed = 0;
        for (int node = 0, next = 0; next < sample.length; node++) {
            passed += level.size(node);
            while (next < sample.length && next * level.totalSize() / sample.length < passed) {
                sample[next++] = density(level, node);
            }
        }
        Arrays.sort(sample);
        if (Arrays.stream(sample, sample.length / 2, sample.length).sum()
                <= SKEWED * Arrays.stream(sample).sum()) {
            return null;
        }
        int core = level.constraints().share(1) >= 0.5 ? 1 : 0;
        double threshold = sample[(int) (sample.length * level.constraints().share(1 - core))];
        int[] sides = new int[level.nodeCount()];
        for (int node = 0; node < sides.length; node++) {
            boolean inside = density(level, node) > threshold || (density(level, node) == threshold && node % 2 == 1);
            sides[node] = !level.isFree(node) ? level.pin(node) : inside ? core : 1 - core;
        }
        return sides;
    }

    private static double density(Level level, int node) {
        return (double) level.volume(node) / level.size(node);
    }
}
