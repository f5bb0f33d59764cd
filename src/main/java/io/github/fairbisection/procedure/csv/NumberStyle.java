package io.github.fairbisection.procedure.csv;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * How a column writes its numbers. A cell such as {@code 1,234} can be read in two ways, so the decimal mark is taken
 * from a cell that can be read in one way only, or else from the file's separator.
 *
 * @param mark the column's decimal mark, or null if nothing shows it
 * @param shown whether some cell proves the mark; only then is the other mark read as a thousands separator
 */
record NumberStyle(@Nullable Mark mark, boolean shown) {
    /**
     * The longest cell that is read as a number. It has room for every float written in full. Reading a longer cell
     * would take time that is quadratic in its length.
     */
    private static final int LONGEST = 400;

    /** From 2^53 on, a float cannot hold every integer. */
    private static final double INEXACT_FROM = 0x1p53;

    private static final int FULL_WIDTH_OFFSET = '０' - '0';

    /** A decimal mark, and the thousands separator that goes with it. */
    enum Mark {
        POINT('.', ','),
        COMMA(',', '.');

        private final char decimal;
        private final Pattern thousands;
        private final Pattern number;

        Mark(char decimal, char thousands) {
            this.decimal = decimal;
            this.thousands = Pattern.compile("[" + thousands + " ']");
            String whole = "(\\d+|[1-9]\\d{0,2}(" + this.thousands + "\\d{3})+)";
            String fraction = "[" + decimal + "]\\d";
            this.number =
                    Pattern.compile("[-+]?(" + whole + "(" + fraction + "*)?|" + fraction + "+)([eE][-+]?\\d{1,3})?");
        }

        private boolean reads(String cell) {
            return cell.length() <= LONGEST && number.matcher(cell).matches();
        }

        private BigDecimal read(String cell) {
            return new BigDecimal(thousands.matcher(cell).replaceAll("").replace(decimal, '.'));
        }
    }

    static NumberStyle of(List<String> cells, char separator, Progress progress) {
        for (String cell : cells) {
            progress.add(1 + cell.length());
            List<Mark> marks = readers(plain(cell));
            if (marks.size() == 1) {
                return new NumberStyle(marks.get(0), true);
            }
        }
        return new NumberStyle(separator == ',' ? Mark.POINT : separator == ';' ? Mark.COMMA : null, false);
    }

    /**
     * An integer if the value is whole, and else a float.
     *
     * @throws IllegalArgumentException with the end of a sentence that says why the cell is no number
     */
    Number parse(String cell) {
        String text = plain(cell);
        List<Mark> marks = readers(text);
        if (marks.isEmpty()) {
            throw new IllegalArgumentException(", which is no number. Write one, or leave the cell empty.");
        }
        boolean hasMark = text.contains(".") || text.contains(",");
        if (hasMark && (mark == null || !marks.contains(mark) || (!shown && text.indexOf(mark.decimal) < 0))) {
            throw new IllegalArgumentException(
                    ", whose decimal mark is unclear. Use one mark in the column, and none for thousands.");
        }
        BigDecimal value = (mark == null ? Mark.POINT : mark).read(text).stripTrailingZeros();
        double nearest = value.doubleValue();
        if (Double.isInfinite(nearest) || (nearest == 0 && value.signum() != 0)) {
            throw new IllegalArgumentException(", which is too large or too small for a float.");
        }
        if (value.scale() <= 0 && value.toBigInteger().bitLength() < Long.SIZE) {
            return value.longValueExact();
        }
        boolean isWrittenOut = !text.contains("e") && !text.contains("E");
        if (isWrittenOut && Math.abs(nearest) >= INEXACT_FROM && !holds(nearest, value)) {
            throw new IllegalArgumentException(", which has more digits than a number can hold. Load it as 'text'.");
        }
        return nearest;
    }

    private static boolean holds(double nearest, BigDecimal value) {
        return BigDecimal.valueOf(nearest).compareTo(value) == 0 || new BigDecimal(nearest).compareTo(value) == 0;
    }

    private static List<Mark> readers(String text) {
        return Arrays.stream(Mark.values()).filter(mark -> mark.reads(text)).toList();
    }

    /**
     * Full-width characters, non-breaking and other spaces, and the typeset minus and apostrophe become their ASCII
     * forms.
     */
    private static String plain(String cell) {
        char[] signs = cell.replace('−', '-').replace('’', '\'').toCharArray();
        for (int i = 0; i < signs.length; i++) {
            if (signs[i] >= '！' && signs[i] <= '～') {
                signs[i] = (char) (signs[i] - FULL_WIDTH_OFFSET);
            } else if (Character.isSpaceChar(signs[i])) {
                signs[i] = ' ';
            }
        }
        return new String(signs);
    }
}
