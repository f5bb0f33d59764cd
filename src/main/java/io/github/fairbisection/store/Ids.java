package io.github.fairbisection.store;

import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.Transaction;

/**
 * Every use of Neo4j's numeric ids. They are deprecated, but an element id is a string that takes several times as
 * long to read and cannot be kept in a primitive array. No id outlives the transaction that read it.
 */
@SuppressWarnings({"removal", "deprecation"})
final class Ids {
    private Ids() {}

    static long of(Node node) {
        return node.getId();
    }

    static long of(Relationship relationship) {
        return relationship.getId();
    }

    static long start(Relationship relationship) {
        return relationship.getStartNodeId();
    }

    static long end(Relationship relationship) {
        return relationship.getEndNodeId();
    }

    static Node node(Transaction tx, long id) {
        try {
            return tx.getNodeById(id);
        } catch (NotFoundException e) {
            throw CallException.nodeDeleted();
        }
    }
}
