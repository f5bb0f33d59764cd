package io.github.fairbisection.procedure;

import io.github.fairbisection.check.Tally;
import io.github.fairbisection.check.Violation;
import io.github.fairbisection.model.Groups;
import io.github.fairbisection.model.Windows;
import io.github.fairbisection.store.Colouring;
import io.github.fairbisection.store.Reading;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/** The {@code groups} and {@code violations} columns. Both are cut short, so that a result stays small. */
record GroupRows(Colouring colouring, Groups groups, Windows windows, Reading reading) {
    private static final int MOST_SHOWN = 1000;

    /** Three numbers, each in our list and in Neo4j's copy of it. */
    private static final long BYTES_PER_GROUP_AND_SIDE = 100;

    /** The largest groups, largest first. Without a tally their counts are null. */
    List<Map<String, @Nullable Object>> largest(@Nullable Tally tally) {
        Top<Integer> top = new Top<>(
                Comparator.comparingInt((Integer group) -> -groups.size(group)).thenComparingInt(group -> group));
        for (int group = 0; group < groups.count(); group++) {
            reading.run().poll();
            top.offer(group);
        }
        List<Integer> shown = top.sorted();
        reading.memory().grow(BYTES_PER_GROUP_AND_SIDE * shown.size() * windows.sides());
        List<Map<String, @Nullable Object>> rows = new ArrayList<>();
        for (int group : shown) {
            Map<String, @Nullable Object> row = named(group);
            row.put("size", (long) groups.size(group));
            row.put("counts", tally == null ? null : longs(tally.counts(group)));
            row.put("min", longs(windows.row(group).min()));
            row.put("max", longs(windows.row(group).max()));
            rows.add(row);
        }
        return rows;
    }

    /** How many counts lie outside their windows, and the worst of them, worst first. */
    record Violations(long count, List<Map<String, @Nullable Object>> worst) {}

    /** Takes the value that stands for each side. */
    Violations violations(Tally tally, List<?> sides) {
        Top<Violation> top = new Top<>(Comparator.comparingInt((Violation violation) -> -violation.distance())
                .thenComparingInt(Violation::group)
                .thenComparingInt(Violation::side));
        long count = tally.forEachViolation(windows, reading.run(), top::offer);
        List<Map<String, @Nullable Object>> rows = new ArrayList<>();
        for (Violation violation : top.sorted()) {
            Map<String, @Nullable Object> row = named(violation.group());
            row.put("side", sides.get(violation.side()));
            row.put("count", (long) violation.count());
            row.put("min", (long) violation.min());
            row.put("max", (long) violation.max());
            rows.add(row);
        }
        return new Violations(count, rows);
    }

    static List<Long> longs(int[] values) {
        return LongArrayList.wrap(Arrays.stream(values).asLongStream().toArray());
    }

    private Map<String, @Nullable Object> named(int group) {
        Map<String, @Nullable Object> row = new LinkedHashMap<>();
        row.put("property", colouring.property(group));
        row.put("value", colouring.value(group));
        return row;
    }

    /** Keeps the entries that come first in an order. */
    private static final class Top<T> {
        private final Comparator<T> order;
        private final PriorityQueue<T> lastFirst;

        Top(Comparator<T> order) {
            this.order = order;
            this.lastFirst = new PriorityQueue<>(order.reversed());
        }

        void offer(T entry) {
            if (lastFirst.size() == MOST_SHOWN && order.compare(entry, lastFirst.element()) < 0) {
                lastFirst.remove();
            }
            if (lastFirst.size() < MOST_SHOWN) {
                lastFirst.add(entry);
            }
        }

        List<T> sorted() {
            return lastFirst.stream().sorted(order).toList();
        }
    }
}
