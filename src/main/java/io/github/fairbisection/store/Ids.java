package io.github.fairbisection.store;

import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Entity;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.Transaction;

/**
 * The only class that uses Neo4j's numeric ids. They are deprecated, but an element id is a string that takes several
 * times as long to read and cannot be kept in a primitive array. No id outlives the transaction that read it.
 */
@SuppressWarnings({"removal", "deprecation"})
public final class Ids {
    private final Transaction tx;

    Ids(Transaction tx) {
        this.tx = tx;
    }

    /** Whether a library such as APOC made the entity up. */
    public static boolean isVirtual(Entity entity) {
        return of(entity) < 0;
    }

    public static long of(Entity entity) {
        return entity.getId();
    }

    public static long start(Relationship relationship) {
        return relationship.getStartNodeId();
    }

    public static long end(Relationship relationship) {
        return relationship.getEndNodeId();
    }

    /** The node with an id; null if it has been deleted. */
    public @Nullable Node node(long id) {
        try {
            return tx.getNodeById(id);
        } catch (NotFoundException e) {
            return null;
        }
    }

    public boolean isDeleted(Relationship stored) {
        try {
            tx.getRelationshipById(stored.getId());
            return false;
        } catch (NotFoundException e) {
            return true;
        }
    }
}
