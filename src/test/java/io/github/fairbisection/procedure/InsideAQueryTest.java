package io.github.fairbisection.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fairbisection.procedure.config.Config;
import io.github.fairbisection.procedure.config.Keys;
import io.github.fairbisection.procedure.keys.Selection;
import io.github.fairbisection.run.Run;
import io.github.fairbisection.store.Reading;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.configuration.GraphDatabaseSettings;
import org.neo4j.driver.Record;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Transaction;
import org.neo4j.kernel.internal.GraphDatabaseAPI;

/** A call as one clause among others: what it sees of their writes, and what it makes of the lists that they build. */
class InsideAQueryTest extends ProcedureTestBase {
    /** The search would end in INFEASIBLE, so any other error has come before it. */
    private static final String DOOMED_WRITE = "CALL fair.bisection(" + PEOPLE + ", {method: 'exact', maxCut: 0%s})";

    @BeforeEach
    void storeRingWithAFairSplit() {
        ring("[i IN range(0, 19) | ['f', 'm'][i % 2]]");
        db.run("MATCH (p:Person) SET p.fairSide = p.id / 10");
    }

    @Test
    void anAuditSeesEveryEarlierWrite() {
        assertThat(db.single("MATCH (p:Person) SET p.fairSide = p.id % 2 WITH p WHERE p.id = 0 CALL fair.audit("
                                + PEOPLE + ", 'fairSide') YIELD fair, cut RETURN fair, cut")
                        .asMap())
                .isEqualTo(Map.of("fair", false, "cut", 20L));
    }

