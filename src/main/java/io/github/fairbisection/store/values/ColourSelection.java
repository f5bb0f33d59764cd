package io.github.fairbisection.store.values;

import io.github.fairbisection.store.CallException;
import io.github.fairbisection.store.Values;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The {@code colour} argument, and the settings that make groups of it.
 *
 * @param properties distinct, in the caller's order; empty for no colour
 */
public record ColourSelection(List<String> properties, Missing missing, boolean intersect) {
    public static final ColourSelection NONE = of(null, Missing.GROUP, false);

    private static final String FORMS = "a property name, a list of property names, or null for no colour";

    /** The number of properties, and one more if their combinations are groups too. */
    public int columnCount() {
        return properties.size() + (intersect && properties.size() > 1 ? 1 : 0);
    }

    public static ColourSelection of(@Nullable Object argument, Missing missing, boolean intersect) {
        if (argument == null) {
            return new ColourSelection(List.of(), missing, intersect);
        }
        List<?> entries = argument instanceof String ? List.of(argument) : Values.asList(argument);
        if (entries == null) {
            throw CallException.mustBe("colour", FORMS, argument);
        }
        Values.requireEach("colour", FORMS, entries, String.class::isInstance);
        return new ColourSelection(
                entries.stream().map(String.class::cast).distinct().toList(), missing, intersect);
    }
}
