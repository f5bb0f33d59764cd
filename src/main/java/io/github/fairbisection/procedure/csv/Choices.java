package io.github.fairbisection.procedure.csv;

import io.github.fairbisection.run.Run;
import io.github.fairbisection.store.Spelling;
import io.github.fairbisection.store.Values;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The values that a column may hold. A cell may differ from one in case and in its spaces. */
final class Choices {
    private static final Pattern SPACES = Pattern.compile("\\h+");

    private final Set<String> values = new LinkedHashSet<>();

    /** The value for each folded spelling, or null where several values share the spelling. */
    private final Map<String, @Nullable String> bySpelling = new HashMap<>();

    Choices(Stream<?> listed) {
        listed.forEach(entry -> {
            if (entry instanceof String value && !value.isEmpty() && values.add(value)) {
                String spelling = folded(value);
                bySpelling.put(spelling, bySpelling.containsKey(spelling) ? null : value);
            }
        });
    }

    /** The listed value that the cell means, or null if there is none or more than one. */
    @Nullable
    String find(String cell) {
        return values.contains(cell) ? cell : bySpelling.get(folded(cell));
    }

    /** The end of a sentence about a cell that {@link #find} does not know. */
    String unknown(String cell, Run run) {
        if (bySpelling.containsKey(folded(cell))) {
            return ", and several values differ from it only in case. Write the one that you mean exactly.";
        }
        String start = cell.substring(0, Math.min(Row.LONGEST_COMPARED, cell.length()));
        return Spelling.nearest(start, values.stream().peek(value -> run.poll()))
                .map(nearest -> ", which is not known. The nearest allowed value is " + Values.show(nearest) + ".")
                .orElse(", but the list of allowed values has no strings.");
    }

    private static String folded(String text) {
        return SPACES.matcher(Row.clean(text)).replaceAll(" ").toLowerCase(Locale.ROOT);
    }
}
