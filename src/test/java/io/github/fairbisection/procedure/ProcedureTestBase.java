package io.github.fairbisection.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.github.fairbisection.testing.TestDatabase;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.Future;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.neo4j.driver.Record;
import org.neo4j.driver.Value;
import org.neo4j.driver.exceptions.Neo4jException;

/** An empty database for each test, and the calls and recounts that tests share. */
abstract class ProcedureTestBase {
    /** The arguments that select what {@link #ring} stores. */
    static final String PEOPLE = "'Person', 'KNOWS', 'gender'";

    /** What Neo4j itself counts against the limit of a small transaction, with some room. */
    static final long NEO4J_BYTES = 3 << 20;

    final TestDatabase db = TestDatabase.shared();

    @BeforeEach
    void clearDatabase() {
        db.clear();
    }

    /** Stores people in a ring of KNOWS, with the genders that a Cypher list gives, and their places as {@code id}. */
    void ring(String genders) {
        // Neo4j reuses the ids of deleted nodes in any order, so people are numbered as a call will read them.
        db.run("""
                UNWIND $genders AS gender
                CREATE (p:Person)
                WITH p ORDER BY id(p)
                WITH collect(p) AS people
                UNWIND range(0, size(people) - 1) AS i
                WITH people[i] AS a, people[(i + 1) % size(people)] AS b, i
                SET a.id = i, a.gender = $genders[i]
                CREATE (a)-[:KNOWS {id: i}]->(b)""", Map.of("genders", db.single("RETURN " + genders).get(0)));
    }

    /** A ring of eight whose best fair split cuts 2. */
    void ring() {
        ring("['f', 'm', 'f', 'm', 'f', 'm', 'f', 'm']");
    }

    /** Stores circles of 40 friends, each with its own mix of {@code gender} and {@code country}. */
    void network(int people, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int[] sources = IntStream.range(0, 4 * people).map(i -> i / 4).toArray();
        int[] targets = Arrays.stream(sources)
                .map(from -> random.nextInt(8) == 0
                        ? random.nextInt(people)
                        : (from / 40 * 40 + random.nextInt(40)) % people)
                .toArray();
        IntFunction<Map<String, Object>> colours = id -> Map.of(
                "gender", random.nextInt(5) <= id / 40 % 4 ? "f" : "m", "country", (id / 40 + random.nextInt(3)) % 7);
        db.load("Person", people, colours, "KNOWS", sources, targets);
    }

    /** Gives each person the entry of a Cypher list that its {@code id} points to. */
    void set(String property, String values) {
        db.run("MATCH (p:Person) SET p." + property + " = (" + values + ")[p.id]");
    }

    Record stats(String arguments) {
        return db.single("CALL fair.bisection.stats(" + arguments + ")");
    }

    Record write(String arguments) {
        return db.single("CALL fair.bisection(" + arguments + ")");
    }

    /** The values of a property, in the order of {@code id}. */
    List<Object> stored(String property) {
        return db.run("MATCH (p:Person) RETURN p[$key] ORDER BY p.id", Map.of("key", property)).stream()
                .map(row -> row.get(0).asObject())
                .toList();
    }

    long storedCut() {
        return db.single("MATCH (a:Person)-[r:KNOWS]->(b:Person) WHERE a.fairSide <> b.fairSide RETURN count(r)")
                .get(0)
                .asLong();
    }

    /** Recounts in Cypher that the sides differ by at most one node, overall and for each value of each property. */
    void assertStoredEvenly(int sides, String... properties) {
        List<Record> groups = db.run("""
                MATCH (p:Person) UNWIND $properties + ['none'] AS property
                WITH property, p[property] AS value, collect(p.fairSide) AS stored, count(*) AS size
                RETURN size, [side IN range(0, $sides - 1) | size([s IN stored WHERE s = side])] AS counts""", Map.of("properties", List.of(properties), "sides", sides));
        assertThat(groups).isNotEmpty();
        for (Record group : groups) {
            List<Integer> counts = group.get("counts").asList(Value::asInt);
            assertThat(Collections.max(counts) - Collections.min(counts)).isLessThanOrEqualTo(1);
            assertThat(counts.stream().mapToInt(count -> count).sum())
                    .isEqualTo(group.get("size").asInt());
        }
    }

    /** The statement fails with an ArgumentError that has these words, and leaves the store as it was. */
    String assertRefused(String statement, String... words) {
        List<Record> before = snapshot();
        Neo4jException error = catchThrowableOfType(Neo4jException.class, () -> db.run(statement));
        assertThat(error).as(statement).isNotNull().hasMessageContainingAll(words);
        assertThat(error.code()).as(error.getMessage()).isEqualTo("Neo.ClientError.Statement.ArgumentError");
        assertThat(error.getMessage())
                .doesNotContainPattern("Exception|java\\.|org\\.neo4j|io\\.github|@\\p{XDigit}{5}");
        assertThat(snapshot()).isEqualTo(before);
        return error.getMessage();
    }

    /** Waits until a call on another thread waits for a lock, or has ended. */
    void awaitBlocked(Future<?> call) throws InterruptedException {
        while (!call.isDone()
                && db.run("SHOW TRANSACTIONS WHERE status STARTS WITH 'Blocked'")
                        .isEmpty()) {
            Thread.sleep(10);
        }
    }

    static String warnings(Record summary) {
        return String.join("\n", summary.get("warnings").asList(Value::asString));
    }

    /** One entry of each of the summary's groups. */
    static List<Object> ofGroups(Record summary, String key) {
        return summary.get("groups").asList(group -> group.get(key).asObject());
    }

    static long workerThreads() {
        return Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().startsWith("fair-bisection"))
                .count();
    }

    private List<Record> snapshot() {
        return db.run("MATCH (n) RETURN properties(n) ORDER BY elementId(n)");
    }
}
