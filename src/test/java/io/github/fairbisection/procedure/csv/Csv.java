package io.github.fairbisection.procedure.csv;

import io.github.fairbisection.procedure.memory.HeapBudget;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Parses a text with no database, from the lines that {@code LOAD CSV} would make of it. */
final class Csv {
    private Csv() {}

    static List<Map<String, Object>> parse(String text, Map<String, ?> columns) {
        return parse(text, columns, () -> {});
    }

    static List<Map<String, Object>> parse(String text, Map<String, ?> columns, Runnable terminationCheck) {
        return new CsvParser("a.csv", new HeapBudget(1L << 30), new Progress(terminationCheck))
                .parse(lines(text), columns);
    }

    static List<List<String>> lines(String text) {
        return text.lines()
                .map(line -> Arrays.stream(line.split("\"", -1))
                        .map(piece -> piece.isEmpty() ? null : piece)
                        .toList())
                .toList();
    }
}
