package io.github.fairbisection.store;

import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.neo4j.graphdb.Entity;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Relationship;

/** Names a node as a person would, by its label and its name or id, and a relationship by its type and its ends. */
public final class EntityNames {
    /** A property such as {@code userId} or {@code last_name}, which names a node without a name, title or id. */
    private static final Pattern NAME_OR_ID = Pattern.compile(".+(Name|Id|ID|(?i:_name|_id))");

    private EntityNames() {}

    /** As in {@code Person 'Ann' (id 7)}, {@code Person 'Ann'} or {@code Person 7}. */
    public static String of(Node node) {
        if (Ids.isVirtual(node)) {
            return "a virtual node";
        }
        try {
            return ofStored(node);
        } catch (NotFoundException deleted) {
            return byElementId("node", node);
        }
    }

    /** As in {@code the KNOWS relationship from Person 3 to Person 4}. */
    public static String of(Relationship relationship) {
        try {
            return "the " + relationship.getType().name() + " relationship from " + of(relationship.getStartNode())
                    + " to " + of(relationship.getEndNode());
        } catch (NotFoundException deleted) {
            return byElementId("relationship", relationship);
        }
    }

    private static String ofStored(Node node) {
        Set<String> labels = new TreeSet<>();
        node.getLabels().forEach(label -> labels.add(label.name()));
        String label = labels.isEmpty() ? "node" : String.join(":", labels);
        Set<String> keys = new TreeSet<>();
        node.getPropertyKeys().forEach(keys::add);
        Optional<String> name = value(node, keys, "name").or(() -> value(node, keys, "title"));
        Optional<String> id = value(node, keys, "id");
        if (name.isPresent()) {
            return label + " " + name.get()
                    + id.map(text -> " (id " + text + ")").orElse("");
        }
        return id.map(text -> label + " " + text)
                .or(() -> keys.stream()
                        .filter(NAME_OR_ID.asMatchPredicate())
                        .findFirst()
                        .map(key -> "the " + label + " with " + key + " " + Values.show(node.getProperty(key))))
                .orElseGet(() -> byElementId(label, node));
    }

    /** The value of the property that has this name, ignoring case, as a message shows it. */
    private static Optional<String> value(Node node, Set<String> keys, String name) {
        return keys.stream().filter(name::equalsIgnoreCase).findFirst().map(key -> Values.show(node.getProperty(key)));
    }

    private static String byElementId(String noun, Entity entity) {
        return "the " + noun + " with elementId " + Values.show(entity.getElementId());
    }
}
