package io.github.fairbisection.proof.decomposition;

import io.github.fairbisection.model.Graph;
import io.github.fairbisection.proof.decomposition.LocalFlow.End;
import io.github.fairbisection.proof.decomposition.LocalFlow.Progress;
import io.github.fairbisection.run.Budget;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;

/**
 * Looks for a cut that <em>breaks</em> a bag: one of weight i ≤ k with more than i of the bag's nodes on each side.
 *
 * <p>If there is one, there is one whose sides are both connected. So the search grows the smaller of two sets of the
 * bag's nodes by a neighbour, and tries that neighbour on either side. The two sets are the <em>terminals</em> of a
 * flow. A flow above the weight of any breaking cut ends a branch, and a maximum flow below the size of both sets gives
 * a breaking cut. Either set needs at most k + 1 nodes, so the number of branches depends on k alone.
 */
final class BreakSearch {
    /**
     * A search for a path that could only prune a branch is given up after this many arcs times the square of the bag's
     * size.
     */
    private static final long PATIENCE = 4;

    /**
     * The number of arcs scanned before the first test of whether the search has found a cut around the sources or the
     * sinks. It doubles after each test.
     */
    private static final long FIRST_STRIDE = 64;

    private static final int NONE = -1;

    private final Graph graph;
    private final int k;
    private final BagTree tree;
    private final LocalFlow flow;
    private final Separation separation;
    private final Budget budget;
    private final Deque<Choice> choices = new ArrayDeque<>();

    /**
     * A branching decision: the node joined the terminals {@code first}, or the opposite terminals if {@code isSecond}.
     * The checkpoint restores the flow from before the decision.
     */
    private record Choice(int node, End first, boolean isSecond, long checkpoint) {}

    private enum Verdict {
        BROKEN,
        HOPELESS,
        OPEN
    }

    BreakSearch(Graph graph, int k, BagTree tree, LocalFlow flow, Separation separation, Budget budget) {
        this.graph = graph;
        this.k = k;
        this.tree = tree;
        this.flow = flow;
        this.separation = separation;
        this.budget = budget;
    }

    /**
     * Searches for a cut that breaks the bag and parts the node from the flow's sinks. If it returns true, {@code
     * separation} holds the cut. Otherwise no such cut has connected sides. The flow is left as it was.
     *
     * @param leastCut a known lower bound on the weight of any cut that divides the bag
     */
    boolean breaks(int bag, int node, int leastCut) {
        flow.sources.add(node);
        Verdict verdict;
        while ((verdict = judge(bag, leastCut)) != Verdict.BROKEN) {
            if (!(verdict == Verdict.OPEN && descend(bag)) && !backtrack()) {
                break;
            }
        }
        while (!choices.isEmpty()) {
            flow.release(choices.pop().node);
        }
        flow.release(node);
        flow.restore(0);
        return verdict == Verdict.BROKEN;
    }

    private Verdict judge(int bag, int leastCut) {
        int size = tree.nodes(bag).size();
        int smaller = Math.min(flow.sources.size(), flow.sinks.size());
        int larger = Math.max(flow.sources.size(), flow.sinks.size());
        int heaviest = Math.min(k, Math.min(size / 2, size - larger) - 1);
        while (Math.max(flow.value(), leastCut) <= heaviest) {
            flow.begin(heaviest + 1);
            boolean wouldBreak = Math.max(flow.value(), leastCut) < smaller;
            if (!augment(bag, wouldBreak ? Long.MAX_VALUE : PATIENCE * size * size)) {
                return wouldBreak ? Verdict.BROKEN : Verdict.OPEN;
            }
        }
        return Verdict.HOPELESS;
    }

    /**
     * Looks for an augmenting path, and returns whether it found one. It fails when a cut encloses the sources or the
     * sinks, or after about {@code patience} arcs.
     */
    private boolean augment(int bag, long patience) {
        for (long stride = FIRST_STRIDE; flow.advance(stride) != Progress.AUGMENTED; stride *= 2) {
            if (stride > patience || separation.encloses(bag, flow.sources) || separation.encloses(bag, flow.sinks)) {
                return false;
            }
        }
        return true;
    }

    private boolean descend(int bag) {
        End smaller = flow.sources.size() <= flow.sinks.size() ? flow.sources : flow.sinks;
        IntList terminals = smaller.terminals();
        int next = NONE;
        for (int i = 0; i < terminals.size() && next == NONE; i++) {
            next = freeNeighbour(bag, terminals.getInt(i));
        }
        for (int i = 0; i < terminals.size() && next == NONE; i++) {
            next = freeInAdhesion(bag, terminals.getInt(i));
        }
        if (next != NONE) {
            choices.push(new Choice(next, smaller, false, flow.checkpoint()));
            smaller.add(next);
        }
        return next != NONE;
    }

    private boolean backtrack() {
        while (!choices.isEmpty()) {
            Choice choice = choices.pop();
            flow.restore(choice.checkpoint);
            flow.release(choice.node);
            if (!choice.isSecond) {
                choices.push(new Choice(choice.node, choice.first, true, choice.checkpoint));
                (choice.first == flow.sources ? flow.sinks : flow.sources).add(choice.node);
                return true;
            }
        }
        return false;
    }

    /**
     * A neighbour of the node that is in the bag and is no terminal, or {@code NONE}. A hub lies in many bags, so the
     * method scans the bag or the node's neighbours, whichever is shorter.
     */
    private int freeNeighbour(int bag, int node) {
        IntSet nodes = tree.nodes(bag);
        int first = graph.firstArc(node);
        int end = graph.endArc(node);
        budget.spend(Math.min(nodes.size(), end - first));
        if (nodes.size() < end - first) {
            for (int other : nodes.toIntArray()) {
                if (!flow.isTerminal(other) && Arrays.binarySearch(graph.targets(), first, end, other) >= 0) {
                    return other;
                }
            }
            return NONE;
        }
        for (int arc = first; arc < end; arc++) {
            if (!flow.isTerminal(graph.target(arc)) && nodes.contains(graph.target(arc))) {
                return graph.target(arc);
            }
        }
        return NONE;
    }

    /**
     * A node that is no terminal and shares an adhesion with the given node, or {@code NONE}. A path outside the bag
     * may join the two.
     */
    private int freeInAdhesion(int bag, int node) {
        IntList links = tree.links(bag, node);
        budget.spend(links.size());
        for (int i = 0; i < links.size(); i++) {
            for (int other : tree.adhesion(links.getInt(i))) {
                if (!flow.isTerminal(other)) {
                    return other;
                }
            }
        }
        return NONE;
    }
}
