package io.github.fairbisection.proof;

import io.github.fairbisection.model.Graph;
import io.github.fairbisection.model.Groups;
import io.github.fairbisection.model.Items;
import io.github.fairbisection.model.Problem;
import io.github.fairbisection.model.Windows;
import io.github.fairbisection.run.Budget;
import io.github.fairbisection.run.Run;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.stream.IntStream;

/**
 * Lower bounds on the cut that one scan of the graph proves. They settle paths, stars, cliques and other graphs whose
 * best split is plain to see. The scan costs less than reading the graph did, so no budget ends it.
 */
public final class QuickBound implements Prover {

    /** The bytes for each node: a flag, and an entry in a growing queue. */
    private static final long BYTES_PER_NODE = 12;

    private final Problem problem;
    private final Proof proof;
    private final Graph graph;
    private final Run run;

    /** For each group, the most nodes that any side may hold. */
    private final int[] room;

    public QuickBound(Problem problem, Proof proof, Run run) {
        this.problem = problem;
        this.proof = proof;
        this.graph = problem.graph();
        this.run = run;
        this.room = new int[problem.windows().all() + 1];
    }

    @Override
    public void prove(Budget budget) {
        try (var memory = run.reserve(BYTES_PER_NODE * problem.nodeCount())) {
            memory.grow(BYTES_PER_NODE * problem.groups().count());
            // Groups of one size share their row, so each row is read once and not once for each group.
            IdentityHashMap<Windows.Row, Integer> roomByRow = new IdentityHashMap<>();
            for (int group = 0; group < room.length; group++) {
                run.pollAt(group);
                room[group] = roomByRow.computeIfAbsent(problem.windows().row(group), this::largestMaximum);
            }
            long edges = Math.max(byComponents(), byDegrees());
            proof.raiseLowerBound(Math.max(edges * leastWeight(graph), byPins()) + byItems());
        }
    }

    private int largestMaximum(Windows.Row row) {
        run.poll();
        return Arrays.stream(row.max()).max().orElse(0);
    }

    /** The least weight of an edge, or 1 if there is none. */
    public static long leastWeight(Graph graph) {
        return graph.isUnweighted()
                ? 1
                : IntStream.range(0, graph.arcCount())
                        .mapToLong(graph::weight)
                        .min()
                        .orElse(1);
    }

    /** A component that must spread over p sides has at least p - 1 edges cut. */
    private long byComponents() {
        boolean[] reached = new boolean[graph.nodeCount()];
        int[] counts = new int[room.length];
        IntArrayList component = new IntArrayList();
        long edges = 0;
        for (int start = 0; start < reached.length; start++) {
            run.pollAt(start);
            if (!reached[start]) {
                gather(start, reached, component);
                edges += sidesNeeded(component, counts) - 1;
            }
        }
        return edges;
    }

    private void gather(int start, boolean[] reached, IntArrayList component) {
        component.clear();
        component.add(start);
        reached[start] = true;
        for (int next = 0; next < component.size() && component.size() < reached.length; next++) {
            run.pollAt(next + 1);
            int node = component.getInt(next);
            for (int arc = graph.firstArc(node); arc < graph.endArc(node); arc++) {
                if (!reached[graph.target(arc)]) {
                    reached[graph.target(arc)] = true;
                    component.add(graph.target(arc));
                }
            }
        }
    }

    /**
     * The fewest sides over which a component must spread to fit the groups' maxima. The scratch array {@code counts}
     * is all 0 before and after.
     */
    private int sidesNeeded(IntArrayList component, int[] counts) {
        Groups groups = problem.groups();
        int needed = sidesFor(component.size(), groups.count());
        for (int i = 0; i < component.size(); i++) {
            int node = component.getInt(i);
            for (int at = groups.firstMembership(node); at < groups.endMembership(node); at++) {
                counts[groups.group(at)]++;
            }
        }
        for (int i = 0; i < component.size(); i++) {
            int node = component.getInt(i);
            for (int at = groups.firstMembership(node); at < groups.endMembership(node); at++) {
                int group = groups.group(at);
                needed = counts[group] == 0 ? needed : Math.max(needed, sidesFor(counts[group], group));
                counts[group] = 0;
            }
        }
        return needed;
    }

    private int sidesFor(int count, int group) {
        return 1 + (count - 1) / Math.max(1, room[group]);
    }

    /**
     * A lower bound on the cut edges from degrees: a node of degree d has at least d + 1 - (largest side) edges cut.
     */
    private long byDegrees() {
        long sum = 0;
        long most = 0;
        for (int node = 0; node < graph.nodeCount(); node++) {
            long excess = Math.max(0, graph.degree(node) + 1 - room[room.length - 1]);
            sum += excess;
            most = Math.max(most, excess);
        }
        return Math.max(most, (sum + 1) / 2);
    }

    /**
     * A lower bound on the items' cut: an item with more members than a side can hold must spread over several sides.
     */
    private long byItems() {
        Items items = problem.items();
        long cut = 0;
        for (int item = 0; item < items.count(); item++) {
            int needed = sidesFor(items.members().size(item), room.length - 1);
            cut += (Math.min(needed, problem.sides()) - 1) * items.weight(item);
        }
        return cut;
    }

    /** The weight between nodes that are pinned to different sides. */
    private long byPins() {
        long cut = 0;
        for (int node = 0; problem.domains().restricts() && node < graph.nodeCount(); node++) {
            run.pollAt(node);
            for (int arc = graph.firstArc(node); problem.pin(node) > 0 && arc < graph.endArc(node); arc++) {
                int other = problem.pin(graph.target(arc));
                cut += other != Problem.FREE && other < problem.pin(node) ? graph.weight(arc) : 0;
            }
        }
        return cut;
    }
}
