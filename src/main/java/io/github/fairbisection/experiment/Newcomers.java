package io.github.fairbisection.experiment;

import io.github.fairbisection.model.Problem;
import io.github.fairbisection.model.Windows;
import io.github.fairbisection.model.constraint.Sums;
import io.github.fairbisection.run.Reservation;
import io.github.fairbisection.run.Run;
import java.util.stream.IntStream;

/**
 * The nodes that join a split in which no other node may move. Where they cannot make it fair, the nearest split would
 * send them all to the sides that have lost most nodes, away from their neighbours. This gives them room instead.
 *
 * @param stored each node's side, or a negative number for a newcomer
 */
public record Newcomers(Problem problem, int[] stored, Run run) {
    /** Whether counting shows that no fair split exists: a side holds too many of a group, or too few can join. */
    public boolean cannotMakeFair() {
        return problem.counts().demands().anyMatch(group -> {
            Windows.Row row = problem.windows().row(group);
            int[] held = held(group);
            long needed = IntStream.range(0, held.length)
                    .mapToLong(side -> Math.max(held[side], row.min()[side]))
                    .sum();
            return needed > problem.groups().size(group)
                    || IntStream.range(0, held.length).anyMatch(side -> held[side] > row.max()[side]);
        });
    }

    /**
     * The problem without its sums and means, and with wider windows. Each admits the side as it is, and with twice its
     * even share of the group's newcomers. The memory stays reserved until the call ends.
     */
    public Problem withRoom() {
        Reservation memory = run.reserve(0);
        Windows.Row[] rows = problem.counts()
                .demands()
                .mapToObj(group -> {
                    Windows.Row row = problem.windows().row(group);
                    int[] held = held(group);
                    int room = (int) Math.ceil(2.0
                            * (problem.groups().size(group) - IntStream.of(held).sum())
                            / held.length);
                    if (IntStream.range(0, held.length)
                            .allMatch(side -> row.admits(side, held[side]) && row.admits(side, held[side] + room))) {
                        return row;
                    }
                    memory.grow(3L * Integer.BYTES * held.length);
                    return row.admitting(held)
                            .admitting(IntStream.of(held)
                                    .map(count -> count + room)
                                    .toArray());
                })
                .toArray(Windows.Row[]::new);
        return problem.without(Sums.class).with(problem.counts().with(new Windows(rows)));
    }

    /** How many of a group's nodes each side holds without the newcomers. */
    private int[] held(int group) {
        run.poll();
        int[] held = new int[problem.sides()];
        problem.counts()
                .members(group)
                .intStream()
                .filter(node -> stored[node] >= 0)
                .forEach(node -> held[stored[node]]++);
        return held;
    }
}
