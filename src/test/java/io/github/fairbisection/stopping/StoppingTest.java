package io.github.fairbisection.stopping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fairbisection.testing.Build;
import io.github.fairbisection.testing.Extremes;
import io.github.fairbisection.testing.Sweep;
import io.github.fairbisection.testing.TestDatabase;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * No call works long without a poll, or long after its time limit. The work is counted from outside, in every loop of
 * the plugin, and the count is the clock too. So the test repeats exactly, and a failure's stack trace shows the loop.
 */
class StoppingTest {
    private static final int NODES = 6000;

    /** A few dozen passes over the input, and far less than the nodes times the sides. */
    private static final long BETWEEN_POLLS = 400L * NODES;

    /** For reading, for a split once time is up, and for the summary, whose lists may hold three million numbers. */
    private static final long BESIDE_THE_LIMIT = 2000L * NODES + 7_000_000;

    private static final List<Integer> SIDES = List.of(2, 50, NODES / 8, NODES / 2, NODES / 2, NODES * 2 / 3);
    private static final List<String> METHODS = List.of("auto", "multilevel", "bound", "exact", "decomposition");
    private static final List<String> EFFORTS = List.of("fast", "fast", "default", "strong");
    private static final List<String> KEYS = List.copyOf(Extremes.keys(NODES, 2).keySet());

    private static final Build COUNTED = new Build(Build.current(), StepCounting::rewrite);

    @BeforeAll
    static void store() {
        // Assertions recompute whole states, and a server runs without them.
        COUNTED.clearAssertionStatus();
        TestDatabase.shared().clear();
        Extremes.store(TestDatabase.shared().embedded(), NODES);
    }

    static IntStream seeds() {
        return IntStream.range(0, Sweep.cases(2 * KEYS.size()));
    }

    /** The seeds go through all keys and all methods, each time with a graph, a colour and a limit at random. */
    @ParameterizedTest
    @MethodSource("seeds")
    void everyKeyAndMethodStops(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int sides = pick(SIDES, random);
        Map<String, Object> config = new HashMap<>(Extremes.keys(NODES, sides).get(KEYS.get(seed % KEYS.size())));
        if (random.nextInt(3) == 0) {
            config.putAll(Extremes.keys(NODES, sides).get(pick(KEYS, random)));
        }
        config.put("method", METHODS.get(seed % METHODS.size()));
        config.put("effort", pick(EFFORTS, random));
        long limit = 1L << random.nextInt(16, 27);
        assertStops(pick(Extremes.GRAPHS, random), pick(Extremes.COLOURS, random), sides, config, limit);
    }

    @ParameterizedTest
    @ValueSource(strings = {"neighbours", "apartHub", "connected", "items"})
    void aHubAmongManySidesStops(String keys) {
        Map<String, Object> config =
                new HashMap<>(Extremes.keys(NODES, NODES / 2).get(keys));
        config.put("effort", "fast");
        assertStops(List.of("PATH", "HUB"), "half", NODES / 2, config, 1L << 25);
    }

    @Test
    void aGroupForEachNodeAmongManySidesStops() {
        assertStops(List.of("PATH"), "id", NODES * 2 / 3, Map.of(), 1L << 24);
    }

    @Test
    void aRepairAtAHubOfApartPairsStops() {
        Map<String, Object> config =
                Map.of("apart", "HUB", "seedProperty", "seed", "maxMoves", 0L, "minSize", 1L, "effort", "fast");
        assertStops(List.of("PATH"), "couple", 2, config, 1L << 24);
    }

    /** Time is up before the conflict can shrink, so it holds thousands of demands. */
    @Test
    void theReportOfALargeConflictStops() {
        assertStops(
                List.of("PATH", "HUB"), "id", NODES * 2 / 3, Map.of("maxCut", NODES / 2L, "method", "bound"), 1L << 20);
        Map<String, Object> rules =
                Map.of("connected", true, "apart", List.of("PATH", "COUPLE"), "effort", "fast", "method", "multilevel");
        assertStops(List.of("PATH", "HUB"), "couple", 50, rules, 1L << 25);
    }

