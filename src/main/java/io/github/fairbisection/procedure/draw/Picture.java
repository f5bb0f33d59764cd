package io.github.fairbisection.procedure.draw;

import java.util.List;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4j.procedure.Description;

/** The row of {@code fair.draw}. */
public record Picture(
        @Description("Virtual nodes, each with its side as its label.")
        List<Node> nodes,

        @Description("Virtual relationships between those nodes.")
        List<Relationship> relationships) {
    /** Neo4j Browser shows this property on a node unless it is told otherwise. */
    static final String CAPTION = "name";
}
