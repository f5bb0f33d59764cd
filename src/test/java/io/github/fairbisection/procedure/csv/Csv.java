package io.github.fairbisection.procedure.csv;

import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.github.fairbisection.run.Host;
import io.github.fairbisection.run.Run;
import io.github.fairbisection.store.CallException;
import io.github.fairbisection.store.Reading;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Reads a text with no database, as {@code LOAD CSV} would pass it on: without its empty lines. */
final class Csv {
    private Csv() {}

    static List<Map<String, Object>> parse(String text, Map<String, ?> columns) {
        return read(text, columns, Map.of(), Host.UNLIMITED).rows();
    }

    static Table read(String text, Map<String, ?> columns, Map<String, String> headers, Host host) {
        String lines = text.lines().filter(line -> !line.isEmpty()).collect(Collectors.joining("\n"));
        Reading reading = new Reading(null, new Run(host, 1, Double.POSITIVE_INFINITY));
        return Table.read(new CsvFile("a.csv", lines), columns, headers, reading);
    }

    static void assertRefused(String text, Map<String, ?> columns, String... words) {
        assertThatExceptionOfType(CallException.class)
                .isThrownBy(() -> parse(text, columns))
                .withMessageContainingAll(words);
    }
}
