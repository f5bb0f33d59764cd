package io.github.fairbisection.proof.conflict;

import io.github.fairbisection.model.constraint.Demand;
import io.github.fairbisection.model.constraint.Formula;
import io.github.fairbisection.proof.Symmetry;
import io.github.fairbisection.run.Budget;
import it.unimi.dsi.fastutil.ints.Int2DoubleLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2DoubleMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Breaks the symmetry of sides that are alike (Law and Lee). Along a short list of nodes, such a side may be used only
 * after its <em>twin</em>, the nearest earlier side that is interchangeable with it. Without that, k + 1 nodes that
 * must all be apart would take k! steps to refute on k sides.
 */
final class ValuePrecedence {
    /**
     * The list of nodes on which symmetry is broken has at most this many for each side, and {@link #MOST_NODES} in
     * all.
     */
    private static final int NODES_PER_SIDE = 3;

    private static final int MOST_NODES = 128;

    /** What it holds for a demand: its nodes, and their entries in two maps. */
    static final long BYTES_PER_DEMAND = 200;

    private final List<Demand> demands;
    private final int sides;
    private final Budget budget;
    private final IntList nodes = new IntArrayList();

    /** Lists nodes by maximum cardinality search from the first demand, which puts the nodes of a clique first. */
    ValuePrecedence(List<Demand> demands, int sides, Budget budget) {
        this.demands = demands;
        this.sides = sides;
        this.budget = budget;
        Int2ObjectMap<List<int[]>> scopesOf = new Int2ObjectOpenHashMap<>();
        Int2DoubleMap scores = new Int2DoubleLinkedOpenHashMap();
        for (Demand demand : demands) {
            int[] scope = demand.origin().nodes();
            budget.spend(8L + scope.length);
            for (int i = 0; i < Math.min(scope.length, MOST_NODES); i++) {
                scopesOf.computeIfAbsent(scope[i], node -> new ArrayList<>()).add(scope);
                // Among nodes with equally many links to the list, the one in the most demands goes first.
                scores.mergeDouble(scope[i], 0.5 / demands.size(), Double::sum);
            }
        }
        while (!scores.isEmpty() && nodes.size() < Math.min(MOST_NODES, NODES_PER_SIDE * sides)) {
            budget.spend(scores.size());
            int next = nodes.isEmpty()
                    ? scores.keySet().iterator().nextInt()
                    : Collections.max(scores.int2DoubleEntrySet(), Map.Entry.comparingByValue())
                            .getIntKey();
            nodes.add(next);
            scores.remove(next);
            for (int[] scope : scopesOf.get(next)) {
                IntStream.of(scope).filter(scores::containsKey).forEach(node -> scores.put(node, scores.get(node) + 1));
            }
        }
    }

    /** The nodes that the demands link most closely to each other, which a solver should decide first. */
    IntList nodes() {
        return nodes;
    }

    /**
     * Adds the clauses that let a listed node take a side only if an earlier listed node is on the side's twin. Twins
     * are ordered by their first use in the split {@code hint}, so that split satisfies the clauses.
     */
    void addTo(Formula formula, int[] hint) {
        int[] list = formula.nodes()
                .intStream()
                .limit(Math.min(MOST_NODES, NODES_PER_SIDE * sides))
                .toArray();
        int[] sideOrder = IntStream.concat(IntStream.of(list).map(node -> hint[node]), IntStream.range(0, sides))
                .distinct()
                .toArray();
        int[] twins = Symmetry.twins(list.length == 0 ? Stream.empty() : demands.stream(), sideOrder, budget);
        for (int side = 0; side < sides; side++) {
            for (int i = 0; twins[side] != Symmetry.NONE && i < list.length; i++) {
                int[] clause = new int[i + 1];
                for (int earlier = 0; earlier < i; earlier++) {
                    clause[earlier] = formula.on(list[earlier], twins[side]);
                }
                clause[i] = Formula.not(formula.on(list[i], side));
                formula.clause(clause);
            }
        }
    }
}
