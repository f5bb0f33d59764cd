package io.github.fairbisection.procedure.csv;

import java.util.List;

/**
 * One record of a CSV file, which may span lines inside quotes.
 *
 * @param start where the record starts in the file's text
 * @param end where it ends, before its line break
 * @param cells without their quotes and outer spaces, and without the empty ones at the end
 * @param width the number of cells, the empty ones included
 */
record Row(int start, int end, List<String> cells, int width, Quotes quotes) {
    /** Whether the record's opening quotes were closed properly. */
    enum Quotes {
        CLOSED,
        NEVER_CLOSED,
        /** Quotes enclose a separator or a line break, but more text follows them in the same cell. */
        CLOSED_INSIDE_A_CELL
    }

    /** The cell at an index; empty past the end of the record. */
    String cell(int index) {
        return index < cells.size() ? cells.get(index) : "";
    }
}
