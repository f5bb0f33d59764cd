package io.github.fairbisection.store.values;

import io.github.fairbisection.model.Problem;
import io.github.fairbisection.store.CallException;
import io.github.fairbisection.store.Reading;
import io.github.fairbisection.store.Values;
import io.github.fairbisection.store.nodes.SelectedNodes;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Reads the sides that a property holds: pins and seeds. A node without one is {@link Problem#FREE}. */
public final class SideReader {
    private final SelectedNodes nodes;
    private final int[] sides;
    private int present;
    private int invalid;
    private String invalidExample = "";

    private SideReader(String property, SideValues values, SelectedNodes nodes, Reading reading) {
        reading.memory().grow((long) Integer.BYTES * nodes.count());
        this.nodes = nodes;
        this.sides = new int[nodes.count()];
        Arrays.fill(sides, Problem.FREE);
        for (int node = 0; node < sides.length; node++) {
            Object value = nodes.property(node, property, "reading sides");
            int side = values.sideMeantBy(value);
            present += value == null ? 0 : 1;
            if (side != SideValues.NONE) {
                sides[node] = side;
            } else if (value != null && invalid++ == 0) {
                invalidExample = Values.show(value) + " on " + Values.show(nodes.get(node));
            }
        }
    }

    /** The pins, or null if there are none. A value that names no side is an error. */
    public static int @Nullable [] pins(String property, SideValues values, SelectedNodes nodes, Reading reading) {
        SideReader read = new SideReader(property, values, nodes, reading);
        if (read.invalid > 0) {
            throw CallException.argument(read.namesNoSide("fixedProperty", property, values)
                    + " Correct those values, or remove them to set the nodes free.");
        }
        if (read.present == 0 && nodes.count() > 0) {
            reading.warn("No selected node has the `fixedProperty` " + Values.show(property) + ", so none is pinned.");
        }
        return read.sidesIfAny();
    }

    /** The split to start from, or null for a cold start. A value that names no side leaves its node free. */
    public static int @Nullable [] seeds(String property, SideValues values, SelectedNodes nodes, Reading reading) {
        SideReader read = new SideReader(property, values, nodes, reading);
        if (read.invalid > 0) {
            reading.warn(read.namesNoSide("seedProperty", property, values) + " Those nodes start free.");
        }
        if (read.present == 0 && nodes.count() > 0) {
            reading.warn(
                    "No selected node has the `seedProperty` " + Values.show(property) + ", so this is a cold start."
                            + reading.catalog()
                                    .nearProperty(property)
                                    .map(match -> " " + match)
                                    .orElse(""));
        }
        return read.sidesIfAny();
    }

    private int @Nullable [] sidesIfAny() {
        return present == invalid ? null : sides;
    }

    private String namesNoSide(String argument, String property, SideValues values) {
        return "The `" + argument + "` " + Values.show(property) + " names no side on " + invalid + " of "
                + Values.count(nodes.count(), "node") + ": a side is " + values.describe()
                + ", but it is " + invalidExample + ".";
    }
}
