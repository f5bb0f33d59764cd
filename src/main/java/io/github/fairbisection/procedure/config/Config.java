package io.github.fairbisection.procedure.config;

import io.github.fairbisection.store.CallException;
import io.github.fairbisection.store.Reading;
import io.github.fairbisection.store.Spelling;
import io.github.fairbisection.store.Values;
import io.github.fairbisection.store.nodes.NodeSelection;
import io.github.fairbisection.store.ties.RelationshipSelection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoublePredicate;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The {@code config} argument. Each getter checks its key's value, and notes the value in force. */
public final class Config {
    private static final int MOST_DEFAULT_THREADS = 4;

    private final Map<String, Object> given = new HashMap<>();
    private final Map<String, @Nullable Object> inForce = new LinkedHashMap<>();
    private final Map<String, @Nullable Object> replaced = new HashMap<>();
    private final Map<String, String> nodeProperties = new LinkedHashMap<>();

    /** Refuses every key that is not in the given list of {@link Keys}. Case does not matter, and null means absent. */
    public Config(@Nullable Map<String, ?> argument, String keys) {
        List<String> accepted = Keys.names(keys);
        accepted.forEach(key -> inForce.put(key, null));
        if (argument == null) {
            return;
        }
        argument.forEach((name, value) -> {
            // Every mode accepts `overwrite: false`, so that a write's `configuration` can be passed on to it.
            boolean isIdle = name.equals("overwrite") && Boolean.FALSE.equals(value);
            if (value != null && !isIdle && given.put(find(name, value, accepted), value) != null) {
                throw CallException.argument(
                        "`config` has the key `" + name + "` twice, in different case. Remove one of them.");
            }
        });
        inForce.putAll(given);
    }

    public boolean has(String key) {
        return raw(key) != null;
    }

    /** Refuses a key that means nothing without another. */
    public void requireWith(String key, String needed) {
        if (has(key) && !has(needed)) {
            throw CallException.argument("`config` has `" + key + ": " + Values.show(raw(key)) + "`, which needs `"
                    + needed + "`. Add that key, or remove this one.");
        }
    }

    /** The value as it was passed, unchecked. */
    public @Nullable Object raw(String key) {
        assert Keys.ALL.contains(key) : key;
        return given.get(key);
    }

    /** Records a key's value in force, for the column {@code configuration}, and returns the value. */
    public <T> T use(String key, T value) {
        inForce.put(key, value);
        return value;
    }

    /** Gives a key that the caller left out a default of the procedure's own. */
    public void fallBack(String key, Object value) {
        given.putIfAbsent(key, value);
    }

    /** Sets or removes a key for the rest of the call. The column {@code configuration} keeps showing the caller's value. */
    public void impose(String key, @Nullable Object value) {
        replaced.put(key, inForce.get(key));
        given.compute(key, (same, old) -> value);
    }

    /** Every accepted key with its value in force, or with null if it has none. */
    public Map<String, @Nullable Object> inForce() {
        Map<String, @Nullable Object> shown = new LinkedHashMap<>(inForce);
        shown.putAll(replaced);
        return shown;
    }

    /** The number as it was passed, integer or float; {@code range} describes the valid numbers for an error. */
    public @Nullable Number number(String key, String range, DoublePredicate isInRange) {
        Object value = raw(key);
        if (value == null || (value instanceof Number number && isInRange.test(number.doubleValue()))) {
            return (Number) value;
        }
        throw CallException.mustBe(key, range, value);
    }

    public long integer(String key, long fallback, long least, long most) {
        return use(key, requireInteger(key, given.getOrDefault(key, fallback), least, most));
    }

    /**
     * A number of nodes; 0 if the key is absent. A number past the largest int is lowered to it, since no selection is
     * that large.
     */
    public int count(String key) {
        return has(key) ? (int) Math.min(integer(key, 0, 0, Long.MAX_VALUE), Integer.MAX_VALUE) : 0;
    }

    /** Checks an integer, which may come as a float, as JavaScript sends it. */
    public static long requireInteger(String argument, @Nullable Object value, long least, long most) {
        Long integer = Values.asInteger(value);
        if (integer != null && integer >= least && integer <= most) {
            return integer;
        }
        String range = most < Long.MAX_VALUE ? " from " + least + " to " + most : " of at least " + least;
        throw CallException.mustBe(argument, "an integer" + (least == Long.MIN_VALUE ? "" : range), value);
    }

    public boolean flag(String key, boolean fallback) {
        if (given.getOrDefault(key, fallback) instanceof Boolean flag) {
            return use(key, flag);
        }
        throw CallException.mustBe(key, "true or false", given.get(key));
    }

