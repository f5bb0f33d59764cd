package io.github.fairbisection.store.write;

import io.github.fairbisection.store.CallException;
import io.github.fairbisection.store.Reading;
import io.github.fairbisection.store.Values;
import io.github.fairbisection.store.nodes.SelectedNodes;
import io.github.fairbisection.store.values.SideValues;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.ConstraintViolationException;

/**
 * Writes a split in the caller's transaction. It looks at the stored values twice: before the search, to refuse early,
 * and again when it holds the locks. It locks every node, in id order, before that second look, so two calls neither
 * deadlock with each other nor commit a mixture of their splits.
 */
public final class SideWriter {
    /** The bytes that Neo4j holds until the transaction ends, for each lock and for each changed value. */
    private static final long BYTES_PER_LOCK = 150;

    private static final long BYTES_PER_CHANGE = 400;

    private final WriteTarget target;
    private final SideValues values;
    private final SelectedNodes nodes;
    private final Reading reading;
    private final int[] stored;
    private final BitSet changes = new BitSet();

    /** Reads the stored values, and refuses one that it may not replace. It takes no lock. */
    public SideWriter(WriteTarget target, SideValues values, SelectedNodes nodes, Reading reading) {
        this.target = target;
        this.values = values;
        this.nodes = nodes;
        this.reading = reading;
        reading.memory().grow((long) Integer.BYTES * nodes.count());
        this.stored = new int[nodes.count()];
        boolean exists = reading.catalog().hasProperty(target.property());
        Arrays.setAll(stored, node -> code(exists ? replaceable(node, "checking the write") : null));
    }

    /** The memory that Neo4j holds for a write. */
    public static long bytes(long locks, long changes) {
        return BYTES_PER_LOCK * locks + BYTES_PER_CHANGE * changes;
    }

    /** Each node's side as it was stored before the search, or a negative number if it had none. */
    public int[] stored() {
        return stored;
    }

    /**
     * Takes the locks, and returns the number of values that must change.
     *
     * @param seeds what the call read as {@code seedProperty}; null if no node had a side there
     */
    public int lock(int[] sides, int @Nullable [] seeds) {
        nodes.lock();
        for (int node = 0; node < nodes.count(); node++) {
            Object value = replaceable(node, "comparing");
            int seed = seeds == null ? SideValues.NONE : seeds[node];
            if (target.isSeed() && (code(value) != stored[node] || values.sideMeantBy(value) != seed)) {
                throw CallException.outdated("Another transaction changed the `seedProperty` "
                        + Values.show(target.property()) + " of " + nodes.identify(node) + " after this call read it");
            }
            changes.set(node, value == null || Values.isFloat(value) || values.sideOf(value) != sides[node]);
        }
        return changes.cardinality();
    }

    /** Writes only the values that must change. An error fails the transaction, which undoes them all. */
    public void write(int[] sides) {
        int total = changes.cardinality();
        int done = 0;
        for (int node = changes.nextSetBit(0); node >= 0; node = changes.nextSetBit(node + 1)) {
            reading.step("writing", done++, total);
            try {
                nodes.get(node).setProperty(target.property(), values.value(sides[node]));
            } catch (ConstraintViolationException e) {
                throw breaksConstraint("writeProperty", target.property(), String.valueOf(e.getMessage()));
            }
        }
    }

    private @Nullable Object replaceable(int node, String phase) {
        Object value = nodes.property(node, target.property(), phase);
        if (value != null && !target.mayReplaceAnything() && values.sideOf(value) == SideValues.NONE) {
            throw CallException.argument("The `writeProperty` " + Values.show(target.property()) + " is "
                    + Values.show(value) + " on " + nodes.identify(node)
                    + ". That is none of this call's sides, so nothing was written."
                    + " Choose another `writeProperty`, or pass `overwrite: true` to replace such values.");
        }
        return value;
    }

    /** A value's side. Any other value gets a negative number from its hash, so that a change of it shows too. */
    private int code(@Nullable Object value) {
        int side = values.sideOf(value);
        return value == null || side != SideValues.NONE
                ? side
                : -2 - (Values.key(value).hashCode() >>> 2);
    }

    static CallException breaksConstraint(String key, String property, String reason) {
        return CallException.argument("The `" + key + "` " + Values.show(property)
                + " would break a constraint, so nothing was written: " + reason
                + ". Choose another `" + key + "`, or drop the constraint.");
    }
}
