package io.github.fairbisection.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.neo4j.driver.Record;
import org.neo4j.driver.Value;

class QuotaTest extends ProcedureTestBase {
    @Test
    void noClassHasExactlyOnePupilOfAMinority() {
        ring("[id IN range(0, 29) | CASE WHEN id % 4 = 0 AND id < 28 THEN 'x' ELSE 'y' END]");
        String quotas = "quotas: [{property: 'gender', value: 'x', min: 2, orNone: true}], epsilon: 0.3";

        Record summary = db.single("CALL fair.partition(" + PEOPLE + ", 5, {" + quotas + "})");

        assertThat(db.run("MATCH (p:Person {gender: 'x'}) RETURN p.fairSide, count(*)"))
                .allMatch(row -> row.get(1).asInt() >= 2);
        assertThat(summary.get("groups").get(1).asMap())
                .containsEntry("size", 7L)
                .containsEntry("min", Collections.nCopies(5, 0L))
                .containsEntry("max", Collections.nCopies(5, 7L));
        assertThat(summary.get("groupCount").asInt()).isEqualTo(2);
        assertThat(summary.get("summary").get(0).asString()).contains("`quotas`");
        assertThat(db.single(
                                "CALL fair.partition(" + PEOPLE + ", 5, $config)",
                                Map.of("config", summary.get("configuration")))
                        .get("nodePropertiesWritten")
                        .asInt())
                .isZero();
    }

    @Test
    void twoQuotasOnOneGroupBothHoldAndReplaceItsTarget() {
        ring();

        Record summary = stats(PEOPLE + """
            , {targets: {f: 2}, quotas: [{property: 'gender', value: 'f', min: [3, 0]},
                                         {PROPERTY: 'gender', value: 'f', max: [3, 4], min: null}]}\
            """);

        assertThat(summary.get("groups").asList(group -> group.asMap()))
                .anySatisfy(group -> assertThat(group)
                        .containsEntry("value", "f")
                        .containsEntry("counts", List.of(3L, 1L))
                        .containsEntry("min", List.of(3L, 0L))
                        .containsEntry("max", List.of(3L, 4L)));
    }

    @Test
    void aQuotaWithoutAValueHoldsForEachEntryOfAList() {
        ring();
        set("needs", "[['a', 'b'], ['a'], ['b'], null, null, null, null, null]");

        write("'Person', 'KNOWS', null, {quotas: [{property: 'needs', max: 1}]}");

        List<Object> sides = stored("fairSide");
        assertThat(sides.get(0)).isNotIn(sides.get(1), sides.get(2));
    }

    @Test
    void aQuotaThatCannotHoldIsTheConflictAndGivesWayUnderWiden() {
        ring();
        String quotas = "quotas: [{property: 'gender', value: 'f', min: 30}]";

        Record refused = stats(PEOPLE + ", {" + quotas + "}");
        Record widened = stats(PEOPLE + ", {widen: true, " + quotas + "}");

        assertThat(refused.get("conflict").asList(Value::asMap))
                .singleElement()
                .satisfies(entry -> assertThat(entry)
                        .containsAllEntriesOf(Map.of("kind", "quota", "property", "gender", "value", "f", "min", 30L)));
        assertThat(warnings(refused)).contains("at least 30 of gender = 'f'");
        assertThat(widened.get("violations").asList(entry -> entry.get("kind").asString()))
                .containsOnly("quota");
        assertThat(warnings(widened)).contains("the count of gender = 'f' on side", "should be at least 30");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        [{property: 'gendr', min: 1}]                | Did you mean 'gender'?
        [{property: 'gender', value: 'F', min: 1}]   | gender = 'F', which no selected node has. Use one of 'f', 'm'
        [{property: 'gender', min: 3, max: [4, 2]}]  | `quotas[0].min` is 3 for side 1, which is above its `max` of 2
        [{property: 'gender', max: [1, 2, 3]}]       | a list of 2 such
        [{property: 'gender', min: 0.5}]             | an integer of at least 0
        [{property: 'gender', orNone: 1}]            | true or false
        [{property: 'gender', least: 1}]             | has the key `least`
        [{property: 'gender'}, {min: 1}]             | `quotas[1].property` must be
        {property: 'gender', min: 1}                 | a list of maps
        ['gender']                                   | 'gender' at index 0
        [{property: 'id'}], writeProperty: 'id'      | and so is `quotas`
        """)
    void aQuotaThatCannotBeMeantIsRefused(String quotas, String words) {
        ring();

        assertRefused("CALL fair.bisection(" + PEOPLE + ", {quotas: " + quotas + "})", words);
    }
}
