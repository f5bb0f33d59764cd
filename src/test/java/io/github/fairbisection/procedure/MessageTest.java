package io.github.fairbisection.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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
}
