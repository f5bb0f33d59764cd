package io.github.fairbisection.proof.branch;

import io.github.fairbisection.model.constraint.Constraint;
import io.github.fairbisection.model.constraint.Demand;
import io.github.fairbisection.model.constraint.Formula;
import io.github.fairbisection.proof.conflict.Encoding;
import io.github.fairbisection.proof.sat.Propagation;
import io.github.fairbisection.run.Budget;
import io.github.fairbisection.run.Reservation;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.stream.IntStream;

/** Prunes by unit propagation on the formula of the constraints that the relaxed problem drops or weakens. */
final class FormulaRules implements Pruner {
    private final Formula formula;
    private final Propagation state;
    private final int[] influences;

    /**
     * The number of placed nodes at which the present conflict arose, or {@link Integer#MAX_VALUE} if there is none.
     */
    private int failedAt = Integer.MAX_VALUE;

    private int steps;

    FormulaRules(List<Constraint> rules, int nodeCount, int sides, Budget budget, Reservation memory) {
        memory.grow(Demand.BYTES
                * rules.stream().mapToLong(rule -> rule.demands().count()).sum());
        List<Demand> demands =
                rules.stream().flatMap(rule -> Demand.of(rule, rule.demands())).toList();
        Encoding encoding = new Encoding(demands, IntList.of(), sides, budget, memory);
        formula = encoding.formula();
        state = new Propagation(formula, budget);
        influences = new int[nodeCount];
        for (Demand demand : demands) {
            int[] nodes = demand.origin().nodes();
            IntStream.of(nodes).forEach(node -> influences[node] += nodes.length - 1);
        }
        if (state.propagate()) {
            state.decide(encoding.guards());
        }
        note(state.propagate());
    }

    /** Propagates a placement or undoes it. After a conflict, placements are only counted until its cause is undone. */
    @Override
    public void count(int node, int side, int sign) {
        steps += sign;
        if (sign > 0 && steps < failedAt) {
            state.decide(formula.mentions(node) ? new int[] {formula.on(node, side)} : new int[0]);
            note(state.propagate());
        } else if (sign < 0 && steps < failedAt) {
            state.backtrack(1 + steps, literal -> {});
            failedAt = Integer.MAX_VALUE;
        }
    }

    private void note(boolean isConsistent) {
        failedAt = isConsistent ? failedAt : steps;
    }

    @Override
    public boolean allows(int node, int side) {
        return steps < failedAt && !(formula.mentions(node) && state.isFalse(formula.on(node, side)));
    }

    @Override
    public boolean isViable() {
        if (steps < failedAt) {
            note(state.propagateFully());
        }
        return steps < failedAt;
    }

    @Override
    public double influence(int node) {
        return influences[node];
    }
}
