package io.github.fairbisection.store.write;

import io.github.fairbisection.store.CallException;
import io.github.fairbisection.store.Reading;
import io.github.fairbisection.store.Values;
import io.github.fairbisection.store.nodes.SelectedNodes;
import io.github.fairbisection.store.values.SideValues;
import java.util.BitSet;
import org.neo4j.graphdb.ConstraintViolationException;
import org.neo4j.graphdb.NotFoundException;

/**
 * Writes a split in the caller's transaction. It locks every node, in id order, before it reads any old value, so two
 * calls neither deadlock with each other nor commit a mixture of their splits.
 */
public final class SideWriter {
    /** The bytes that Neo4j holds until the transaction ends, for each lock and for each changed value. */
    private static final long BYTES_PER_LOCK = 150;

    private static final long BYTES_PER_CHANGE = 400;

    private final String property;
    private final SideValues values;
    private final int[] sides;
    private final SelectedNodes nodes;
    private final Reading reading;
    private final BitSet changes = new BitSet();

    /** Takes the locks, and finds the values that must change. */
    public SideWriter(String property, SideValues values, int[] sides, SelectedNodes nodes, Reading reading) {
        this.property = property;
        this.values = values;
        this.sides = sides;
        this.nodes = nodes;
        this.reading = reading;
        for (int node = 0; node < nodes.count(); node++) {
            reading.step("locking", node, nodes.count());
            try {
                reading.tx().acquireWriteLock(nodes.get(node));
            } catch (NotFoundException e) {
                throw CallException.nodeDeleted();
            }
        }
        for (int node = 0; node < nodes.count(); node++) {
            Object stored = nodes.property(node, property, "comparing");
            if (stored == null || Values.isFloat(stored) || values.sideOf(stored) != sides[node]) {
                changes.set(node);
            }
        }
    }

    /** The memory that Neo4j holds for a write. */
    public static long bytes(long locks, long changes) {
        return BYTES_PER_LOCK * locks + BYTES_PER_CHANGE * changes;
    }

    /** The number of nodes whose stored value differs from their new side. */
    public int changeCount() {
        return changes.cardinality();
    }

    /** Writes only the values that must change. An error fails the transaction, which undoes them all. */
    public void write() {
        int total = changeCount();
        int done = 0;
        for (int node = changes.nextSetBit(0); node >= 0; node = changes.nextSetBit(node + 1)) {
            reading.step("writing", done++, total);
            try {
                nodes.get(node).setProperty(property, values.value(sides[node]));
            } catch (ConstraintViolationException e) {
                throw breaksConstraint(property, String.valueOf(e.getMessage()));
            }
        }
    }

    static CallException breaksConstraint(String property, String reason) {
        return CallException.argument("The `writeProperty` " + Values.show(property)
                + " would break a constraint, so nothing was written: " + reason
                + ". Choose another `writeProperty`, or drop the constraint.");
    }
}
