package io.github.fairbisection.proof;

import io.github.fairbisection.model.Problem;
import io.github.fairbisection.model.constraint.Demand;
import io.github.fairbisection.run.Budget;
import java.util.List;
import java.util.stream.IntStream;

/** Finds the sides that can exchange their nodes without harm. A prover need try only one of several such sides. */
public final class Symmetry {
    public static final int NONE = -1;

    private Symmetry() {}

    /** Whether all sides are alike. If so, a prover may put any one node on side 0. */
    public static boolean treatsSidesAlike(Problem problem, Budget budget) {
        return !problem.domains().restricts()
                && problem.demands().allMatch(demand -> {
                    budget.spend(problem.sides());
                    return IntStream.range(1, problem.sides()).allMatch(side -> demand.treatsAlike(side, 0));
                });
    }

    /** For each side, the nearest one before it in the given order that every demand treats alike, or {@link #NONE}. */
    public static int[] twins(List<Demand> demands, int[] sideOrder, Budget budget) {
        int[] twins = new int[sideOrder.length];
        for (int i = 0; i < sideOrder.length; i++) {
            int earlier = i - 1;
            while (earlier >= 0 && !areAlike(demands, sideOrder[earlier], sideOrder[i], budget)) {
                earlier--;
            }
            twins[sideOrder[i]] = earlier < 0 ? NONE : sideOrder[earlier];
        }
        return twins;
    }

    private static boolean areAlike(List<Demand> demands, int side, int other, Budget budget) {
        for (Demand demand : demands) {
            budget.spend(1);
            if (!demand.treatsAlike(side, other)) {
                return false;
            }
        }
        return true;
    }
}
