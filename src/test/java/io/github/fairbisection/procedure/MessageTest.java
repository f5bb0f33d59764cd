package io.github.fairbisection.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fairbisection.procedure.config.ForeignKeys;
import io.github.fairbisection.procedure.config.Keys;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.driver.Record;
import org.neo4j.driver.Value;

/** Errors and warnings speak of the caller's data in the caller's words, and say each fact once. */
class MessageTest extends ProcedureTestBase {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        :Person {name: 'Ann', id: 7}  | Person 'Ann' (id 7)
        :Person {Name: 'Ann'}         | Person 'Ann'
        :Film:Old {title: 'M'}        | Film:Old 'M'
        :Person {id: 'p7'}            | Person 'p7'
        {id: 7}                       | node 7
        :User {userId: 7, paid: true} | the User with userId 7
        :User {paid: true}            | the User with elementId
        """)
    void aNodeIsNamedAsAPersonWould(String node, String name) {
        db.run("CREATE (n " + node + ") SET n.load = 'x', n.pin = 9 CREATE ({load: 1, team: 'a'})");

        for (String arguments :
                List.of("null, {balanceSums: 'load'}", "null, {fixedProperty: 'pin'}", "'team', {missing: 'error'}")) {
            String message = assertRefused("CALL fair.bisection('*', [], " + arguments + ")", name);
            assertThat(message.contains("elementId")).isEqualTo(name.contains("elementId"));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "bisection('Person', 'KNOWS', 'sex')",
                "bisection.estimate('Person', 'KNOWS', 'sex')",
                "bisection('Person', 'KNOWS', null, {balanceMeans: 'sex'})",
                "bisection('Person', 'KNOWS', null, {togetherProperty: 'sex'})",
                "audit('Person', 'KNOWS', 'sex', 'gender')",
                "audit('Person', 'KNOWS', null, 'sex', {sides: [0, 1]})"
            })
    void anUnknownPropertyIsAnsweredWithThoseOfTheSelectedNodes(String call) {
        ring();
        db.run("MATCH (p) SET p += {a1: 1, a2: 1, a3: 1, a4: 1, a5: 1, a6: 1, a7: 1, a8: 1, a9: 1}");
        db.run("CREATE (:Shop {address: 1})");

        assertThat(assertRefused("CALL fair." + call, "'sex'", "'gender'")).doesNotContain("address");
    }

    @Test
    void anUnknownWeightIsAnsweredWithThePropertiesOfTheRelationships() {
        ring();

        assertThat(assertRefused("CALL fair.bisection(" + PEOPLE + ", {relationshipWeightProperty: 'zzz'})", "'id'"))
                .doesNotContain("gender");
    }

    @Test
    void theAdviceOnAnotherToolsKeyAgreesWithTheManual() throws IOException {
        Pattern key = Pattern.compile("`(\\w+)");
        int compared = 0;
        for (String line : Files.readAllLines(Path.of("docs", "coming-from.md"))) {
            int lastCell = line.lastIndexOf(" | ");
            if (lastCell < 0) {
                continue;
            }
            List<String> ours = key.matcher(line.substring(lastCell))
                    .results()
                    .map(match -> match.group(1))
                    .toList();
            for (String advice : key.matcher(line.substring(0, lastCell))
                    .results()
                    .flatMap(match -> ForeignKeys.advice(match.group(1), Keys.names(Keys.OF_WRITE)).stream())
                    .toList()) {
                assertThat(ours).as(advice).anyMatch(advice::contains);
                compared++;
            }
        }
        assertThat(compared).isGreaterThan(10);
    }

    @Test
    void theSummarySaysWhatIsFairWhatIsCutWhoBearsItAndWhatWasWritten() {
        ring();

        assertThat(summary(write(PEOPLE)))
                .containsExactly(
                        "The split is fair: the nodes with each value of 'gender' are shared evenly between 2 sides of"
                                + " 4 nodes each.",
                        "It cuts 2 of 8 relationships (25%); a random split would cut about 5.",
                        "This is proven to be the best: no fair split cuts less.",
                        "Every node that has neighbours keeps one on its own side.",
                        "The share of relationships that is cut is 25% for each value of 'gender'.",
                        "Each node's side was written to the node property 'fairSide'.");
        assertThat(summary(write(PEOPLE))).last().asString().contains("nothing changed");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        bisection.stats(P, {maxCut: 1})                             | There is no split: it is proven
        bisection.stats(P, {shares: [3, 1], epsilon: 0.1})          | in proportion, give or take 10%, between
        bisection.stats(P, {targets: {f: 1, m: 0}})                 | as `targets` asks between sides of 1 and 7
        bisection.stats(P, {relationshipWeightProperty: 'id'})      | It cuts a weight of 4 out of 28 (14%)
        bisection.stats(P, {balanceSums: 'id', connected: true})    | it balances the sum of 'id'; it obeys `connected`
        bisection.stats(P, {togetherProperty: 'gender', widen: true}) | not fair: the count of gender = 'f' on side
        bisection.stats('Person', [], null)                         | nothing to cut
        bisection.stats([], [], null)                               | no node is selected
        audit(P, 'gender', {together: 'KNOWS'})                     | not fair: it breaks `together` at Person 0 and Person 1
        audit('Person', 'KNOWS', null, 'id', {sides: [0, 1]})       | not fair: it leaves 6 nodes without a side
        audit(P, 'rare')                                            | 2 of 8 relationships (25%)
        """)
    void theSummaryFitsTheCallInSixSentencesWithNoStatusWord(String call, String words) {
        ring();
        set("rare", "[1, 1, 1, 0, 0, 0, 0, 0]");

        List<String> summary = summary(db.single("CALL fair." + call.replace("(P,", "(" + PEOPLE + ",")));

        assertThat(summary).hasSizeLessThanOrEqualTo(6).anyMatch(sentence -> sentence.contains(words));
        assertThat(summary)
                .allSatisfy(sentence -> assertThat(sentence).endsWith(".").doesNotContainPattern("[A-Z]{5}"));
    }

    @Test
    void aWidenedAnswerSaysOnceThatItIsNotFairAndNamesTheWindows() {
        ring();

        assertThat(warnings(stats(PEOPLE + ", {togetherProperty: 'gender', widen: true}")))
                .containsOnlyOnce("not fair")
                .containsOnlyOnce("`violations`")
                .contains("the count of gender = 'f' on side 0 is");
    }

    private static List<String> summary(Record answer) {
        return answer.get("summary").asList(Value::asString);
    }
}
