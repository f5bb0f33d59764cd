package io.github.fairbisection.store;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.Result;
import org.neo4j.graphdb.Transaction;

/**
 * What the database can tell without a scan: the names that it knows, and the counts that it keeps. Each count of nodes
 * or relationships walks the uncommitted changes of the transaction, so ask for one only where the selection is large.
 */
public final class Catalog {
    private final Transaction tx;
    private final Map<String, Long> counts = new HashMap<>();

    Catalog(Transaction tx) {
        this.tx = tx;
    }

    public Label label(String argument, String name) {
        require(argument, name, "label", names(tx.getAllLabels(), Label::name), "labels");
        return Label.label(name);
    }

    public RelationshipType type(String argument, String name) {
        List<String> known = names(tx.getAllRelationshipTypes(), RelationshipType::name);
        require(argument, name, "relationship type", known, "relationship types");
        return RelationshipType.withName(name);
    }

    /** Whether the database has ever seen a property. */
    public boolean hasProperty(String name) {
        return properties().contains(name);
    }

    /** Refuses a property that the database has never seen. */
    public void requireProperty(String argument, String name) {
        require(argument, name, "property", properties(), "properties");
    }

    /** A sentence that offers a known property for an unknown one, if one is spelt similarly. */
    public Optional<String> nearProperty(String name) {
        return hasProperty(name)
                ? Optional.empty()
                : Spelling.nearKey(name, properties()).map(Spelling::offer);
    }

    private List<String> properties() {
        return names(tx.getAllPropertyKeys(), key -> key);
    }

    /** The number of nodes with a label; null stands for any. */
    public long nodes(@Nullable Label label) {
        return label == null ? count("(x)") : countNamed("(x%s)", label.name());
    }

    /** The number of relationships of a type from one label or to one label; null stands for any. */
    public long relationships(@Nullable Label from, @Nullable RelationshipType type, @Nullable Label to) {
        return countNamed(
                "(%s)-[x%s]->(%s)",
                from == null ? null : from.name(), type == null ? null : type.name(), to == null ? null : to.name());
    }

    private long countNamed(String pattern, @Nullable String... names) {
        Object[] quoted = new Object[names.length];
        for (int i = 0; i < names.length; i++) {
            String name = names[i];
            quoted[i] = name == null ? "" : ":" + quote(name);
        }
        return count(String.format(pattern, quoted));
    }

    private long count(String pattern) {
        return counts.computeIfAbsent(pattern, key -> {
            try (Result result = tx.execute("MATCH " + key + " RETURN count(x) AS count")) {
                return result.<Long>columnAs("count").next();
            }
        });
    }

    /** Cypher decodes Unicode escapes even between backticks, so a backslash is itself written as such an escape. */
    private static String quote(String name) {
        return "`" + name.replace("`", "``").replace("\\", "\\u005C") + "`";
    }

    private static void require(String argument, String name, String kind, List<String> known, String plural) {
        if (!known.contains(name)) {
            throw CallException.argument("`" + argument + "` names the " + kind + " " + Values.show(name)
                    + ", which is not in the database. " + Spelling.suggest(name, known, plural));
        }
    }

    private static <T> List<String> names(Iterable<T> tokens, Function<T, String> name) {
        List<String> names = new ArrayList<>();
        tokens.forEach(token -> names.add(name.apply(token)));
        return names;
    }
}
