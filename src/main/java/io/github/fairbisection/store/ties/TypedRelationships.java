package io.github.fairbisection.store.ties;

import io.github.fairbisection.store.CallException;
import io.github.fairbisection.store.Count;
import io.github.fairbisection.store.Reading;
import io.github.fairbisection.store.Values;
import io.github.fairbisection.store.nodes.NodeSelection;
import io.github.fairbisection.store.nodes.SelectedNodes;
import io.github.fairbisection.store.ties.RelationshipSelection.Purpose;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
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
 * The relationships of some types, or of all. They are read by expanding each selected node or by a scan, whichever the
 * database's counts show to be cheaper. A plainly small selection is expanded without asking for those counts: each
 * count walks all the changes of the transaction, so many small calls would take quadratic time.
 */
final class TypedRelationships implements RelationshipSelection {
    /** Reaching a node or a relationship by expansion costs about this many relationships of a scan. */
    private static final int EXPANSION_COST = 3;

    /** An expansion of fewer steps is too short for a scan to save anything. */
    private static final int SHORT_EXPANSION = 4096;

    /**
     * If the selected types have at least this share of all relationships, a full scan is cheaper than the type index.
     */
    private static final double SHARE_FOR_FULL_SCAN = 0.8;

    private final Purpose purpose;

    /** The selected types; empty if all types are selected. */
    private final RelationshipType[] types;

    private final Set<String> typeNames;
    private final NodeSelection selection;
    private final Reading reading;
    private @Nullable Count count;
    private @Nullable String lastSelectedName;

    TypedRelationships(Purpose purpose, List<?> entries, NodeSelection selection, Reading reading) {
        Values.requireEach(purpose.argument(), FORMS, entries, String.class::isInstance);
        RelationshipType[] named = Values.names(entries)
                .map(name -> reading.catalog().type(purpose.argument(), name))
                .toArray(RelationshipType[]::new);
        this.purpose = purpose;
        this.types = entries.contains(Values.ANY_NAME) ? new RelationshipType[0] : named;
        this.typeNames = Values.names(entries).collect(Collectors.toSet());
        this.selection = selection;
        this.reading = reading;
    }

    @Override
    public Purpose purpose() {
        return purpose;
    }

    @Override
    public Count count() {
        if (count == null) {
            count = selection.isEverything()
                    ? Count.exactly(stored(null, null))
                    : selection.isListed() ? countAmongListed() : countAmongLabels();
        }
        return count;
    }

    @Override
    public List<?> sample(SelectedNodes nodes) {
        List<Relationship> sample = new ArrayList<>();
        for (Node node : nodes.sample()) {
            try (ResourceIterable<Relationship> all = relationships(node, Direction.BOTH)) {
                all.stream().limit(SAMPLE).forEach(sample::add);
            }
        }
        return sample;
    }

    private ResourceIterable<Relationship> relationships(Node node, Direction direction) {
        return types.length == 0 ? node.getRelationships(direction) : node.getRelationships(direction, types);
    }

    @Override
    public void offerTo(RelationshipCollector collector) {
        SelectedNodes nodes = collector.nodes();
        long steps = nodes.count() + reachedByExpansion();
        if (!mayPayToCount(steps) || EXPANSION_COST * steps < stored(null, null)) {
            expand(collector, steps);
            return;
        }
        long total = stored(null, null);
        if (types.length == 0
                || total >= SHARE_FOR_FULL_SCAN * reading.catalog().relationships(null, null, null)) {
            scanAll(collector, total);
        } else {
            for (RelationshipType type : types) {
                scan(type, collector, total);
            }
        }
    }

    private boolean mayPayToCount(long steps) {
        return !selection.isListed() || (steps >= SHORT_EXPANSION && !selection.isSmallPartOfTheStore());
    }

    private long reachedByExpansion() {
        return selection.labels().isEmpty()
                ? count().atMost()
                : selection.labels().stream()
                        .mapToLong(label -> stored(label, null) + (purpose.needsOneEnded() ? stored(null, label) : 0))
                        .sum();
    }

    private void scan(RelationshipType type, RelationshipCollector collector, long steps) {
        try (ResourceIterator<Relationship> ofType = reading.tx().findRelationships(type)) {
            while (ofType.hasNext()) {
                collector.step(steps);
                collector.add(ofType.next());
            }
        }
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

    /**
     * Whether a type is selected. Neo4j reuses each type's string, so the test of the last match is usually instant.
     */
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

    /**
     * Reads each node's outgoing relationships, and its incoming ones if they matter. If none is found, it samples the
     * incoming ones of a few nodes, so that the warning can name the label at their other end.
     */
    private void expand(RelationshipCollector collector, long steps) {
        SelectedNodes nodes = collector.nodes();
        for (int node = 0; node < nodes.count(); node++) {
            expand(nodes.get(node), Direction.OUTGOING, collector, steps);
        }
        int sample = collector.isEmpty() ? Math.min(nodes.count(), RelationshipCollector.SAMPLE) : 0;
        for (int node = 0; node < (purpose.needsOneEnded() ? nodes.count() : sample); node++) {
            expand(nodes.get(node), Direction.INCOMING, collector, steps);
        }
    }

    private void expand(Node node, Direction direction, RelationshipCollector collector, long steps) {
        Consumer<Relationship> add = direction == Direction.OUTGOING ? collector::add : collector::addIncoming;
        collector.step(steps);
        try (ResourceIterable<Relationship> relationships = relationships(node, direction)) {
            for (Relationship relationship : relationships) {
                collector.step(steps);
                add.accept(relationship);
            }
        } catch (NotFoundException e) {
            throw CallException.nodeDeleted();
        }
    }

    /**
     * Bounds the count from the database's statistics. At least {@code starting + ending - total} relationships both
     * start and end at a label.
     */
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
        return new Count(
                atLeast, Math.min(total, purpose.needsOneEnded() ? starting + ending : Math.min(starting, ending)));
    }

    /**
     * Bounds the count by the sum of the listed nodes' degrees, or by the database's total if summing would take as
     * long as a scan.
     */
    private Count countAmongListed() {
        List<?> listed = selection.listed();
        if (mayPayToCount(listed.size())
                && (long) EXPANSION_COST * listed.size() >= reading.catalog().nodes(null)) {
            return new Count(0, stored(null, null));
        }
        long degrees = 0;
        int done = 0;
        for (Object entry : listed) {
            reading.step("counting relationships", done++, listed.size());
            degrees += degree((Node) entry, purpose.needsOneEnded() ? Direction.BOTH : Direction.OUTGOING);
        }
        return new Count(0, degrees);
    }

    private long degree(Node node, Direction direction) {
        try {
            long degree = types.length == 0 ? node.getDegree(direction) : 0;
            for (RelationshipType type : types) {
                degree += node.getDegree(type, direction);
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
