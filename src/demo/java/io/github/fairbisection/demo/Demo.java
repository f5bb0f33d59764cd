package io.github.fairbisection.demo;

import io.github.fairbisection.procedure.FairProcedures;
import io.github.fairbisection.procedure.VersionFunction;
import io.github.fairbisection.procedure.csv.CsvFunction;
import java.io.Console;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.harness.Neo4j;
import org.neo4j.harness.Neo4jBuilders;

/** Splits the example network in a temporary Neo4j. At a terminal it then serves Neo4j Browser until Enter is pressed. */
public final class Demo {
    private static final String ROW = "%-20s %14s %14s%n";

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

    /** Runs the first recipes, and prints the split beside a random one that is as fair. */
    private static void splitAndCompare(GraphDatabaseService database) {
        Map<String, Object> network = run(database, "example-network").get(0);
        System.out.printf(
                "Loaded %s people and %s relationships.%n", network.get("people"), network.get("relationships"));
        System.out.printf("%nCALL fair.bisection('Person', 'KNOWS', 'gender')%n");
        Map<?, ?> answer = (Map<?, ?>)
                run(database, Recipe.named("split").steps().get(0)).get(0).get("answer");
        ((List<?>) answer.get("summary")).forEach(sentence -> System.out.println("  " + sentence));
        System.out.println();

        List<Map<String, Object>> splits = run(database, "judge");
        Map<String, Object> ours = splits.get(0);
        Map<String, Object> random = splits.get(1);
        System.out.printf(ROW, "", "fair.bisection", "random, fair");
        for (int i = 0; i < ((List<?>) ours.get("groups")).size(); i++) {
            String name = "gender " + group(ours, i).get("value");
            System.out.printf(
                    ROW, name, group(ours, i).get("counts"), group(random, i).get("counts"));
        }
        System.out.printf(ROW, "all people", ours.get("sideSizes"), random.get("sideSizes"));
        System.out.printf(ROW, "relationships cut", ours.get("cut"), random.get("cut"));
    }

    private static Neo4j start(Guide guide) throws IOException {
        Map<String, String> settings = Loopback.settings(Loopback.freePort(), Loopback.freePort());
        settings.put("browser.post_connect_cmd", guide.browserCommands());
        settings.put(
                "server.directories.import", Recipe.CSV_FOLDER.toAbsolutePath().toString());
        return Loopback.configure(Neo4jBuilders.newInProcessBuilder(), settings)
                .withProcedure(FairProcedures.class)
                .withFunction(CsvFunction.class)
                .withFunction(VersionFunction.class)
                .build();
    }

    /** The rows of the recipe's last statement. */
    private static List<Map<String, Object>> run(GraphDatabaseService database, String recipe) {
        List<Map<String, Object>> rows = List.of();
        for (Recipe.Step step : Recipe.named(recipe).steps()) {
            rows = run(database, step);
        }
        return rows;
    }

    private static List<Map<String, Object>> run(GraphDatabaseService database, Recipe.Step step) {
        return database.executeTransactionally(
                step.statement(), Map.of(), result -> result.stream().toList());
    }

    private static Map<?, ?> group(Map<String, Object> split, int index) {
        return (Map<?, ?>) ((List<?>) split.get("groups")).get(index);
    }
}
