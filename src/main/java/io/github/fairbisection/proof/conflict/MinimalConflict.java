package io.github.fairbisection.proof.conflict;

import io.github.fairbisection.model.constraint.Balance;
import io.github.fairbisection.model.constraint.Conflict;
import io.github.fairbisection.model.constraint.Demand;
import io.github.fairbisection.model.constraint.Sums;
import io.github.fairbisection.run.Budget;
import io.github.fairbisection.run.Fault;
import io.github.fairbisection.run.Run;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Shrinks a conflict by deletion: a demand goes if the others still cannot hold without it. It calls the result minimal
 * only if it found, for each demand that is left, a split that meets all the others.
 */
final class MinimalConflict {
    /** When a single window on a sum cannot hold, the conflict names at most this many heavy nodes as the cause. */
    private static final int MOST_HEAVY_NODES = 100;

    /** One test of a set of demands may take the total work divided by this. */
    private static final int PARTS = 4;

    private final int[] hint;
    private final int sides;
    private final Run run;
    private final long work;
    private long spent;
    private Subproblem.@Nullable Answer lastAnswer;

    MinimalConflict(int[] hint, int sides, Run run, long work) {
        this.hint = hint;
        this.sides = sides;
        this.run = run;
        this.work = work;
    }

    /** Shrinks a list of demands that are already proven not to hold all at once. */
    Conflict within(List<Demand> refuted) {
        Subproblem.Answer tracked = refuted.size() == 1 ? null : decide(refuted);
        if (tracked != null && tracked.split() != null) {
            throw Fault.ofProof();
        }
        List<Demand> conflict = new ArrayList<>(tracked == null ? refuted : tracked.conflict());
        Set<Demand> tested = new HashSet<>();
        boolean isMinimal = true;

        // The last demands are the largest windows, and a conflict without them is easier to understand.
        for (int i = conflict.size() - 1; i >= 0 && conflict.size() > 1; i--) {
            if (spent > work || run.expired()) {
                return new Conflict(conflict, false);
            }
            if (tested.add(conflict.get(i))) {
                List<Demand> others = new ArrayList<>(conflict);
                others.remove(i);
                Subproblem.Answer answer = decide(others);
                isMinimal &= answer != null;
                if (answer != null && answer.split() == null) {
                    conflict = answer.conflict();
                    i = conflict.size();
                }
            }
        }
        if (conflict.size() == 1 && conflict.get(0).constraint() instanceof Sums sums) {
            return new Conflict(conflict, true, heavyNodes(sums));
        }
        return new Conflict(conflict, isMinimal || conflict.size() == 1);
    }

    /** Decides whether the demands can hold at once. It returns null if the work, the time or the memory runs out. */
    private Subproblem.@Nullable Answer decide(List<Demand> demands) {
        lastAnswer = null;
        spent += Budget.attempt(
                run, work / PARTS, budget -> lastAnswer = new Subproblem(demands, hint, sides, budget).decide(true));
        return lastAnswer;
    }

    /**
     * The shortest list of the heaviest nodes that cannot fit within the sides' maxima, wherever the lighter nodes go.
     * It is empty if no such list of at most {@link #MOST_HEAVY_NODES} nodes is found.
     */
    private int[] heavyNodes(Sums sums) {
        for (Balance balance : sums.balances()) {
            // A balance without a maximum is the lower limit of a mean. Its heavy nodes have values far below the
            // limit.
            int sign = balance.max()[0] == Balance.NO_MAX ? -1 : 1;
            long[] amounts = LongStream.of(balance.amounts())
                    .map(amount -> sign * amount)
                    .toArray();
            long[] max = sign > 0
                    ? balance.max()
                    : LongStream.of(balance.min()).map(end -> -end).toArray();
            int[] order = IntStream.range(0, amounts.length)
                    .filter(node -> amounts[node] > 0)
                    .toArray();
            IntArrays.mergeSort(order, (a, b) -> Long.compare(amounts[b], amounts[a]));
            int most = Math.min(MOST_HEAVY_NODES, order.length);
            int fitting = 0;
            int failing = most + 1;
            while (fitting + 1 < failing) {
                int count = failing > most ? Math.min(most, 2 * fitting + 1) : (fitting + failing) / 2;
                long[] kept = amounts.clone();
                IntStream.of(order).skip(count).forEach(node -> kept[node] = 0);
                long[] min =
                        LongStream.generate(() -> Balance.NO_MIN).limit(sides).toArray();
                long[] wider =
                        LongStream.of(max).map(end -> end + balance.slack()).toArray();
                Demand part = new Demand(sums.with(List.of(new Balance(kept, min, wider))), 0);
                Subproblem.Answer answer = decide(List.of(part));
                fitting = answer == null || answer.split() != null ? count : fitting;
                failing = answer == null || answer.split() != null ? failing : count;
            }
            if (failing <= most) {
                return IntStream.of(order).limit(failing).sorted().toArray();
            }
        }
        return new int[0];
    }
}
