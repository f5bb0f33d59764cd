package io.github.fairbisection.procedure.csv;

import io.github.fairbisection.store.CallException;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;

/** A file's header: the first record that names as many wanted columns as any, under any usual separator. */
record Header(Row row, char separator) {
    private static final char[] SEPARATORS = {',', ';', '\t', '|'};

    static Header find(String file, String text, List<Column> columns, Progress progress) {
        Set<String> wanted =
                columns.stream().map(column -> plain(column.name())).collect(Collectors.toSet());
        Header best = null;
        int mostFound = -1;
        for (char separator : SEPARATORS) {
            RowReader reader = new RowReader(text, 0, separator, progress);
            for (Row row; mostFound < wanted.size() && (row = reader.next()) != null; ) {
                Set<String> found = new HashSet<>();
                for (String cell : row.cells()) {
                    String name = plain(cell);
                    if (wanted.contains(name)) {
                        found.add(name);
                    }
                }
                if (found.size() > mostFound) {
                    best = new Header(row, separator);
                    mostFound = found.size();
                }
            }
        }
        if (best == null) {
            throw CallException.argument(file + " is empty.");
        }
        return best;
    }

    /** A column's name without case, spaces and underscores. */
    static String plain(String name) {
        StringBuilder plain = new StringBuilder(name.length());
        for (int i = 0; i < name.length(); i++) {
            if (name.charAt(i) != '_' && !RowReader.isSpace(name.charAt(i))) {
                plain.append(name.charAt(i));
            }
        }
        return plain.toString().toLowerCase(Locale.ROOT);
    }

    /** The number of columns, without the unnamed first one in which pandas and R number the rows. */
    int dataColumns() {
        boolean numbersRows = row.cell(0).isEmpty() || row.cell(0).equals("Unnamed: 0");
        return row.cells().size() - (numbersRows ? 1 : 0);
    }

    /** Whether a record repeats the header, as happens where files were joined. */
    boolean isRepeatedBy(Row other) {
        if (other.cells().size() != row.cells().size()) {
            return false;
        }
        for (int i = 0; i < row.cells().size(); i++) {
            if (!other.cell(i).equalsIgnoreCase(row.cell(i))) {
                return false;
            }
        }
        return true;
    }
}
