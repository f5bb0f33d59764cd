package io.github.fairbisection.store.ties;

import io.github.fairbisection.store.CallException;
import io.github.fairbisection.store.Count;
import io.github.fairbisection.store.Reading;
import io.github.fairbisection.store.Values;
import io.github.fairbisection.store.nodes.NodeSelection;
import io.github.fairbisection.store.nodes.SelectedNodes;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Relationship;

/** An argument that selects relationships, in any of its forms. */
public sealed interface RelationshipSelection permits TypedRelationships, ListedRelationships {
    /** A sample takes at most this many relationships of a list, or of one node. */
    int SAMPLE = 1000;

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

    /** Some of the relationships or pairs, chosen near the given nodes if that is quicker. */
    List<?> sample(SelectedNodes nodes);

    /** About what share of the relationships has a negative weight, by a sample. It errs on the high side. */
    default double negativeShare(SelectedNodes nodes) {
        String property = purpose().weightProperty();
        List<?> sample = isWeighted() ? sample(nodes) : List.of();
        long negative = sample.stream()
                .map(entry -> entry instanceof Relationship stored && property != null
                        ? stored.getProperty(property, 1)
                        : entry instanceof List<?> pair && pair.size() > 2 ? pair.get(2) : entry)
                .filter(weight -> weight instanceof Number number && number.doubleValue() < 0)
                .count();
        return Math.min(1, (negative + 3 * Math.sqrt((double) negative)) / Math.max(1, sample.size()));
    }

    /** Offers the collector each relationship that may matter, once. */
    void offerTo(RelationshipCollector collector);
}
