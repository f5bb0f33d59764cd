package io.github.fairbisection.procedure.csv;

import io.github.fairbisection.run.Run;
import io.github.fairbisection.store.CallException;
import io.github.fairbisection.store.Values;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A file's header, the rows below it, and their faults. A row that lacks the header's shape ends the reading. */
final class Sheet {
    private static final int MOST_TITLE_ROWS = 1000;
    private static final int MOST_FAULTS_SHOWN = 20;

    final Row header;

    /** To save memory, the rows keep only the wanted cells. */
    final List<Row> rows = new ArrayList<>();

    private final BitSet wanted = new BitSet();
    private final CsvFile file;
    private final Run run;
    private final int width;
    private final StringBuilder faults = new StringBuilder();
    private long faultCount;

    /** The header is the first row that names as many wanted columns as any, under any usual separator. */
    Sheet(CsvFile file, List<Column> columns, Run run) {
        this.file = file;
        this.run = run;
        this.header = Stream.of(',', ';', '\t', '|')
                .flatMap(separator -> file.rows(separator, true, run).limit(MOST_TITLE_ROWS + 1))
                .max(Comparator.comparingLong(row -> columns.stream()
                        .filter(one -> one.places(row).length > 0)
                        .count()))
                .orElseThrow(() -> CallException.argument(file.url() + " is empty."));
        this.width = header.width();
        columns.forEach(column -> IntStream.of(column.places(header)).forEach(wanted::set));
        requireShape(header);
        columns.forEach(this::require);
        Stream<Row> all = file.rows(header.separator(), false, run);
        read(all.filter(row -> row.number() > header.number()).iterator());
    }

    /** The headers that were not asked for. */
    List<String> ignored() {
        return others().mapToObj(header::cell).filter(name -> !name.isEmpty()).toList();
    }

    Stream<String> column(int place) {
        return rows.stream().peek(row -> run.poll()).map(row -> row.cell(place));
    }

    /** Notes a fault. Its wording may be costly, so only those that are shown are worded. */
    void report(Row row, Supplier<String> cause) {
        faults.append(++faultCount > MOST_FAULTS_SHOWN ? "" : "\nIn " + row.show() + ": " + cause.get());
    }

    void requireNoFault() {
        String more = faultCount > MOST_FAULTS_SHOWN ? "\nThere are " + faultCount + " faults in all." : "";
        if (faultCount > 0 || rows.isEmpty()) {
            throw CallException.argument(
                    file.url() + (rows.isEmpty() ? " has no rows." : " needs correcting." + faults + more));
        }
    }

    private void read(Iterator<Row> below) {
        Row last = header;
        Row wide = null;
        boolean lastMayBeEmpty = false;
        try {
            while (below.hasNext()) {
                Row row = below.next();
                requireShape(row);
                last = row;
                boolean isWide = row.cells().size() > header.cells().size();
                lastMayBeEmpty |= !isWide && row.width() < width;
                wide = wide == null && isWide && row.width() == width ? row : wide;
                if (IntStream.range(0, width).anyMatch(i -> !row.cell(i).equalsIgnoreCase(header.cell(i)))) {
                    Stream<String> kept = IntStream.range(0, width).mapToObj(i -> wanted.get(i) ? row.cell(i) : "");
                    rows.add(new Row(row.number(), row.separator(), kept.toList()));
                }
            }
        } catch (UncheckedIOException e) {
            throw fault(last, "The next row opens a quote that is never closed. Close it, or remove it.");
        }
        // An extra separator at a row's end is harmless, unless the last column may be empty: an unquoted separator may
        // then have shifted the row's cells.
        if (wide != null && lastMayBeEmpty) {
            throw fault(wide, "There are more cells than in the header. Put quotes round a cell with a separator.");
        }
    }

    private IntStream others() {
        return IntStream.range(0, width).filter(place -> !wanted.get(place));
    }

    /** Weights may be absent, unless the file has another column. The one in which pandas or R number the rows does not count. */
    private void require(Column column) {
        int count = column.places(header).length;
        String name = Values.show(column.header());
        if (count > 1 && !column.kind().isList()) {
            throw fault(header, "Two columns are named " + name + ". Rename one.");
        }
        boolean hasOthers = others().anyMatch(i -> i > 0 || !header.cell(0).matches("|Unnamed: 0"));
        if (count == 0 && (hasOthers || column.kind() != Column.Kind.WEIGHT)) {
            throw CallException.argument(file.url() + " has no column " + name + ". Its headers seem to be "
                    + Values.showEach(header.cells(), 50) + ". Name the right one, as in {headers: {" + column.name()
                    + ": 'Its header'}}, or do not ask for this column.");
        }
    }

    private void requireShape(Row row) {
        String text = row.text();
        // LOAD CSV turns bytes that are not UTF-8 into U+FFFD, which can make two names equal.
        if (text.contains("\uFFFD") || text.contains("\0")) {
            throw fault(row, "The file is not UTF-8. It may be in Windows-1252, or a workbook." + CsvFile.HOW_TO_SAVE);
        }
        if (text.contains("\n") && joinsRows(text, row.separator())) {
            throw fault(row, "Two quotes seem to join several rows into one. Remove them, or the line break.");
        }
        if (row.width() > width) {
            throw fault(row, "A cell has no header. Name its column, or put quotes round a cell with a separator.");
        }
        if (row.cells().size() < width) {
            throw fault(row, "It has fewer cells than the header. Complete the row, or remove it.");
        }
    }

    /** Whether the first line of a row with line breaks would be a whole row by itself, and a later line too. */
    private boolean joinsRows(String text, char separator) {
        List<Long> widths = text.lines()
                .map(line -> 1 + line.chars().filter(c -> c == separator).count())
                .toList();
        return widths.get(0) >= width
                && (widths.get(widths.size() - 1) >= width || widths.lastIndexOf((long) width) > 0);
    }

    private CallException fault(Row row, String cause) {
        return CallException.argument(file.url() + ", " + row.show() + ": " + cause);
    }
}
