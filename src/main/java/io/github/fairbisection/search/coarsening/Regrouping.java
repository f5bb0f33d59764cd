package io.github.fairbisection.search.coarsening;

import io.github.fairbisection.graph.RatingMap;
import io.github.fairbisection.model.Buckets;
import io.github.fairbisection.run.SubRounds;

/**
 * Moves each node to the cluster to which it is tied most, in linear time.
 *
 * <p>Where neighbours share few neighbours, the first merges have little to go on, and many join nodes of different
 * communities. {@link LabelPropagation} moves whole clusters from then on, so those misplaced nodes would stay
 * misplaced on every level.
 */
record Regrouping(Clusters clusters) implements SubRounds.Step {
    /** Changes the labels, numbers them from 0, and returns how many clusters are left. */
    int run() {
        SubRounds.run(clusters.level.run(), clusters.labels.length, clusters.level.bulk(), this);
        return Buckets.renumber(clusters.labels, clusters.count());
    }

    @Override
    public int choose(int worker, int node) {
        RatingMap ties = clusters.map(worker);
        clusters.rate(node, ties);
        int best = -1;
        int strongest = ties.get(clusters.labels[node]);
        for (int i = 0; i < ties.size(); i++) {
            int other = ties.key(i);
            if (ties.get(other) > strongest && fits(node, other)) {
                strongest = ties.get(other);
                best = other;
            }
        }
        ties.clear();
        return best;
    }

    @Override
    public void commit(int node, int choice, boolean stale) {
        if (!stale || fits(node, choice)) {
            clusters.transfer(
                    clusters.labels[node],
                    choice,
                    clusters.level.size(node),
                    clusters.level.isExclusive(node),
                    clusters.level.domains().sidesOf(node));
            clusters.labels[node] = choice;
        }
    }

    private boolean fits(int node, int cluster) {
        int zone = clusters.zones[clusters.labels[node]];
        return clusters.takes(
                cluster,
                clusters.level.size(node),
                zone,
                clusters.level.isExclusive(node),
                clusters.level.domains().sidesOf(node));
    }
}