    /** The constant that the value names, ignoring case. */
    public <E extends Enum<E>> E choice(String key, E fallback) {
        List<E> choices = List.of(fallback.getDeclaringClass().getEnumConstants());
        Object value = given.getOrDefault(key, fallback.name());
        for (E choice : choices) {
            if (value instanceof String text && text.equalsIgnoreCase(choice.name())) {
                use(key, word(choice));
                return choice;
            }
        }
        List<String> words = choices.stream().map(Config::word).toList();
        throw CallException.mustBe(key, "one of " + Values.showEach(words), value);
    }

    /** A constant as the user types it. */
    public static String word(Enum<?> choice) {
        return choice.name().toLowerCase(Locale.ROOT);
    }

    public @Nullable String property(String key) {
        Object value = raw(key);
        if (value == null || isPropertyName(value)) {
            return (String) value;
        }
        throw CallException.mustBe(key, "the name of a property", value);
    }

    public static boolean isPropertyName(@Nullable Object value) {
        return value instanceof String name && !name.isEmpty() && name.indexOf('\0') < 0;
    }

    /** As {@link #property}, for a property of the nodes that a split is judged by. */
    public @Nullable String nodeProperty(String key) {
        String property = property(key);
        if (property != null) {
            noteNodeProperty(key, property);
        }
        return property;
    }

    /** Notes a property that a split is judged by. It must exist, and the call may not write to it. */
    public void noteNodeProperty(String argument, String property) {
        nodeProperties.put(property, argument);
    }

    /** The properties that a split is judged by, each with the argument or key that names it. */
    public Map<String, String> nodeProperties() {
        return nodeProperties;
    }

    /** Refuses to write to a property that the call reads, other than {@code seedProperty}. */
    public void requireNoInput(String key, String property) {
        String input = Stream.of("relationshipWeightProperty", "viaWeightProperty")
                .filter(weight -> property.equals(property(weight)))
                .findFirst()
                .orElse(nodeProperties.get(property));
        if (input != null) {
            throw CallException.argument("`" + key + "` is " + Values.show(property) + ", and so is `" + input
                    + "`. Of the inputs only `seedProperty` may be written to: choose another `" + key + "`.");
        }
    }

    /** The pairs of nodes that a key selects, in any form of {@code relationships}. */
    public @Nullable RelationshipSelection pairs(String key, NodeSelection nodes, Reading reading) {
        return has(key)
                ? RelationshipSelection.of(new RelationshipSelection.Purpose(key, null, true), raw(key), nodes, reading)
                : null;
    }

    /** Checks a value that is one number for all sides, or a list with a number for each. */
    public static List<Number> forEachSide(
            String argument, Object value, int sides, String number, Predicate<@Nullable Object> isValid) {
        String expected = number + ", or a list of " + sides + " such, one for each side";
        List<?> numbers = isValid.test(value) ? Collections.nCopies(sides, value) : Values.asList(value);
        if (numbers == null || numbers.size() != sides) {
            throw CallException.mustBe(argument, expected, value);
        }
        Values.requireEach(argument, expected, numbers, isValid);
        return numbers.stream().map(Number.class::cast).toList();
    }

    /** The time limit. Positive infinity stands for none, also as the fallback. */
    public double timeLimitSeconds(double fallback) {
        Number limit = number("timeLimitSeconds", "a number above 0", seconds -> seconds > 0);
        if (limit == null && Double.isFinite(fallback)) {
            use("timeLimitSeconds", (long) fallback);
        }
        return limit == null ? fallback : limit.doubleValue();
    }

    /**
     * The number of threads to use. It is at most the number of cores, since further threads would only cost memory.
     */
    public int concurrency() {
        int cores = Runtime.getRuntime().availableProcessors();
        long asked = integer("concurrency", Math.min(cores, MOST_DEFAULT_THREADS), 1, Long.MAX_VALUE);
        return (int) Math.min(asked, cores);
    }

    private static String find(String name, Object value, List<String> keys) {
        String has = "`config` has `" + name + ": " + Values.show(value) + "`, ";
        for (String key : Keys.ALL) {
            if (key.equalsIgnoreCase(name)) {
                if (keys.contains(key)) {
                    return key;
                }
                throw CallException.argument(
                        has + "which does not apply to this procedure. " + Keys.whereItApplies(key) + ". Remove it.");
            }
        }

        String advice = ForeignKeys.advice(name, keys)
                .orElseGet(() -> Spelling.nearKey(name, keys)
                                .map(key -> "Did you mean `" + key + "`? ")
                                .orElse("")
                        + "The keys are " + String.join(", ", keys) + ".");
        throw CallException.argument(has + "which is an unknown key. " + advice);
    }
}
