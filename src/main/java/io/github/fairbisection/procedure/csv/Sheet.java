package io.github.fairbisection.procedure.csv;

import io.github.fairbisection.store.CallException;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The wanted cells of a file's rows, as text. Reading it checks that every row has the shape of the header. */
final class Sheet {
    private static final int LONGEST_SHOWN = 120;
    private static final int ABSENT = -1;
    private static final int TWICE = -2;

    private final String file;
    private final String text;
    private final List<Column> columns;
    private final Header header;

    /** For each wanted column, its place in a row and its cells. */
    private final int[] places;

    private final List<List<String>> cells = new ArrayList<>();

    /** Where each row starts and ends in the text. */
    private final IntList starts = new IntArrayList();

    private final IntList ends = new IntArrayList();

    private Sheet(String file, String text, List<Column> columns, Header header) {
        this.file = file;
        this.text = text;
        this.columns = columns;
        this.header = header;
        Map<String, Integer> named = new HashMap<>();
        for (int i = 0; i < header.row().cells().size(); i++) {
            named.merge(Header.plain(header.row().cell(i)), i, (first, second) -> TWICE);
        }
        places = columns.stream()
                .mapToInt(column -> named.getOrDefault(Header.plain(column.name()), ABSENT))
                .toArray();
        columns.forEach(column -> cells.add(new ArrayList<>()));
    }

    static Sheet read(String file, String text, List<Column> columns, Progress progress) {
        Sheet sheet = new Sheet(file, text, columns, Header.find(file, text, columns, progress));
        sheet.requireColumns();
        sheet.readRows(progress);
        return sheet;
    }

    int rowCount() {
        return starts.size();
    }

    char separator() {
        return header.separator();
    }

    /** A wanted column's cell in each row; all are empty if the file lacks the column. */
    List<String> cells(int column) {
        return cells.get(column);
    }

    /** Whether the rows describe ties, such as friendships: no column is an id, and some column has listed values. */
    boolean holdsTies() {
        return columns.stream().noneMatch(column -> column.kind() == Column.Kind.ID)
                && columns.stream().anyMatch(column -> column.kind() == Column.Kind.CHOICE);
    }

    /** An error that shows the row; {@code cause} ends with the remedy. */
    CallException fault(int row, String cause) {
        return fault(shown(row), cause);
    }

    String shown(int row) {
        return shown(starts.getInt(row), ends.getInt(row));
    }

    /** Cuts a long text short, for a message. */
    static String shortened(String text) {
        return text.codePointCount(0, text.length()) > LONGEST_SHOWN
                ? text.substring(0, text.offsetByCodePoints(0, LONGEST_SHOWN)) + "..."
                : text;
    }

    private CallException fault(Row row, String cause) {
        return fault(shown(row.start(), row.end()), cause);
    }

    private CallException fault(String shown, String cause) {
        return CallException.argument("In " + file + ", at the row " + shown + ", " + cause);
    }

    private String shown(int start, int end) {
        return "`" + shortened(text.substring(start, end)) + "`";
    }

    /**
     * Refuses a header that lacks or repeats a wanted column. A column of weights may be absent, unless the file has an
     * unknown column that might hold the weights.
     */
    private void requireColumns() {
        boolean hasOthers = header.dataColumns()
                > IntStream.of(places).filter(place -> place != ABSENT).count();
        List<String> missing = new ArrayList<>();
        for (int i = 0; i < places.length; i++) {
            Column column = columns.get(i);
            if (places[i] == TWICE) {
                throw fault(header.row(), "two columns are named `" + column.name() + "`. Rename one.");
            }
            if (places[i] == ABSENT && (hasOthers || column.kind() != Column.Kind.WEIGHT)) {
                missing.add("`" + column.name() + "`");
            }
        }
        if (!missing.isEmpty()) {
            requireUtf8(header.row());
            throw CallException.argument(file + " has no column " + String.join(" or ", missing)
                    + ". Its header seems to be "
                    + shown(header.row().start(), header.row().end())
                    + ". Rename the column in the file, or change the names in the statement.");
        }
        requireShape(header.row());
    }

