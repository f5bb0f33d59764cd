package io.github.fairbisection.solver;

import io.github.fairbisection.model.Problem;
import io.github.fairbisection.model.Windows;
import io.github.fairbisection.model.constraint.Balance;
import io.github.fairbisection.model.constraint.Counts;
import io.github.fairbisection.model.constraint.Sums;
import io.github.fairbisection.run.Reservation;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Widens a problem's windows for {@code widen}. The nearest split shows which misses cannot be avoided, and the windows
 * give way to allow those.
 *
 * @param nearest a split that obeys the rules
 */
record Widening(Problem problem, int[] nearest) {
    /** @param margin widens all windows further: by so many nodes for a count, and so many average amounts for a sum */
    Problem by(long margin, Reservation memory) {
        return problem.withConstraints(problem.constraints().stream()
                .map(constraint -> constraint instanceof Counts counts
                        ? widened(counts, (int) Math.min(margin, problem.nodeCount()), memory)
                        : constraint instanceof Sums sums
                                ? sums.with(sums.balances().stream()
                                        .map(each -> widened(each, margin))
                                        .toList())
                                : constraint)
                .toList());
    }

    /** A count gives way only on the sides where the nearest split misses it, and only as far. */
    private Counts widened(Counts counts, int margin, Reservation memory) {
        long rowBytes = 3L * Integer.BYTES * problem.sides();
        Windows wider = counts.windows().map(row -> {
            memory.grow(rowBytes);
            return margin == 0
                    ? row
                    : new Windows.Row(
                            IntStream.of(row.min())
                                    .map(min -> Math.max(0, min - margin))
                                    .toArray(),
                            IntStream.of(row.max())
                                    .map(max -> Math.min(max, problem.nodeCount() - margin) + margin)
                                    .toArray());
        });
        Windows.Row[] rows = counts.demands().mapToObj(wider::row).toArray(Windows.Row[]::new);
        counts.with(wider).brokenBy(nearest, problem.sides()).forEach(group -> {
            memory.grow(rowBytes);
            int[] held = new int[problem.sides()];
            counts.members(group).forEach((int node) -> held[nearest[node]]++);
            rows[group] = rows[group].admitting(held);
        });
        return counts.with(new Windows(rows));
    }

    /**
     * A sum gives way as far as the nearest split misses it, and then by the heaviest node that fits a side, but never
     * beyond the worst miss. Where nodes are coarse, windows without that room would leave no choice, and so a large
     * cut. A side that holds something may not become empty.
     */
    private Balance widened(Balance balance, long margin) {
        long[] loads = balance.loads(nearest);
        long largestEnd = LongStream.of(balance.max()).max().orElse(0);
        long grain = LongStream.of(balance.amounts())
                .filter(amount -> amount <= largestEnd)
                .map(Math::abs)
                .max()
                .orElse(0);
        long worst = IntStream.range(0, loads.length)
                .mapToLong(side -> balance.miss(side, loads[side]))
                .max()
                .orElse(0);
        long total = LongStream.of(balance.amounts()).map(Math::abs).sum();
        long step = margin >= nearest.length ? total : Math.min(total, Math.max(1, total / nearest.length) * margin);
        long[] min = new long[loads.length];
        long[] max = new long[loads.length];
        for (int side = 0; side < loads.length; side++) {
            long least =
                    Math.max(less(Math.min(loads[side], balance.min()[side]), grain), less(balance.min()[side], worst));
            long most =
                    Math.min(more(Math.max(loads[side], balance.max()[side]), grain), more(balance.max()[side], worst));
            boolean staysUsed = margin == 0 && balance.min()[side] > 0 && loads[side] > 0;
            min[side] = staysUsed ? Math.max(1, least) : less(least, step);
            max[side] = more(most, step);
        }
        return new Balance(balance.amounts(), min, max);
    }

    private static long less(long end, long room) {
        return -more(-end, room);
    }

    /** Adds without passing the open end. */
    private static long more(long end, long room) {
        return Math.min(end, Balance.NO_MAX - room) + room;
    }
}
