package io.github.fairbisection.proof.conflict;

import io.github.fairbisection.model.constraint.Demand;
import io.github.fairbisection.model.constraint.Formula;
import io.github.fairbisection.run.Budget;
import io.github.fairbisection.run.Reservation;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;

/** A list of demands as a formula, whose memory is reserved as it grows. */
public final class Encoding {
    /** Memory is reserved in steps of this many bytes, since each reservation takes a lock. */
    private static final long STEP = 1 << 16;

    /** Building this many bytes of a formula is charged as one unit of work, which is one visit of an arc. */
    private static final long BYTES_PER_WORK = 16;

    private final Formula formula;
    private final int[] guards;
    private long unused;

    /**
     * Encodes the demands.
     *
     * @param firstNodes the nodes that get the lowest variables, which the solver decides first
     */
    public Encoding(List<Demand> demands, IntList firstNodes, int sides, Budget budget, Reservation memory) {
        formula = new Formula(sides, bytes -> {
            budget.spend(bytes / BYTES_PER_WORK);
            if (bytes > unused) {
                memory.grow(bytes + STEP);
                unused += bytes + STEP;
            }
            unused -= bytes;
        });
        firstNodes.forEach((int node) -> formula.on(node, 0));
        guards = demands.stream().mapToInt(formula::add).toArray();
    }

    public Formula formula() {
        return formula;
    }

    /** For each demand, its guard: a literal that enforces the demand while it is true. */
    public int[] guards() {
        return guards;
    }
}
