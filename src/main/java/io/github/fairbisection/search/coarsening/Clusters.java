package io.github.fairbisection.search.coarsening;

import io.github.fairbisection.graph.Adjacency;
import io.github.fairbisection.graph.RatingMap;
import io.github.fairbisection.model.Buckets;
import io.github.fairbisection.model.constraint.Domains;
import io.github.fairbisection.search.state.Level;
import io.github.fairbisection.search.state.Nets;
import java.util.Arrays;

/**
 * A clustering of one level that is being changed. It knows who may join a cluster, and how strongly a node is tied to
 * it. A node's <em>tie</em> to a cluster is the weight of its edges to the members, plus a share of the nets that it
 * has with them. Nodes of different <em>zones</em>, which stand for pins and the parents' sides, never share a cluster.
 */
final class Clusters {
    /** A node is tied to at most this many members of a net, so that a huge net costs no more than a small one. */
    private static final int NET_SAMPLE = 12;

    /** Of a node's negative ties, and of those of each node at their other end, at most this many are looked at. */
    private static final int OPPONENT_SAMPLE = 6;

    final Level level;
    final int[] labels;
    final int[] sizes;
    final int[] zones;

    /** Whether each cluster holds an exclusive node. A rule forbids two of those in one cluster. */
    final boolean[] exclusive;

    /** For each cluster, sides that all its members may take. It is empty if no node has a list of allowed sides. */
    private final int[][] domains;

    private final int cap;
    private final RatingMap[] maps;

    /**
     * @param nodeZones nodes of different zones never share a cluster
     * @param labels each node's cluster, below {@code count}
     * @param cap the largest size of a cluster of several nodes
     */
    Clusters(Level level, int[] nodeZones, int[] labels, int count, int cap) {
        this.level = level;
        this.labels = labels;
        this.cap = cap;
        this.sizes = new int[count];
        this.zones = new int[count];
        this.exclusive = new boolean[count];
        this.maps = new RatingMap[level.run().concurrency()];
        for (int node = 0; node < labels.length; node++) {
            sizes[labels[node]] += level.size(node);
            zones[labels[node]] = nodeZones[node];
        }
        this.domains = new int[level.domains().hasLists() ? count : 0][];
        Arrays.fill(domains, Domains.ANY);
        for (int node = 0; node < labels.length && domains.length > 0; node++) {
            narrow(labels[node], level.domains().sidesOf(node));
        }
        for (int node = 0; node < labels.length && !level.rules().isEmpty(); node++) {
            exclusive[labels[node]] |= level.isExclusive(node);
        }
    }

    int count() {
        return sizes.length;
    }

    int[] domain(int cluster) {
        return domains.length == 0 ? Domains.ANY : domains[cluster];
    }

    /** Whether something of this size, zone and domain may join the cluster. */
    boolean takes(int cluster, int size, int zone, boolean isExclusive, int[] domain) {
        return sizes[cluster] <= cap - size
                && zones[cluster] == zone
                && !(isExclusive && exclusive[cluster])
                && (domain.length < 2 || keepsAChoice(domains.length == 0 ? domain : domains[cluster], domain));
    }

    /**
     * Two domains may be merged only if they share at least two sides, since a pinned cluster could not help to
     * balance.
     */
    private static boolean keepsAChoice(int[] one, int[] other) {
        return one.length == 0 || Domains.overlap(one, other) > 1;
    }

    private void narrow(int cluster, int[] domain) {
        if (domains.length > 0) {
            domains[cluster] = Domains.intersection(domains[cluster], domain);
        }
    }

    /** Accounts for a move. The caller changes the labels. */
    void transfer(int from, int to, int size, boolean isExclusive, int[] domain) {
        narrow(to, domain);
        sizes[from] -= size;
        sizes[to] += size;
        if (isExclusive) {
            exclusive[from] = false;
            exclusive[to] = true;
        }
    }

    /** A worker thread's scratch map from clusters to ties, which it must clear after use. */
    RatingMap map(int worker) {
        return RatingMap.of(maps, worker, sizes.length);
    }

    /** Adds the node's tie to each neighbouring cluster to the map. */
    void rate(int node, RatingMap ties) {
        ties.addRow(level.graph(), node, labels);
        if (level.nets() != null) {
            rateNets(level.nets(), node, ties);
        }
        Adjacency negative = level.ties().negative();
        if (negative != null && level.graph().degree(node) == 0) {
            rateCommonOpponents(negative, node, ties);
        }
    }

    /** Ties a node that has only negative ties to other nodes that have negative ties to the same neighbours. */
    private void rateCommonOpponents(Adjacency negative, int node, RatingMap ties) {
        for (int arc = negative.start(node);
                arc < Math.min(negative.end(node), negative.start(node) + OPPONENT_SAMPLE);
                arc++) {
            int opponent = negative.target(arc);
            for (int i = 0; i < Math.min(OPPONENT_SAMPLE, negative.degree(opponent)); i++) {
                int back = negative.start(opponent) + (int) (((long) node + i) % negative.degree(opponent));
                if (negative.target(back) != node) {
                    int weight = Math.min(negative.weight(arc), negative.weight(back));
                    ties.add(labels[negative.target(back)], Math.max(1, weight / OPPONENT_SAMPLE));
                }
            }
        }
    }

    /** A net of s members and weight w ties each pair by {@code w / (s - 1)}. */
    private void rateNets(Nets nets, int node, RatingMap ties) {
        Buckets members = nets.members();
        for (int i = nets.incidence().start(node); i < nets.incidence().end(node); i++) {
            int net = nets.incidence().items()[i];
            int size = members.size(net);
            int tie = Math.max(1, nets.weights()[net] / (size - 1));
            int first =
                    size <= NET_SAMPLE ? 0 : (int) ((node * 0x9E3779B9L & Integer.MAX_VALUE) % (size - NET_SAMPLE + 1));
            for (int at = first; at < first + Math.min(size, NET_SAMPLE); at++) {
                int other = members.item(net, at);
                if (other != node) {
                    ties.add(labels[other], tie);
                }
            }
        }
    }
}
