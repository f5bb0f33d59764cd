package io.github.fairbisection.server;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.github.fairbisection.demo.Recipe;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.neo4j.driver.Record;
import org.neo4j.driver.exceptions.ClientException;

/** What {@code fair.readCsv} needs a server for: {@code LOAD CSV}, the heap and the store. The rest has plain tests. */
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
        server.saveSamples(text -> text, UTF_8);
        Files.deleteIfExists(file());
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
            server.saveSamples(change, encoding);
            Record split = server.run(Recipe.named("load-csv").steps()).get(0);
            assertThat(split.get("status").asString()).isEqualTo("OPTIMAL");
            assertThat(split.get("cut").asInt()).isEqualTo(7);
            assertThat(server.run("MATCH (p:FairPerson) RETURN p.id"))
                    .extracting(row -> row.get(0).asString())
                    .hasSize(8)
                    .contains("René", "Renè \"\\");
        }
    }

    @Test
    void aFaultIsShownAndNothingIsLoaded() throws IOException {
        server.saveSamples(text -> text.replace("p1", "René"), Charset.forName("windows-1252"));
        assertThatExceptionOfType(ClientException.class)
                .isThrownBy(this::load)
                .withMessageContainingAll("pupils.csv", "Windows-1252");
        server.saveSamples(text -> text.replace("p3,p4,1", "p3,p4,55.5%"), UTF_8);
        assertThatExceptionOfType(ClientException.class)
                .isThrownBy(this::load)
                .withMessageContaining("`weight` is '55.5%', which is no number");
        assertThat(server.count("MATCH (n)")).isZero();
    }

    @Test
    void aSecondLoadLeavesWhatTheFilesHoldAndWhatTheUserAdded() throws IOException {
        load();
        server.run("MATCH (a:FairPerson {id: 'p1'}), (b:FairPerson {id: 'p8'}) CREATE (a)-[:COACHES]->(b)");
        server.saveSamples(text -> text.replaceAll("(?m)^(.*p8.*|p1,p2,3)\n", ""), UTF_8);

        assertThat(load().get("former").asList()).containsExactly("p8");
        assertThat(server.count("MATCH ()-[:FAIR_TIE]->()")).isEqualTo(9);
        assertThat(server.count("MATCH (:FairPerson)-[:COACHES]->(:FairFormerPerson)"))
                .isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
        null, {id: 'id'}                                         | `url` must be
        'pupils.csv', {id: 'id'}                                 | 'file:///school.csv'
        'file:///pupils.csv', {id: null}                         | `columns` must be
        'file:///pupils.csv', {id: 'integer'}                    | `columns.id` must be
        'file:///pupils.csv', {id: 'id'}, {headers: {di: 'id'}}  | keys are among [id]
        'file:///pupils.csv', {id: 'id'}, {header: {id: 'id'}}   | Did you mean `headers`?
        """)
    void aWrongArgumentIsNamed(String arguments, String words) {
        assertRefused(arguments, words);
    }

    @Test
    void aUrlThatLeadsOutOfTheImportFolderIsRefusedAsLoadCsvRefusesIt() throws IOException {
        Path outside = Files.writeString(server.home().resolve("outside.csv"), "id\nsecret\n");
        for (String url : List.of(
                "file:///../outside.csv",
                "file:///%2e%2e/outside.csv",
                outside.toUri().toString())) {
            String code = assertThatExceptionOfType(ClientException.class)
                    .isThrownBy(() -> server.run("LOAD CSV FROM '" + url + "' AS line RETURN line"))
                    .actual()
                    .code();
            assertThat(assertRefused("'" + url + "', {id: 'id'}", "outside.csv").code())
                    .isEqualTo(code);
        }
    }

    @Test
    void aWorkbookIsRefusedWithTheWayToSaveIt() throws IOException {
        try (ZipOutputStream workbook = new ZipOutputStream(Files.newOutputStream(file()))) {
            for (String part : List.of("[Content_Types].xml", "xl/workbook.xml")) {
                workbook.putNextEntry(new ZipEntry(part));
                workbook.write("<part/>".getBytes(UTF_8));
            }
        }
        assertRefused("'file:///a.csv', {id: 'id'}", "workbook", "save it as CSV UTF-8");
        Files.write(file(), new byte[] {(byte) 0xD0, (byte) 0xCF, 0x11, (byte) 0xE0, 0, 0});
        assertRefused("'file:///a.csv', {id: 'id'}", "workbook", "save it as CSV UTF-8");
    }

    /** The server has 1 GB, and ends if that runs out. */
    @ParameterizedTest
    @CsvSource({"10", "100000"})
    void aFileOf200MegabytesIsRefused(int lineLength) throws IOException {
        try (Writer out = Files.newBufferedWriter(file())) {
            String line = "x".repeat(lineLength - 1) + "\n";
            for (int i = 0; i < 200_000_000 / lineLength; i++) {
                out.write(line);
            }
        }
        assertRefused("'file:///a.csv', {id: 'id'}", "too large", "server.memory.heap.max_size", "Plain `LOAD CSV`");
        assertThat(load().get("people").asInt()).isEqualTo(8);
    }

    private ClientException assertRefused(String arguments, String... words) {
        return assertThatExceptionOfType(ClientException.class)
                .isThrownBy(() -> server.run("CALL fair.readCsv(" + arguments + ")"))
                .withMessageContainingAll(words)
                .withMessageNotContaining("Exception")
                .actual();
    }

    private Record load() {
        return server.run(Recipe.named("load-csv").steps().subList(0, 4)).get(0);
    }

    private Path file() {
        return server.home().resolve("import/a.csv");
    }
}
