package io.github.fairbisection.procedure.csv;

import io.github.fairbisection.procedure.memory.HeapBudget;
import io.github.fairbisection.store.CallException;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The steps of {@code fair.parseCsv}: check the size, join the lines, read the sheet, and give each cell its type. */
record CsvParser(String file, HeapBudget heap, Progress progress) {
    /** The number of columns that is assumed for a file of which only the size is known. */
    private static final int USUAL_COLUMNS = 3;

    List<Map<String, @Nullable Object>> parse(@Nullable List<?> lines, @Nullable Map<String, ?> columns) {
        if (columns == null
                && lines != null
                && lines.size() == 3
                && lines.stream().allMatch(CsvParser::isCount)) {
            FileSize size = new FileSize((Long) lines.get(0), (Long) lines.get(1), (Long) lines.get(2));
            return size.withMemory(file, USUAL_COLUMNS, heap, List::of);
        }
        if (columns == null || columns.isEmpty()) {
            throw CallException.mustBe("columns", "a map such as {id: 'id', score: 'number'}", columns);
        }
        if (lines == null || !lines.stream().allMatch(List.class::isInstance)) {
            throw CallException.mustBe("lines", "the list of rows that LOAD CSV gives without headers", lines);
        }
        List<List<?>> pieces =
                lines.stream().<List<?>>map(line -> (List<?>) line).toList();
        FileSize size = FileSize.of(pieces, progress);
        return size.withMemory(file, columns.size(), heap, () -> {
            List<Column> wanted = columns.keySet().stream()
                    .sorted()
                    .map(name -> Column.of(name, columns.get(name), progress))
                    .toList();
            return rows(Sheet.read(file, text(pieces), wanted, progress), wanted);
        });
    }

    private static boolean isCount(@Nullable Object value) {
        return value instanceof Long count && count >= 0;
    }

    private String text(List<List<?>> lines) {
        StringBuilder text = new StringBuilder();
        for (List<?> line : lines) {
            String quote = "";
            for (Object piece : line) {
                text.append(quote).append(piece == null ? "" : piece);
                quote = "\"";
                progress.add(1);
            }
            text.append('\n');
        }
        text.setLength(Math.max(0, text.length() - 1));
        return text.toString();
    }

    /** Neo4j copies every row, so a row's map is made only when it is asked for. */
    private List<Map<String, @Nullable Object>> rows(Sheet sheet, List<Column> columns) {
        List<List<@Nullable Object>> values = new ArrayList<>();
        for (int i = 0; i < columns.size(); i++) {
            values.add(columns.get(i).values(sheet.cells(i), sheet, progress));
        }
        if (sheet.holdsTies()) {
            requireAgreement(sheet, columns, values);
        }
        int rowCount = sheet.rowCount();
        return new AbstractList<>() {
            @Override
            public Map<String, @Nullable Object> get(int row) {
                Map<String, @Nullable Object> map = new HashMap<>();
                for (int i = 0; i < columns.size(); i++) {
                    map.put(columns.get(i).name(), values.get(i).get(row));
                }
                return map;
            }

            @Override
            public int size() {
                return rowCount;
            }
        };
    }

    /** Refuses two rows that name the same pair but differ in another column, since one would overwrite the other. */
    private void requireAgreement(Sheet sheet, List<Column> columns, List<List<@Nullable Object>> values) {
        List<List<@Nullable Object>> keys = IntStream.range(0, columns.size())
                .filter(i -> columns.get(i).kind() == Column.Kind.CHOICE)
                .mapToObj(values::get)
                .toList();
        Map<String, Integer> first = new HashMap<>();
        for (int row = 0; row < sheet.rowCount(); row++) {
            Integer earlier = first.putIfAbsent(joined(keys, row), row);
            if (earlier != null && !agree(values, earlier, row)) {
                throw sheet.fault(row, "it contradicts the row " + sheet.shown(earlier) + ". Keep one of them.");
            }
            progress.add(columns.size());
        }
    }

    private static boolean agree(List<List<@Nullable Object>> values, int one, int other) {
        return values.stream().allMatch(column -> Objects.equals(column.get(one), column.get(other)));
    }

    /**
     * A row's values as one key. No cell holds a NUL, and strings stay fast in a hash map when their hashes collide.
     */
    private static String joined(List<List<@Nullable Object>> columns, int row) {
        return columns.stream()
                .map(column -> Objects.toString(column.get(row), ""))
                .collect(Collectors.joining("\0"));
    }
}
