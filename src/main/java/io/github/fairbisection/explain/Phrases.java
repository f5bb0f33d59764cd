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
        return min.doubleValue() == max.doubleValue()
                ? "exactly " + number(min)
                : "from " + numberBeside(min, max) + " to " + numberBeside(max, min);
    }

    /** Rounds a number, but keeps enough digits to tell it from the other one. */
    static String numberBeside(Number value, Number other) {
        int digits = DIGITS;
        while (digits < MathContext.DECIMAL64.getPrecision()
                && rounded(value, digits, RoundingMode.HALF_UP).equals(rounded(other, digits, RoundingMode.HALF_UP))) {
            digits++;
        }
        return rounded(value, digits, RoundingMode.HALF_UP);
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
