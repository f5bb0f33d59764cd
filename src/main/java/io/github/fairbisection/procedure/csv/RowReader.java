package io.github.fairbisection.procedure.csv;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the records of RFC 4180 one by one, in time that is linear in the text. */
final class RowReader {
    /**
     * The most cells of a record that are kept, which is more than any spreadsheet has columns. Further cells are
     * counted but not kept, which bounds a record's memory.
     */
    static final int MOST_CELLS = 100_000;

    private final String text;
    private final char separator;
    private final Progress progress;
    private int at;
    private Row.Quotes quotes = Row.Quotes.CLOSED;

    RowReader(String text, int start, char separator, Progress progress) {
        this.text = text;
        this.at = start;
        this.separator = separator;
        this.progress = progress;
    }

    /** The next record that holds anything but separators and spaces, or null at the end of the text. */
    @Nullable
    Row next() {
        while (at < text.length()) {
            Row row = row();
            if (!row.cells().isEmpty() || row.quotes() != Row.Quotes.CLOSED || row.width() > MOST_CELLS) {
                return row;
            }
        }
        return null;
    }

    /** Spaces of any width, and the byte order mark. */
    static boolean isSpace(char c) {
        return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == '\uFEFF' || c == '\u200B';
    }

    private Row row() {
        int start = at;
        quotes = Row.Quotes.CLOSED;
        List<String> cells = new ArrayList<>();
        int width = 0;
        int filled = 0;
        do {
            String cell = cell();
            if (++width <= MOST_CELLS) {
                cells.add(cell);
                filled = cell.isEmpty() ? filled : width;
            }
            progress.add(1);
        } while (at++ < text.length() && text.charAt(at - 1) == separator);
        return new Row(start, at - 1, cells.subList(0, filled), width, quotes);
    }

    /** Reads up to the separator or line break that ends the cell. */
    private String cell() {
        int start = at;
        skipSpaces();
        if (at < text.length() && text.charAt(at) == '"') {
            String quoted = quoted();
            skipSpaces();
            if (endsCell()) {
                return trim(quoted);
            }
            if (quoted.indexOf(separator) >= 0 || quoted.indexOf('\n') >= 0) {
                quotes = Row.Quotes.CLOSED_INSIDE_A_CELL;
            }
        }
        // Quotes that do not enclose the whole cell are part of its text.
        while (!endsCell()) {
            advance();
        }
        return trim(text.substring(start, at));
    }

    private String quoted() {
        StringBuilder cell = new StringBuilder();
        for (advance(); at < text.length(); advance()) {
            if (text.charAt(at) == '"') {
                advance();
                if (at == text.length() || text.charAt(at) != '"') {
                    return cell.toString();
                }
            }
            cell.append(text.charAt(at));
        }
        quotes = Row.Quotes.NEVER_CLOSED;
        return cell.toString();
    }

    private void skipSpaces() {
        while (!endsCell() && isSpace(text.charAt(at))) {
            advance();
        }
    }

    private boolean endsCell() {
        return at == text.length() || text.charAt(at) == separator || text.charAt(at) == '\n';
    }

    private void advance() {
        at++;
        progress.add(1);
    }

    private static String trim(String cell) {
        int start = 0;
        int end = cell.length();
        while (start < end && isSpace(cell.charAt(start))) {
            start++;
        }
        while (start < end && isSpace(cell.charAt(end - 1))) {
            end--;
        }
        return cell.substring(start, end);
    }
}
