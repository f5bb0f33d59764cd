package io.github.fairbisection.store.nodes;

import io.github.fairbisection.store.CallException;
import io.github.fairbisection.store.Ids;
import io.github.fairbisection.store.Reading;
import io.github.fairbisection.store.Values;
import java.util.Map;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.QueryExecutionException;
import org.neo4j.graphdb.Result;

/** Checks that a node in a list argument is in the store. */
public final class ListedNodes {
    private ListedNodes() {}

    /** The node's id. A virtual or deleted node is an error. */
    public static long requireStored(String argument, Node node, int index, Reading reading) {
        if (Ids.isVirtual(node)) {
            throw CallException.argument("`" + argument + "` must hold stored nodes, but the list holds "
                    + Values.show(node) + " at index " + index + ". Leave it out, or create it.");
        }
        long id = Ids.of(node);
        if (reading.ids().node(id) != null) {
            return id;
        }
        // The query in wasDeletedHere may end the transaction, so the name is read first.
        String name = Values.show(node);
        throw wasDeletedHere(node, reading)
                ? CallException.argument("`" + argument + "` holds " + name + " at index " + index
                        + ", which was deleted in this transaction. Leave it out of `" + argument + "`.")
                : CallException.nodeDeleted();
    }

    /**
     * Whether this transaction deleted the node, and not another. Only Cypher can tell: it refuses to read a node that
     * its own transaction has deleted.
     */
    private static boolean wasDeletedHere(Node node, Reading reading) {
        try (Result result = reading.tx().execute("RETURN $node.id", Map.of("node", node))) {
            result.next();
            return false;
        } catch (QueryExecutionException e) {
            return String.valueOf(e.getMessage()).contains("in this transaction");
        }
    }
}
