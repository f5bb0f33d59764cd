package io.github.fairbisection.proof.conflict;

import io.github.fairbisection.graph.MaxFlow;
import io.github.fairbisection.model.constraint.Balance;
import io.github.fairbisection.model.constraint.Demand;
import io.github.fairbisection.model.constraint.Domains;
import io.github.fairbisection.model.constraint.Moves;
import io.github.fairbisection.model.constraint.SideSums;
import io.github.fairbisection.run.Budget;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds a window that cannot be met within the limit on moves, or within the nodes' allowed sides. Both are pigeonhole
 * arguments, for which clause learning needs exponential time.
 */
record CountingArguments(List<Demand> demands, int sides, Budget budget) {
    /** Demands that cannot all hold; empty if counting shows nothing. */
    List<Demand> conflict() {
        List<Demand> limits = demands.stream()
                .filter(demand -> demand.constraint() instanceof Moves)
                .toList();
        Int2ObjectMap<Demand> confined = new Int2ObjectOpenHashMap<>();
        demands.stream()
                .filter(demand -> demand.constraint() instanceof Domains)
                .forEach(demand -> confined.put(demand.number(), demand));
        for (Demand window : limits.isEmpty() && confined.isEmpty() ? List.<Demand>of() : demands) {
            for (SideSums given : window.sums()) {
                budget.spend(8L * (given.nodes().size() + sides));
                SideSums sums = given.tightened();
                if (sums == null) {
                    return List.of(window);
                }
                for (Demand limit : limits) {
                    if (limit.constraint() instanceof Moves moves && moves.leastFor(sums) > moves.most()) {
                        return List.of(limit, window);
                    }
                }
                List<Demand> crowd = confined.isEmpty() || sums.lowest() < 0 ? List.of() : crowd(sums, confined);
                if (!crowd.isEmpty()) {
                    return Stream.concat(crowd.stream(), Stream.of(window)).toList();
                }
            }
        }
        return List.of();
    }

    /**
     * Checks Hall's condition: the nodes that are confined to a set of sides must fit on those sides. It returns the
     * demands of nodes that do not fit, or an empty list.
     */
    private List<Demand> crowd(SideSums sums, Int2ObjectMap<Demand> confined) {
        Map<IntList, IntList> byDomain = new LinkedHashMap<>();
        for (int node : sums.nodes()) {
            if (confined.containsKey(node) && confined.get(node).constraint() instanceof Domains domains) {
                byDomain.computeIfAbsent(IntList.of(domains.sidesOf(node)), unused -> new IntArrayList())
                        .add(node);
            }
        }
        for (boolean byMaxima : new boolean[] {true, false}) {
            IntPredicate isCrowded = crowdedSides(sums, byDomain, byMaxima);
            long room = room(sums, isCrowded);
            int[] heaviestFirst = byDomain.entrySet().stream()
                    .filter(entry -> entry.getKey().intStream().allMatch(isCrowded))
                    .flatMapToInt(entry -> entry.getValue().intStream())
                    .toArray();
            IntArrays.mergeSort(
                    heaviestFirst,
                    (a, b) -> Long.compare(
                            sums.amounts().applyAsLong(b), sums.amounts().applyAsLong(a)));
            for (int i = 0; i < heaviestFirst.length; i++) {
                room -= sums.amounts().applyAsLong(heaviestFirst[i]);
                if (room < 0) {
                    return IntStream.of(heaviestFirst)
                            .limit(i + 1L)
                            .mapToObj(confined::get)
                            .toList();
                }
            }
        }
        return List.of();
    }

    /**
     * The largest sum that a set of sides can hold: the sum of their maxima, or the total less the other sides' minima.
     */
    private long room(SideSums sums, IntPredicate isAmong) {
        long byMaxima = 0;
        long byMinima = sums.highest();
        for (int side = 0; side < sides; side++) {
            byMaxima += isAmong.test(side) ? Math.min(sums.max()[side], Balance.NO_MAX - byMaxima) : 0;
            byMinima -= isAmong.test(side) ? 0 : sums.min()[side];
        }
        return Math.min(byMaxima, byMinima);
    }

    /**
     * The sides that are likeliest to be too full, from a minimum cut between the domains and the sides. The amounts
     * are scaled to fit the flow, which is safe since the caller checks the result with exact amounts.
     *
     * @param byMaxima whether a side takes up to its maximum, or only what it needs for its minimum
     */
    private IntPredicate crowdedSides(SideSums sums, Map<IntList, IntList> byDomain, boolean byMaxima) {
        int shift = Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(sums.highest()) - (Integer.SIZE - 2));
        int arcs = byDomain.keySet().stream().mapToInt(IntList::size).sum();
        MaxFlow flow = new MaxFlow(sides + byDomain.size(), arcs);
        for (int side = 0; side < sides; side++) {
            flow.supply(side, (int) -((byMaxima ? sums.max() : sums.min())[side] >> shift));
        }
        int vertex = sides;
        for (Map.Entry<IntList, IntList> entry : byDomain.entrySet()) {
            flow.supply(vertex, (int)
                    (entry.getValue().intStream().mapToLong(sums.amounts()).sum() >> shift));
            for (int side : entry.getKey()) {
                flow.add(vertex, side, 0, Integer.MAX_VALUE, 0);
            }
            vertex++;
        }
        flow.solve(budget.run());
        budget.spend(flow.work());
        return flow::isReached;
    }
}
