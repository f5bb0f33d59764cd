package io.github.fairbisection.proof;

import io.github.fairbisection.model.Problem;
import io.github.fairbisection.model.Windows;
import io.github.fairbisection.model.constraint.Counts;
import io.github.fairbisection.model.constraint.Demand;
import io.github.fairbisection.run.Budget;
import it.unimi.dsi.fastutil.longs.Long2IntMap;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Finds the sides that can exchange their nodes without harm, by partition refinement. A prover need try only one of
 * several such sides, and a write may number them as it likes.
 */
public final class Symmetry {
    public static final int NONE = -1;

    private Symmetry() {}

    /** Whether all sides are alike. If so, a prover may put any one node on side 0. */
    public static boolean treatsSidesAlike(Problem problem, Budget budget) {
        return !problem.domains().restricts()
                && LongStream.of(classes(problem.demands(), problem.sides(), budget))
                                .distinct()
                                .count()
                        == 1;
    }

    /** For each side, the nearest one before it in the given order that every demand treats alike, or {@link #NONE}. */
    public static int[] twins(Stream<Demand> demands, int[] sideOrder, Budget budget) {
        long[] classes = classes(demands, sideOrder.length, budget);
        Long2IntMap latest = new Long2IntOpenHashMap();
        latest.defaultReturnValue(NONE);
        int[] twins = new int[sideOrder.length];
        for (int side : sideOrder) {
            twins[side] = latest.put(classes[side], side);
        }
        return twins;
    }

    /** A number for each side. Two sides have the same one if every demand treats them alike. */
    public static long[] classes(Stream<Demand> demands, int sides, Budget budget) {
        long[] classes = new long[sides];
        long[] last = {0};
        // Many groups share a row of windows, and it is enough to look at each row once.
        Set<Windows.Row> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        demands.forEach(demand -> {
            budget.spend(1);
            if (!(demand.constraint() instanceof Counts counts)
                    || seen.add(counts.windows().row(demand.number()))) {
                Map<List<Object>, Long> parts = new HashMap<>();
                demand.constraint().singleOut(demand.number(), (asked, side) -> {
                    budget.spend(1);
                    classes[side] = parts.computeIfAbsent(List.of(classes[side], asked), part -> ++last[0]);
                });
            }
        });
        return classes;
    }
}
