package io.github.fairbisection.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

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
                    .flatMap(match -> ForeignKeys.advice(match.group(1)).stream())
                    .toList()) {
                assertThat(ours).as(advice).anyMatch(advice::contains);
                compared++;
            }
        }
        assertThat(compared).isGreaterThan(10);
    }
}
