package io.github.fairbisection.procedure.keys;

import io.github.fairbisection.store.CallException;
import io.github.fairbisection.store.Spelling;
import io.github.fairbisection.store.Values;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.DoublePredicate;
import org.jspecify.annotations.Nullable;

/** The {@code config} argument. Each getter checks its key's value, and notes the value in force. */
public final class Config {
    private static final int MOST_DEFAULT_THREADS = 4;

    private final Map<Key, Object> given = new EnumMap<>(Key.class);
    private final Map<Key, @Nullable Object> inForce = new EnumMap<>(Key.class);

    /** Refuses every key but the accepted ones. Case does not matter, and null means absent. */
    public Config(@Nullable Map<String, ?> argument, Set<Key> accepted) {
        accepted.forEach(key -> inForce.put(key, null));
        if (argument == null) {
            return;
        }
        argument.forEach((name, value) -> {
            if (value != null && given.put(find(name, value, accepted), value) != null) {
                throw CallException.argument(
                        "`config` has the key `" + name + "` twice, in different case. Remove one of them.");
            }
        });
        inForce.putAll(given);
    }

    public boolean has(Key key) {
        return given.containsKey(key);
    }

    /** Refuses a key that means nothing without another. */
    void requireWith(Key key, Key needed) {
        if (has(key) && !has(needed)) {
            throw CallException.argument("`config` has `" + key.text() + ": " + Values.show(raw(key))
                    + "`, which needs `" + needed.text() + "`. Add that key, or remove this one.");
        }
    }

    /** The value as it was passed, unchecked. */
    public @Nullable Object raw(Key key) {
        return given.get(key);
    }

    /** Notes the value that a key takes. */
    <T> T use(Key key, T value) {
        inForce.put(key, value);
        return value;
    }

    /** Every accepted key, with null for those that have no value. */
    Map<String, @Nullable Object> inForce() {
        Map<String, @Nullable Object> values = new LinkedHashMap<>();
        inForce.forEach((key, value) -> values.put(key.text(), value));
        return values;
    }

    /** The number as it was passed, integer or float; {@code range} words what {@code isInRange} accepts. */
    @Nullable
    Number number(Key key, String range, DoublePredicate isInRange) {
        Object value = given.get(key);
        if (value == null || (value instanceof Number number && isInRange.test(number.doubleValue()))) {
            return (Number) value;
        }
        throw CallException.mustBe(key.text(), range, value);
    }

    public long integer(Key key, long fallback, long least, long most) {
        return use(key, integer(key.text(), given.getOrDefault(key, fallback), least, most));
    }

    /** A number of nodes; 0 if the key is absent. One that no selection can reach is as good as a larger one. */
    int count(Key key) {
        return has(key) ? (int) Math.min(integer(key, 0, 0, Long.MAX_VALUE), Integer.MAX_VALUE) : 0;
    }

    /** Checks an integer, which may come as a float, as JavaScript sends it. */
    public static long integer(String argument, @Nullable Object value, long least, long most) {
        Long integer = Values.asInteger(value);
        if (integer != null && integer >= least && integer <= most) {
            return integer;
        }
        String range = most < Long.MAX_VALUE ? " from " + least + " to " + most : " of at least " + least;
        throw CallException.mustBe(argument, "an integer" + (least == Long.MIN_VALUE ? "" : range), value);
    }

    public boolean flag(Key key, boolean fallback) {
        if (given.getOrDefault(key, fallback) instanceof Boolean flag) {
            return use(key, flag);
        }
        throw CallException.mustBe(key.text(), "true or false", given.get(key));
    }

    /** The constant that the value names, in any case. */
    public <E extends Enum<E>> E choice(Key key, E fallback) {
        List<E> choices = List.of(fallback.getDeclaringClass().getEnumConstants());
        Object value = given.getOrDefault(key, fallback.name());
        for (E choice : choices) {
            if (value instanceof String text && text.equalsIgnoreCase(choice.name())) {
                use(key, word(choice));
                return choice;
            }
        }
        List<String> words = choices.stream().map(Config::word).toList();
        throw CallException.mustBe(key.text(), "one of " + Values.showEach(words), value);
    }

    /** A constant as the user types it. */
    public static String word(Enum<?> choice) {
        return choice.name().toLowerCase(Locale.ROOT);
    }

    public @Nullable String property(Key key) {
        Object value = given.get(key);
        if (value == null || isPropertyName(value)) {
            return (String) value;
        }
        throw CallException.mustBe(key.text(), "the name of a property", value);
    }

    static boolean isPropertyName(@Nullable Object value) {
        return value instanceof String name && !name.isEmpty() && name.indexOf('\0') < 0;
    }

    /** Positive infinity stands for no limit. */
    public double timeLimitSeconds(double fallback) {
        Number limit = number(Key.TIME_LIMIT, "a number above 0", seconds -> seconds > 0);
        if (limit == null && Double.isFinite(fallback)) {
            use(Key.TIME_LIMIT, (long) fallback);
        }
        return limit == null ? fallback : limit.doubleValue();
    }

    /** The threads that can work at once: more than the cores would only cost memory. */
    public int concurrency() {
        int cores = Runtime.getRuntime().availableProcessors();
        long asked = integer(Key.CONCURRENCY, Math.min(cores, MOST_DEFAULT_THREADS), 1, Long.MAX_VALUE);
        return (int) Math.min(asked, cores);
    }

    private static Key find(String name, Object value, Set<Key> accepted) {
        String has = "`config` has `" + name + ": " + Values.show(value) + "`, ";
        for (Key key : Key.values()) {
            if (key.text().equalsIgnoreCase(name)) {
                if (accepted.contains(key)) {
                    return key;
                }
                throw CallException.argument(
                        has + "which does not apply to this procedure. " + key.whereItApplies() + ". Remove it.");
            }
        }
        List<String> keys = accepted.stream().map(Key::text).toList();
        String advice = ForeignKeys.advice(name)
                .orElseGet(() -> Spelling.nearKey(name, keys)
                                .map(key -> "Did you mean `" + key + "`? ")
                                .orElse("")
                        + "The keys are " + String.join(", ", keys) + ".");
        throw CallException.argument(has + "which is an unknown key. " + advice);
    }
}
