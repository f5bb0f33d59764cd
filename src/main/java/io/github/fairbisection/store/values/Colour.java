package io.github.fairbisection.store.values;

import io.github.fairbisection.store.CallException;
import io.github.fairbisection.store.Reading;
import io.github.fairbisection.store.Values;
import io.github.fairbisection.store.nodes.SelectedNodes;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One colour property as the selected nodes have it, and what the user should know about its values. */
final class Colour {
    /** A colour needs at least this many values before a warning says that it looks like an id. */
    private static final int FEWEST_ID_VALUES = 10;

    private static final int SHOWN_LOOK_ALIKES = 5;

    private final String property;
    private final SelectedNodes nodes;
    private final Reading reading;
    private final ValueGroups column;
    private boolean anyNodeHasIt;
    private int missingCount;
    private int lastMissing;

    Colour(String property, Missing missing, SelectedNodes nodes, Reading reading) {
        this.property = property;
        this.nodes = nodes;
        this.reading = reading;
        this.column = new ValueGroups(nodes.count(), reading.memory());
        for (int node = 0; node < nodes.count(); node++) {
            Object value = nodes.property(node, property, "reading colours");
            anyNodeHasIt |= value != null;
            List<?> list = Values.asList(value);
            if (list == null) {
                addUnlessBlank(value);
            } else {
                list.forEach(this::addUnlessBlank);
            }
            if (column.nodeHasNoGroup()) {
                missingCount++;
                lastMissing = node;
                if (missing == Missing.GROUP) {
                    column.add(null);
                }
            }
            column.endNode();
        }
    }

    String property() {
        return property;
    }

    ValueGroups column() {
        return column;
    }

    /**
     * Refuses a colour that no node has, or that some lack under {@code missing: 'error'}. Warns of missing values, of
     * a colour that looks like an id, and of values that look alike.
     */
    void review(Missing missing) {
        requireOnAnyNode("colour");
        String name = "The `colour` " + Values.show(property);
        String isMissing =
                name + " is missing (absent, blank, NaN or an empty list) on " + Values.count(missingCount, "node");
        if (missingCount > 0 && missing == Missing.ERROR) {
            throw CallException.argument(isMissing + ", such as " + Values.show(nodes.get(lastMissing))
                    + ", and `missing` is 'error'. Fill in the values, or set `missing` to 'group' or 'ignore'.");
        }
        if (missingCount > 0) {
            reading.warn(isMissing
                    + (missing == Missing.GROUP
                            ? "; these form a group of their own."
                            : "; these are in none of its groups."));
        }
        int values = column.values().size();
        if (values >= FEWEST_ID_VALUES && 2L * values > column.membershipCount()) {
            reading.warn(name + " has " + values + " values on " + Values.count(nodes.count(), "node")
                    + ", so most groups are too small to be shared out. To balance it, bin the values into a"
                    + " few ranges.");
        }
        warnOfLookAlikes("colour");
    }

    void requireOnAnyNode(String argument) {
        if (!anyNodeHasIt && nodes.count() > 0) {
            throw CallException.argument(nodes.noneHas(argument, property));
        }
    }

    void warnOfLookAlikes(String argument) {
        String lookAlikes = lookAlikes();
        if (!lookAlikes.isEmpty()) {
            reading.warn("The `" + argument + "` " + Values.show(property)
                    + " has values that look alike but are separate groups, as in Cypher: " + lookAlikes
                    + ". If they mean the same, clean them with toLower(), trim(), normalize() or toInteger().");
        }
    }

    private void addUnlessBlank(@Nullable Object value) {
        if (value != null && !isBlank(value)) {
            column.add(value);
        }
    }

    static boolean isBlank(Object value) {
        if (value instanceof String text) {
            return text.isEmpty()
                    || (Values.isInvisible(text.charAt(0)) && text.chars().allMatch(Values::isInvisible));
        }
        return value instanceof Character character ? Values.isInvisible(character) : Values.isNaN(value);
    }

    /** The first few sets of values that differ only in case, spaces, type or Unicode form. */
    private String lookAlikes() {
        List<@Nullable Object> values = column.values();
        if (values.stream().noneMatch(String.class::isInstance)) {
            return "";
        }
        Map<String, Object> firstByLook = new HashMap<>();
        Map<Object, List<Object>> sets = new LinkedHashMap<>();
        for (int group = 0; group < values.size() && sets.size() <= SHOWN_LOOK_ALIKES; group++) {
            reading.step("reviewing colours", group, values.size());
            Object value = values.get(group);
            Object first = value == null ? null : firstByLook.putIfAbsent(look(value), value);
            if (first != null) {
                sets.computeIfAbsent(first, key -> new ArrayList<>(List.of(key)))
                        .add(value);
            }
        }
        return sets.values().stream()
                .limit(SHOWN_LOOK_ALIKES)
                .map(Values::showEach)
                .collect(Collectors.joining("; ", "", sets.size() > SHOWN_LOOK_ALIKES ? "; and more" : ""));
    }

    private static String look(Object value) {
        StringBuilder look = new StringBuilder();
        Normalizer.normalize(Values.text(Values.key(value)), Normalizer.Form.NFKC)
                .codePoints()
                .filter(character -> !Values.isInvisible(character))
                .forEach(character -> look.appendCodePoint(Character.toLowerCase(character)));
        // A spreadsheet exports the number 1 as '1.0'.
        int fraction = look.length() - ".0".length();
        return fraction > 0 && look.indexOf(".0", fraction) >= 0 ? look.substring(0, fraction) : look.toString();
    }
}
