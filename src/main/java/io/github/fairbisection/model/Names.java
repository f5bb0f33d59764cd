package io.github.fairbisection.model;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Words the parts of a problem for a message. Only the caller's thread may use it, since it may read the store.
 *
 * @param group as in {@code gender = 'f'}; it takes the groups of the quotas too
 * @param node as a person would call it
 * @param side as in {@code side 0} or {@code 'train'}
 * @param sum the demand on the sum or mean with this number, as in {@code the sum of 'load' must be from 97 to 103}
 */
public record Names(
        IntFunction<String> group, IntFunction<String> node, IntFunction<String> side, IntFunction<String> sum) {

    private static final int MOST_NAMED = 8;

    /** As in "a, b and c". Of a long list it names the first few, and counts the rest. */
    public static String list(int[] numbers, IntFunction<String> name, String conjunction) {
        int named = numbers.length > MOST_NAMED ? MOST_NAMED / 2 : numbers.length;
        List<String> parts = new ArrayList<>(
                IntStream.of(numbers).limit(named).mapToObj(name).toList());
        if (named < numbers.length) {
            parts.add(numbers.length - named + " more");
        }
        return list(parts, conjunction);
    }

    /** As in "a, b and c". */
    public static String list(List<String> parts, String conjunction) {
        int last = parts.size() - 1;
        return last < 1
                ? String.join("", parts)
                : String.join(", ", parts.subList(0, last)) + " " + conjunction + " " + parts.get(last);
    }
}