    @Test
    void aSplitSeesEveryEarlierWrite() {
        assertThat(db.run("""
            MATCH (p:Person) SET p.band = p.id % 4 WITH DISTINCT p.gender AS gender
            CALL fair.bisection.stats('Person', 'KNOWS', 'band') YIELD groups RETURN groups\
            """))
                .hasSize(2)
                .allSatisfy(row -> assertThat(ofGroups(row, "size")).containsExactly(5L, 5L, 5L, 5L));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "bisection.stats(%s)",
                "bisection.estimate(%s)",
                "bisection.write(%s)",
                "partition.stats(%s, 3)",
                "partition.estimate(%s, 3)",
                "partition.write(%s, 3)",
                "audit(%s, 'fairSide')"
            })
    void aCallSeesNoLaterWrite(String call) {
        assertThat(db.single("UNWIND [0, 1] AS i CALL fair." + call.formatted(PEOPLE)
                                + " YIELD nodeCount CREATE (:Person {gender: 'f'}) RETURN collect(nodeCount)")
                        .get(0)
                        .asList())
                .containsExactly(20L, 20L);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "decomposition('Person', 'KNOWS', 2, {lowDepth: false}) YIELD nodes",
                "bisection.stream('Person', 'KNOWS', null) YIELD node WITH [(node)--(other) | other] AS nodes",
                "partition.stream('Person', 'KNOWS', null, 3) YIELD node WITH [(node)--(other) | other] AS nodes"
            })
    void theNodesOfTheRowsCanBeDeleted(String call) {
        db.run("CALL fair." + call + " UNWIND nodes AS n DETACH DELETE n");
        assertThat(stored("id")).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"{}", "{relationshipWeightProperty: 'id'}"})
    void aDeletedRelationshipNeverCounts(String config) {
        Record summary = db.single("""
            MATCH ()-[r:KNOWS]->() WITH collect(r) AS listed FOREACH (r IN listed[..5] | DELETE r) WITH listed
            CALL fair.bisection.stats('Person', listed, 'gender', %s) YIELD relationshipCount, warnings
            RETURN relationshipCount, warnings\
            """.formatted(config));
        assertThat(summary.get("relationshipCount").asInt()).isEqualTo(15);
        assertThat(warnings(summary)).contains("5 deleted relationships");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "bisection.stats(people, [], null)",
                "bisection.stats(people, 'KNOWS', 'gender')",
                "bisection.estimate(people, 'KNOWS', null)",
                "audit(people, [], null, 'fairSide')",
                "decomposition(people, [], 1)",
                "bisection('Person', [people[2..4]], null)"
            })
    void aNodeThatThisTransactionDeletedIsAMistakeAndNotWorthARetry(String call) {
        String column = call.startsWith("decomposition") ? "bag" : "nodeCount";
        assertRefused(
                "MATCH (p:Person) WITH collect(p) AS people DETACH DELETE people[3] WITH people CALL fair." + call
                        + " YIELD " + column + " RETURN 1",
                "deleted in this transaction");
    }

    @Test
    void aListedNodeThatAnotherTransactionDeletedAsksForARetry() {
        try (Transaction tx = db.embedded().beginTx()) {
            List<?> people = tx.findNodes(Label.label("Person")).stream().toList();
            db.run("MATCH (p:Person {id: 3}) DETACH DELETE p");
            assertThatThrownBy(
                            () -> tx.execute("CALL fair.bisection.stats($people, [], null)", Map.of("people", people))
                                    .next())
                    .hasMessageContaining("retry");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"[p, v], []", "'Person', [[p, v]]", "'Person', [apoc.create.vRelationship(v, 'T', {}, p)]"})
    void aVirtualNodeIsRefusedInEveryList(String arguments) {
        assertRefused(
                "MATCH (p:Person {id: 0}) WITH p, apoc.create.vNode(['Person'], {}) AS v CALL fair.bisection.stats("
                        + arguments + ", null) YIELD cut RETURN cut",
                "must hold stored nodes",
                "virtual node");
    }

    @Test
    void aVirtualRelationshipTiesItsEnds() {
        assertThat(stats("'Person', COLLECT {MATCH (a)-->(b) RETURN apoc.create.vRelationship(a, 'T', {id: 3}, b)},"
                                + " null, {relationshipWeightProperty: 'id'}")
                        .asMap())
                .containsEntry("cut", 6L);
    }

    /** A count or a scan is what makes a call cost as much as the transaction or the store holds. */
    @Test
    void aSmallCallNeitherCountsNorScans() {
        List<String> used = new ArrayList<>();
        try (Transaction tx = db.embedded().beginTx()) {
            Transaction watched = (Transaction) Proxy.newProxyInstance(
                    getClass().getClassLoader(), new Class<?>[] {Transaction.class}, (proxy, method, arguments) -> {
                        used.add(method.getName());
                        return method.invoke(tx, arguments);
                    });
            for (Object nodes : List.of("Person", tx.getAllNodes().stream().toList())) {
                Reading reading = new Reading(watched, Run.unlimited(1));
                Selection selection = Selection.of(nodes, "KNOWS", new Config(null, Keys.OF_SPLIT), reading);
                assertThat(selection
                                .readNetwork(selection.nodes().read(), reading)
                                .list()
                                .count())
                        .isEqualTo(20);
            }
        }
        assertThat(used).isNotEmpty().doesNotContain("execute", "getAllRelationships", "findRelationships");
    }

    @ParameterizedTest
    @ValueSource(strings = {"p.seat", "(p.gender, p.seat)"})
    void aConstraintThatNoSplitMeetsIsFoundBeforeTheSearch(String properties) {
        db.run("CREATE CONSTRAINT seat FOR (p:Person) REQUIRE " + properties + " IS UNIQUE");
        try {
            assertRefused(DOOMED_WRITE.formatted(", writeProperty: 'seat'"), "no split can meet the constraint 'seat'");
            db.run("CALL fair.partition(" + PEOPLE + ", 20, {writeProperty: 'seat'})");
            assertThat(stored("seat")).doesNotHaveDuplicates();
        } finally {
            db.run("DROP CONSTRAINT seat");
        }
    }

    @Test
    void aReadOnlyDatabaseIsFoundBeforeTheSearch() {
        var config = ((GraphDatabaseAPI) db.embedded())
                .getDependencyResolver()
                .resolveDependency(org.neo4j.configuration.Config.class);
        config.setDynamic(GraphDatabaseSettings.read_only_databases, Set.of("neo4j"), "test");
        try {
            assertThatThrownBy(() -> db.run(DOOMED_WRITE.formatted(""))).hasMessageContaining("read-only");
        } finally {
            config.setDynamic(GraphDatabaseSettings.read_only_databases, Set.of(), "test");
        }
    }
}
