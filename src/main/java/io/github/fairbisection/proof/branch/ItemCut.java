package io.github.fairbisection.proof.branch;

import static io.github.fairbisection.model.Problem.FREE;

import io.github.fairbisection.model.Buckets;
import io.github.fairbisection.model.Graph;
import io.github.fairbisection.model.Items;
import io.github.fairbisection.model.Problem;
import io.github.fairbisection.run.Budget;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;

/**
 * Tracks what the items of more than two members add to an assignment's cut. Items of two members are treated as edges.
 *
 * <p>To bound the cut that is still to come, each item with a placed member is <em>charged</em> to one of its free
 * members: only that node counts the item's weight.
 */
final class ItemCut {
    private final Items items;
    private final Buckets members;
    private final Buckets itemsOf;
    private final int[] sides;

    /** By side and item: how many members are placed there. */
    private final int[][] counts;

    /** For each item, how many sides hold a member. */
    private final int[] spans;

    /**
     * By side and free node, the weight of the items that are charged to the node and have no member on the side yet.
     */
    private final long[][] charges;

    private long cut;

    ItemCut(Problem problem, int[] sides) {
        this.sides = sides;
        items = problem.items();
        members = items.members();
        itemsOf = members.transposed(sides.length);
        counts = new int[problem.sides()][items.count()];
        spans = new int[items.count()];
        charges = new long[problem.sides()][items.count() == 0 ? 0 : sides.length];
    }

    static long bytes(Problem problem) {
        long rows = problem.items().count() == 0 ? 0 : problem.items().count() + 2L * problem.nodeCount();
        long edges = rows == 0 ? 0 : problem.items().count() + problem.graph().arcCount() / 2L;
        return Integer.BYTES
                * (rows * (problem.sides() + 1) + problem.items().membershipCount() + problem.nodeCount() + 16 * edges);
    }

    /** The problem's graph with an edge for each item of two members. */
    static Graph graphWithPairs(Problem problem, Budget budget) {
        Graph graph = problem.graph();
        Buckets members = problem.items().members();
        if (members.count() == 0) {
            return graph;
        }
        budget.spend(4L * (members.count() + graph.arcCount()));
        IntArrayList sources = new IntArrayList();
        IntArrayList targets = new IntArrayList();
        LongArrayList weights = new LongArrayList();
        for (int item = 0; item < members.count(); item++) {
            if (members.size(item) == 2) {
                sources.add(members.item(item, 0));
                targets.add(members.item(item, 1));
                weights.add(problem.items().weight(item));
            }
        }
        for (int node = 0; node < graph.nodeCount(); node++) {
            for (int arc = graph.firstArc(node); arc < graph.endArc(node) && graph.target(arc) < node; arc++) {
                sources.add(node);
                targets.add(graph.target(arc));
                weights.add(graph.weight(arc));
            }
        }
        return Graph.of(graph.nodeCount(), sources.toIntArray(), targets.toIntArray(), weights.toLongArray());
    }

    /** The cut that the items' placed members cause so far. */
    long cut() {
        return cut;
    }

    /** How many sides hold a member of an item that has more than two. */
    int span(int item) {
        return spans[item];
    }

    /** The number of a node's items. */
    int degree(int node) {
        return itemsOf.size(node);
    }

    /** The weight of a node's items that have a placed member. */
    long ties(int node) {
        long weight = 0;
        for (int at = itemsOf.start(node); at < itemsOf.end(node); at++) {
            weight += isOpen(itemsOf.items()[at]) ? items.weight(itemsOf.items()[at]) : 0;
        }
        return weight;
    }

    /**
     * The weight of the items that are charged to a free node, and that it would bring to a new side. Each item is
     * charged to one node, so the charges of different nodes add up to no more than they add to the cut.
     */
    long charge(int node, int side) {
        return spans.length == 0 ? 0 : charges[side][node];
    }

    /** Charges each item that has a placed member to its free member that is in the most items. */
    void chargeItems(Budget budget) {
        if (spans.length == 0) {
            return;
        }
        budget.spend(items.membershipCount() + (long) counts.length * (spans.length + sides.length / 8));
        Arrays.stream(charges).forEach(row -> Arrays.fill(row, 0));
        for (int item = 0; item < spans.length; item++) {
            int charged = isOpen(item) ? busiestFreeMember(item) : FREE;
            for (int side = 0; charged != FREE && side < counts.length; side++) {
                charges[side][charged] += counts[side][item] == 0 ? items.weight(item) : 0;
            }
        }
    }

    void count(int node, int side, int sign) {
        for (int at = itemsOf.start(node); at < itemsOf.end(node); at++) {
            int item = itemsOf.items()[at];
            int before = counts[side][item];
            counts[side][item] += sign;
            if (members.size(item) > 2 && (before == 0 || counts[side][item] == 0)) {
                cut += Math.max(spans[item], spans[item] + sign) > 1 ? sign * items.weight(item) : 0;
                spans[item] += sign;
            }
        }
    }

    private boolean isOpen(int item) {
        return spans[item] > 0;
    }

    private int busiestFreeMember(int item) {
        int chosen = FREE;
        for (int at = members.start(item); at < members.end(item); at++) {
            int node = members.items()[at];
            if (sides[node] == FREE && (chosen == FREE || degree(node) > degree(chosen))) {
                chosen = node;
            }
        }
        return chosen;
    }
}
