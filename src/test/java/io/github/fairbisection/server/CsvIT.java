package io.github.fairbisection.server;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.github.fairbisection.demo.Recipe;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.neo4j.driver.Record;
import org.neo4j.driver.Value;
import org.neo4j.driver.exceptions.ClientException;

/** What the loading recipes need a server for: {@code LOAD CSV}, the heap and the store. The parser has plain tests. */
@ExtendWith(SharedServer.class)
class CsvIT {
    private final StockServer server;

    CsvIT(StockServer server) {
        this.server = server;
    }

    @BeforeEach
    void clear() {
        server.run("MATCH (n) DETACH DELETE n");
    }

    @AfterEach
    void restoreTheSamples() throws IOException {
        save(text -> text, UTF_8);
    }

    /** The two circles of four are joined by one light tie, but hold three and one of a gender: p3 and p8 must swap. */
    @Test
    void quotesLineBreaksAndUnicodeSurviveLoadCsv() throws IOException {
        UnaryOperator<String> change = text -> "\ufeff"
                + text.replace("p1", "René")
                        .replace("p2", "\"Renè \"\"\\\"")
                        .replace(',', ';')
                        .replace("\n", ";\"a; \"\"b\"\"\nc\"\r\n");
        for (Charset encoding : List.of(UTF_8, UTF_16LE)) {
            save(change, encoding);
            Record split = server.run(Recipe.named("load-csv").steps()).get(0);
            assertThat(split.get("status").asString()).isEqualTo("OPTIMAL");
            assertThat(split.get("cut").asInt()).isEqualTo(7);
            assertThat(server.run("MATCH (p:Pupil) RETURN p.id"))
                    .extracting(row -> row.get(0).asString())
                    .hasSize(8)
                    .contains("René", "Renè \"\\");
        }
    }

    @Test
    void aFaultIsShownAndNothingIsLoaded() throws IOException {
        save(text -> text.replace("p1", "René"), Charset.forName("windows-1252"));
        assertRefused("load-csv", "pupils.csv", "Windows-1252");
        save(text -> text.replace("p3,p4,1", "p3,p4,55.5%").replace("55.5,", "55.5%,"), UTF_8);
        assertRefused("load-csv", "`p3,p4,55.5%`, `weight` is '55.5%', which is no number");
        assertRefused("classes", "`score` is '55.5%', which is no number");
    }

    /** The server's 1 GB has no room for 550,000 rows. */
    @Test
    void aFileTooLargeForTheHeapIsRefused() throws IOException {
        save(text -> text.startsWith("from") ? text : "x\n".repeat(550_000), UTF_8);
        assertRefused("load-csv", "too large", "plain `LOAD CSV`");
        assertRefused("classes", "too large", "plain `LOAD CSV`");
    }

    @Test
    void aSecondLoadLeavesWhatTheFilesHold() throws IOException {
        load("load-csv");
        load("classes");
        save(text -> text.replaceAll("(?m)^(.*p8.*|p1,p2,3|Pupil 39,.*)\n", "").replace("Pupil 39", ""), UTF_8);

        assertThat(strings(load("load-csv"), "formerPupils")).containsExactly("p8");
        assertThat(server.count("MATCH (:Pupil)")).isEqualTo(7);
        assertThat(server.count("MATCH ()-[:FRIEND_OF]->()")).isEqualTo(9);
        assertThat(strings(load("classes"), "formerPupils")).containsExactly("Pupil 39");
        assertThat(server.count("MATCH (:Student)")).isEqualTo(47);
        assertThat(server.count("MATCH (s:FormerStudent) WHERE NOT (s)--()")).isEqualTo(1);
    }

    @Test
    void theResultPointsToAFooterInAnyLanguage() throws IOException {
        save(
                text -> text.replace("p8,m\n", "p8,m\nGedruckt 12.06.2026,\n")
                        .replaceFirst("(?m)^Pupil 48.*\n", "$0Moyenne,,,66.7,,,,,,,,,\n"),
                UTF_8);
        assertThat(strings(load("load-csv"), "withoutGender")).containsExactly("Gedruckt 12.06.2026");
        Record school = load("classes");
        assertThat(strings(school, "withoutGender")).containsExactly("Moyenne");
        assertThat(school.get("lastRow").asString()).isEqualTo("Moyenne");
    }

    private void assertRefused(String recipe, String... words) {
        assertThatExceptionOfType(ClientException.class)
                .isThrownBy(() -> load(recipe))
                .withMessageContainingAll(words)
                .withMessageNotContaining("Exception");
        assertThat(server.count("MATCH (n)")).isZero();
    }

    private Record load(String recipe) {
        return server.run(Recipe.named(recipe).steps().subList(0, 2)).get(0);
    }

    private static List<String> strings(Record row, String column) {
        return row.get(column).asList(Value::asString);
    }

    private void save(UnaryOperator<String> change, Charset encoding) throws IOException {
        for (String file : List.of("pupils.csv", "friendships.csv", "school.csv")) {
            String text = change.apply(Files.readString(Recipe.CSV_FOLDER.resolve(file)));
            Files.writeString(server.home().resolve("import").resolve(file), text, encoding);
        }
    }
}
