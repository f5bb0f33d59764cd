package io.github.fairbisection.search.state;

import io.github.fairbisection.graph.Adjacency;
import io.github.fairbisection.graph.Contraction;
import io.github.fairbisection.graph.RatingMap;
import io.github.fairbisection.model.Buckets;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Arrays;

/**
 * The items of one level, which the field calls nets. Each adds its weight to the cut for every side beyond the first
 * that holds one of its members.
 *
 * @param members the nodes of each net
 * @param incidence the nets of each node
 */
public record Nets(Buckets members, int[] weights, Buckets incidence) {
    /** The members of a larger net are not each other's neighbours, as that would take time quadratic in its size. */
    public static final int SMALL = 24;

    private static final int SAMPLE = 16;

    public static Nets of(Buckets members, int[] weights, int nodeCount) {
        return new Nets(members, weights, members.transposed(nodeCount));
    }

    public int count() {
        return members.count();
    }

    public int membershipCount() {
        return members.start(count());
    }

    /** About how many memberships the nets of the clusters would have, from one net in {@link #SAMPLE}. */
    public long expectedMemberships(Contraction contraction) {
        RatingMap clusters = new RatingMap(contraction.count());
        Adjacency rows = Adjacency.of(members);
        long before = 0;
        long after = 0;
        for (int net = 0; net < count(); net += SAMPLE) {
            clusters.addRow(rows, net, contraction.labels());
            before += members.size(net);
            after += clusters.size() == 1 ? 0 : clusters.size();
            clusters.clear();
        }
        return membershipCount() * after / Math.max(1, before);
    }

    /** Nets of three and more members, and as a graph those of two, which are cheaper as edges. */
    record Contracted(Nets nets, Adjacency edges) {}

    /**
     * A net within one cluster vanishes, and nets with the same clusters become one. They are compared by a 64-bit
     * hash.
     */
    Contracted contract(Contraction contraction) {
        int[] labels = contraction.labels();
        int[] lastNet = new int[contraction.count() + 1];
        Arrays.fill(lastNet, -1);
        int[] clusters = new int[membershipCount()];
        IntArrayList offsets = IntArrayList.of(0);
        IntArrayList sums = new IntArrayList();
        IntArrayList pairs = new IntArrayList();
        Long2IntOpenHashMap known = new Long2IntOpenHashMap();
        for (int net = 0; net < count(); net++) {
            contraction.run().pollAt(net);
            lastNet[contraction.count()] = net;
            int start = offsets.topInt();
            int end = start;
            long hash = 0;
            for (int i = members.start(net); i < members.end(net); i++) {
                int cluster = labels[members.items()[i]];
                if (lastNet[cluster] != net) {
                    lastNet[cluster] = net;
                    clusters[end++] = cluster;
                    hash += HashCommon.murmurHash3(cluster + 1L);
                }
            }
            if (end - start == 2) {
                pairs.addElements(pairs.size(), new int[] {clusters[start], clusters[start + 1], weights[net]});
            } else if (end - start > 2) {
                int twin = known.putIfAbsent(hash, sums.size() + 1);
                if (twin == 0) {
                    offsets.add(end);
                    sums.add(weights[net]);
                } else {
                    sums.elements()[twin - 1] += weights[net];
                }
            }
        }
        Buckets kept = new Buckets(offsets.toIntArray(), Arrays.copyOf(clusters, offsets.topInt()));
        return new Contracted(of(kept, sums.toIntArray(), contraction.count()), edges(pairs, contraction.count()));
    }

    /** Takes two ends and a weight for each edge. */
    private static Adjacency edges(IntArrayList pairs, int nodeCount) {
        int[] ends = new int[pairs.size() / 3 * 2];
        Arrays.setAll(ends, end -> pairs.getInt(end / 2 * 3 + end % 2));
        Buckets byNode = Buckets.of(ends, nodeCount);
        int[] targets = new int[ends.length];
        int[] weights = new int[ends.length];
        for (int arc = 0; arc < ends.length; arc++) {
            targets[arc] = ends[byNode.items()[arc] ^ 1];
            weights[arc] = pairs.getInt(byNode.items()[arc] / 2 * 3 + 2);
        }
        return new Adjacency(byNode.offsets(), targets, weights);
    }
}
