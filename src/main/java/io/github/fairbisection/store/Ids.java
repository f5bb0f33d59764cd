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
 *
 * <p>On a Neo4j that no longer has them, the number is taken from the end of the element id, as in {@code 4:db:17}.
 */
@SuppressWarnings({"removal", "deprecation"})
public final class Ids {
    private static final boolean HAS_NUMERIC_IDS = hasNumericIds();

    /** The id given to a virtual entity whose element id has no numeric part after a colon. */
    private static final long VIRTUAL = -1;

    private final Transaction tx;
    private final boolean numeric;

    /** What the element ids of this database's nodes start with. */
    private String nodePrefix = "";

    Ids(Transaction tx) {
        this(tx, HAS_NUMERIC_IDS);
    }

    Ids(Transaction tx, boolean numeric) {
        this.tx = tx;
        this.numeric = numeric;
    }

    /** Whether a library such as APOC made the entity up. */
    public static boolean isVirtual(Entity entity) {
        return (HAS_NUMERIC_IDS ? entity.getId() : number(entity.getElementId())) < 0;
    }

    public long of(Node node) {
        if (numeric) {
            return node.getId();
        }
        String elementId = node.getElementId();
        if (nodePrefix.isEmpty()) {
            nodePrefix = elementId.substring(0, elementId.lastIndexOf(':') + 1);
        }
        return number(elementId);
    }

    public long of(Relationship relationship) {
        if (numeric) {
            return relationship.getId();
        }
        return number(relationship.getElementId());
    }

    public long start(Relationship relationship) {
        return numeric ? relationship.getStartNodeId() : of(relationship.getStartNode());
    }

    public long end(Relationship relationship) {
        return numeric ? relationship.getEndNodeId() : of(relationship.getEndNode());
    }

    /** The node with an id that this object gave out; null if it has been deleted. */
    public @Nullable Node node(long id) {
        try {
            return numeric ? tx.getNodeById(id) : tx.getNodeByElementId(nodePrefix + id);
        } catch (NotFoundException e) {
            return null;
        }
    }

    public boolean isDeleted(Relationship stored) {
        try {
            if (numeric) {
                tx.getRelationshipById(stored.getId());
            } else {
                tx.getRelationshipByElementId(stored.getElementId());
            }
            return false;
        } catch (NotFoundException e) {
            return true;
        }
    }

    private static long number(String elementId) {
        int colon = elementId.lastIndexOf(':');
        return colon < 0 ? VIRTUAL : Long.parseLong(elementId, colon + 1, elementId.length(), 10);
    }

    private static boolean hasNumericIds() {
        try {
            Entity.class.getMethod("getId");
            Relationship.class.getMethod("getStartNodeId");
            Relationship.class.getMethod("getEndNodeId");
            Transaction.class.getMethod("getNodeById", long.class);
            Transaction.class.getMethod("getRelationshipById", long.class);
            return true;
        } catch (NoSuchMethodException e) {
            return false;
        }
    }
}
