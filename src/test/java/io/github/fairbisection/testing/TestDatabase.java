package io.github.fairbisection.testing;

import io.github.fairbisection.demo.Loopback;
import io.github.fairbisection.procedure.FairProcedures;
import io.github.fairbisection.procedure.VersionFunction;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import org.neo4j.configuration.GraphDatabaseSettings;
import org.neo4j.configuration.connectors.BoltConnector;
import org.neo4j.configuration.helpers.SocketAddress;
import org.neo4j.driver.Config;
import org.neo4j.driver.Driver;
import org.neo4j.driver.GraphDatabase;
import org.neo4j.driver.Logging;
import org.neo4j.driver.Record;
import org.neo4j.driver.Session;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.Transaction;
import org.neo4j.harness.Neo4j;
import org.neo4j.harness.Neo4jBuilders;
import org.neo4j.kernel.internal.GraphDatabaseAPI;
import org.neo4j.kernel.internal.Version;

/**
 * A Neo4j in this JVM with our procedures and APOC, reached through a real driver. It listens on loopback and reports
 * to no one. It is slow to start, so all its users share one, which stops when the JVM does.
 */
public final class TestDatabase implements AutoCloseable {
    private static final String LOOPBACK = "127.0.0.1";
    private static TestDatabase shared;

    private final Neo4j neo4j;
    private final Driver driver;

    /** Starts a database apart from the shared one, for a graph that would take long to delete. */
    public TestDatabase() {
        neo4j = Loopback.configure(Neo4jBuilders.newInProcessBuilder(), Loopback.ofNewerLine(Version.getNeo4jVersion()))
                .withDisabledServer()
                .withConfig(GraphDatabaseSettings.default_listen_address, new SocketAddress(LOOPBACK))
                .withConfig(BoltConnector.listen_address, new SocketAddress(LOOPBACK, 0))
                .withConfig(GraphDatabaseSettings.udc_enabled, false)
                .withConfig(BoltConnector.server_bolt_telemetry_enabled, false)
                .withConfig(GraphDatabaseSettings.pagecache_memory, 512L << 20)
                .withConfig(GraphDatabaseSettings.preallocate_logical_logs, false)
                .withConfig(GraphDatabaseSettings.transaction_monitor_check_interval, Duration.ofMillis(100))
                .withConfig(GraphDatabaseSettings.procedure_unrestricted, List.of("apoc.*"))
                .withProcedure(FairProcedures.class)
                .withFunction(VersionFunction.class)
                .withProcedure(apoc.create.Create.class)
                .withFunction(apoc.create.Create.class)
                .withFunction(apoc.coll.Coll.class)
                .build();
        driver = GraphDatabase.driver(
                neo4j.boltURI(),
                Config.builder()
                        .withTelemetryDisabled(true)
                        .withLogging(Logging.none())
                        .build());
    }

    /** Starts the database at the first call. */
    public static synchronized TestDatabase shared() {
        if (shared == null) {
            shared = new TestDatabase();
            Runtime.getRuntime().addShutdownHook(new Thread(shared::close));
        }
        return shared;
    }

    public Driver driver() {
        return driver;
    }

    /** The embedded API, which loads much faster than the driver. */
    public GraphDatabaseService embedded() {
        return neo4j.defaultDatabaseService();
    }

    /** Runs a statement in a transaction of its own. */
    public List<Record> run(String statement, Map<String, Object> parameters) {
        try (Session session = driver.session()) {
            return session.run(statement, parameters).list();
        }
    }

    public List<Record> run(String statement) {
        return run(statement, Map.of());
    }

    /** Runs a statement that returns exactly one row. */
    public Record single(String statement, Map<String, Object> parameters) {
        try (Session session = driver.session()) {
            return session.run(statement, parameters).single();
        }
    }

    public Record single(String statement) {
        return single(statement, Map.of());
    }

    /**
     * Stores a graph. Each node gets the label, its number as {@code id}, and the given properties.
     *
     * @param sources with {@code targets}, the numbers of each relationship's ends
     */
    public void load(
            String label,
            int nodeCount,
            IntFunction<Map<String, Object>> properties,
            String type,
            int[] sources,
            int[] targets) {
        load(label, nodeCount, properties, Map.of(type, new int[][] {sources, targets}));
    }

    /** The same with several types, each with its sources and its targets. */
    public void load(
            String label, int nodeCount, IntFunction<Map<String, Object>> properties, Map<String, int[][]> types) {
        String[] ids = new String[nodeCount];
        inBatches(nodeCount, (tx, number) -> {
            Node node = tx.createNode(Label.label(label));
            node.setProperty("id", (long) number);
            properties.apply(number).forEach(node::setProperty);
            ids[number] = node.getElementId();
        });
        types.forEach((name, ends) -> {
            RelationshipType type = RelationshipType.withName(name);
            // A type must be known even if no relationship has it.
            embedded().executeTransactionally("CALL db.createRelationshipType($type)", Map.of("type", name));
            inBatches(
                    ends[0].length,
                    (tx, i) -> tx.getNodeByElementId(ids[ends[0][i]])
                            .createRelationshipTo(tx.getNodeByElementId(ids[ends[1][i]]), type));
        });
    }

    /** Deletes every node and relationship. The names of labels, types and properties stay known. */
    public void clear() {
        run("MATCH (n) CALL (n) { DETACH DELETE n } IN TRANSACTIONS OF 10000 ROWS");
    }

    /** Sets {@code db.memory.transaction.max} for the transactions that begin from now on; 0 lifts the limit. */
    public void limitTransactionMemory(long bytes) {
        ((GraphDatabaseAPI) embedded())
                .getDependencyResolver()
                .resolveDependency(org.neo4j.configuration.Config.class)
                .setDynamic(GraphDatabaseSettings.memory_transaction_max_size, bytes, "test");
    }

    private void inBatches(int count, ObjIntConsumer<Transaction> step) {
        int batch = 50_000;
        for (int first = 0; first < count; first += batch) {
            try (Transaction tx = embedded().beginTx()) {
                for (int i = first; i < Math.min(count, first + batch); i++) {
                    step.accept(tx, i);
                }
                tx.commit();
            }
        }
    }

    @Override
    public void close() {
        driver.close();
        neo4j.close();
    }
}
