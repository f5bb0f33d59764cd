package io.github.fairbisection.proof.conflict;

import io.github.fairbisection.model.constraint.Demand;
import io.github.fairbisection.model.constraint.Formula;
import io.github.fairbisection.model.constraint.MaxCut;
import io.github.fairbisection.model.constraint.Sums;
import io.github.fairbisection.proof.sat.ClauseLearning;
import io.github.fairbisection.run.Budget;
import io.github.fairbisection.run.Reservation;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether some of a problem's demands can hold at once. It tries the {@link CountingArguments} first, and then
 * clause learning on the nodes that the demands mention. All other nodes keep their side in {@code hint}, an earlier
 * split.
 */
record Subproblem(List<Demand> demands, int[] hint, int sides, Budget budget) {
    /**
     * The answer.
     *
     * @param split meets the demands; null if none does
     * @param conflict without a split, demands that cannot all hold
     */
    record Answer(int @Nullable [] split, List<Demand> conflict) {}

    /**
     * Finds a split that meets the demands, or a conflict among them.
     *
     * @param tracks whether to find out which demands a refutation uses, which makes the search slower
     */
    Answer decide(boolean tracks) {
        List<Demand> counted = new CountingArguments(demands, sides, budget).conflict();
        if (!counted.isEmpty()) {
            return new Answer(null, counted);
        }
        try (Reservation memory = budget.run()
                .reserve((long) Integer.BYTES * hint.length + ValuePrecedence.BYTES_PER_DEMAND * demands.size())) {
            ValuePrecedence precedence = new ValuePrecedence(demands, sides, budget);
            Encoding encoding = new Encoding(demands, precedence.nodes(), sides, budget, memory);
            Formula formula = encoding.formula();
            precedence.addTo(formula, hint);
            ClauseLearning solver = new ClauseLearning(formula, hint, budget, memory);
            int[] guards = encoding.guards();
            int[] split = hint.clone();
            IntSet used = solver.solve(tracks ? new int[0] : guards, tracks ? guards : new int[0], () -> {
                formula.nodes().forEach((int node) -> split[node] = solver.sideOf(node));
                return meetsRoundedDemands(split);
            });
            if (used == null) {
                return new Answer(split, List.of());
            }
            IntStream blamed = IntStream.range(0, guards.length).filter(i -> !tracks || used.contains(guards[i]));
            return new Answer(null, blamed.mapToObj(demands::get).toList());
        }
    }

    /**
     * Checks a solution against the demands on sums and on the cut. Their formulas may be slightly too weak where
     * numbers need more than 62 bits.
     */
    private boolean meetsRoundedDemands(int[] split) {
        return demands.stream()
                .map(Demand::constraint)
                .filter(constraint -> constraint instanceof Sums || constraint instanceof MaxCut)
                .allMatch(constraint -> {
                    budget.spend(split.length);
                    return constraint.brokenBy(split, sides).findAny().isEmpty();
                });
    }
}
