package io.github.fairbisection.procedure.csv;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import java.math.BigDecimal;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How a column writes its numbers. A cell such as {@code 1,234} can be read in two ways. So the cells that can be read
 * in one way only decide the decimal mark, by majority. If there are none, the file's separator suggests it.
 *
 * @param mark the decimal mark, or a space if nothing tells it
 * @param shown whether cells decided the mark; only then is the other mark read as a thousands separator
 */
record NumberStyle(char mark, boolean shown) {
    /**
     * A number with the decimal mark {@code M} and the thousands separator {@code T}. It has at most 400 characters,
     * which any float fits in, since reading a longer one would take quadratic time.
     */
    private static final String FORM =
            "(?!.{401})[-+]?((\\d+|[1-9]\\d{0,2}([T ']\\d{3})+)([M]\\d*)?|[M]\\d+)([eE][-+]?\\d{1,3})?";

    private static final Pattern POINT = Pattern.compile(FORM.replace('M', '.').replace('T', ','));
    private static final Pattern COMMA = Pattern.compile(FORM.replace('M', ',').replace('T', '.'));

    /** How R, pandas, spreadsheets and databases write a number that is missing. */
    private static final Pattern MISSING = Pattern.compile("(?i)NA|#?N/A|NaN|null");

    static NumberStyle of(Stream<String> cells, char separator) {
        Map<String, Long> counts = cells.collect(groupingBy(cell -> marks(plain(cell)), counting()));
        long points = counts.getOrDefault(".", 0L);
        long commas = counts.getOrDefault(",", 0L);
        char usual = separator == ',' ? '.' : separator == ';' ? ',' : ' ';
        return new NumberStyle(points + commas == 0 ? usual : points >= commas ? '.' : ',', points + commas > 0);
    }

    /** An integer, a float, or null for a missing number. An error's message ends a sentence about the cell. */
    @Nullable
    Number parse(String cell, boolean mayBeNegative) {
        if (MISSING.matcher(cell).matches()) {
            return null;
        }
        String text = plain(cell);
        String marks = marks(text);
        require(!marks.isEmpty(), ", which is no number. Write one, or leave the cell empty.");
        boolean isClear = marks.indexOf(mark) >= 0 && (shown || text.indexOf(mark) >= 0);
        boolean hasMark = text.contains(".") || text.contains(",");
        require(
                isClear || !hasMark,
                ", whose decimal mark is unclear. Use the same in all cells, and no mark for thousands.");
        String digits = text.replace(mark == ',' ? "." : ",", "")
                .replace(',', '.')
                .replace(" ", "")
                .replace("'", "");
        BigDecimal value = new BigDecimal(digits).stripTrailingZeros();
        double near = value.doubleValue();
        require(mayBeNegative || near >= 0, ", but a weight must be at least 0.");
        require(Double.isFinite(near) && (near != 0 || value.signum() == 0), ", which no float can hold.");
        if (value.scale() <= 0 && value.toBigInteger().bitLength() < Long.SIZE) {
            return value.longValueExact();
        }
        // From 2^53 on, a float cannot hold every integer, so a long row of digits would change.
        boolean isExact = BigDecimal.valueOf(near).compareTo(value) == 0 || new BigDecimal(near).compareTo(value) == 0;
        boolean isSafe = isExact || Math.abs(near) < 0x1p53 || text.contains("e") || text.contains("E");
        require(isSafe, ", which has more digits than a number can hold. Load it as 'text'.");
        return near;
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new NumberFormatException(otherwise);
        }
    }

    /** The decimal marks under which the text is a number. */
    private static String marks(String text) {
        return (POINT.matcher(text).matches() ? "." : "") + (COMMA.matcher(text).matches() ? "," : "");
    }

    /** Full-width characters, other spaces, and the typeset minus and apostrophe become their ASCII forms. */
    private static String plain(String cell) {
        IntStream narrow = cell.chars().map(c -> c >= '！' && c <= '～' ? c - '０' + '0' : c);
        int[] signs = narrow.map(c -> Character.isSpaceChar(c) ? ' ' : c).toArray();
        return new String(signs, 0, signs.length).replace('−', '-').replace('’', '\'');
    }
}
