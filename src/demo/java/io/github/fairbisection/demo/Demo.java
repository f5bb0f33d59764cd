package io.github.fairbisection.demo;

import io.github.fairbisection.procedure.FairProcedures;
import io.github.fairbisection.procedure.VersionFunction;
import java.io.Console;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.harness.Neo4j;
import org.neo4j.harness.Neo4jBuilders;

/** Splits the example network in a temporary Neo4j. At a terminal it then serves Neo4j Browser until Enter is pressed. */
public final class Demo {
    private Demo() {}

    // The demo profile sets jdk.console, so that every JDK gives a console only at a terminal.
    @SuppressWarnings("SystemConsoleNull")
    public static void main(String[] args) throws IOException {
        System.out.println("Starting Neo4j...");
        try (Guide guide = new Guide();
                Neo4j neo4j = start(guide)) {
            splitAndCompare(neo4j.defaultDatabaseService());
            Console terminal = System.console();
            if (terminal != null) {
                System.out.printf("%nNeo4j Browser, with a guide through the recipes: %sbrowser/%n", neo4j.httpURI());
                terminal.readLine("Click Connect there; it needs no password. Press Enter here to stop.%n");
            } else {
                System.out.printf(
                        "%nNeo4j Browser needs a terminal: run the demo with no pipe on its input or output.%n");
            }
        }
        System.exit(0);
    }

    /** Loads the example network, and prints its split and what fairness costs. */
    private static void splitAndCompare(GraphDatabaseService database) {
        Map<String, Object> network = Map.of();
        for (Recipe.Step step : Recipe.named("example-network").steps()) {
            network = run(database, step.statement()).stream().findFirst().orElse(network);
        }
        System.out.printf(
                "Loaded %s people and %s relationships.%n", network.get("people"), network.get("relationships"));
        show(database, "CALL fair.bisection('Person', 'KNOWS', 'gender')", " YIELD summary UNWIND summary AS text");
        show(database, "CALL fair.tradeoffs('Person', 'KNOWS', ['gender', 'country'], 2)", " YIELD text");
    }

    private static void show(GraphDatabaseService database, String call, String toText) {
        System.out.printf("%n%s%n", call);
        run(database, call + toText + " RETURN text").forEach(row -> System.out.println("  " + row.get("text")));
    }

    private static Neo4j start(Guide guide) throws IOException {
        Map<String, String> settings = Loopback.settings(Loopback.freePort(), Loopback.freePort());
        settings.put("browser.post_connect_cmd", guide.browserCommands());
        settings.put(
                "server.directories.import", Recipe.CSV_FOLDER.toAbsolutePath().toString());
        return Loopback.configure(Neo4jBuilders.newInProcessBuilder(), settings)
                .withProcedure(FairProcedures.class)
                .withFunction(VersionFunction.class)
                .withProcedure(apoc.periodic.Periodic.class)
                .withProcedure(apoc.util.Utils.class)
                .build();
    }

    private static List<Map<String, Object>> run(GraphDatabaseService database, String statement) {
        return database.executeTransactionally(
                statement, Map.of(), result -> result.stream().toList());
    }
}
