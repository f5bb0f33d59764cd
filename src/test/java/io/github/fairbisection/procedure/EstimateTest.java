package io.github.fairbisection.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fairbisection.procedure.keys.SplitArguments;
import io.github.fairbisection.testing.Sweep;
import io.github.fairbisection.testing.TestDatabase;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.neo4j.driver.Record;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;

/**
 * {@code .estimate} against two measures of a call's peak: what it holds against the transaction's limit, and what is
 * alive on the heap. The graph is random, and so coarsens as badly as any.
 */
class EstimateTest {
    private static final int PEOPLE = Math.min(100_000, Sweep.cases(20_000));
    private static final long FEW_MEGABYTES = 4 << 20;
    private static final String TEAM_QUOTAS = "quotas: [t IN range(0, 999) | {property: 'team', value: t, max: %s}]";

    /** Each is drawn with a chance of its own. One that starts with the same key replaces an earlier one. */
    private static final List<String> KEYS = List.of(
            "shares: [s IN range(1, $sides) | 10 + s % 3]",
            "intersect: true",
            "minPerGroup: 1",
            TEAM_QUOTAS.formatted(PEOPLE / 1200),
            TEAM_QUOTAS.formatted(PEOPLE / 1200 + " + t"),
            "quotas: [{property: 'id', max: [s IN range(1, $sides) | s]}, {property: 'country', value: 1, min: 1}]",
            "balanceSums: 'load'",
            "balanceMeans: {score: 0.5}",
            "balanceDegree: 0.3",
            "nodeWeightProperty: 'load'",
            "maxSize: 100 * " + PEOPLE + " / $sides",
            "fixedProperty: 'allowed'",
            "together: 'HELPS'",
            "togetherProperty: 'home'",
            "apart: 'AVOIDS'",
            "neighbours: 'KNOWS'",
            "minNeighbours: 1",
            "minNeighbours: 0.2",
            "connected: true",
            "seedProperty: 'old', maxMoves: 99 * " + PEOPLE + ", moveWeightProperty: 'load'",
            "relationshipWeightProperty: 'weight'",
            "relationshipWeightProperty: 'signed'",
            "via: 'Club', viaWeightProperty: 'size'",
            "maxCut: 1e12",
            "widen: true",
            "effort: 'default'",
            "concurrency: 1");

    private static TestDatabase db;

    @BeforeAll
    static void load() {
        db = new TestDatabase();
        Random random = new Random(0);
        IntFunction<int[][]> pairs = count -> new int[][] {
            random.ints(count, 0, PEOPLE / 2).toArray(),
            random.ints(count, PEOPLE / 2, PEOPLE).toArray()
        };
        int[][] knows = {
            IntStream.range(0, 3 * PEOPLE).map(i -> i / 3).toArray(),
            random.ints(3L * PEOPLE, 0, PEOPLE).toArray()
        };
        db.load(
                "Person",
                PEOPLE,
                id -> Map.of(
                        "gender",
                        id % 3,
                        "country",
                        id % 7,
                        "team",
                        random.nextInt(1000),
                        "home",
                        id / 2,
                        "tags",
                        new int[] {id % 11, 20 + id % 13},
                        "load",
                        1 + id % 9,
                        "score",
                        id % 17 / 4.0,
                        "old",
                        id / 40 % 2),
                Map.of("KNOWS", knows, "AVOIDS", pairs.apply(PEOPLE / 4), "HELPS", pairs.apply(PEOPLE / 100)));
        db.run("MATCH (p:Person WHERE p.id % 5000 = 0) SET p.allowed = [0, 1]");
        db.run("MATCH ()-[r:KNOWS]->(b) SET r.weight = 1 + b.id % 5, r.signed = b.id % 2 - 0.5");
        db.run("""
            MATCH (p:Person) WITH p.id / 5 AS id, collect(p) AS members
            CREATE (club:Club {size: 1 + id % 3}) FOREACH (p IN members | CREATE (p)-[:JOINED]->(club))\
            """);
    }

    @AfterAll
    static void stop() {
        db.close();
    }

    @Test
    void onMixesOfAllKeysItIsFromOnceToThriceWhatTheCallHolds() {
        int cases = Sweep.cases(12);
        int proved = 0;
        for (int seed = 0; seed < cases; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            Map<String, String> keys = new TreeMap<>(Map.of("epsilon", "epsilon: 0.3"));
            KEYS.stream().filter(key -> random.nextInt(6) == 0).forEach(key -> keys.put(key.split(":", 2)[0], key));
            String colour = List.of("null", "'gender'", "'team'", "'home'", "'tags'", "['gender', 'country']")
                    .get(random.nextInt(6));
            int sides = List.of(2, 2, 5, 16, 300, 2000).get(random.nextInt(6));
            String mix = String.join(", ", keys.values());
            HeapWatch heap = new HeapWatch(false);

            long most = estimateAndWatch("['KNOWS', 'JOINED']", colour, sides, mix + ", timeLimitSeconds: 0.3", heap);

            String name = "seed " + seed + ": " + colour + ", " + sides + " sides, " + mix;
            assertThat(most).as(name).isLessThan(3 * heap.mostReserved() + FEW_MEGABYTES);
            assertThat(heap.hasProved() || heap.mostReserved() <= most).as(name).isTrue();
            proved += heap.hasProved() ? 1 : 0;
        }
        assertThat(proved).isLessThan(cases / 2);
    }

