package io.github.fairbisection.search.coarsening;

import io.github.fairbisection.graph.Adjacency;
import io.github.fairbisection.graph.Contraction;
import io.github.fairbisection.model.Buckets;
import io.github.fairbisection.search.state.Level;
import io.github.fairbisection.search.state.Loads;
import io.github.fairbisection.search.state.Rule;
import io.github.fairbisection.search.state.Size;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * A stack of levels, each contracted from the one below. The cycle works on the top, and pops it on its way down.
 *
 * <p>On a social graph a pass of clustering leaves most arcs. Passes are therefore repeated on the same level until
 * contracting pays, so that all levels together take less time and memory than the finest.
 */
public final class Hierarchy {
    /** A repeated pass reads all arcs of the level again, so its {@link Clustering#shrink} is multiplied by this. */
    private static final double FURTHER = 2.5;

    /** A cluster may be this many times the mean size that the pass aims for. */
    private static final double CAP = 2.6;

    /** No cluster fills more than this part of a side. */
    private static final double LARGEST = 0.25;

    /** A pass that leaves more than this part of the clusters has failed. */
    private static final double STUCK = 0.9;

    /** A level keeps at most this part of the bulk of the one below. */
    private static final double THINNING = 0.5;

    /** Above this bulk, a level keeps only the part HUGE_THINNING of the one below, to save memory. */
    private static final long HUGE = 4_000_000;

    private static final double HUGE_THINNING = 0.25;

    /** The bytes, for each node of the finest level, of all coarse levels' nodes and labels and of refining the largest. */
    private static final int BYTES_PER_NODE = 56;

    // How many copies of a negative tie, and of a rule's arc, all coarse levels hold together. No cluster
    // swallows a negative tie.
    private static final int NEGATIVE_COPIES = 6;
    private static final int RULE_COPIES = 2;

    /**
     * How to cluster.
     *
     * @param shrink a pass aims to divide the number of clusters by this
     * @param greedy whether to favour large clusters
     */
    public record Clustering(double shrink, boolean greedy) {}

    /** A coarser level, and for each node of the level below it, its node there. Cycles may share one. */
    public record Coarsening(int[] labels, Level level) {
        /** Gives each cluster the value that its members share. */
        private int[] lift(int[] values) {
            int[] coarse = new int[level.nodeCount()];
            for (int node = 0; node < labels.length; node++) {
                coarse[labels[node]] = values[node];
            }
            return coarse;
        }
    }

    private final List<Coarsening> levels = new ArrayList<>();
    private final Level finest;
    private final boolean hasParents;
    private Level top;

    /**
     * Each node's zone, which no cluster may leave. The nodes of a zone have the same pin or none, and the same side in
     * each parent.
     */
    private int[] zones;

    /** Starts with one level. No cluster will cross the cut of a parent. */
    public Hierarchy(Level finest, List<int[]> parents) {
        this.finest = finest;
        this.top = finest;
        this.hasParents = !parents.isEmpty();
        this.zones = new int[finest.nodeCount()];
        if (finest.domains().restricts()) {
            Arrays.setAll(zones, node -> finest.pin(node) + 1);
        }
        parents.forEach(sides -> divide(zones, IntStream.of(zones).max().orElse(0) + 1, sides));
    }

    /**
     * The bytes of the coarse levels at their peak, or of clustering the finest. The first of them exists twice while it is
     * put together. With very many groups, merging nodes hardly reduces the number of loads.
     */
    public static long bytes(Size size, long bulk) {
        long memberships = 0;
        for (long clusters = size.nodes() / 2; clusters > 0; clusters /= 2) {
            memberships += Math.min(size.memberships(), clusters * size.groups());
        }
        double arcs = 2 * (2 * size.relationships() * thinning(bulk) + (double) NEGATIVE_COPIES * size.negatives());
        long levels =
                (long) (Adjacency.BYTES_PER_ARC * arcs) + BYTES_PER_NODE * size.nodes() + Loads.BYTES * size.loads();
        return Math.max(levels, LabelPropagation.BYTES_PER_NODE * size.nodes())
                + Loads.BYTES * Math.max(0, memberships - size.memberships())
                + RULE_COPIES * Adjacency.BYTES_PER_ARC * size.ruleArcs();
    }

    /** The largest share of a level's bulk that the next coarser level may keep. */
    private static double thinning(long bulk) {
        return bulk > HUGE ? HUGE_THINNING : THINNING;
    }

