package io.github.fairbisection.store.values;

import io.github.fairbisection.store.Values;
import it.unimi.dsi.fastutil.objects.Object2IntMap;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.List;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** The value that stands for each side in the store: its number, its name, or whatever an audit finds. */
public final class SideValues {
    /** The most sides that a split can have. */
    public static final int MOST = 65_536;

    /** The side of a value that stands for none. */
    public static final int NONE = -1;

    private final List<Object> values;
    private final boolean named;
    private final Object2IntMap<Object> sideByKey = new Object2IntOpenHashMap<>();

    /** Takes one value for each side. No two may be equal in Cypher. */
    public SideValues(List<?> values) {
        this.values = List.copyOf(values);
        this.named = values.stream().allMatch(String.class::isInstance);
        sideByKey.defaultReturnValue(NONE);
        this.values.forEach(value -> sideByKey.put(Values.key(value), sideByKey.size()));
    }

    /** The sides 0, 1 and so on. */
    public static SideValues numbered(int count) {
        return new SideValues(LongStream.range(0, count).boxed().toList());
    }

    public int count() {
        return values.size();
    }

    public List<Object> values() {
        return values;
    }

    public Object value(int side) {
        return values.get(side);
    }

    /** The side's name; null if the sides have none. */
    public @Nullable String name(int side) {
        return named ? (String) values.get(side) : null;
    }

    /** Whether the values are 0, 1, and so on. */
    public boolean areNumberedFromZero() {
        return LongStream.range(0, count()).allMatch(side -> sideOf(side) == side);
    }

    public boolean areNamed() {
        return named;
    }

    /** The side that a value stands for, or {@link #NONE}. */
    public int sideOf(@Nullable Object value) {
        return value == null ? NONE : sideByKey.getInt(Values.key(value));
    }

    /**
     * The side that a value of {@code fixedProperty} or {@code seedProperty} means. A side that has a name may also be
     * given by its number.
     */
    public int sideMeantBy(@Nullable Object value) {
        Long number = named ? Values.asInteger(value) : null;
        return number != null && number >= 0 && number < count() ? number.intValue() : sideOf(value);
    }

    /** A side in the words of a message, as in {@code side 0} or {@code side 'train'}. */
    public String describe(int side) {
        return "side " + Values.show(value(side));
    }

    /** What a side may be called, in the words of a message. */
    String describe() {
        String number = "an integer from 0 to " + (count() - 1);
        return areNumberedFromZero() ? number : "one of " + Values.showEach(values) + (named ? ", or " + number : "");
    }
}
