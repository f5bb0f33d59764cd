package io.github.fairbisection.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.neo4j.kernel.internal.Version;

/** A call reads and answers the same in each language of the release: Cypher 5, and after release 5 also Cypher 25. */
class LanguageTest extends ProcedureTestBase {
    @Test
    void aCallWithListsAndMapsWorksInEachLanguage() {
        ring();
        String call = """
            CALL fair.bisection.stats(people, 'KNOWS', ['gender'], {shares: [1, 1]}) YIELD cut, groups
            RETURN cut, groups[0].counts AS counts\
            """;
        List<String> starts = new ArrayList<>(List.of("CYPHER 5 WITH COLLECT {MATCH (p:Person) RETURN p} AS people "));
        if (!Version.getNeo4jVersion().startsWith("5.")) {
            // Only Cypher 25 knows LET, so this also shows that the other procedure tests run in that language.
            starts.add("LET people = COLLECT {MATCH (p:Person) RETURN p} ");
        }
        for (String start : starts) {
            assertThat(db.single(start + call).asMap())
                    .as(start)
                    .isEqualTo(Map.of("cut", 2L, "counts", List.of(2L, 2L)));
        }
    }
}
