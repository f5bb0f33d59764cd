package io.github.fairbisection.check;

import io.github.fairbisection.check.input.ExactSum;
import io.github.fairbisection.check.input.Neighbourhood;
import io.github.fairbisection.check.input.Network;
import io.github.fairbisection.check.input.SelectedTies;
import io.github.fairbisection.check.input.SharedItems;
import io.github.fairbisection.check.input.StoredWeight;
import io.github.fairbisection.model.Buckets;
import io.github.fairbisection.run.Run;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;

/**
 * The cut of a split and the shape of each side, from one pass over the ties and one over the items. A negative side
 * means that a node has none; such a node and its ties are left out.
 */
public final class SideStats {
    private static final int NONE = -1;

    private final int[] sides;
    private final int[] sizes;
    private final long[] degreeSums;
    private final int[] boundaryCounts;
    private final int[] componentCounts;
    private final ExactSum[] sideCuts;
    private final ExactSum cut = new ExactSum();
    private final ExactSum tieWeight = new ExactSum();
    private final BitSet boundary;
    private final BitSet accompanied;

    /** For each node, the weight of its ties within its side, and the weight of its ties that are cut. */
    private final double[] keptWeights;

    private final double[] cutWeights;

    /** Each side's components, before items join any. */
    private final int[] componentsByTies;

    private final RandomCut randomCut = new RandomCut();

    /** A forest with a tree for each component of a side, whose root is its lowest node. */
    private final int[] parents;

    /** Whether the selected relationships and items make the components, as they do unless neighbours are given. */
    private final boolean tiesJoin;

    private boolean hasTies;

    SideStats(int[] sides, int sideCount, Network network, Neighbourhood neighbourhood, Run run) {
        run.reserve(bytes(sides.length, sideCount));
        this.sides = sides;
        this.tiesJoin = !neighbourhood.isGiven();
        this.sizes = new int[sideCount];
        this.degreeSums = new long[sideCount];
        this.boundaryCounts = new int[sideCount];

        this.sideCuts = new ExactSum[sideCount];
        this.boundary = new BitSet(sides.length);
        this.accompanied = new BitSet(sides.length);
        this.keptWeights = new double[sides.length];
        this.cutWeights = new double[sides.length];
        this.parents = new int[sides.length];
        Arrays.setAll(sideCuts, side -> new ExactSum());
        Arrays.setAll(parents, node -> node);
        network.ties().forEach(run, this::addTie);
        randomCut.add(2, tieWeight.value().doubleValue());
        addNegativeTies(network.negative(), run);
        if (!tiesJoin) {
            joinNeighbours(Objects.requireNonNull(neighbourhood.rows()), run);
        }
        this.componentsByTies = countComponents();
        addItems(network.items(), run);
        this.componentCounts = network.items().count() == 0 ? componentsByTies : countComponents();
        for (int node = 0; node < sides.length; node++) {
            int side = sides[node];
            if (side >= 0) {
                sizes[side]++;
                degreeSums[side] += network.degrees()[node];
                boundaryCounts[side] += boundary.get(node) ? 1 : 0;
            }
            if (!startsComponent(node)) {
                accompanied.set(node);
                accompanied.set(parents[node]);
            }
        }
    }

    /** The memory that the statistics hold until the call ends. */
    static long bytes(long nodes, int sides) {
        return (Integer.BYTES + 2L * Double.BYTES) * nodes + 2 * nodes / Byte.SIZE + 100L * sides;
    }

    /** The exact cut. */
    public BigDecimal cut() {
        return cut.value();
    }

    /** Whether any relationship joins two different nodes, whatever it weighs. */
    public boolean hasTies() {
        return hasTies;
    }

    /** The weight of all relationships between two different nodes, cut or not. */
    public BigDecimal tieWeight() {
        return tieWeight.value();
    }

    /** The weight of the cut relationships and the cut items that touch a side. */
    public BigDecimal cut(int side) {
        return sideCuts[side].value();
    }

    /** The expected cut if the nodes were dealt at random into sides of these sizes. */
    public double randomCut() {
        return randomCut.forSizes(sizes);
    }

    public int size(int side) {
        return sizes[side];
    }

    /** The mean degree of the side's nodes; NaN for an empty side. */
    public double meanDegree(int side) {
        return (double) degreeSums[side] / sizes[side];
    }