    /**
     * The last number is by how much the estimate may exceed the samples of the live heap. Items that are the only ties
     * merge at once, which leaves much unused, and the samples miss so short a peak.
     */
    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '"', textBlock = """
        'KNOWS'  ; 'gender' ; 2    ; effort: 'fast'                                                  ; 3
        'KNOWS'  ; 'team'   ; 2000 ; effort: 'fast'                                                  ; 3
        'KNOWS'  ; 'gender' ; 8    ; apart: 'AVOIDS', balanceMeans: 'score', balanceDegree: true     ; 3
        'KNOWS'  ; 'gender' ; 4    ; minNeighbours: 3, epsilon: 0.1                                  ; 3
        'KNOWS'  ; 'gender' ; 4    ; relationshipWeightProperty: 'signed'                            ; 3
        'KNOWS'  ; 'gender' ; 4    ; quotas: [t IN range(0, 999) | {property: 'team', value: t, max: 99}] ; 3
        'JOINED' ; 'gender' ; 4    ; via: 'Club', minNeighbours: 0.3, epsilon: 0.1                   ; 8
        '*'      ; 'gender' ; 2    ; via: 'Club', togetherProperty: 'home', connected: true, epsilon: 0.1 ; 8
        """)
    void theLiveHeapStaysWithinTheReservations(String types, String colour, int sides, String keys, int mostExcess) {
        HeapWatch heap = new HeapWatch(true);

        long most = estimateAndWatch(types, colour, sides, keys + ", timeLimitSeconds: 3", heap);

        assertThat(heap.mostUnreserved()).isLessThan(ProcedureTestBase.NEO4J_BYTES);
        assertThat(most).isBetween(heap.hasProved() ? 0 : heap.mostReserved(), 3 * heap.mostReserved());
        assertThat(most).isLessThan(mostExcess * heap.peak() + FEW_MEGABYTES);
    }

    /** The copy of a dense graph takes memory only if there is room, and counts all the same. */
    @ParameterizedTest
    @CsvSource({"400, 2, 1", "600, 300, 150"})
    void itCoversWhatASmallOrDenseProblemTakesOnTop(int count, int sides, int sparsity) {
        try (var tx = db.embedded().beginTx()) {
            List<Node> nodes =
                    tx.findNodes(Label.label("Person")).stream().limit(count).toList();
            List<List<Object>> ties = IntStream.range(0, count * count)
                    .filter(i -> i / count < i % count && i * 7919L % sparsity == 0)
                    .mapToObj(i -> List.<Object>of(nodes.get(i / count), nodes.get(i % count), 1L + i % 7))
                    .toList();
            Map<String, Object> config =
                    Map.of("method", "multilevel", "balanceMeans", Map.of("score", 9), "timeLimitSeconds", 3);
            HeapWatch heap = new HeapWatch(false);

            heap.watch(tx, new SplitArguments(nodes, ties, null, sides, config));

            long most = tx.execute(
                            "CALL fair.partition.estimate($nodes, $ties, null, $sides, $config)",
                            Map.of("nodes", nodes, "ties", ties, "sides", sides, "config", config))
                    .<Long>columnAs("bytesMax")
                    .next();
            assertThat(most).isBetween(heap.mostReserved(), 3 * heap.mostReserved() + FEW_MEGABYTES);
        }
    }

    private static long estimateAndWatch(String types, String colour, int sides, String keys, HeapWatch heap) {
        Record call = db.single(
                "WITH %s AS types, %s AS colour, {effort: 'fast', method: 'multilevel'} AS usual WITH *, usual {.*, %s} AS config"
                                .formatted(types, colour, keys)
                        + " CALL fair.partition.estimate('Person', types, colour, $sides, config) YIELD bytesMax RETURN *",
                Map.of("sides", sides));
        try (var tx = db.embedded().beginTx()) {
            heap.watch(
                    tx,
                    new SplitArguments(
                            "Person",
                            call.get("types").asObject(),
                            call.get("colour").asObject(),
                            sides,
                            call.get("config").asMap()));
        }
        return call.get("bytesMax").asLong();
    }
}
