package io.github.fairbisection.benchmark;

import io.github.fairbisection.testing.Extremes;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.concurrent.CompletableFuture;

/** How long a call on hubs, many groups and many sides goes on after its time limit, and after TERMINATE. */
final class StoppingSection implements Section {
    private static final int NODES = 100_000;
    private static final double LIMIT_SECONDS = 1;

    /** The order to stop comes this long after the call has begun. */
    private static final int[] DELAYS_MILLIS = {100, 1_000, 2_500};

    private static final String CALL =
            "CALL fair.partition.stats($nodes, $types, $colour, $sides, $config) YIELD status, computeMillis RETURN *";
    private static final String FIND = """
        SHOW TRANSACTIONS YIELD transactionId AS id, currentQuery WHERE currentQuery STARTS WITH 'CALL fair.'
        RETURN id\
        """;

    /** @param keys the name of a configuration in {@link Extremes#keys} */
    private record Call(List<String> graph, String colour, int sides, String keys) {
        String name() {
            return String.join("+", graph) + " " + colour + " /" + sides + " " + keys;
        }

        Map<String, Object> parameters(double seconds) {
            Map<String, Object> config =
                    new HashMap<>(Extremes.keys(NODES, sides).get(keys));
            config.put("timeLimitSeconds", seconds);
            config.putAll(Settings.keys());
            List<String> types = Extremes.relationships(graph, config);
            return Map.of("nodes", Extremes.NODES, "types", types, "colour", colour, "sides", sides, "config", config);
        }
    }

    @Override
    public void run(Path data) throws InterruptedException {
        Store store = Store.ofCases();
        store.require(Extremes.NODES, () -> Extremes.store(store.database(), NODES));
        List<Call> calls = new ArrayList<>();
        for (String keys : Extremes.keys(NODES, 2).keySet()) {
            calls.add(new Call(List.of("PATH", "HUB"), "half", 50_000, keys));
            calls.add(new Call(List.of("PATH"), "id", 65_536, keys));
        }
        calls.removeIf(call -> !Settings.selects(call.name()));
        Builds.warmUp(calls, call -> store.rows(CALL, call.parameters(LIMIT_SECONDS)));
        Figures.header("Case", "Status", "After the limit, ms", "Calls terminated", "After TERMINATE, longest ms");
        for (Call call : calls) {
            Map<String, Object> summary =
                    store.rows(CALL, call.parameters(LIMIT_SECONDS)).get(0);
            double late = Math.max(0, (long) summary.get("computeMillis") - 1000 * LIMIT_SECONDS);
            List<Double> millis = new ArrayList<>();
            for (int delay : DELAYS_MILLIS) {
                millisToStop(store, call, delay).ifPresent(millis::add);
            }
            Figures.row(
                    call.name(),
                    summary.get("status"),
                    late,
                    millis.size(),
                    millis.stream().reduce(Math::max).orElse(Double.NaN));
        }
    }

    /** Empty if the call came to its end before the order to stop. */
    private static OptionalDouble millisToStop(Store store, Call call, int delayMillis) throws InterruptedException {
        CompletableFuture<Void> running = CompletableFuture.runAsync(() -> store.rows(CALL, call.parameters(600)));
        Thread.sleep(delayMillis);
        List<Object> ids = List.of();
        while (ids.isEmpty() && !running.isDone()) {
            ids = store.rows(FIND, Map.of()).stream().map(row -> row.get("id")).toList();
        }
        long start = System.nanoTime();
        if (!ids.isEmpty()) {
            store.rows("TERMINATE TRANSACTIONS $ids", Map.of("ids", ids));
        }
        try {
            running.join();
            return OptionalDouble.empty();
        } catch (RuntimeException e) {
            if (!String.valueOf(e.getMessage()).contains("terminated")) {
                throw e;
            }
            return OptionalDouble.of((System.nanoTime() - start) / 1e6);
        }
    }
}
