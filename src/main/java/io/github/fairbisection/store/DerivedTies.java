package io.github.fairbisection.store;

import io.github.fairbisection.check.Relationships;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;

/** Ties that a query derived, as {@code [node, node]} or {@code [node, node, weight]}. Every entry counts. */
final class DerivedTies implements RelationshipSelection {
    private final List<?> entries;
    private final boolean weighted;
    private final Reading reading;

    DerivedTies(List<?> entries, @Nullable String weightProperty, Reading reading) {
        Values.requireEach("relationships", FORMS, entries, DerivedTies::isTie);
        if (weightProperty != null) {
            throw CallException.argument("`relationshipWeightProperty` is " + Values.show(weightProperty)
                    + ", but `relationships` lists pairs of nodes, which have no properties."
                    + " Remove the key, and list [node, node, weight].");
        }
        this.entries = entries;
        this.weighted = entries.stream().anyMatch(entry -> ((List<?>) entry).size() == 3);
        this.reading = reading;
    }

    @Override
    public Count count() {
        return new Count(0, entries.size());
    }

    @Override
    public boolean isWeighted() {
        return weighted;
    }

    @Override
    public Relationships read(Nodes nodes) {
        RelationshipCollector collector = new RelationshipCollector(nodes, this, null, reading);
        for (Object entry : entries) {
            collector.step(entries.size());
            collector.addTie((List<?>) entry);
        }
        return collector.finish();
    }

    private static boolean isTie(@Nullable Object entry) {
        return entry instanceof List<?> tie
                && (tie.size() == 2 || tie.size() == 3)
                && tie.get(0) instanceof Node
                && tie.get(1) instanceof Node;
    }
}
