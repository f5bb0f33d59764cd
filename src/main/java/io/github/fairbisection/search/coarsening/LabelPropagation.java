package io.github.fairbisection.search.coarsening;

import io.github.fairbisection.graph.RatingMap;
import io.github.fairbisection.model.Buckets;
import io.github.fairbisection.run.SubRounds;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Size-constrained label propagation (Meyerhenke, Sanders and Schulz). It moves <em>units</em>, which are the clusters
 * that it starts from, in one round of linear time.
 *
 * <p>A unit u joins the cluster C with the largest {@code tie(u, C) / (volume(u) + volume(C))}. The tie is the weight
 * that joins the two, and a volume is a sum of weighted degrees. Dividing by the volume keeps loosely tied nodes out of
 * the hubs' clusters, so they can later be moved at little loss to meet the windows.
 */
final class LabelPropagation implements SubRounds.Step {
    /** The bytes for each node while a level is clustered. Refining or repairing it needs fewer. */
    static final int BYTES_PER_NODE = 62;

    /** Scores vary at random by up to this part, so that cycles differ. */
    private static final float NOISE = 0.1f;

    /** If more than this part of the units is left, propagation has stalled on hubs or isolated nodes. */
    private static final double STALLED = 0.6;

    private static final int LEFTOVERS_PER_CLUSTER = 4;

    /**
     * Units are visited from small to large, by ⌊log2 size⌋. Those with the same value are dealt at random into this
     * many slots, which are visited in turn.
     */
    private static final int SLOTS = 8;

    private final Clusters clusters;
    private final Buckets units;
    private final int goal;
    private final boolean greedy;
    private final int salt;

    private final float[] volumes;
    private final int[] unitCounts;
    private final int[] order;

    /** One more than the cluster that each unit is tied to most, whether or not it had room; 0 for none. */
    private final int[] favourites;

    private int count;

    /**
     * @param units the members of each of the clusters
     * @param goal merging ends when this many clusters are left
     * @param greedy whether to divide by only the square root of the volume, which favours large clusters
     */
    LabelPropagation(Clusters clusters, Buckets units, int goal, boolean greedy, SplittableRandom random) {
        this.clusters = clusters;
        this.units = units;
        this.goal = goal;
        this.greedy = greedy;
        this.salt = random.nextInt();
        this.count = clusters.count();
        this.volumes = new float[count];
        for (int node = 0; node < clusters.labels.length; node++) {
            volumes[clusters.labels[node]] += (float) clusters.level.volume(node) + 1;
        }
        this.unitCounts = new int[count];
        Arrays.fill(unitCounts, 1);
        this.favourites = new int[count];
        this.order = order(random);
    }

    /** Changes the labels, numbers them from 0, and returns how many clusters are left. */
    int run() {
        SubRounds.run(clusters.level.run(), order.length, clusters.level.bulk(), this);
        if (count > STALLED * order.length) {
            joinLeftovers();
        }
        return Buckets.renumber(clusters.labels, order.length);
    }

    /** A unit may join a cluster while it is alone in its own, and there are more clusters than the goal. */
    private boolean mayLeave(int unit) {
        return unitCounts[unit] == 1 && count > goal;
    }

    @Override
    public int choose(int worker, int index) {
        int unit = order[index];
        if (!mayLeave(unit)) {
            return -1;
        }
        RatingMap ties = clusters.map(worker);
        for (int i = units.start(unit); i < units.end(unit); i++) {
            clusters.rate(units.items()[i], ties);
        }
        int best = -1;
        float bestScore = 0;
        int favourite = -1;
        int strongest = 0;
        for (int i = 0; i < ties.size(); i++) {
            int other = ties.key(i);
            int tie = other == unit ? 0 : ties.get(other);
            if (tie > strongest) {
                strongest = tie;
                favourite = other;
            }
            float score = score(tie, volumes[other] + volumes[unit]) * noise(unit, other);
            if (score > bestScore && fits(unit, other)) {
                bestScore = score;
                best = other;
            }
        }
        ties.clear();
        favourites[unit] = favourite + 1;
        return best;
    }

    @Override
    public void commit(int index, int choice, boolean stale) {
        int unit = order[index];
        // A cluster has the number of the unit that it began with. If it has emptied, follow that unit.
        int to = unitCounts[choice] == 0 ? clusterOf(choice) : choice;
        if (!stale || (to != unit && mayLeave(unit) && fits(unit, to))) {
            move(unit, to);
        }
    }

    private int clusterOf(int unit) {
        return clusters.labels[units.items()[units.start(unit)]];
    }

    private boolean fits(int unit, int cluster) {
        return clusters.takes(
                cluster, clusters.sizes[unit], clusters.zones[unit], clusters.exclusive[unit], clusters.domain(unit));
    }

    private float score(int tie, float volume) {
        return (float) tie / (greedy ? (float) Math.sqrt(volume) : volume);
    }

    private float noise(int unit, int cluster) {
        int hash = ((cluster ^ salt) * 0x9E3779B9 + unit * 0x85EBCA6B) >>> Short.SIZE;
        return 1 + NOISE * 0x1p-16f * (float) hash;
    }

    private void move(int unit, int to) {
        for (int i = units.start(unit); i < units.end(unit); i++) {
            clusters.labels[units.items()[i]] = to;
        }
        clusters.transfer(unit, to, clusters.sizes[unit], clusters.exclusive[unit], clusters.domain(unit));
        volumes[to] += volumes[unit];
        unitCounts[to]++;
        unitCounts[unit] = 0;
        count--;
    }

    /**
     * Two-hop clustering: joins lone units that are tied most to the same full cluster, as a hub's leaves are, or to
     * none at all.
     */
    private void joinLeftovers() {
        Long2IntOpenHashMap open = new Long2IntOpenHashMap();
        open.defaultReturnValue(-1);
        for (int unit = 0; unit < order.length && count > goal; unit++) {
            clusters.level.run().pollAt(unit);
            if (unitCounts[unit] == 1) {
                long key = (long) clusters.zones[unit] << Integer.SIZE | favourites[unit];
                int to = open.get(key);
                if (to >= 0 && unitCounts[to] < LEFTOVERS_PER_CLUSTER && fits(unit, to)) {
                    move(unit, to);
                } else {
                    open.put(key, unit);
                }
            }
        }
    }

    /** The order in which to visit the units. Within a slot they ascend by number, so memory is read in order. */
    private int[] order(SplittableRandom random) {
        int[] keys = new int[count];
        for (int unit = 0; unit < keys.length; unit++) {
            int rank = Integer.SIZE - 1 - Integer.numberOfLeadingZeros(clusters.sizes[unit]);
            keys[unit] = rank * SLOTS + (random.nextInt() & (SLOTS - 1));
        }
        return Buckets.of(keys, Integer.SIZE * SLOTS).items();
    }
}
