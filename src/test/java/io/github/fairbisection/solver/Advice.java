package io.github.fairbisection.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.driver.Record;
import org.neo4j.driver.Value;

/** Does what the message of a call without a split says, as a user would, and requires that it works. */
record Advice(Function<Scenario, Record> stats, String name) {
    private static final Pattern RAISE = Pattern.compile("cuts (\\S+): raise `maxCut` to that");

    /** Follows each promise, then drops a demand of the conflict, until there is a split. Returns what it followed. */
    Set<String> follow(Scenario first, RandomGenerator random) {
        Set<String> followed = new HashSet<>();
        Set<List<Object>> dropped = new HashSet<>();
        Scenario call = first;
        for (Record row = stats.apply(call); row.get("cut").isNull(); row = stats.apply(call)) {
            String message = String.join(" ", row.get("warnings").asList(Value::asString));
            Matcher raise = RAISE.matcher(message);
            if (raise.find()) {
                requireSplit(call.with("maxCut", Double.valueOf(raise.group(1))), message);
                followed.add("a value for maxCut");
            }
            if (message.toLowerCase(Locale.ROOT).contains("without `maxcut` the call returns")) {
                requireSplit(call.with("widen", true).with("maxCut", null), message);
                followed.add("widen without maxCut");
            } else if (message.contains("`widen")) {
                requireSplit(call.with("widen", true), message);
                followed.add("widen");
            }
            List<Map<String, Object>> conflict = row.get("conflict").asList(Value::asMap);
            if (conflict.isEmpty()) {
                assertThat(message).as(name).doesNotContain("Drop");
                break;
            }
            assertThat(conflict.stream().map(Judge::nameOf))
                    .as(name + ": " + message)
                    .noneMatch(dropped::contains);
            Map<String, Object> demand = conflict.get(random.nextInt(conflict.size()));
            dropped.add(Judge.nameOf(demand));
            followed.add((String) demand.get("kind"));
            call = without(call, demand);
        }
        return followed;
    }

    private void requireSplit(Scenario call, String message) {
        Record row = stats.apply(call);
        assertThat(row.get("cut").isNull())
                .as("%s: %s, after: %s", name, row, message)
                .isFalse();
    }

    /** Drops one demand, or its whole key where a user cannot drop less. */
    private static Scenario without(Scenario call, Map<String, Object> demand) {
        String kind = (String) demand.get("kind");
        List<Integer> nodes = ((List<?>) demand.get("nodes"))
                .stream().map(node -> ((Long) node).intValue()).toList();
        return switch (kind) {
            case "together", "apart" ->
                new Scenario(
                        call.nodeCount(),
                        call.sides(),
                        call.nodes(),
                        call.ties(),
                        kind.equals("together") ? withoutPair(call.together(), nodes) : call.together(),
                        kind.equals("apart") ? withoutPair(call.apart(), nodes) : call.apart(),
                        call.neighbours(),
                        call.unit(),
                        call.config());
            case "count" -> demand.get("property") == null ? withoutSizes(call) : withQuotas(call, null, "colour");
            case "quota" -> withQuotas(call, demand.get("property"), demand.get("property"));
            case "sum" -> demand.get("property").equals("size") ? withoutSizes(call) : call.with("balanceSums", null);
            case "mean" -> call.with("balanceMeans", null);
            case "degree" -> call.with("balanceDegree", null);
            default -> call.with(kind, null);
        };
    }

    private static List<List<Integer>> withoutPair(List<List<Integer>> pairs, List<Integer> ends) {
        return pairs.stream().filter(pair -> !pair.containsAll(ends)).toList();
    }

    private static Scenario withoutSizes(Scenario call) {
        return call.with("minSize", 0).with("maxSize", null);
    }

    /** Removes the quotas on one property, and adds a quota without bounds, which lifts a colour's windows. */
    private static Scenario withQuotas(Scenario call, @Nullable Object removed, Object unbounded) {
        Stream<?> kept = ((List<?>) call.config().getOrDefault("quotas", List.of()))
                .stream().filter(quota -> !((Map<?, ?>) quota).get("property").equals(removed));
        return call.with(
                "quotas",
                Stream.concat(kept, Stream.of(Map.of("property", unbounded))).toList());
    }
}
