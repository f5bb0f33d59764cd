package io.github.fairbisection.store.write;

import io.github.fairbisection.store.CallException;
import io.github.fairbisection.store.Reading;
import io.github.fairbisection.store.Values;
import io.github.fairbisection.store.nodes.SelectedNodes;
import io.github.fairbisection.store.values.SideValues;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.QueryExecutionException;
import org.neo4j.graphdb.schema.ConstraintDefinition;
import org.neo4j.graphdb.schema.ConstraintType;
import org.neo4j.graphdb.schema.PropertyType;

/** Finds out before the search whether the write is sure to fail. It takes no lock on a node, and changes none. */
public record WriteCheck(String key, String property, SideValues sides, SelectedNodes nodes, Reading reading) {
    private static final String PHASE = "checking the write";

    /** The bytes of an entry of a hash map, with a short list for its key. */
    private static final long BYTES_PER_COMBINATION = 160;

    /** Refuses a write that a constraint, a read-only database or the user's role rules out. */
    public void requireWritable() {
        if (nodes.count() == 0) {
            return;
        }
        for (ConstraintDefinition constraint : constraints()) {
            if (isSureToBreak(constraint)) {
                throw SideWriter.breaksConstraint(
                        key, property, "no split can meet the constraint " + Values.show(constraint.getName()));
            }
        }
        try {
            // This fails on a read-only database, and for a role that may not create the name if it is new.
            reading.tx()
                    .execute("CALL db.createProperty($name)", Map.of("name", property))
                    .close();
        } catch (QueryExecutionException e) {
            throw CallException.refused(
                    e, key.equals("writeProperty") ? " The modes .stream and .stats split without writing." : "");
        }
    }

    /**
     * The constraints on the labels of a sample of the nodes. Asking for a label's constraints locks that label's
     * schema until the transaction ends, as the write will anyway, so no other label is asked about. Neo4j enforces
     * any constraint that this overlooks when the sides are written.
     */
    private List<ConstraintDefinition> constraints() {
        List<ConstraintDefinition> constraints = new ArrayList<>();
        Set<Label> labels = new HashSet<>();
        try {
            nodes.sample().forEach(node -> node.getLabels().forEach(labels::add));
        } catch (NotFoundException e) {
            throw CallException.nodeDeleted();
        }
        labels.forEach(label -> reading.tx().schema().getConstraints(label).forEach(constraints::add));
        return constraints;
    }

    private boolean isSureToBreak(ConstraintDefinition constraint) {
        boolean unique = constraint.isConstraintType(ConstraintType.UNIQUENESS)
                || constraint.isConstraintType(ConstraintType.NODE_KEY);
        if (!unique && !constraint.isConstraintType(ConstraintType.NODE_PROPERTY_TYPE)) {
            return false;
        }
        List<String> others = new ArrayList<>();
        constraint.getPropertyKeys().forEach(others::add);
        if (!others.remove(property)) {
            return false;
        }
        if (unique) {
            return hasMoreAlikeThan(sides.count(), constraint.getLabel(), others);
        }
        PropertyType written = sides.areNamed() ? PropertyType.STRING : PropertyType.INTEGER;
        return !List.of(constraint.getPropertyType()).contains(written)
                && hasMoreAlikeThan(0, constraint.getLabel(), others);
    }

    /** Whether more than {@code most} nodes with the label have equal values in all of the properties. */
    private boolean hasMoreAlikeThan(int most, Label label, List<String> properties) {
        Map<Object, Integer> counts = new HashMap<>();
        try (var memory = reading.run().reserve(0)) {
            for (int node = 0; node < nodes.count(); node++) {
                reading.step(PHASE, node, nodes.count());
                List<Object> values = new ArrayList<>();
                for (String other : properties) {
                    values.add(nodes.property(node, other, PHASE));
                }
                if (nodes.get(node).hasLabel(label) && !values.contains(null)) {
                    int count = counts.merge(Values.key(values), 1, Integer::sum);
                    memory.grow(count == 1 ? BYTES_PER_COMBINATION : 0);
                    if (count > most) {
                        return true;
                    }
                }
            }
        } catch (NotFoundException e) {
            throw CallException.nodeDeleted();
        }
        return false;
    }
}
