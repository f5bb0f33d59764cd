package io.github.fairbisection.store.values;

import io.github.fairbisection.model.Buckets;
import io.github.fairbisection.store.Reading;
import io.github.fairbisection.store.Values;
import io.github.fairbisection.store.nodes.SelectedNodes;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The sets of nodes that have equal values of {@code togetherProperty}.
 *
 * @param members the nodes that have each value
 */
public record SameValues(List<@Nullable Object> values, Buckets members) {
    private static final String KEY = "togetherProperty";

    /** The most memory that the sets hold, which is when each node has a value of its own. */
    public static long bytes(long nodes) {
        return (ValueGroups.BYTES_PER_GROUP + 6L * Integer.BYTES) * nodes;
    }

    /** Reads the sets. A list is one value. A node whose value is absent, blank, NaN or an empty list is in no set. */
    public static SameValues read(String property, SelectedNodes nodes, Reading reading) {
        ValueGroups column = new ValueGroups(nodes.count(), reading.memory());
        for (int node = 0; node < nodes.count(); node++) {
            Object value = nodes.property(node, property, "reading rules");
            if (value != null && !Colour.isBlank(value) && !List.of().equals(Values.asList(value))) {
                column.add(value);
            }
            column.endNode();
        }
        int count = column.values().size();
        if (count == 0 && nodes.count() > 0) {
            reading.warn("No selected node has the `" + KEY + "` " + Values.show(property) + ", so all are free.");
        }
        reading.memory().grow(Integer.BYTES * ((long) count + column.membershipCount()));
        return new SameValues(column.values(), column.rows().transposed(count));
    }
}
