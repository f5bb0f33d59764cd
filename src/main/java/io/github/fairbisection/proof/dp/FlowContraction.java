package io.github.fairbisection.proof.dp;

import io.github.fairbisection.graph.DisjointSets;
import io.github.fairbisection.model.Graph;
import io.github.fairbisection.run.Budget;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * Merges neighbours that no cut of at most k can part, which a flow of more than k between them shows (Ford and
 * Fulkerson). Every such cut survives with its weight, so the program gives the same answer on the smaller graph.
 *
 * <p>A flow may end at any node that is already merged with its goal, so it gets cheaper as that merged set grows. Each
 * is sought nearby only, and further away in later rounds while the allowed work lasts. So the time is linear, and a
 * missed merge only slows the program.
 */
final class FlowContraction {
    /** The arcs that the search for one path may visit in the first round: enough for a clique or a grid. */
    private static final int FIRST_REACH = 128;

    /** Each round multiplies by this factor the number of arcs that the search for one path may visit. */
    private static final int REACH_FACTOR = 16;

    /**
     * No further flow is sought once the work passes this much for each arc of the graph, plus {@link
     * #LEAST_ALLOWANCE}.
     */
    private static final long ALLOWANCE_PER_ARC = 200;

    /**
     * The work for each arc that a round after the first may spend without merging anything. Each merge allows more.
     */
    private static final long TRIAL_PER_ARC = 10;

    private static final long LEAST_ALLOWANCE = 1 << 16;
    private static final int NONE = -1;

    private final Graph graph;
    private final long maxCut;
    private final long reach;
    private final Budget budget;
    private final DisjointSets sets;
    private final long[] flows;
    private final IntArrayList usedArcs = new IntArrayList();
    private final IntArrayList queue = new IntArrayList();
    private final int[] previousNodes;
    private final int[] previousArcs;

    /** Whether some search for a path was given up because it had visited {@code reach} arcs. */
    private boolean curtailed;

    /** The extra work that this round may spend as a reward for the merges that it has found. */
    private long earned;

    private FlowContraction(Graph graph, long maxCut, long reach, Budget budget) {
        this.graph = graph;
        this.maxCut = maxCut;
        this.reach = reach;
        this.budget = budget;
        sets = new DisjointSets(graph.nodeCount());
        flows = new long[graph.arcCount()];
        previousNodes = new int[graph.nodeCount()];
        Arrays.fill(previousNodes, NONE);
        previousArcs = new int[graph.nodeCount()];
    }

    /**
     * Contracts the graph so that every cut up to {@code maxCut} survives. The result's memory is booked in the ledger.
     */
    static Quotient of(Graph graph, long maxCut, Ledger ledger, Budget budget) {
        long allowed = budget.spent() + LEAST_ALLOWANCE + ALLOWANCE_PER_ARC * graph.arcCount();
        Quotient quotient = Quotient.identity(graph);
        boolean curtailed = true;
        for (long reach = FIRST_REACH; curtailed && budget.spent() < allowed; reach *= REACH_FACTOR) {
            Graph current = quotient.graph();
            long bytes = (long) Long.BYTES * current.arcCount() + 10L * Integer.BYTES * current.nodeCount();
            ledger.hold(bytes);
            FlowContraction round = new FlowContraction(current, maxCut, reach, budget);
            long trial = budget.spent() + LEAST_ALLOWANCE + TRIAL_PER_ARC * current.arcCount();
            round.mergeAll(reach == FIRST_REACH ? allowed : trial, allowed);
            Quotient next = round.apply(quotient, ledger);
            ledger.drop(bytes + (next.graph() == current || current == graph ? 0 : quotient.bytes()));
            quotient = next;
            curtailed = round.curtailed && (reach == FIRST_REACH || budget.spent() < trial + round.earned);
        }
        return quotient;
    }

