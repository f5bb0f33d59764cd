package io.github.fairbisection.store;

import io.github.fairbisection.check.Relationships;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Relationship;

/** The {@code relationships} argument, together with the property that weighs them. */
public sealed interface RelationshipSelection permits TypedRelationships, ListedRelationships, DerivedTies {
    /** What the argument accepts, in the words of an error. */
    String FORMS = "a type, a list of types, '*', a list of relationships, "
            + "or a list of [node, node] or [node, node, weight]";

    /** Checks the argument. Its first entry decides which form it has. */
    static RelationshipSelection of(
            @Nullable Object argument, @Nullable String weightProperty, NodeSelection nodes, Reading reading) {
        List<?> entries = argument instanceof String ? List.of(argument) : Values.asList(argument);
        if (entries == null) {
            throw CallException.mustBe("relationships", FORMS, argument);
        }
        if (entries.isEmpty() || entries.get(0) instanceof Relationship) {
            return new ListedRelationships(entries, weightProperty, reading);
        }
        if (entries.get(0) instanceof List) {
            return new DerivedTies(entries, weightProperty, reading);
        }
        return new TypedRelationships(entries, weightProperty, nodes, reading);
    }

    /** How many relationships have both ends among the nodes, without reading them. */
    Count count();

    boolean isWeighted();

    /** Reads the relationships that have both ends among the nodes. */
    Relationships read(Nodes nodes);
}