    /** The number of the side's nodes that have a neighbour on another side. */
    public int boundaryNodes(int side) {
        return boundaryCounts[side];
    }

    public int components(int side) {
        return componentCounts[side];
    }

    /** The components that the side would have if shared items joined no nodes. */
    public int componentsWithoutItems(int side) {
        return componentsByTies[side];
    }

    boolean isOnBoundary(int node) {
        return boundary.get(node);
    }

    boolean hasNeighbourOnOwnSide(int node) {
        return accompanied.get(node);
    }

    double keptAt(int node) {
        return keptWeights[node];
    }

    double cutAt(int node) {
        return cutWeights[node];
    }

    /** Whether a node is the lowest of its component. */
    public boolean startsComponent(int node) {
        return parents[node] == node;
    }

    private int[] countComponents() {
        int[] counts = new int[sizes.length];
        for (int node = 0; node < sides.length; node++) {
            if (sides[node] >= 0 && startsComponent(node)) {
                counts[sides[node]]++;
            }
        }
        return counts;
    }

    private void addTie(int source, int target, long weight) {
        int first = sides[source];
        int second = sides[target];
        if ((first | second) < 0) {
            return;
        }
        hasTies = true;
        tieWeight.add(weight);
        double[] weights = first == second ? keptWeights : cutWeights;
        double nearest = StoredWeight.nearestFloat(weight);
        weights[source] += nearest;
        weights[target] += nearest;
        if (first == second && tiesJoin) {
            join(source, target);
        } else if (first != second) {
            cut.add(weight);
            sideCuts[first].add(weight);
            sideCuts[second].add(weight);
            boundary.set(source);
            boundary.set(target);
        }
    }

    /** A negative tie adds to the cut if its ends share a side. It adds nothing to any side's own figures. */
    private void addNegativeTies(SelectedTies ties, Run run) {
        ExactSum total = new ExactSum();
        ties.forEach(run, (source, target, weight) -> {
            if (sides[source] >= 0 && sides[target] >= 0) {
                total.add(weight);
                cut.add(weight, sides[source] == sides[target] ? 1 : 0);
            }
        });
        randomCut.addNegative(total.value().doubleValue());
    }

    private void joinNeighbours(Buckets rows, Run run) {
        for (int node = 0; node < sides.length; node++) {
            run.pollAt(node);
            for (int i = rows.start(node); i < rows.end(node) && sides[node] >= 0; i++) {
                if (sides[rows.items()[i]] == sides[node]) {
                    join(node, rows.items()[i]);
                }
            }
        }
    }

    private void addItems(SharedItems items, Run run) {
        Buckets members = items.members();
        int[] memberOnSide = new int[items.count() == 0 ? 0 : sizes.length];
        Arrays.fill(memberOnSide, NONE);
        for (int item = 0; item < items.count(); item++) {
            run.pollAt(item);
            int assigned = 0;
            int touched = 0;
            for (int i = members.start(item); i < members.end(item); i++) {
                int node = members.items()[i];
                if (sides[node] >= 0) {
                    assigned++;
                    if (memberOnSide[sides[node]] == NONE) {
                        memberOnSide[sides[node]] = node;
                        touched++;
                    }
                    join(node, tiesJoin ? memberOnSide[sides[node]] : node);
                }
            }
            long weight = items.weight(item);
            randomCut.add(assigned, StoredWeight.nearestFloat(weight));
            cut.add(weight, Math.max(0, touched - 1));
            for (int i = members.start(item); i < members.end(item); i++) {
                int node = members.items()[i];
                if (sides[node] >= 0 && touched > 1) {
                    boundary.set(node);
                }
                if (sides[node] >= 0 && memberOnSide[sides[node]] == node) {
                    memberOnSide[sides[node]] = NONE;
                    sideCuts[sides[node]].add(weight, touched > 1 ? 1 : 0);
                }
            }
        }
    }

    /**
     * Joins two nodes' components by Rem's union-find with splicing, which climbs from the node with the higher parent
     * until the paths meet.
     */
    private void join(int first, int second) {
        int a = first;
        int b = second;
        while (parents[a] != parents[b]) {
            int higher = parents[a] > parents[b] ? a : b;
            b = a + b - higher;
            a = parents[higher];
            parents[higher] = parents[b];
        }
    }
}
