package io.github.fairbisection.explain;

import io.github.fairbisection.model.Names;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Numbers and lists as a sentence shows them. */
public final class Phrases {
    private static final int DIGITS = 3;
    private static final int FLOAT_DIGITS = 15;

    /** A list in a sentence names at most this many entries. */
    private static final int MOST_LISTED = 4;

    private Phrases() {}

    /** An integer in full, and a float to three significant digits or to a whole number, whichever is finer. */
    public static String number(Number value) {
        return number(value, RoundingMode.HALF_UP);
    }

    static String number(Number value, RoundingMode rounding) {
        return rounded(value, DIGITS, rounding);
    }

    /** As in {@code from 97 to 103}. */
    public static String range(Number min, Number max) {
        BigDecimal least = decimal(min);
        return least.compareTo(decimal(max)) == 0
                ? "exactly " + rounded(least, least.precision(), RoundingMode.HALF_UP)
                : "from " + numberBeside(min, max, RoundingMode.FLOOR) + " to "
                        + numberBeside(max, min, RoundingMode.CEILING);
    }

    /**
     * Rounds a window's end, or a number that is compared with one. It keeps enough digits to tell the two apart, and
     * to show that a number is not whole. Round an end outward, so that the sentence asks no more than the window does.
     */
    static String numberBeside(Number value, Number other, RoundingMode rounding) {
        boolean areClose = decimal(value).compareTo(decimal(other)) == 0;
        BigDecimal exact = areClose ? new BigDecimal(value.toString()) : decimal(value);
        for (int digits = DIGITS; ; digits++) {
            String text = rounded(exact, digits, rounding);
            boolean isClear = text.contains(".") == exact.stripTrailingZeros().scale() > 0
                    && !text.equals(rounded(other, digits, RoundingMode.HALF_UP))
                    && !text.equals(rounded(other, digits, rounding));
            if (isClear || digits >= exact.precision()) {
                return text;
            }
        }
    }

    /** A number without the last digits of a float, which are only noise. */
    private static BigDecimal decimal(Number value) {
        return new BigDecimal(
                value.toString(), value instanceof Double ? new MathContext(FLOAT_DIGITS) : MathContext.UNLIMITED);
    }

    /** A share from 0 to 1 as a percentage, to two significant digits. Only 1 shows as 100%. */
    static String percent(double part) {
        String digits = rounded(100 * part, 2, RoundingMode.HALF_UP);
        return digits.equals("100") && part < 1 ? "over 99%" : digits + "%";
    }

    /** As in {@code 1 node} and {@code 1,200 nodes}. */
    static String count(long count, String noun) {
        return number(count) + " " + noun + (count == 1 ? "" : "s");
    }

    /** As in {@code a, b and c}. */
    static String list(List<String> entries) {
        int named = entries.size() > MOST_LISTED ? MOST_LISTED - 1 : entries.size();
        Stream<String> rest = Stream.of(entries.size() - named + " more").filter(text -> named < entries.size());
        return Names.list(Stream.concat(entries.stream().limit(named), rest).toList(), "and");
    }

    private static String rounded(Number value, int digits, RoundingMode rounding) {
        BigDecimal exact = new BigDecimal(value.toString());
        int decimals = Math.max(0, digits - (exact.precision() - exact.scale()));
        BigDecimal rounded = exact.setScale(decimals, rounding).stripTrailingZeros();
        return String.format(Locale.ROOT, "%,." + Math.max(0, rounded.scale()) + "f", rounded);
    }
}
