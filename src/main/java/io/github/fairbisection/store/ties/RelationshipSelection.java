package io.github.fairbisection.store.ties;

import io.github.fairbisection.store.CallException;
import io.github.fairbisection.store.Count;
import io.github.fairbisection.store.Reading;
import io.github.fairbisection.store.Values;
import io.github.fairbisection.store.nodes.NodeSelection;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Relationship;

/** An argument that selects relationships, in any of its forms. */
public sealed interface RelationshipSelection permits TypedRelationships, ListedRelationships {
    /** What the argument accepts, in the words of an error. */
    String FORMS = "a type, a list of types, '*', or a list of relationships, [node, node] or [node, node, weight]";

    /**
     * What the relationships are read for.
     *
     * @param argument the name of the argument
     * @param needsOneEnded whether those with only one end among the nodes matter too
     */
    record Purpose(String argument, @Nullable String weightProperty, boolean needsOneEnded) {}

    /** Checks the argument's value. Its first entry decides which form it has. */
    static RelationshipSelection of(Purpose purpose, @Nullable Object value, NodeSelection nodes, Reading reading) {
        List<?> entries = value instanceof String ? List.of(value) : Values.asList(value);
        if (entries == null) {
            throw CallException.mustBe(purpose.argument(), FORMS, value);
        }
        Values.requireUnmixed(purpose.argument(), entries, "types", "relationships or pairs");
        if (entries.isEmpty() || entries.get(0) instanceof Relationship || entries.get(0) instanceof List) {
            return new ListedRelationships(purpose, entries, reading);
        }

        return new TypedRelationships(purpose, entries, nodes, reading);
    }

    Purpose purpose();

    /**
     * Bounds the number of relationships without reading them. The lower bound is on those that join two selected
     * nodes, and the upper bound is on all that are collected.
     */
    Count count();

    default boolean isWeighted() {
        return purpose().weightProperty() != null;
    }

    /** Offers the collector each relationship that may matter, once. */
    void offerTo(RelationshipCollector collector);
}
