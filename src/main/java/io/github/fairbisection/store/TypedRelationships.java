package io.github.fairbisection.store;

import io.github.fairbisection.check.Relationships;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Direction;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.ResourceIterable;
import org.neo4j.graphdb.ResourceIterator;

/**
 * The relationships of some types, or of all. The counts that the database keeps decide between expanding each
 * selected node and scanning by type.
 */
final class TypedRelationships implements RelationshipSelection {
    /** Reaching a node or a relationship by expansion costs about this many relationships of a scan. */
    private static final int EXPANSION_COST = 3;

    /** From this share of the store on, passing over other types costs less than going through the index of types. */
    private static final double SHARE_FOR_FULL_SCAN = 0.8;

    /** Empty for every type. */
    private final RelationshipType[] types;

    private final Set<String> typeNames;
    private final @Nullable String weightProperty;
    private final NodeSelection selection;
    private final Reading reading;
    private @Nullable Count count;
    private @Nullable String lastSelectedName;

    TypedRelationships(List<?> entries, @Nullable String weightProperty, NodeSelection selection, Reading reading) {
        Values.requireEach("relationships", FORMS, entries, String.class::isInstance);
        RelationshipType[] named =
                Values.names(entries).map(reading.catalog()::type).toArray(RelationshipType[]::new);
        this.types = entries.contains(Values.ANY_NAME) ? new RelationshipType[0] : named;
        this.typeNames = Values.names(entries).collect(Collectors.toSet());
        this.weightProperty = weightProperty;
        this.selection = selection;
        this.reading = reading;
    }

    @Override
    public Count count() {
        if (count == null) {
            count = selection.isEverything()
                    ? Count.exactly(stored(null, null))
                    : selection.labels().isEmpty() ? countAmongListed() : countAmongLabels();
        }
        return count;
    }

    @Override
    public boolean isWeighted() {
        return weightProperty != null;
    }

    @Override
    public Relationships read(Nodes nodes) {
        RelationshipCollector collector = new RelationshipCollector(nodes, this, weightProperty, reading);
        long total = stored(null, null);
        long outgoing = selection.labels().isEmpty()
                ? count().atMost()
                : selection.labels().stream()
                        .mapToLong(label -> stored(label, null))
                        .sum();
        if (EXPANSION_COST * (nodes.count() + outgoing) < total) {
            expand(nodes, collector, nodes.count() + outgoing);
        } else if (types.length == 0
                || total >= SHARE_FOR_FULL_SCAN * reading.catalog().relationships(null, null, null)) {
            scanAll(collector, total);
        } else {
            for (RelationshipType type : types) {
                try (ResourceIterator<Relationship> ofType = reading.tx().findRelationships(type)) {
                    collector.addAll(ofType, total);
                }
            }
        }
        return collector.finish();
    }

    private void scanAll(RelationshipCollector collector, long steps) {
        try (ResourceIterable<Relationship> all = reading.tx().getAllRelationships()) {
            for (Relationship relationship : all) {
                collector.step(steps);
                if (types.length == 0 || isSelected(relationship.getType().name())) {
                    collector.add(relationship);
                }
            }
        }
    }

    /** Neo4j gives the same string for a type each time, so most calls compare two references and no characters. */
    private boolean isSelected(String typeName) {
        if (typeName.equals(lastSelectedName)) {
            return true;
        }
        boolean selected = typeNames.contains(typeName);
        if (selected) {
            lastSelectedName = typeName;
        }
        return selected;
    }

    private void expand(Nodes nodes, RelationshipCollector collector, long steps) {
        for (int number = 0; number < nodes.count(); number++) {
            collector.step(steps);
            Node node = nodes.get(number);
            try (ResourceIterable<Relationship> outgoing = types.length == 0
                    ? node.getRelationships(Direction.OUTGOING)
                    : node.getRelationships(Direction.OUTGOING, types)) {
                collector.addAll(outgoing.iterator(), steps);
            } catch (NotFoundException e) {
                throw CallException.nodeDeleted();
            }
        }
    }

    /** Those that start at a label and those that end at it must overlap, if they are more than all together. */
    private Count countAmongLabels() {
        long total = stored(null, null);
        long starting = 0;
        long ending = 0;
        long atLeast = 0;
        for (Label label : selection.labels()) {
            starting += stored(label, null);
            ending += stored(null, label);
            atLeast = Math.max(atLeast, stored(label, null) + stored(null, label) - total);
        }
        return new Count(atLeast, Math.min(total, Math.min(starting, ending)));
    }

    /** Adds up the degrees of a short list. For a long one that would take as long as the scan. */
    private Count countAmongListed() {
        long total = stored(null, null);
        List<?> listed = selection.listed();
        if ((long) EXPANSION_COST * listed.size() >= reading.catalog().nodes(null)) {
            return new Count(0, total);
        }
        long outgoing = 0;
        int done = 0;
        for (Object entry : listed) {
            reading.step("counting relationships", done++, listed.size());
            outgoing += outDegree((Node) entry);
        }
        return new Count(0, Math.min(total, outgoing));
    }

    private long outDegree(Node node) {
        try {
            long degree = types.length == 0 ? node.getDegree(Direction.OUTGOING) : 0;
            for (RelationshipType type : types) {
                degree += node.getDegree(type, Direction.OUTGOING);
            }
            return degree;
        } catch (NotFoundException e) {
            throw CallException.nodeDeleted();
        }
    }

    private long stored(@Nullable Label from, @Nullable Label to) {
        long sum = types.length == 0 ? reading.catalog().relationships(from, null, to) : 0;
        for (RelationshipType type : types) {
            sum += reading.catalog().relationships(from, type, to);
        }
        return sum;
    }
}
