package io.github.fairbisection.procedure.report;

import io.github.fairbisection.check.CountWindow;
import io.github.fairbisection.check.CountWindows;
import io.github.fairbisection.check.MeasureCheck;
import io.github.fairbisection.check.Recount;
import io.github.fairbisection.check.SideStats;
import io.github.fairbisection.check.Top;
import io.github.fairbisection.check.Violation;
import io.github.fairbisection.check.input.Measure;
import io.github.fairbisection.check.input.Network;
import io.github.fairbisection.model.Groups;
import io.github.fairbisection.model.constraint.Constraint.Kind;
import io.github.fairbisection.procedure.keys.Fairness;
import io.github.fairbisection.store.Reading;
import io.github.fairbisection.store.values.Subject;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The columns that describe a split, which the summary and the audit share. Where there is no split, the methods take
 * null.
 */
public record SplitColumns(Fairness.Read read, Network network, Reading reading) {
    /** Caps the number of listed groups times the number of sides, so that the column {@code groups} stays small. */
    private static final int MOST_GROUPS_TIMES_SIDES = 1024 * Top.MOST;

    /** The bytes of a side's count, minimum and maximum, each in our list and in Neo4j's copy of it. */
    private static final long BYTES_PER_WINDOW = 115;

    /** The bytes of a small map, and of Neo4j's copy of it. */
    private static final long BYTES_PER_MAP = 900;

    /** The memory that the columns hold for a fair split. */
    public static long bytes(long groups, int measures, int sides) {
        long listed = Math.min(groups, mostGroups(sides));
        return BYTES_PER_WINDOW * (listed + measures) * sides + BYTES_PER_MAP * (listed + sides);
    }

    public List<Long> sideSizes(Recount split) {
        return longs(IntStream.range(0, read.sides().count())
                .map(split.stats()::size)
                .toArray());
    }

    /** The largest groups, largest first. */
    public List<Map<String, @Nullable Object>> groups(@Nullable Recount split) {
        Groups groups = read.requirements().groups();
        IntUnaryOperator size = split == null ? groups::size : split.tally()::size;
        CountWindows windows = split == null
                ? new CountWindows(
                        read.requirements().counts(), read.requirements().quotas(), reading.memory())
                : split.windows();
        Top<Integer> top = new Top<>(
                mostGroups(read.sides().count()),
                Comparator.comparingInt((Integer group) -> -size.applyAsInt(group))
                        .thenComparingInt(group -> group));
        for (int group = 0; group < groups.count(); group++) {
            reading.run().pollAt(group);
            top.offer(group);
        }
        List<Map<String, @Nullable Object>> rows = new ArrayList<>();
        for (int group : top.sorted()) {
            reading.memory()
                    .grow(BYTES_PER_MAP + BYTES_PER_WINDOW * read.sides().count());
            CountWindow window = windows.inForce(group, size.applyAsInt(group));
            Map<String, @Nullable Object> row = new LinkedHashMap<>();
            putSubject(row, read.subject(Kind.COUNT, group));
            row.put("size", (long) size.applyAsInt(group));
            row.put("counts", split == null ? null : longs(split.tally().counts(group)));
            row.put("min", longs(window.min()));
            row.put("max", longs(window.max()));
            row.put("alone", split == null ? null : Long.valueOf(split.burden().aloneInGroup(group)));
            row.put("loss", split == null ? null : split.burden().loss(group));
            rows.add(row);
        }
        return rows;
    }

    public List<Map<String, @Nullable Object>> sideStats(Recount split) {
        reading.memory().grow(BYTES_PER_MAP * read.sides().count());
        SideStats stats = split.stats();
        List<Map<String, @Nullable Object>> rows = new ArrayList<>();
        for (int side = 0; side < read.sides().count(); side++) {
            Map<String, @Nullable Object> row = new LinkedHashMap<>();
            row.put("side", read.sides().value(side));
            row.put("size", (long) stats.size(side));
            row.put("meanDegree", stats.size(side) == 0 ? null : stats.meanDegree(side));
            row.put("boundaryNodes", (long) stats.boundaryNodes(side));
            row.put("cut", network.report(stats.cut(side)));
            row.put("components", (long) stats.components(side));
            row.put("alone", (long) split.burden().aloneOnSide(side));
            rows.add(row);
        }
        return rows;
    }

    public List<Map<String, @Nullable Object>> balances(@Nullable Recount split) {
        List<Measure> measures = read.requirements().measures();
        reading.memory().grow(BYTES_PER_WINDOW * measures.size() * read.sides().count());
        List<Map<String, @Nullable Object>> rows = new ArrayList<>();
        for (Measure measure : measures) {
            MeasureCheck.Result result = split == null ? null : split.balances().get(rows.size());
            List<MeasureCheck.Window> windows = result == null
                    ? new MeasureCheck(measure).windows(read.requirements().shares(), reading.run())
                    : result.windows();
            Map<String, @Nullable Object> row = new LinkedHashMap<>();
            row.put("kind", measure.kind().text());
            row.put("property", measure.property());
            row.put("values", result == null ? null : result.values());
            row.put("min", windows.stream().map(MeasureCheck.Window::min).toList());
            row.put("max", windows.stream().map(MeasureCheck.Window::max).toList());
            rows.add(row);
        }
        return rows;
    }

    public List<Map<String, @Nullable Object>> violations(Recount split) {
        return split.violations().worst().stream().map(this::violation).toList();
    }

    Map<String, @Nullable Object> violation(Violation violation) {
        reading.memory().grow(BYTES_PER_MAP + BYTES_PER_WINDOW * violation.nodes().length);

        Map<String, @Nullable Object> row = new LinkedHashMap<>();
        row.put("kind", violation.kind().text());
        putSubject(row, read.subject(violation.kind(), violation.subject()));
        row.put("side", violation.side() == Violation.NONE ? null : read.sides().value(violation.side()));
        row.put("count", violation.found());
        row.put("min", violation.min());
        row.put("max", violation.max());
        if (violation.kind().isRule()) {
            row.put(
                    "nodes",
                    Arrays.stream(violation.nodes()).mapToObj(read.nodes()::get).toList());
        }
        return row;
    }

    private static void putSubject(Map<String, @Nullable Object> row, Subject subject) {
        row.put("property", subject.property());
        row.put("value", subject.value());
    }

    private static int mostGroups(int sides) {
        return Math.min(Top.MOST, MOST_GROUPS_TIMES_SIDES / sides);
    }

    static List<Long> longs(int[] values) {
        return LongArrayList.wrap(Arrays.stream(values).asLongStream().toArray());
    }
}
