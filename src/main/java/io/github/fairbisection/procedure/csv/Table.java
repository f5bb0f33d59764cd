package io.github.fairbisection.procedure.csv;

import io.github.fairbisection.procedure.csv.Column.Kind;
import io.github.fairbisection.store.CallException;
import io.github.fairbisection.store.Reading;
import it.unimi.dsi.fastutil.objects.Object2ObjectArrayMap;
import java.util.ArrayList;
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
        List<Column> idColumns =
                columns.stream().filter(one -> one.kind() == Kind.ID).toList();
        if (idColumns.size() != 1 && columns.stream().anyMatch(one -> one.kind() == Kind.IDS)) {
            throw CallException.argument("A column of 'ids' needs exactly one column of the kind 'id' in `columns`.");
        }
        Sheet sheet = new Sheet(file, columns, reading.run());
        int idPlace = idColumns.isEmpty() ? -1 : idColumns.get(0).places(sheet.header)[0];
        if (idPlace < 0) {
            removeLoneEnds(sheet, columns);
        }
        Choices ids =
                new Choices(idPlace < 0 ? Stream.of() : sheet.rows.stream().map(row -> row.cell(idPlace)));
        List<Cells> cells =
                columns.stream().map(one -> Cells.of(one, sheet, reading)).toList();
        Object[] names = columns.stream().map(Column::name).toArray();
        List<Map<String, @Nullable Object>> maps = new ArrayList<>();
        for (Row row : sheet.rows) {
            reading.run().poll();
            maps.add(new Object2ObjectArrayMap<>(
                    names, cells.stream().map(one -> one.value(row, ids)).toArray()));
            if (idPlace >= 0 && row.cell(idPlace).matches("(?i)(grand )?totals?:?")) {
                sheet.report(row, () -> "It seems to sum up the other rows. Remove it.");
            }
        }
        reportFooter(sheet, maps, idColumns.size());
        sheet.requireNoFault();
        return new Table(
                maps,
                sheet.others()
                        .mapToObj(sheet.header::cell)
                        .filter(one -> !one.isEmpty())
                        .toList());
    }

    /** In a file of ties, a row with only the first end, as for a pupil who chose no friend, is no tie. */
    private static void removeLoneEnds(Sheet sheet, List<Column> columns) {
        List<Column> ends = new ArrayList<>(columns);
        ends.removeIf(Column::mayBeEmpty);
        ends.sort(Comparator.comparing(end -> end.places(sheet.header)[0]));
        if (ends.size() > 1) {
            int first = ends.get(0).places(sheet.header)[0];
            Choices known = ends.get(0).choices();
            sheet.rows.removeIf(
                    row -> String.join("", row.cells()).equals(row.cell(first)) && known.find(row.cell(first)) != null);
        }
    }

    /** A footer has no text but its id. It stands apart from the rows above it, or holds their sum or their mean. */
    private static void reportFooter(Sheet sheet, List<Map<String, @Nullable Object>> maps, int ids) {
        int end = maps.size();
        while (end > 0
                && maps.get(end - 1).values().stream()
                                .filter(String.class::isInstance)
                                .count()
                        <= ids) {
            end--;
        }
        if (end < 3 || end == maps.size()) {
            return;
        }
        boolean isFooter =
                sheet.rows.get(end).number() > sheet.rows.get(end - 1).number() + 1;
        for (String name : maps.get(end).keySet()) {
            Stream<Object> above =
                    maps.stream().limit(end).map(map -> map.get(name)).filter(Number.class::isInstance);
            DoubleSummaryStatistics all =
                    above.mapToDouble(one -> ((Number) one).doubleValue()).summaryStatistics();
            double last = maps.get(end).get(name) instanceof Number number ? number.doubleValue() : Double.NaN;
            // A spreadsheet saves a mean as it shows it, so this compares to one decimal.
            double miss = Math.min(Math.abs(last - all.getSum()), Math.abs(last - all.getAverage()));
            isFooter |= miss < 0.051 && all.getMin() < all.getMax();
        }
        if (isFooter) {
            sheet.report(
                    sheet.rows.get(end), () -> "It seems to be a sum, a mean or a footnote. Remove it, or move it up.");
        }
    }
}
