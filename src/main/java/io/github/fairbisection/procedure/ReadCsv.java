package io.github.fairbisection.procedure;

import io.github.fairbisection.procedure.config.Config;
import io.github.fairbisection.procedure.config.Keys;
import io.github.fairbisection.procedure.csv.CsvFile;
import io.github.fairbisection.procedure.csv.Table;
import io.github.fairbisection.store.CallException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** {@code fair.readCsv}: checks the arguments, and reads the file. */
final class ReadCsv {
    private ReadCsv() {}

    static Stream<Table> run(
            Call call, @Nullable String url, @Nullable Map<String, ?> kinds, @Nullable Map<String, ?> config) {
        if (url == null) {
            throw CallException.mustBe("url", "a URL such as 'file:///school.csv'", null);
        }
        Map<String, Object> columns = new TreeMap<>(kinds == null ? Map.of() : kinds);
        List<String> names = List.copyOf(columns.keySet());
        columns.values().removeIf(Objects::isNull);
        if (columns.isEmpty()) {
            throw CallException.mustBe("columns", "a map such as {id: 'id', score: 'number'}", kinds);
        }
        Object given = Objects.requireNonNullElse(new Config(config, Keys.OF_CSV).raw("headers"), Map.of());
        if (!(given instanceof Map<?, ?> headers && names.containsAll(headers.keySet()))) {
            throw CallException.mustBe("headers", "a map whose keys are among " + names, given);
        }
        call.explainNeed("The file is too large: reading it", 0, CsvFile.FOR_LARGE_FILES);
        CsvFile file = CsvFile.load(url, columns.size(), call.reading());
        return Stream.of(Table.read(file, columns, headers, call.reading()));
    }
}
