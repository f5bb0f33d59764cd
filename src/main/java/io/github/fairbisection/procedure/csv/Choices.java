package io.github.fairbisection.procedure.csv;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The values that a column may hold. A cell may differ from one in case, in its spaces, or in how its accents are
 * encoded.
 */
final class Choices {
    /** Unicode normalisation is quadratic in a run of accents, so a longer text keeps the encoding that it has. */
    private static final int LONGEST_NORMALISED = 200;

    private static final Pattern SPACES = Pattern.compile("\\h+");

    private final Set<String> values = new HashSet<>();

    /**
     * The value for each spelling with case, spaces and accents normalised, or null where several values share the
     * spelling.
     */
    private final Map<String, @Nullable String> bySpelling = new HashMap<>();

    Choices(List<?> listed, Progress progress) {
        for (Object entry : listed) {
            if (entry instanceof String value && values.add(value)) {
                String spelling = folded(value);
                bySpelling.put(spelling, bySpelling.containsKey(spelling) ? null : value);
            }
            progress.add(1);
        }
    }

    /** The listed value that the cell means, or null if there is none or more than one. */
    @Nullable
    String find(String cell) {
        return values.contains(cell) ? cell : bySpelling.get(folded(cell));
    }

    /** What to do about a cell that {@link #find} does not know. */
    String advice(String cell) {
        if (values.isEmpty()) {
            return "The list has no strings: the file that should list them may have no rows.";
        }
        if (bySpelling.containsKey(folded(cell))) {
            return "Several values differ from it only in case. Write the one that you mean exactly.";
        }
        List<String> some = values.stream()
                .limit(100)
                .sorted()
                .limit(3)
                .map(Sheet::shortened)
                .toList();
        return "It must be one of " + values.size() + " values, such as " + some + ".";
    }

    private static String folded(String text) {
        String composed = text.length() > LONGEST_NORMALISED ? text : Normalizer.normalize(text, Normalizer.Form.NFC);
        return SPACES.matcher(composed).replaceAll(" ").toLowerCase(Locale.ROOT);
    }
}
