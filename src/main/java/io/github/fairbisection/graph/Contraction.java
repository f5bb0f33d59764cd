package io.github.fairbisection.graph;

import io.github.fairbisection.model.Buckets;
import io.github.fairbisection.run.Chunks;
import io.github.fairbisection.run.Run;
import java.util.Arrays;

/**
 * Maps nodes to clusters, and builds the rows of the clusters from those of their members. Nodes may be left out, so a
 * subgraph is a contraction too. Time is linear in the rows, and the threads share it.
 */
public final class Contraction {
    /** {@link #expectedArcs} samples one cluster in this many. */
    private static final int SAMPLE = 16;

    private final int[] labels;
    private final int count;
    private final Buckets members;
    private final Run run;

    /**
     * Sorts the nodes into their clusters.
     *
     * @param labels each node's cluster below {@code count}, or {@code count} itself to leave the node out
     */
    public Contraction(int[] labels, int count, Run run) {
        this.labels = labels;
        this.count = count;
        this.members = Buckets.of(labels, count + 1);
        this.run = run;
    }

    /** Each node is a cluster of its own. */
    public static Contraction identity(int nodeCount, Run run) {
        return induced(new int[nodeCount], 0, run);
    }

    /** Keeps the nodes that have the given value, each as a cluster of its own and in their order. */
    public static Contraction induced(int[] values, int value, Run run) {
        int count = 0;
        for (int each : values) {
            count += each == value ? 1 : 0;
        }
        int[] labels = new int[values.length];
        for (int node = 0, next = 0; node < labels.length; node++) {
            labels[node] = values[node] == value ? next++ : count;
        }
        return new Contraction(labels, count, run);
    }

    /** The number of clusters. */
    public int count() {
        return count;
    }

    public int[] labels() {
        return labels;
    }

    /** Each cluster's nodes, and in one more bucket those that were left out. */
    public Buckets members() {
        return members;
    }

    public Run run() {
        return run;
    }

    /** Gives each cluster the value of its first member. */
    public int[] coarsen(int[] values) {
        int[] coarse = new int[count];
        Arrays.setAll(coarse, cluster -> values[members.item(cluster, 0)]);
        return coarse;
    }

    /** The graph of the clusters. Parallel arcs add up, and those within a cluster vanish. */
    public Adjacency graph(Adjacency fine) {
        return merge(fine, labels, count, true);
    }

    /** Adds up the rows of each cluster, where the targets are not nodes but keys below a bound. */
    public Adjacency rows(Adjacency fine, int bound) {
        int[] identity = new int[bound];
        Arrays.setAll(identity, key -> key);
        return merge(fine, identity, bound, false);
    }

    /** About how many arcs {@link #graph} would have. */
    public long expectedArcs(Adjacency fine) {
        RatingMap ties = new RatingMap(count + 1);
        long before = 0;
        long after = 0;
        for (int cluster = 0; cluster < count; cluster += SAMPLE) {
            run.pollAt(cluster);
            before += gather(fine, cluster, labels, ties);
            after += ties.size() - Integer.signum(ties.get(cluster));
            ties.clear();
        }
        return fine.arcCount() * after / Math.max(1, before);
    }

    /**
     * Adds the weights of a cluster's arcs to {@code ties}, by the keys of their targets, and returns how many arcs it
     * read.
     */
    private int gather(Adjacency fine, int cluster, int[] keys, RatingMap ties) {
        int arcs = 0;
        for (int i = members.start(cluster); i < members.end(cluster); i++) {
            ties.addRow(fine, members.items()[i], keys);
            arcs += fine.degree(members.items()[i]);
        }
        return arcs;
    }

    /** Each chunk of clusters writes its rows as pairs of a target and a weight, and the pieces are then joined. */
    private Adjacency merge(Adjacency fine, int[] keys, int bound, boolean dropsLoops) {
        Chunks chunks = new Chunks(run, count, (long) fine.arcCount() + labels.length);
        RatingMap[] maps = new RatingMap[run.concurrency()];
        int[][] buffers = new int[run.concurrency()][0];
        int[][] pieces = new int[chunks.count()][];
        int[] offsets = new int[count + 1];
        chunks.forEach((worker, chunk, from, to) -> {
            RatingMap ties = RatingMap.of(maps, worker, bound + 1);
            int[] pairs = buffers[worker];
            int next = 0;
            for (int cluster = from; cluster < to; cluster++) {
                gather(fine, cluster, keys, ties);
                if (next + 2 * ties.size() > pairs.length) {
                    pairs = Arrays.copyOf(pairs, 2 * (next + ties.size()));
                }
                int start = next;
                int loop = dropsLoops ? cluster : bound;
                for (int i = 0; i < ties.size(); i++) {
                    int key = ties.key(i);
                    pairs[next] = key;
                    pairs[next + 1] = ties.get(key);
                    next += key == loop || key == bound ? 0 : 2;
                }
                ties.clear();
                offsets[cluster + 1] = (next - start) / 2;
            }
            buffers[worker] = pairs;
            pieces[chunk] = Arrays.copyOf(pairs, next);
        });
        for (int cluster = 0; cluster < count; cluster++) {
            offsets[cluster + 1] += offsets[cluster];
        }
        int[] targets = new int[offsets[count]];
        int[] weights = new int[targets.length];
        chunks.forEach((worker, chunk, from, to) -> {
            int[] pairs = pieces[chunk];
            for (int i = 0, arc = offsets[from]; i < pairs.length; i += 2, arc++) {
                targets[arc] = pairs[i];
                weights[arc] = pairs[i + 1];
            }
        });
        return new Adjacency(offsets, targets, weights);
    }
}
