package io.github.fairbisection.store.values;

import io.github.fairbisection.store.Values;
import org.jspecify.annotations.Nullable;

/**
 * The property and the value that a group, a quota or a set stands for. Both are lists for a combination of colours.
 *
 * @param property null for the group of all nodes
 * @param value null for the group of the nodes whose value is missing
 */
public record Subject(@Nullable Object property, @Nullable Object value) {
    public static final Subject NONE = new Subject(null, null);

    /** In the words of a message, as in {@code gender = 'f'}. */
    public String describe() {
        return property == null ? "all nodes" : property + " = " + Values.show(value);
    }
}