    public Level top() {
        return top;
    }

    public boolean isAtFinest() {
        return levels.isEmpty();
    }

    /** The levels above the finest, for another hierarchy to adopt. */
    public List<Coarsening> levels() {
        return levels;
    }

    /**
     * Takes over the levels of another hierarchy. With parents it takes only the first level's clusters, and cuts them
     * along the parents' cuts. A rule might forbid the resulting parts as clusters, so with both parents and rules it
     * takes nothing.
     */
    public void adopt(List<Coarsening> others) {
        if (!hasParents) {
            others.forEach(this::push);
        } else if (!others.isEmpty() && top.rules().isEmpty()) {
            int[] labels = others.get(0).labels().clone();
            int count = divide(labels, others.get(0).level().nodeCount(), zones);
            if (count <= STUCK * labels.length) {
                push(new Coarsening(labels, top.contract(new Contraction(labels, count, top.run()))));
            }
        }
    }

    /** Relabels the nodes so that two share a label only if they share a class too. Returns the new number of labels. */
    private static int divide(int[] labels, int count, int[] classes) {
        int[] firstClasses = new int[count];
        Arrays.fill(firstClasses, -1);
        Long2IntOpenHashMap parts = new Long2IntOpenHashMap();
        for (int node = 0; node < labels.length; node++) {
            int set = labels[node];
            firstClasses[set] = firstClasses[set] < 0 ? classes[node] : firstClasses[set];
            if (firstClasses[set] != classes[node]) {
                labels[node] =
                        parts.computeIfAbsent((long) set << Integer.SIZE | classes[node], key -> count + parts.size());
            }
        }
        return count + parts.size();
    }

    private void push(Coarsening coarsening) {
        levels.add(coarsening);
        zones = coarsening.lift(zones);
        top = coarsening.level();
    }

    /** A parent as a split of the top level. */
    public int[] lift(int[] parent) {
        int[] sides = parent.clone();
        for (Coarsening coarsening : levels) {
            sides = coarsening.lift(sides);
        }
        return sides;
    }

    /** Drops the top level, and returns for each node of the new top its node in the old. */
    public int[] pop() {
        int[] labels = levels.remove(levels.size() - 1).labels();
        top = levels.isEmpty() ? finest : levels.get(levels.size() - 1).level();
        return labels;
    }

    /** A split of the level that was popped, as one of the level below. */
    public static int[] project(int[] coarse, int[] labels) {
        int[] sides = new int[labels.length];
        for (int node = 0; node < sides.length; node++) {
            sides[node] = coarse[labels[node]];
        }
        return sides;
    }

    /** Adds a level, and tells whether that worked. It does not aim below the given number of nodes. */
    public boolean coarsen(Clustering clustering, int fewest, SplittableRandom random) {
        int[] labels = new int[top.nodeCount()];
        Arrays.setAll(labels, node -> node);
        Buckets units = Buckets.of(labels, labels.length);
        int before = labels.length;
        for (boolean repeated = false; !top.run().expired(); repeated = true) {
            double shrink = clustering.shrink() * (repeated ? FURTHER : 1);
            int goal = (int) Math.max(fewest / 2.0, before / shrink);
            int cap = (int) Math.max(2, (double) top.totalSize() * Math.min(LARGEST / top.sides(), CAP / goal));
            Clusters clusters = new Clusters(top, zones, labels, before, cap);
            int count = new LabelPropagation(clusters, units, goal, clustering.greedy(), random).run();
            if (repeated) {
                count = new Regrouping(new Clusters(top, zones, labels, count, cap)).run();
            }
            for (Rule rule : top.rules()) {
                count = rule.admit(labels, count);
            }
            Contraction contraction = new Contraction(labels, count, top.run());
            if (count <= STUCK * labels.length && (count <= fewest || isThin(contraction))) {
                push(new Coarsening(labels, top.contract(contraction)));
                return true;
            }
            if (count > STUCK * before) {
                break;
            }
            units = contraction.members();
            before = count;
        }
        return false;
    }

    private boolean isThin(Contraction contraction) {
        long memberships = top.nets() == null ? 0 : top.nets().expectedMemberships(contraction);
        long bulk = Level.bulk(
                contraction.count(), contraction.expectedArcs(top.graph()), contraction.count(), memberships);
        return bulk <= (double) top.bulk() * thinning(top.bulk());
    }
}
