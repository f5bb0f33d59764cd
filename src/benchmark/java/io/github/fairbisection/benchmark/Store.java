package io.github.fairbisection.benchmark;

import io.github.fairbisection.demo.Loopback;
import io.github.fairbisection.procedure.FairProcedures;
import io.github.fairbisection.testing.GeneratedGraph;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.neo4j.configuration.GraphDatabaseSettings;
import org.neo4j.dbms.api.DatabaseManagementService;
import org.neo4j.dbms.api.DatabaseManagementServiceBuilder;
import org.neo4j.exceptions.KernelException;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.Transaction;
import org.neo4j.io.fs.FileUtils;
import org.neo4j.kernel.api.procedure.GlobalProcedures;
import org.neo4j.kernel.internal.GraphDatabaseAPI;

/** An embedded Neo4j with our procedures, on a store that is kept between runs. */
final class Store implements AutoCloseable {
    // What follows a network's label in its types and in the label of its items.
    static final String TIE = "_TIE";
    static final String TOGETHER = "_TOGETHER";
    static final String APART = "_APART";
    static final String ITEM = "_Item";

    private static final String SETTINGS_FILE = "embedded.conf";
    private static final int BATCH = 50_000;
    private static @Nullable Store cases;

    private final DatabaseManagementService service;
    private final Set<String> present = new HashSet<>();

    private Store(Path home) throws IOException, KernelException {
        Map<String, String> settings = Loopback.settings(Loopback.freePort(), 0);
        settings.put("server.bolt.enabled", "false");
        settings.put("server.http.enabled", "false");
        // The page cache is off the heap, and enough for the largest store.
        settings.put("server.memory.pagecache.size", "1500m");
        settings.put("db.tx_log.preallocate", "false");
        settings.put("db.tx_log.rotation.retention_policy", "keep_none");
        Path file = Files.createDirectories(home).resolve(SETTINGS_FILE);
        Files.write(file, settings.entrySet().stream().map(Object::toString).toList());
        service = new DatabaseManagementServiceBuilder(home)
                .loadPropertiesFromFile(file)
                .build();
        ((GraphDatabaseAPI) database())
                .getDependencyResolver()
                .resolveDependency(GlobalProcedures.class)
                .registerProcedure(FairProcedures.class);
    }

    /** The store that all cases share, each under its own label. It closes when the JVM does. */
    static synchronized Store ofCases() {
        if (cases == null) {
            try {
                cases = new Store(Settings.stores().resolve("cases"));
            } catch (IOException | KernelException e) {
                throw new IllegalStateException(e);
            }
            Runtime.getRuntime().addShutdownHook(new Thread(cases::close));
        }
        return cases;
    }

    /** A store with one large graph, which the bulk importer makes at its first use. */
    static Store of(GeneratedGraph graph) throws IOException, InterruptedException, KernelException {
        Path home = Settings.stores().resolve(graph.name());
        if (!Files.exists(home.resolve(SETTINGS_FILE))) {
            FileUtils.deleteDirectory(home);
            String java =
                    Path.of(System.getProperty("java.home"), "bin", "java").toString();
            graph.importInto(home, List.of(java, "-Xmx2g", "-cp", System.getProperty("java.class.path")));
        }
        return new Store(home);
    }

    GraphDatabaseService database() {
        return service.database(GraphDatabaseSettings.DEFAULT_DATABASE_NAME);
    }

    List<Map<String, Object>> rows(String statement, Map<String, Object> parameters) {
        return database()
                .executeTransactionally(
                        statement, parameters, result -> result.stream().toList());
    }

    /** Stores the network under the label, unless an earlier run has. */
    synchronized void require(String label, Supplier<Network> network) {
        require(label, () -> load(label, network.get()));
    }

    /** Runs the loader unless an earlier run has. What a run that was stopped left under the label is deleted first. */
    synchronized void require(String label, Runnable loader) {
        Map<String, Object> name = Map.of("name", label);
        if (!present.add(label)
                || !rows("MATCH (n:Stored {name: $name}) RETURN n.name", name).isEmpty()) {
            return;
        }
        try (Transaction tx = database().beginTx()) {
            for (String each : List.of(label, label + ITEM)) {
                tx.findNodes(Label.label(each)).forEachRemaining(node -> {
                    node.getRelationships().forEach(Relationship::delete);
                    node.delete();
                });
            }
            tx.commit();
        }
        loader.run();
        rows("CREATE (:Stored {name: $name})", name);
    }

    private void load(String label, Network network) {
        List<String> nodes = new ArrayList<>();
        inBatches(network.nodes.size(), (tx, number) -> {
            Node node = tx.createNode(Label.label(label));
            node.setProperty("id", (long) number);
            network.nodes.get(number).forEach((key, value) -> node.setProperty(key, storable(value)));
            nodes.add(node.getElementId());
        });
        List<String> items = new ArrayList<>();
        long lastItem =
                network.memberships.stream().mapToLong(pair -> pair[1]).max().orElse(-1);
        inBatches(
                (int) lastItem + 1,
                (tx, item) -> items.add(tx.createNode(Label.label(label + ITEM)).getElementId()));
        rows("CALL db.createRelationshipType($type)", Map.of("type", label + TIE));
        connect(label + TIE, network.ties, nodes, nodes);
        connect(label + TIE, network.memberships, nodes, items);
        connect(label + TOGETHER, network.together, nodes, nodes);
        connect(label + APART, network.apart, nodes, nodes);
    }

    private static Object storable(Object value) {
        if (value instanceof List<?> list && !list.isEmpty() && list.get(0) instanceof Long) {
            return list.stream().mapToLong(Long.class::cast).toArray();
        }
        return value instanceof List<?> list
                ? list.stream().map(String::valueOf).toArray(String[]::new)
                : value;
    }

    private void connect(String type, List<long[]> pairs, List<String> sources, List<String> targets) {
        inBatches(pairs.size(), (tx, index) -> {
            long[] pair = pairs.get(index);
            Node target = tx.getNodeByElementId(targets.get((int) pair[1]));
            Relationship relationship = tx.getNodeByElementId(sources.get((int) pair[0]))
                    .createRelationshipTo(target, RelationshipType.withName(type));
            if (pair.length > 2) {
                relationship.setProperty("weight", pair[2]);
            }
        });
    }

    private void inBatches(int count, ObjIntConsumer<Transaction> step) {
        for (int first = 0; first < count; first += BATCH) {
            try (Transaction tx = database().beginTx()) {
                IntStream.range(first, Math.min(count, first + BATCH)).forEach(index -> step.accept(tx, index));
                tx.commit();
            }
        }
    }

    @Override
    public void close() {
        service.shutdown();
    }
}
