package io.github.fairbisection.server;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fairbisection.demo.Recipe;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.neo4j.driver.Record;
import org.neo4j.driver.Result;
import org.neo4j.driver.Session;

/**
 * Runs the Cypher examples of each page from top to bottom, on a fresh example network. Every statement must return
 * rows or change the store. A table right below an example is its result, with Cypher literals for cells.
 */
@ExtendWith(SharedServer.class)
class ManualIT {
    private static final Pattern EXAMPLE = Pattern.compile("(?s)```cypher\\R(.*?)```\\s*((?:\\|[^\\n]*\\n)*)");
    private static final Pattern LINK_TO_FILE = Pattern.compile("]\\(([^:#)]+)(?:#[^)]*)?\\)");

    private final StockServer server;

    ManualIT(StockServer server) {
        this.server = server;
    }

    static List<Path> pages() throws IOException {
        try (Stream<Path> docs = Files.walk(Path.of("docs"))) {
            return Stream.concat(Stream.of(Path.of("README.md"), Path.of("install.md")), docs.sorted())
                    .filter(file -> file.toString().endsWith(".md"))
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void theExamplesGiveWhatThePageShows(Path page) throws IOException {
        List<MatchResult> examples =
                EXAMPLE.matcher(Files.readString(page)).results().toList();
        if (!examples.isEmpty()) {
            server.loadExampleNetwork();
        }
        for (MatchResult example : examples) {
            List<Record> rows = List.of();
            for (Recipe.Step step : Recipe.steps(example.group(1))) {
                rows = runToSomeEffect(step);
            }
            if (!example.group(2).isEmpty()) {
                assertShows(example.group(2).lines().map(ManualIT::cells).toList(), rows, example.group(1));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void theLinksLeadToFiles(Path page) throws IOException {
        assertThat(LINK_TO_FILE
                        .matcher(Files.readString(page))
                        .results()
                        .map(link -> page.resolveSibling(link.group(1))))
                .allMatch(Files::exists, "exists");
    }

    private List<Record> runToSomeEffect(Recipe.Step step) {
        String statement = step.statement();
        if (step.setsParameters()) {
            return server.run(statement);
        }
        try (Session session = server.driver().session()) {
            Result result = session.run(statement, server.parameters());
            List<Record> rows = result.list();
            assertThat(!rows.isEmpty()
                            || statement.contains("IF NOT EXISTS")
                            || result.consume().counters().containsUpdates())
                    .withFailMessage("No rows and no change from%n%s", statement)
                    .isTrue();
            return rows;
        }
    }

    /** The table's first line names the columns, and its second is a rule. */
    private void assertShows(List<List<String>> table, List<Record> rows, String example) {
        assertThat(rows).as(example).hasSize(table.size() - 2);
        for (int row = 0; row < rows.size(); row++) {
            for (int column = 0; column < table.get(0).size(); column++) {
                String name = table.get(0).get(column);
                String cell = table.get(row + 2).get(column);
                assertThat(rows.get(row).get(name))
                        .as("%s of %s", name, example)
                        .isEqualTo(server.single("RETURN " + cell).get(0));
            }
        }
    }

    private static List<String> cells(String line) {
        String inner = line.substring(1, line.lastIndexOf('|')).replace("`", "");
        return Arrays.stream(inner.split("\\|", -1)).map(String::strip).toList();
    }
}