    private void readRows(Progress progress) {
        RowReader reader = new RowReader(text, header.row().end() + 1, separator(), progress);
        int source = sourceColumn();
        Row wide = null;
        boolean lastMayBeEmpty = false;
        for (Row row = reader.next(); row != null; row = reader.next()) {
            requireUtf8(row);
            requireShape(row);
            if (row.width() <= header.row().width()) {
                lastMayBeEmpty |= row.cells().size() < header.row().cells().size();
            } else if (wide == null
                    && row.cells().size() == header.row().cells().size()) {
                wide = row;
            }
            if (!header.isRepeatedBy(row) && !tiesNothing(row, source)) {
                add(row);
            }
            progress.add(places.length);
        }
        // An extra separator at a row's end is harmless, unless the last column may be empty: an unquoted separator may
        // then have shifted the row's cells.
        if (wide != null && lastMayBeEmpty) {
            throw fault(wide, "there are more cells than in the header. Put quotes round a cell with a separator.");
        }
    }

    private void add(Row row) {
        starts.add(row.start());
        ends.add(row.end());
        for (int i = 0; i < places.length; i++) {
            cells.get(i).add(places[i] == ABSENT ? "" : row.cell(places[i]));
        }
    }

    /**
     * The column that names a tie's source, such as {@code from}: the leftmost required column with listed values. It
     * is {@link #ABSENT} unless the rows are ties and there are at least two such columns.
     */
    private int sourceColumn() {
        int[] required = IntStream.range(0, places.length)
                .filter(i -> columns.get(i).kind() == Column.Kind.CHOICE
                        && !columns.get(i).mayBeEmpty())
                .toArray();
        if (!holdsTies() || required.length < 2) {
            return ABSENT;
        }
        return IntStream.of(required)
                .reduce((a, b) -> places[a] <= places[b] ? a : b)
                .orElseThrow();
    }

    /** Whether the row names a known source and nothing else, as for a pupil who chose no friend. */
    private boolean tiesNothing(Row row, int source) {
        if (source == ABSENT) {
            return false;
        }
        for (int place : places) {
            if (place != ABSENT && place != places[source] && !row.cell(place).isEmpty()) {
                return false;
            }
        }
        return columns.get(source).choices().find(row.cell(places[source])) != null;
    }

    private void requireShape(Row row) {
        int named = header.row().cells().size();
        if (row.quotes() == Row.Quotes.NEVER_CLOSED) {
            throw fault(row, "a quote is never closed. Close it, or remove it.");
        }
        if (row.quotes() == Row.Quotes.CLOSED_INSIDE_A_CELL) {
            throw fault(row, "a quote closes in the middle of a cell. Remove it, or write it twice.");
        }
        if (joinsRows(row)) {
            throw fault(row, "two quotes seem to join several rows into one. Remove them, or the line break.");
        }
        if (row.width() > RowReader.MOST_CELLS) {
            throw fault(row, "there are more than " + RowReader.MOST_CELLS + " cells. Remove some columns.");
        }
        if (row.cells().size() > named) {
            throw fault(row, "a cell has no header. Name its column, or put quotes round a cell with a separator.");
        }
        if (row.width() < named) {
            String count = row.width() == 1 ? "is only one cell" : "are only " + row.width() + " cells";
            throw fault(row, "there " + count + ", but the header has " + named + ". Complete the row, or remove it.");
        }
    }

    /** Whether a record spans lines, and its first and its last line would each be a whole row without the quotes. */
    private boolean joinsRows(Row row) {
        int first = 0;
        int last = 1;
        for (int at = row.start(); at < row.end(); at++) {
            if (text.charAt(at) == '\n') {
                first = first == 0 ? last : first;
                last = 1;
            } else if (text.charAt(at) == separator()) {
                last++;
            }
        }
        return Math.min(first, last) >= Math.max(1, header.row().cells().size());
    }

    /** Refuses a row that was not UTF-8. {@code LOAD CSV} turns bad bytes into U+FFFD, which can make names equal. */
    private void requireUtf8(Row row) {
        for (int at = row.start(); at < row.end(); at++) {
            if (text.charAt(at) == '\uFFFD' || text.charAt(at) == '\0') {
                throw fault(row, "the encoding is not UTF-8; it may be Windows-1252. Save the file as CSV UTF-8.");
            }
        }
    }
}
