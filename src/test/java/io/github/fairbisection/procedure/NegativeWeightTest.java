package io.github.fairbisection.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.neo4j.driver.Record;

class NegativeWeightTest extends ProcedureTestBase {
    private static final String WEIGHTED = ", {relationshipWeightProperty: 'weight'}";

    @Test
    void twoCampsThatDislikeEachOtherArePartedAtNoCost() {
        ring("[id IN range(0, 199) | id / 2 % 2]");
        db.run("MATCH ()-[r:KNOWS]->() SET r.weight = -1 - r.id % 3");

        Record summary = write(PEOPLE + WEIGHTED);

        assertThat(summary.asMap())
                .containsAllEntriesOf(Map.of("status", "OPTIMAL", "cut", 0L, "relationshipCount", 200L, "alone", 0L));
        assertThat(storedCut()).isEqualTo(200);
        assertThat(warnings(summary)).isEmpty();
        assertThat(summary.get("summary").get(1).asString()).contains("negative relationship");
    }

    @Test
    void aNegativeRelationshipCountsInTheCutAndInNoSidesFigures() {
        ring("['f', 'm', 'f', 'm']");
        set("side", "[0, 0, 1, 1]");
        db.run("MATCH ()-[r:KNOWS]->() SET r.weight = [-3, 2, -0.5, -7][r.id]");
        db.run("MATCH (a {id: 0}), (b {id: 3}) CREATE (a)-[:KNOWS {weight: 1}]->(b), (a)-[:KNOWS {weight: -9}]->(a)");

        Record audit = db.single("CALL fair.audit(" + PEOPLE + ", 'side'" + WEIGHTED + ")");

        assertThat(audit.asMap()).containsAllEntriesOf(Map.of("cut", 6.5, "relationshipCount", 6L, "alone", 4L));
        assertThat(audit.get("randomCut").asDouble()).isCloseTo(3 * 2 / 3.0 + 10.5 / 3, Offset.offset(1e-9));
        assertThat(audit.get("sideStats").get(0).asMap())
                .containsAllEntriesOf(Map.of("cut", 3.0, "meanDegree", 1.0, "components", 2L));
        assertThat(ofGroups(audit, "loss")).containsOnly(1.0);
        assertThat(db.single("CALL fair.draw('Person', 'KNOWS', 'side'" + WEIGHTED + ")")
                        .get("relationships")
                        .size())
                .isEqualTo(2);
    }

    @Test
    void theAbsoluteValuesMustFit() {
        ring();
        db.run("MATCH ()-[r:KNOWS]->() SET r.weight = CASE r.id WHEN 0 THEN -9223372036854775808 ELSE 1 END");

        assertRefused("CALL fair.bisection(" + PEOPLE + WEIGHTED + ")", "at most 2^62");
    }
}
