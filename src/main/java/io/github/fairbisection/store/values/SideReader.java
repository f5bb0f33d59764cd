package io.github.fairbisection.store.values;

import io.github.fairbisection.store.CallException;
import io.github.fairbisection.store.Reading;
import io.github.fairbisection.store.Values;
import io.github.fairbisection.store.nodes.SelectedNodes;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads the sides that a property holds: the pins of {@code fixedProperty}, or the previous sides of
 * {@code seedProperty}.
 */
public record SideReader(SideValues values, SelectedNodes nodes, Reading reading) {
    private static final int[] FREE_NODE = new int[0];

    /** The bytes of each distinct list of sides, not counting its entries: its array, its key and its slot in a map. */
    private static final long BYTES_PER_LIST = 100;

    /**
     * Each node's allowed sides in ascending order, and an empty array for a node without a pin. Nodes share equal
     * arrays. The result is null if no node has a pin. A value that names no side is an error.
     */
    public int @Nullable [][] pins(String property) {
        reading.memory().grow((long) Integer.BYTES * nodes.count());
        int[][] allowed = new int[nodes.count()][];
        Map<IntList, int[]> distinct = new HashMap<>();
        Faults faults = new Faults();
        for (int node = 0; node < allowed.length; node++) {
            Object value = nodes.property(node, property, "reading sides");
            allowed[node] = value == null ? FREE_NODE : shared(sidesMeantBy(value), distinct);
            if (value != null && (allowed[node].length == 0 || allowed[node][0] == SideValues.NONE)) {
                faults.add(node, value);
            }
        }
        if (faults.count > 0) {
            throw CallException.argument(describe(faults, "fixedProperty", property)
                    + " A list of sides is allowed too, but not an empty one."
                    + " Correct those values, or remove them to set the nodes free.");
        }
        if (distinct.isEmpty() && nodes.count() > 0) {
            reading.warn("No selected node has the `fixedProperty` " + Values.show(property) + ", so none is pinned.");
        }
        return distinct.isEmpty() ? null : allowed;
    }

    /**
     * Each node's previous side, or {@link SideValues#NONE} if its value is absent or names no side. The result is null
     * if no node has a previous side.
     */
    public int @Nullable [] seeds(String property) {
        reading.memory().grow((long) Integer.BYTES * nodes.count());
        int[] sides = new int[nodes.count()];
        Faults faults = new Faults();
        int present = 0;
        for (int node = 0; node < sides.length; node++) {
            Object value = nodes.property(node, property, "reading sides");
            sides[node] = values.sideMeantBy(value);
            present += value == null ? 0 : 1;
            if (value != null && sides[node] == SideValues.NONE) {
                faults.add(node, value);
            }
        }
        if (faults.count > 0) {
            reading.warn(describe(faults, "seedProperty", property) + " Those nodes start free.");
        }
        if (present == 0 && nodes.count() > 0) {
            reading.warn(
                    "No selected node has the `seedProperty` " + Values.show(property) + ", so this is a cold start."
                            + reading.catalog()
                                    .nearProperty(property)
                                    .map(match -> " " + match)
                                    .orElse(""));
        }
        return present == faults.count ? null : sides;
    }

    /**
     * The sides that a value or a list names, in ascending order. An entry that names none comes first, as
     * {@code NONE}.
     */
    private int[] sidesMeantBy(Object value) {
        // An audit's sides may be lists themselves, so a value that is a side is never taken apart.
        int side = values.sideMeantBy(value);
        List<?> list = side == SideValues.NONE ? Values.asList(value) : null;
        return list == null
                ? new int[] {side}
                : list.stream()
                        .mapToInt(values::sideMeantBy)
                        .sorted()
                        .distinct()
                        .toArray();
    }

    private int[] shared(int[] sides, Map<IntList, int[]> distinct) {
        return distinct.computeIfAbsent(IntList.of(sides), key -> {
            reading.memory().grow(BYTES_PER_LIST + (long) Integer.BYTES * sides.length);
            return sides;
        });
    }

    private String describe(Faults faults, String key, String property) {
        return "The `" + key + "` " + Values.show(property) + " names no side on " + faults.count + " of "
                + Values.count(nodes.count(), "node") + ": a side is " + values.describe() + ", but it is "
                + Values.show(faults.firstValue) + " on " + nodes.identify(faults.firstNode) + ".";
    }

    /** Counts the nodes whose value names no side, and keeps the first as an example. */
    private static final class Faults {
        private int count;
        private int firstNode;
        private @Nullable Object firstValue;

        void add(int node, Object value) {
            if (count++ == 0) {
                firstNode = node;
                firstValue = value;
            }
        }
    }
}
