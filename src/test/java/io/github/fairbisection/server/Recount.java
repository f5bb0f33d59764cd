package io.github.fairbisection.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.neo4j.driver.Record;
import org.neo4j.driver.Value;

/** Judges a stored split of the people in plain Cypher, without the plugin. */
final class Recount {
    private Recount() {}

    static long cut(StockServer server, String side) {
        return server.single("MATCH (a)-[:KNOWS]->(b) WHERE a.%1$s <> b.%1$s RETURN count(*)".formatted(side))
                .get(0)
                .asLong();
    }

    /** Every person has a side, and each group's counts on the sides differ by at most one. */
    static void assertEven(StockServer server, String colour, String side, int sides) {
        List<Record> groups = server.run("""
                MATCH (p:Person)
                WITH p.%s AS group, p.%s AS side, count(*) AS count
                RETURN group, count(side) AS sides, collect(count) AS counts""".formatted(colour, side));
        assertThat(groups).isNotEmpty().allSatisfy(group -> {
            List<Integer> counts = group.get("counts").asList(Value::asInt);
            assertThat(group.get("sides").asInt()).isEqualTo(sides);
            int floor = counts.stream().mapToInt(Integer::intValue).sum() / sides;
            assertThat(counts)
                    .hasSize(sides)
                    .allSatisfy(count -> assertThat(count).isBetween(floor, floor + 1));
        });
    }
}
