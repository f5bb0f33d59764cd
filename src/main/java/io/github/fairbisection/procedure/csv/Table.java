package io.github.fairbisection.procedure.csv;

import static java.util.stream.Collectors.summarizingDouble;

import io.github.fairbisection.procedure.csv.Column.Kind;
import io.github.fairbisection.store.CallException;
import io.github.fairbisection.store.Reading;
import it.unimi.dsi.fastutil.objects.Object2ObjectArrayMap;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.procedure.Description;

/** The row of {@code fair.readCsv}. */
public record Table(
        @Description("A map for each row of the file.") List<Map<String, @Nullable Object>> rows,
        @Description("The headers that were not asked for.") List<String> ignored) {
    /** Reads a file, given each column's kind and the headers that differ from the columns' names. */
    public static Table read(CsvFile file, Map<String, ?> kinds, Map<?, ?> headers, Reading reading) {
        List<Column> columns = new ArrayList<>();
        kinds.forEach((name, kind) -> columns.add(Column.of(name, Objects.toString(headers.get(name), name), kind)));
        Sheet sheet = new Sheet(file, columns, reading.run());
        List<Cells> cells = new ArrayList<>();
        columns.forEach(column -> cells.add(Cells.of(column, sheet, reading)));
        List<Cells> keys = new ArrayList<>(cells);
        keys.removeIf(one -> one.column().kind() != Kind.ID);
        if (keys.size() != 1 && columns.stream().anyMatch(one -> one.kind() == Kind.IDS)) {
            throw CallException.argument("A column of 'ids' needs exactly one column of the kind 'id' in `columns`.");
        } else if (keys.isEmpty()) {
            removeLoneEnds(sheet, cells);
        }
        Choices ids = new Choices(keys.stream().limit(1).flatMap(key -> sheet.column(key.places()[0])));
        Object[] names = columns.stream().map(Column::name).toArray();
        List<Map<String, @Nullable Object>> maps = new ArrayList<>();
        for (Row row : sheet.rows) {
            reading.run().poll();
            Object[] values = cells.stream().map(one -> one.value(row, ids)).toArray();
            maps.add(new Object2ObjectArrayMap<>(names, values));
        }
        reportFooter(sheet, maps, keys.size());
        sheet.requireNoFault();
        return new Table(maps, sheet.ignored());
    }

    /** In a file of ties, a row with only the first end, as for a pupil who chose no friend, is no tie. */
    private static void removeLoneEnds(Sheet sheet, List<Cells> cells) {
        List<Cells> ends = new ArrayList<>(cells);
        ends.removeIf(end -> end.column().mayBeEmpty());
        ends.sort(Comparator.comparing(end -> end.places()[0]));
        sheet.rows.removeIf(row -> ends.size() > 1 && ends.get(0).isAloneIn(row));
    }

    /** A footer has no text but its id. It stands apart from the rows above it, or holds their sum or their mean. */
    private static void reportFooter(Sheet sheet, List<Map<String, @Nullable Object>> maps, int ids) {
        int end = maps.size();
        while (end > 0 && only(String.class, maps.get(end - 1).values()).count() <= ids) {
            end--;
        }
        if (end < 3 || end == maps.size()) {
            return;
        }
        Row first = sheet.rows.get(end);
        boolean isFooter = first.number() > sheet.rows.get(end - 1).number() + 1;
        for (String name : maps.get(end).keySet()) {
            List<?> above = maps.stream().limit(end).map(map -> map.get(name)).toList();
            DoubleSummaryStatistics all = only(Number.class, above).collect(summarizingDouble(Number::doubleValue));
            double last = maps.get(end).get(name) instanceof Number number ? number.doubleValue() : Double.NaN;
            // A spreadsheet saves a mean as it shows it, so this compares to one decimal.
            double miss = Math.min(Math.abs(last - all.getSum()), Math.abs(last - all.getAverage()));
            isFooter |= miss < 0.051 && all.getMin() < all.getMax();
        }
        if (isFooter) {
            sheet.report(
                    first, () -> "It seems to be a sum, a mean or a footnote. Remove it. If it is not, move it up.");
        }
    }

    private static <T> Stream<T> only(Class<T> type, Collection<?> values) {
        return values.stream().filter(type::isInstance).map(type::cast);
    }
}
