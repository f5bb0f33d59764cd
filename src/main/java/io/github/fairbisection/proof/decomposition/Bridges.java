package io.github.fairbisection.proof.decomposition;

import io.github.fairbisection.model.Graph;
import io.github.fairbisection.run.Budget;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/** Tarjan's depth-first search for the sets of nodes that no cut of weight 1 divides, in linear time. */
final class Bridges {
    static final long BYTES_PER_NODE = 8L * Integer.BYTES;

    private final Graph graph;
    private final Budget budget;
    private final int[] classes;

    /** Each node's number in the order of discovery, from 1. It is 0 for a node that the search has not reached. */
    private final int[] numbers;

    private final int[] lowest;
    private final int[] nextArcs;
    private final IntArrayList path = new IntArrayList();
    private final IntArrayList unclassified = new IntArrayList();
    private int count;

    private Bridges(Graph graph, Budget budget) {
        this.graph = graph;
        this.budget = budget;
        classes = new int[graph.nodeCount()];
        numbers = new int[graph.nodeCount()];
        lowest = new int[graph.nodeCount()];
        nextArcs = Arrays.copyOf(graph.offsets(), graph.nodeCount());
    }

    /** A number for each node, which is the same for two nodes if no cut lighter than 2 parts them. */
    static int[] classes(Graph graph, Budget budget) {
        Bridges bridges = new Bridges(graph, budget);
        for (int node = 0; node < graph.nodeCount(); node++) {
            if (bridges.numbers[node] == 0) {
                bridges.search(node);
            }
        }
        return bridges.classes;
    }

    private void search(int root) {
        enter(root);
        while (!path.isEmpty()) {
            budget.spend(1);
            int node = path.topInt();
            if (nextArcs[node] == graph.endArc(node)) {
                leave();
                continue;
            }
            int arc = nextArcs[node]++;
            int target = graph.target(arc);
            if (numbers[target] == 0) {
                enter(target);
            } else if (node == root || target != path.peekInt(1) || graph.weight(arc) > 1) {
                lowest[node] = Math.min(lowest[node], numbers[target]);
            }
        }
    }

    private void enter(int node) {
        numbers[node] = ++count;
        lowest[node] = count;
        path.add(node);
        unclassified.add(node);
    }

    private void leave() {
        int node = path.popInt();
        if (lowest[node] < numbers[node]) {
            lowest[path.topInt()] = Math.min(lowest[path.topInt()], lowest[node]);
            return;
        }
        int member;
        do {
            member = unclassified.popInt();
            classes[member] = node;
        } while (member != node);
    }
}
