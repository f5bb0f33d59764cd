package io.github.fairbisection.procedure.csv;

import io.github.fairbisection.run.Run;
import io.github.fairbisection.store.CallException;
import io.github.fairbisection.store.Reading;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.neo4j.graphdb.QueryExecutionException;
import org.neo4j.graphdb.Result;

/** A file's text. {@code LOAD CSV} opens and decodes the file, since it alone knows what the caller may read. */
public record CsvFile(String url, String text) {
    public static final String FOR_LARGE_FILES = "Plain `LOAD CSV` with `IN TRANSACTIONS` takes a file of any size.";
    static final String HOW_TO_SAVE = " Open it in a spreadsheet program, and save it as CSV UTF-8.";

    /** The bytes of a value, as ours and as Neo4j's copy. */
    static final long BYTES_PER_VALUE = 120;

    private static final int MOST_LINES = 3_000_000;

    /** With the quote as its separator, {@code LOAD CSV} interprets nothing, so each line can be joined again. */
    private static final String LINES = "LOAD CSV FROM $url AS pieces FIELDTERMINATOR '\"' RETURN pieces";

    public static CsvFile load(String url, int columns, Reading reading) {
        StringJoiner text = new StringJoiner("\n");
        try (Result lines = reading.tx().execute(LINES, Map.of("url", url))) {
            for (int count = 0; lines.hasNext(); count++) {
                if (count == MOST_LINES) {
                    throw CallException.argument(url + " has more than 3,000,000 lines. " + FOR_LARGE_FILES);
                }
                StringJoiner line = new StringJoiner("\"");
                List<?> pieces = (List<?>) lines.next().getOrDefault("pieces", List.of());
                pieces.forEach(piece -> line.add(Objects.toString(piece, "")));
                // A row and its maps take about as much as five values. A character takes up to two bytes in each of
                // its line, the text and its cell.
                reading.memory().grow(BYTES_PER_VALUE * (5 + columns) + 6L * line.length());
                text.add(line.toString());
            }
        } catch (QueryExecutionException e) {
            String form = "\nA file in the import folder has a URL such as 'file:///school.csv', with %20 for a space.";
            String advice = form + " A workbook (.xlsx, .ods) cannot be read." + HOW_TO_SAVE;
            throw CallException.refused(e, e.getStatusCode().endsWith("ExternalResourceFailed") ? advice : "");
        }
        return new CsvFile(url, text.toString());
    }

    /** The rows that are not empty. A quote that stays open is an I/O error, unless the separator is only on trial. */
    Stream<Row> rows(char separator, boolean isTrial, Run run) {
        CSVFormat.Builder format = CSVFormat.RFC4180.builder().setDelimiter(separator);
        format.setIgnoreSurroundingSpaces(true).setTrailingData(true).setLenientEof(isTrial);
        try {
            return CSVParser.parse(text, format.get()).stream()
                    .peek(cells -> run.poll())
                    .map(cells -> Row.of(cells.getRecordNumber(), separator, cells.stream()))
                    .filter(row -> row.width() > 0);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
