package io.github.fairbisection.procedure.draw;

import io.github.fairbisection.store.CallException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Entity;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.RelationshipType;

/**
 * Makes nodes and relationships that are not stored, for a client to draw. They are proxies, since Neo4j calls
 * only a few of the interfaces' many methods when it sends them.
 */
final class VirtualEntities {
    /** The memory that one virtual node or relationship holds, with Neo4j's copy of it. */
    static final long BYTES_EACH = 800;

    /** No stored entity has a negative id. APOC counts down from -1, so our ids start far below that. */
    private static final AtomicLong LAST_ID = new AtomicLong(-(1L << 40));

    private VirtualEntities() {}

    static Node node(String label, Map<String, Object> properties) {
        return entity(Node.class, properties, Map.of("getLabels", List.of(Label.label(label))));
    }

    static Relationship relationship(Node start, String type, Node end, Map<String, Object> properties) {
        return entity(
                Relationship.class,
                properties,
                Map.of(
                        "getType", RelationshipType.withName(type),
                        "getStartNode", start,
                        "getEndNode", end,
                        "getStartNodeId", Long.valueOf(start.getElementId()),
                        "getEndNodeId", Long.valueOf(end.getElementId())));
    }

    private static <T extends Entity> T entity(
            Class<T> kind, Map<String, Object> properties, Map<String, Object> getters) {
        Handler handler = new Handler(LAST_ID.decrementAndGet(), properties, getters);
        return kind.cast(Proxy.newProxyInstance(kind.getClassLoader(), new Class<?>[] {kind}, handler));
    }

    /** Answers the calls on a proxy. {@code getters} maps the name of each other supported method to its result. */
    private record Handler(long id, Map<String, Object> properties, Map<String, Object> getters)
            implements InvocationHandler {
        @Override
        public @Nullable Object invoke(Object entity, Method method, Object[] arguments) {
            return switch (method.getName()) {
                case "getId" -> id;
                case "getElementId", "toString" -> Long.toString(id);
                case "hashCode" -> Long.hashCode(id);
                case "equals" ->
                    arguments[0] instanceof Entity other && other.getElementId().equals(Long.toString(id));
                case "getAllProperties" -> properties;
                case "getPropertyKeys" -> properties.keySet();
                case "hasProperty" -> properties.containsKey(arguments[0]);
                case "getProperty" -> properties.getOrDefault(arguments[0], arguments.length > 1 ? arguments[1] : null);
                default ->
                    Optional.ofNullable(getters.get(method.getName()))
                            .orElseThrow(() -> CallException.argument(
                                    "What fair.draw returns is virtual, and can only be shown."));
            };
        }
    }
}
