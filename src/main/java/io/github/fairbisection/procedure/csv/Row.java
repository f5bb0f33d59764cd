package io.github.fairbisection.procedure.csv;

import io.github.fairbisection.store.Values;
import java.text.Normalizer;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A row of a file. Rows are numbered from 1, as in a spreadsheet. */
record Row(long number, char separator, List<String> cells) {
    /** Composing accents and comparing spellings take quadratic time, so they are done for shorter texts only. */
    static final int LONGEST_COMPARED = 200;

    /** The spaces at the start and the end of a text. {@code S} stands for any space, also one without width. */
    private static final Pattern MARGINS = Pattern.compile("^S++|(?<!S)S++\\z".replace("S", "[\\h\\v\\uFEFF\\u200B]"));

    static Row of(long number, char separator, Stream<String> cells) {
        return new Row(number, separator, cells.map(Row::clean).toList());
    }

    /** Removes what no one can see: outer spaces, no-break spaces, and accents stored apart from their letter. */
    static String clean(String cell) {
        String text = MARGINS.matcher(cell).replaceAll("").replace('\u00A0', ' ');
        return text.length() > LONGEST_COMPARED ? text : Normalizer.normalize(text, Normalizer.Form.NFC);
    }

    String cell(int place) {
        return cells.get(place);
    }

    /** The number of cells, without the empty ones at the end. */
    int width() {
        int width = cells.size();
        while (width > 0 && cell(width - 1).isEmpty()) {
            width--;
        }
        return width;
    }

    String text() {
        return String.join(String.valueOf(separator), cells);
    }

    String show() {
        return "row " + number + ", " + Values.show(text().replace('\t', ' '));
    }
}