    /**
     * Tries to merge the ends of each edge, in breadth-first order so that a merged set grows from one place. It stops
     * when the budget's total spent work reaches {@code allowed}, or {@code trial} plus the work earned by merges.
     */
    private void mergeAll(long trial, long allowed) {
        boolean[] strong = new boolean[graph.nodeCount()];
        for (int node = 0; node < strong.length; node++) {
            strong[node] = weightedDegree(node) > maxCut;
        }
        boolean[] reached = new boolean[strong.length];
        IntArrayList order = new IntArrayList();
        for (int start = 0, next = 0; start < strong.length; start++) {
            if (strong[start] && !reached[start]) {
                reached[start] = true;
                order.add(start);
            }
            for (; next < order.size() && budget.spent() < Math.min(allowed, trial + earned); next++) {
                int node = order.getInt(next);
                budget.spend(graph.degree(node));
                for (int arc = graph.firstArc(node); arc < graph.endArc(node); arc++) {
                    int other = graph.target(arc);
                    if (strong[other] && !reached[other]) {
                        reached[other] = true;
                        order.add(other);
                        mergeIfInseparable(other, arc, node);
                    } else if (strong[other] && other < node) {
                        mergeIfInseparable(other, arc, node);
                    }
                }
            }
        }
    }

    private long weightedDegree(int node) {
        budget.spend(1 + graph.degree(node));
        long sum = 0;
        for (int arc = graph.firstArc(node); arc < graph.endArc(node); arc++) {
            sum += graph.weight(arc);
        }
        return sum;
    }

    private void mergeIfInseparable(int source, int arc, int goal) {
        int goalLeader = sets.leader(goal);
        if (sets.leader(source) != goalLeader && (graph.weight(arc) > maxCut || carriesMore(source, goalLeader))) {
            sets.join(source, goal);
            earned += ALLOWANCE_PER_ARC * graph.degree(source);
        }
    }

    /**
     * Whether more than {@code maxCut} can flow from the source node to the merged set that is represented by
     * {@code goal}.
     */
    private boolean carriesMore(int source, int goal) {
        long missing = maxCut + 1;
        while (missing > 0) {
            int end = findPath(source, goal);
            long pushed = end == NONE ? 0 : push(source, end, missing);
            queue.forEach(node -> previousNodes[node] = NONE);
            if (pushed == 0) {
                break;
            }
            missing -= pushed;
        }
        while (!usedArcs.isEmpty()) {
            flows[usedArcs.popInt()] = 0;
        }
        return missing == 0;
    }

    private int findPath(int source, int goal) {
        queue.clear();
        queue.add(source);
        previousNodes[source] = source;
        long left = reach;
        int end = NONE;
        for (int next = 0; next < queue.size() && end == NONE && left > 0; next++) {
            int node = queue.getInt(next);
            for (int arc = graph.firstArc(node); arc < graph.endArc(node) && end == NONE && left > 0; arc++, left--) {
                int other = graph.target(arc);
                if (previousNodes[other] == NONE && flows[arc] < graph.weight(arc)) {
                    previousNodes[other] = node;
                    previousArcs[other] = arc;
                    queue.add(other);
                    end = sets.leader(other) == goal ? other : NONE;
                }
            }
        }
        budget.spend(1 + reach - left);
        curtailed |= end == NONE && left == 0;
        return end;
    }

    private long push(int source, int end, long wanted) {
        long amount = wanted;
        for (int node = end; node != source; node = previousNodes[node]) {
            amount = Math.min(amount, graph.weight(previousArcs[node]) - Math.max(-amount, flows[previousArcs[node]]));
        }
        for (int node = end; node != source; node = previousNodes[node]) {
            int back =
                    Arrays.binarySearch(graph.targets(), graph.firstArc(node), graph.endArc(node), previousNodes[node]);
            flows[previousArcs[node]] += amount;
            flows[back] -= amount;
            usedArcs.add(previousArcs[node]);
            usedArcs.add(back);
        }
        return amount;
    }

    private Quotient apply(Quotient quotient, Ledger ledger) {
        int[] names = new int[sets.nodeCount()];
        int count = 0;
        for (int node = 0; node < names.length; node++) {
            names[node] = sets.leads(node) ? count++ : NONE;
        }
        Arrays.setAll(names, node -> names[sets.leader(node)]);
        return count == names.length ? quotient : quotient.map(names, count, ledger, budget);
    }
}
