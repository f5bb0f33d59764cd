package io.github.fairbisection.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.neo4j.driver.Record;
import org.neo4j.driver.Value;
import org.neo4j.driver.exceptions.ClientException;

/** The packaged JAR loads in the sandbox of a stock server, and each of its procedures does its job there. */
@ExtendWith(SharedServer.class)
class InstallIT {
    private static final String GRAPH = "'Person', 'KNOWS', 'gender'";

    private final StockServer server;

    InstallIT(StockServer server) {
        this.server = server;
    }

    @BeforeAll
    static void load(StockServer server) {
        server.loadExampleNetwork();
    }

    @Test
    void whatIsDrawnCanOnlyBeShownAsTheReferenceSays() throws IOException {
        assertThat(server.run(
                        "CALL fair.draw('Person', 'KNOWS', 'gender') YIELD nodes UNWIND nodes AS n RETURN n, n.name"))
                .hasSize(200)
                .allMatch(row -> row.get(0).asNode().containsKey("name"))
                .allMatch(row -> row.get(1).isNull()
                        || row.get(1).equals(row.get(0).asNode().get("name")));
        assertThat(Files.readString(Path.of("docs", "reference.md"))).contains("can only be shown");
    }

    @Test
    void theJarHoldsOnlyOurPackageAndTheLibrariesLicences() throws IOException {
        try (JarFile jar = new JarFile(System.getProperty("plugin.jar"))) {
            assertThat(jar.stream().filter(entry -> !entry.isDirectory()).map(JarEntry::getName))
                    .contains("META-INF/NOTICE", "META-INF/licenses/Apache-2.0", "META-INF/licenses/hipparchus/LICENSE")
                    .allMatch(name -> name.startsWith("io/github/fairbisection/") || name.startsWith("META-INF/"))
                    .noneMatch(name -> name.contains("/demo/") || name.contains("/benchmark/"));
        }
    }

    @Test
    void theServerIsTheStatedReleaseWithApocAndNothingUnrestricted() {
        Record kernel = server.single(
                "CALL dbms.components() YIELD name, versions WHERE name = 'Neo4j Kernel' RETURN versions");
        assertThat(kernel.get("versions").asList()).containsExactly(StockServer.VERSION);
        assertThat(server.single("RETURN apoc.version()").get(0).asString()).isNotBlank();
        Record setting = server.single("SHOW SETTINGS 'dbms.security.procedures.unrestricted' YIELD isExplicitlySet");
        assertThat(setting.get(0).asBoolean()).isFalse();
    }

    @Test
    void everyProcedureAndArgumentIsDescribed() {
        List<Record> procedures = server.run(
                "SHOW PROCEDURES YIELD name, description, argumentDescription WHERE name STARTS WITH 'fair.'");

        assertThat(procedures)
                .extracting(procedure -> procedure.get("name").asString())
                .containsExactlyInAnyOrder(
                        "fair.audit",
                        "fair.bisection",
                        "fair.bisection.estimate",
                        "fair.bisection.stats",
                        "fair.bisection.stream",
                        "fair.bisection.write",
                        "fair.decomposition",
                        "fair.draw",
                        "fair.effect",
                        "fair.experiment",
                        "fair.explain",
                        "fair.partition",
                        "fair.partition.estimate",
                        "fair.partition.stats",
                        "fair.partition.stream",
                        "fair.partition.write",
                        "fair.readCsv",
                        "fair.tradeoffs");
        for (Record procedure : procedures) {
            assertThat(procedure.get("description").asString()).isNotBlank();
            assertThat(procedure.get("argumentDescription").values())
                    .allSatisfy(argument ->
                            assertThat(argument.get("description").asString()).isNotBlank());
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        fair.bisection | ''    | 2
        fair.partition | ', 5' | 5
        """)
    void allModesAgreeWithEachOtherAndWithARecount(String procedure, String sidesArgument, int sides) {
        String arguments = "(" + GRAPH + sidesArgument + ")";

        server.run("MATCH (p:Person) REMOVE p.fairSide");
        Value cut = server.single("CALL " + procedure + arguments).get("cut");

        assertThat(Recount.cut(server, "fairSide")).isEqualTo(cut.asLong());
        Recount.assertEven(server, "gender", "fairSide", sides);
        assertThat(server.single("CALL " + procedure + ".stats" + arguments).get("cut"))
                .isEqualTo(cut);
        assertThat(server.run("CALL " + procedure + ".stream" + arguments))
                .hasSize(200)
                .allSatisfy(row ->
                        assertThat(row.get("side")).isEqualTo(row.get("node").get("fairSide")));
        Record audit = server.single("CALL fair.audit(" + GRAPH + ", 'fairSide')");
        assertThat(audit.get("fair").asBoolean()).isTrue();
        assertThat(audit.get("cut")).isEqualTo(cut);
        Record estimate = server.single("CALL " + procedure + ".estimate" + arguments);
        assertThat(estimate.get("nodeCount").asLong()).isEqualTo(200);
        assertThat(estimate.get("bytesMin").asLong())
                .isBetween(1L, estimate.get("bytesMax").asLong());
    }

    @Test
    void aRingIsDecomposedAndItsCutProven() {
        server.run("""
            UNWIND range(0, 11) AS id CREATE (n:Ring {colour: id % 2})
            WITH collect(n) AS ring UNWIND range(0, 11) AS i
            WITH ring[i] AS a, ring[(i + 1) % 12] AS b CREATE (a)-[:NEXT]->(b)\
            """);

        Record covered = server.single(
                "CALL fair.decomposition('Ring', 'NEXT', 2) YIELD nodes UNWIND nodes AS n RETURN count(DISTINCT n)");
        assertThat(covered.get(0).asInt()).isEqualTo(12);
        for (String method : List.of("exact", "decomposition")) {
            Record summary =
                    server.single("CALL fair.bisection.stats('Ring', 'NEXT', 'colour', {method: '" + method + "'})");
            assertThat(summary.get("status").asString()).isEqualTo("OPTIMAL");
            assertThat(summary.get("cut").asInt()).isEqualTo(2);
        }
    }

    @Test
    void aMistakeArrivesAsAnArgumentError() {
        assertThatExceptionOfType(ClientException.class)
                .isThrownBy(() -> server.run("CALL fair.bisection('person', 'KNOWS', 'gender')"))
                .withMessageContaining("Person")
                .withMessageNotContaining("Exception")
                .satisfies(error -> assertThat(error.code()).isEqualTo("Neo.ClientError.Statement.ArgumentError"));
    }
}
