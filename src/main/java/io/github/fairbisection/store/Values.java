package io.github.fairbisection.store;

import java.lang.reflect.Array;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetTime;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Entity;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Path;
import org.neo4j.graphdb.Relationship;

/** Compares and prints the Java form of Cypher values the way Cypher does. */
public final class Values {
    /** Stands for every label or every type. */
    public static final String ANY_NAME = "*";

    /** A message shows this many entries of a list, and this many characters of a string. */
    private static final int SHOWN_ENTRIES = 8;

    private static final int SHOWN_CHARACTERS = 100;

    /** Cypher prints the seconds of a time even if they are 0, and Java does not. */
    private static final Map<Class<?>, DateTimeFormatter> TIME_FORMATS = Map.of(
            LocalTime.class, DateTimeFormatter.ISO_LOCAL_TIME,
            OffsetTime.class, DateTimeFormatter.ISO_OFFSET_TIME,
            LocalDateTime.class, DateTimeFormatter.ISO_LOCAL_DATE_TIME,
            ZonedDateTime.class, DateTimeFormatter.ISO_ZONED_DATE_TIME);

    private Values() {}

    /** The entries of a list or of a stored array; null for any other value. */
    public static @Nullable List<?> asList(@Nullable Object value) {
        if (value instanceof List<?> list) {
            return list;
        }
        if (value == null || !value.getClass().isArray()) {
            return null;
        }
        return IntStream.range(0, Array.getLength(value))
                .mapToObj(i -> Array.get(value, i))
                .toList();
    }

    /** Refuses a list argument at its first invalid entry; {@code expected} says what the argument accepts. */
    public static void requireEach(
            String argument, String expected, List<?> entries, Predicate<@Nullable Object> isValid) {
        int index = 0;
        for (Object entry : entries) {
            if (!isValid.test(entry)) {
                throw CallException.argument("`" + argument + "` must be " + expected + ", but the list holds "
                        + show(entry) + " at index " + index + ".");
            }
            index++;
        }
    }

    /** Refuses a list that holds both names, such as labels, and things from the store, such as nodes. */
    public static void requireUnmixed(String argument, List<?> entries, String names, String things) {
        if (entries.stream().anyMatch(String.class::isInstance)
                && entries.stream().anyMatch(entry -> entry instanceof Entity || entry instanceof List)) {
            throw CallException.argument("`" + argument + "` mixes " + names + " with " + things
                    + ", which one list cannot do. Replace the " + names + " by what they select, with collect().");
        }
    }

    /** The distinct labels or types in a list of strings, without {@link #ANY_NAME}. */
    public static Stream<String> names(List<?> entries) {
        return entries.stream().map(String.class::cast).distinct().filter(name -> !name.equals(ANY_NAME));
    }

    /** The integer that a value equals, so 4 for {@code 4.0}; null if there is none. */
    public static @Nullable Long asInteger(@Nullable Object value) {
        if (!(value instanceof Number number)) {
            return null;
        }
        if (!isFloat(number)) {
            return number.longValue();
        }
        double real = number.doubleValue();
        return real == Math.rint(real) && real >= -0x1p63 && real < 0x1p63 ? Long.valueOf((long) real) : null;
    }

    /** Whether Cypher calls the value a float. */
    public static boolean isFloat(Object value) {
        return value instanceof Double || value instanceof Float;
    }

    public static boolean isNaN(Object value) {
        return value instanceof Number number && Double.isNaN(number.doubleValue());
    }

    /** A hash key such that two values are equal in Cypher exactly when their keys are equal in Java. */
    public static Object key(Object value) {
        if (value instanceof String) {
            return value;
        }
        if (value instanceof Number number) {
            Long integer = asInteger(number);
            return integer != null ? integer : (Object) number.doubleValue();
        }
        if (value instanceof Character) {
            return value.toString();
        }
        List<?> list = asList(value);
        return list == null
                ? value
                : list.stream().map(entry -> entry == null ? null : key(entry)).toList();
    }

    /** The text of a value, as Cypher's {@code toString} gives it. */
    public static String text(Object value) {
        DateTimeFormatter format = TIME_FORMATS.get(value.getClass());
        return format == null ? value.toString() : format.format((TemporalAccessor) value);
    }

    /** The value as one would type it in Cypher, cut short if it is long. A node or a relationship gets its name. */
    public static String show(@Nullable Object value) {
        if (value instanceof String || value instanceof Character) {
            String text = value.toString();
            return text.codePoints()
                    .limit(SHOWN_CHARACTERS)
                    .mapToObj(Values::visible)
                    .collect(Collectors.joining(
                            "", "'", text.codePointCount(0, text.length()) > SHOWN_CHARACTERS ? "...'" : "'"));
        }
        if (value instanceof Node node) {
            return EntityNames.of(node);
        }
        if (value instanceof Relationship relationship) {
            return EntityNames.of(relationship);
        }
        if (value instanceof Path) {
            return "a path";
        }
        if (value instanceof Map<?, ?> map) {
            return "{"
                    + some(
                            map.entrySet().stream().map(e -> e.getKey() + ": " + show(e.getValue())),
                            map.size(),
                            SHOWN_ENTRIES)
                    + "}";
        }
        List<?> list = asList(value);
        return list == null ? String.valueOf(value) : "[" + showEach(list) + "]";
    }

    /** The first few values, with commas between them. */
    public static String showEach(List<?> values) {
        return showEach(values, SHOWN_ENTRIES);
    }

    public static String showEach(List<?> values, int most) {
        return some(values.stream().map(Values::show), values.size(), most);
    }

    /** A count and its noun: {@code 1 node}, {@code 3 nodes}. */
    public static String count(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    /** A number of bytes in the unit that suits it. */
    public static String bytes(long bytes) {
        String[] units = {"KiB", "MiB", "GiB", "TiB"};
        double amount = bytes / 1024.0;
        int unit = 0;
        while (amount >= 1024 && unit < units.length - 1) {
            amount /= 1024;
            unit++;
        }
        return String.format(Locale.ROOT, "%.1f %s", amount, units[unit]);
    }

    /** Whether a character prints as a gap or as nothing, as a byte-order mark does. */
    public static boolean isInvisible(int character) {
        return Character.isWhitespace(character)
                || Character.isSpaceChar(character)
                || Character.isISOControl(character)
                || Character.getType(character) == Character.FORMAT;
    }

    /** Escapes what could not be seen, and accents that would merge with their letter. */
    private static String visible(int character) {
        boolean hidden = (character != ' ' && isInvisible(character))
                || Character.UnicodeBlock.COMBINING_DIACRITICAL_MARKS.equals(Character.UnicodeBlock.of(character));
        return hidden ? String.format("\\u%04X", character) : Character.toString(character);
    }

    private static String some(Stream<String> entries, int size, int most) {
        return entries.limit(most)
                .collect(Collectors.joining(", ", "", size > most ? ", and " + (size - most) + " more" : ""));
    }
}
