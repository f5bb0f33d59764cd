package io.github.fairbisection.store.values;

import io.github.fairbisection.store.CallException;
import io.github.fairbisection.store.Reading;
import io.github.fairbisection.store.Values;
import io.github.fairbisection.store.nodes.SelectedNodes;
import it.unimi.dsi.fastutil.objects.Object2IntMap;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Result;

/**
 * A split as any tool may have stored it, with values of any type for its sides.
 *
 * @param values the value that stands for each side
 * @param sides each node's index into {@code values}, or {@link #UNASSIGNED}
 */
public record StoredSplit(List<?> values, int[] sides) {
    /** The side of a node that has none of the values. */
    public static final int UNASSIGNED = -1;

    /**
     * Reads the split.
     *
     * @param expected the sides' distinct values; null to take the values that the nodes have, in the order of Cypher's
     *     ORDER BY
     */
    public static StoredSplit read(String property, @Nullable List<?> expected, SelectedNodes nodes, Reading reading) {
        List<Object> values = expected == null ? new ArrayList<>() : new ArrayList<>(expected);
        Object2IntMap<Object> sideByKey = new Object2IntOpenHashMap<>();
        sideByKey.defaultReturnValue(UNASSIGNED);
        values.forEach(value -> sideByKey.put(Values.key(value), sideByKey.size()));
        reading.memory().grow((long) Integer.BYTES * nodes.count());
        int[] sides = new int[nodes.count()];
        boolean anyNodeHasIt = false;
        for (int node = 0; node < sides.length; node++) {
            Object value = nodes.property(node, property, "reading sides");
            anyNodeHasIt |= value != null;
            if (value == null || Values.isNaN(value)) {
                sides[node] = UNASSIGNED;
                continue;
            }
            Object key = Values.key(value);
            if (expected == null && sideByKey.putIfAbsent(key, values.size()) == UNASSIGNED) {
                values.add(value);
                requireFewEnough(values, property);
            }
            sides[node] = sideByKey.getInt(key);
        }
        if (!anyNodeHasIt && sides.length > 0) {
            if (expected == null) {
                throw CallException.argument(nodes.noneHas("sideProperty", property));
            }
            nodes.requireKnown("sideProperty", property);
        }
        StoredSplit found = new StoredSplit(values, sides);
        return expected == null ? found.sorted(reading) : found;
    }

    private static void requireFewEnough(List<Object> values, String property) {
        if (values.size() > SideValues.MOST) {
            throw CallException.argument(
                    "The `sideProperty` " + Values.show(property) + " has more than " + SideValues.MOST
                            + " values, which is the most sides there can be. Name the property that holds the split.");
        }
    }

    /** Lets Cypher order the values, since it alone knows its order across all types. Renumbers the sides in place. */
    private StoredSplit sorted(Reading reading) {
        List<Object> ordered = new ArrayList<>();
        int[] rank = new int[values.size()];
        try (Result result = reading.tx()
                .execute("UNWIND range(0, size($v) - 1) AS i RETURN i ORDER BY $v[i]", Map.of("v", values))) {
            result.<Long>columnAs("i").forEachRemaining(index -> {
                rank[index.intValue()] = ordered.size();
                ordered.add(values.get(index.intValue()));
            });
        }
        for (int node = 0; node < sides.length; node++) {
            sides[node] = sides[node] == UNASSIGNED ? UNASSIGNED : rank[sides[node]];
        }
        return new StoredSplit(ordered, sides);
    }
}