    @Test
    void theAuditAndTheDecompositionStop() {
        Steps.start(BETWEEN_POLLS, BESIDE_THE_LIMIT);
        assertThat(call(
                        "fair.audit",
                        List.of("PATH", "HUB"),
                        "id",
                        "couple",
                        Map.of("minNeighbours", 1L, "connected", true)))
                .hasSize(1);
        Steps.start(BETWEEN_POLLS, BESIDE_THE_LIMIT + 20_000_000);
        Map<String, Object> config = Map.of("timeLimitSeconds", 0.02, "concurrency", 1L);
        assertThat(call("fair.decomposition", List.of("RANDOM", "HUB"), 2L, config))
                .isNotEmpty();
    }

    @ParameterizedTest
    @ValueSource(longs = {10, NODES / 2})
    void anExperimentAndItsEffectStop(long clusters) {
        Map<String, Object> config = Map.of(
                "clusters", clusters, "overwrite", true, "concurrency", 1L, "timeLimitSeconds", 0.02, "randomSeed", 0L);
        Steps.start(BETWEEN_POLLS, BESIDE_THE_LIMIT + 20_000_000);
        assertThat(call("fair.experiment", List.of("PATH", "HUB"), "half", config))
                .hasSize(1);
        TestDatabase.shared()
                .run(
                        "MATCH (n:" + Extremes.NODES
                                + ") WITH n, n.id / $size AS c SET n.fairCluster = c, n.fairPair = c / 2, n.fairArm = ['control', 'treatment'][(c + c / 2) % 2]",
                        Map.of("size", NODES / clusters));
        Steps.start(BETWEEN_POLLS, BESIDE_THE_LIMIT);
        assertThat(call("fair.effect", "PATH", "id", Map.of("covariates", "couple")))
                .hasSize(1);
    }

    /** Each row may read its demands and be checked after the limit, but none may search. */
    @ParameterizedTest
    @ValueSource(longs = {2, 50, NODES / 2})
    void tradeoffsAndAnExplanationStop(long sides) {
        Map<String, Object> config = new HashMap<>(
                Map.of("concurrency", 1L, "timeLimitSeconds", 0.02, "balanceDegree", 0.9, "minPerGroup", 1L));
        Steps.start(BETWEEN_POLLS, 2 * BESIDE_THE_LIMIT + 20_000_000);
        assertThat(call("fair.tradeoffs", List.of("PATH", "RANDOM"), "half", sides, config))
                .hasSize(8);
        config.remove("balanceDegree");
        config.put("runs", 1000L);
        Steps.start(BETWEEN_POLLS, BESIDE_THE_LIMIT + 20_000_000);
        assertThat(call("fair.explain", List.of("PATH", "HUB"), "half", sides == 2 ? "half" : "couple", config))
                .hasSize(NODES);
    }

    @Test
    void theCountSeesBothFaults() {
        Map<String, Object> config = Map.of("concurrency", 1L);
        Steps.start(NODES / 100, Long.MAX_VALUE);
        assertThatThrownBy(() -> call("fair.bisection.stats", "RANDOM", "half", config))
                .hasMessageContaining("does not poll");
        Steps.start(BETWEEN_POLLS, NODES);
        assertThatThrownBy(() -> call("fair.bisection.stats", "RANDOM", "half", config))
                .hasMessageContaining("runs on");
    }

    private static void assertStops(
            List<String> graph, String colour, long sides, Map<String, Object> keys, long limit) {
        Map<String, Object> config = new HashMap<>(keys);
        config.put("concurrency", 1L);
        config.put("timeLimitSeconds", (double) limit / 1e9);
        Steps.start(BETWEEN_POLLS, limit + BESIDE_THE_LIMIT);
        try {
            assertThat(call("fair.partition.stats", Extremes.relationships(graph, config), colour, sides, config))
                    .hasSize(1);
        } catch (AssertionError e) {
            config.remove("shares");
            throw new AssertionError(graph + " by " + colour + " on " + sides + " sides with " + config, e);
        }
    }

    private static List<Map<String, Object>> call(String procedure, Object... afterNodes) {
        Object[] arguments =
                Stream.concat(Stream.of(Extremes.NODES), Stream.of(afterNodes)).toArray();
        return COUNTED.call(TestDatabase.shared().embedded(), Steps::poll, procedure, arguments);
    }

    private static <T> T pick(List<T> choices, SplittableRandom random) {
        return choices.get(random.nextInt(choices.size()));
    }
}
