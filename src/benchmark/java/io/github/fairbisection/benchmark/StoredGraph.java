package io.github.fairbisection.benchmark;

import io.github.fairbisection.demo.Loopback;
import io.github.fairbisection.procedure.FairProcedures;
import io.github.fairbisection.testing.GeneratedGraph;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.neo4j.configuration.GraphDatabaseSettings;
import org.neo4j.dbms.api.DatabaseManagementService;
import org.neo4j.dbms.api.DatabaseManagementServiceBuilder;
import org.neo4j.exceptions.KernelException;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Result;
import org.neo4j.io.fs.FileUtils;
import org.neo4j.kernel.api.procedure.GlobalProcedures;
import org.neo4j.kernel.internal.GraphDatabaseAPI;

/** An embedded Neo4j on the store of a generated graph. The store is imported once, and kept under {@code target/}. */
final class StoredGraph implements AutoCloseable {
    static final String ARGUMENTS = "'Person', 'KNOWS', 'gender'";

    private final int boltPort = Loopback.freePort();
    private final DatabaseManagementService service;

    StoredGraph(GeneratedGraph graph) throws IOException, InterruptedException, KernelException {
        Path home = Path.of("target", "stores", graph.name()).toAbsolutePath();
        Path settingsFile = home.resolve("embedded.conf");
        if (!Files.exists(settingsFile)) {
            FileUtils.deleteDirectory(home);
            String java =
                    Path.of(System.getProperty("java.home"), "bin", "java").toString();
            graph.importInto(home, List.of(java, "-Xmx2g", "-cp", System.getProperty("java.class.path")));
        }
        Map<String, String> settings = Loopback.settings(boltPort, 0);
        settings.put("dbms.security.auth_enabled", "false");
        // Off the heap, and enough for the largest store.
        settings.put("server.memory.pagecache.size", "1500m");
        settings.put("db.tx_log.preallocate", "false");
        settings.put("db.tx_log.rotation.retention_policy", "keep_none");
        settings.put("dbms.security.procedures.unrestricted", "gds.*");
        Files.write(
                settingsFile, settings.entrySet().stream().map(Object::toString).toList());
        service = new DatabaseManagementServiceBuilder(home)
                .loadPropertiesFromFile(settingsFile)
                .build();
        register(FairProcedures.class);
    }

    GraphDatabaseService database() {
        return service.database(GraphDatabaseSettings.DEFAULT_DATABASE_NAME);
    }

    String boltAddress() {
        return "bolt://" + Loopback.HOST + ":" + boltPort;
    }

    void register(Class<?> procedures) throws KernelException {
        ((GraphDatabaseAPI) database())
                .getDependencyResolver()
                .resolveDependency(GlobalProcedures.class)
                .registerProcedure(procedures);
    }

    void execute(String statement) {
        // A statement that only reads runs no further than its rows are asked for.
        database().executeTransactionally(statement, Map.of(), Result::resultAsString);
    }

    /** The first row of a statement. */
    Map<String, Object> row(String statement) {
        return database().executeTransactionally(statement, Map.of(), result -> result.next());
    }

    /** The values of a statement that returns one column. */
    List<Object> column(String statement, Map<String, Object> parameters) {
        return database()
                .executeTransactionally(
                        statement,
                        parameters,
                        result -> result.stream()
                                .flatMap(row -> row.values().stream())
                                .toList());
    }

    /** One column of the first row of a statement. */
    double number(String statement, String column) {
        return ((Number) row(statement).get(column)).doubleValue();
    }

    @Override
    public void close() {
        service.shutdown();
    }
}
