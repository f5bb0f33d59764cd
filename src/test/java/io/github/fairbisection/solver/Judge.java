package io.github.fairbisection.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BooleanSupplier;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Judges splits of a {@link Scenario} by the words of the manual. It uses nothing of the product, not even its windows. */
final class Judge {
    static final double NO_SPLIT = Double.POSITIVE_INFINITY;

    /** With this key, a group's window also holds the counts that it would hold without {@code minPerGroup}. */
    static final String MINIMUM_DROPPED = "minimum dropped";

    /** The numbers are small, so any true miss is far larger than this. */
    private static final double HAIR = 1e-9;

    private final Scenario call;
    private final Map<String, Object> config;
    private final int[] sides;

    /** Each demand under its name: its kind, and then what tells it from the others of that kind. */
    private final Map<List<Object>, BooleanSupplier> rules = new LinkedHashMap<>();

    private final Map<List<Object>, BooleanSupplier> windows = new LinkedHashMap<>();

    /** The tolerance at which the counts are judged. */
    private double epsilon;

    /** The least cuts within the limit: of the fair splits, of those at epsilon 0, and of those that obey the rules. */
    double fair = NO_SPLIT;

    double exactlyFair = NO_SPLIT;
    double obedient = NO_SPLIT;

    /** Judges one split. */
    Judge(Scenario call, int[] sides) {
        this.call = call;
        this.config = call.config();
        this.sides = sides;
        this.epsilon = number("epsilon", 0);
        listRules();
        listCounts();
        listNumbers();
    }

    /** Finds the least cuts. */
    static Judge ofEverySplit(Scenario call) {
        Judge judge = new Judge(call, new int[call.nodeCount()]);
        judge.forEachSplit(judge::noteCut);
        return judge;
    }

    /** The least cut of the splits that meet the demands with these names. */
    static double leastCut(Scenario call, Predicate<List<Object>> isAsked) {
        Judge judge = new Judge(call, new int[call.nodeCount()]);
        judge.rules.keySet().removeIf(isAsked.negate());
        judge.windows.keySet().removeIf(isAsked.negate());
        judge.forEachSplit(judge::noteCut);
        return judge.fair;
    }

    /** The name of the demand that an entry of {@code conflict} or {@code violations} is about. Its nodes are indices. */
    static List<Object> nameOf(Map<String, Object> entry) {
        String kind = (String) entry.get("kind");
        return switch (kind) {
            case "fixedProperty", "together", "apart", "minNeighbours" ->
                name(kind, ((List<?>) entry.get("nodes")).stream().sorted().toList());
            case "quota" ->
                name(
                        kind,
                        entry.get("property"),
                        entry.get("value"),
                        !entry.get("min").equals(0L));
            case "count", "togetherProperty" -> name(kind, entry.get("value"));
            case "sum", "mean" -> name(kind, entry.get("property"));
            default -> name(kind);
        };
    }

    /** The names of the demands that the split does not meet. */
    Set<List<Object>> broken() {
        return Stream.concat(rules.keySet().stream(), windows.keySet().stream())
                .filter(name -> !meets(name))
                .collect(Collectors.toSet());
    }

    boolean isFair() {
        return broken().isEmpty();
    }

    /** Whether no split meets all the demands, although for each of them some split meets all the others. */
    boolean isMinimalConflict(List<List<Object>> names) {
        Set<List<List<Object>>> missedAlone = new HashSet<>();
        forEachSplit(() -> missedAlone.add(
                names.stream().filter(name -> !meets(name)).limit(2).toList()));
        return !missedAlone.contains(List.of()) && names.stream().allMatch(name -> missedAlone.contains(List.of(name)));
    }

    double cut() {
        double cut = 0;
        for (List<Integer> tie : call.ties()) {
            if (tie.get(1) < sides.length && !tie.get(0).equals(tie.get(1))) {
                double weight = tie.size() > 2 ? call.unit() * tie.get(2) : 1;
                cut += Math.max(0, sides[tie.get(0)] == sides[tie.get(1)] ? -weight : weight);
            }
        }
        for (int item = sides.length; item < call.nodes().size(); item++) {
            double span =
                    (double) members(item).map(node -> sides[node]).distinct().count();
            cut += Math.max(0, span - 1) * (config.containsKey("viaWeightProperty") ? value(item, "size") : 1);
        }
        return cut;
    }

    private boolean meets(List<Object> name) {
        return Objects.requireNonNull(rules.getOrDefault(name, windows.get(name)), name::toString)
                .getAsBoolean();
    }

    private void forEachSplit(Runnable action) {
        for (int split = 0; split < Math.pow(call.sides(), sides.length); split++) {
            for (int node = 0, rest = split; node < sides.length; node++, rest /= call.sides()) {
                sides[node] = rest % call.sides();
            }
            action.run();
        }
    }

    private void noteCut() {
        double cut = cut();
        if (cut < exactlyFair && rules.keySet().stream().allMatch(this::meets)) {
            obedient = Math.min(obedient, cut);
            if (windows.keySet().stream().allMatch(this::meets)) {
                fair = Math.min(fair, cut);
                epsilon = 0;
                exactlyFair = windows.keySet().stream().allMatch(this::meets) ? cut : exactlyFair;
                epsilon = number("epsilon", 0);
            }
        }
    }

    private static List<Object> name(Object... parts) {
        return Stream.of(parts).<Object>map(String::valueOf).toList();
    }

    private void listRules() {
        for (List<Integer> pair : call.together()) {
            rules.put(name("together", new TreeSet<>(pair)), () -> sides[pair.get(0)] == sides[pair.get(1)]);
        }
        for (List<Integer> pair : call.apart()) {
            rules.put(name("apart", new TreeSet<>(pair)), () -> sides[pair.get(0)] != sides[pair.get(1)]);
        }
        nodes().forEach(node -> {
            if (config.get("fixedProperty") instanceof String pin && has(node, pin)) {
                int allowed = pin.equals("pins") ? value(node, pin) : 1 << value(node, pin);
                rules.put(name("fixedProperty", List.of(node)), () -> (allowed >> sides[node] & 1) == 1);
            }
            if (config.containsKey("togetherProperty") && has(node, "home")) {
                int[] home =
                        nodes().filter(hasValue("home", value(node, "home"))).toArray();
                rules.put(
                        name("togetherProperty", value(node, "home")),
                        () -> IntStream.of(home).allMatch(other -> sides[other] == sides[node]));
            }
            if (config.containsKey("minNeighbours")) {
                Set<Integer> all = neighbours(node, config.get("neighbourDirection"));
                double asked = number("minNeighbours", 0);
                double needed = asked < 1 ? asked * all.size() - HAIR : Math.min(all.size(), asked);
                rules.put(
                        name("minNeighbours", List.of(node)),
                        () -> all.stream()
                                        .filter(other -> sides[other] == sides[node])
                                        .count()
                                >= needed);
            }
        });
        rules.put(name("maxMoves"), () -> moved() <= number("maxMoves", NO_SPLIT));
        rules.put(name("maxCut"), () -> !config.containsKey("maxCut") || cut() <= number("maxCut", 0));
        if (config.containsKey("connected")) {
            rules.put(name("connected"), onEachSide(side -> on(side).limit(1).allMatch(this::reachesItsSide)));
        }
    }

    private void listCounts() {
        for (int colour : new int[] {0, 1}) {
            windows.put(
                    name("count", colour),
                    () -> meetsWindow(hasValue("colour", colour), (int) number("minPerGroup", 0)));
        }
        for (Object entry : (List<?>) config.getOrDefault("quotas", List.of())) {
            Map<?, ?> quota = (Map<?, ?>) entry;
            String property = (String) quota.get("property");
            for (int value : quota.get("value") instanceof Integer given ? new int[] {given} : new int[] {0, 1}) {
                if (nodes().anyMatch(hasValue(property, value))) {
                    windows.remove(name("count", property.equals("colour") ? value : "no colour"));
                    windows.put(
                            name("quota", property, value, quota.containsKey("min")),
                            onEachSide(side -> meetsQuota(
                                    quota,
                                    side,
                                    on(side).filter(hasValue(property, value)).count())));
                }
            }
        }
    }

    private void listNumbers() {
        boolean isWeighted = config.containsKey("nodeWeightProperty");
        IntUnaryOperator weight = node -> isWeighted ? value(node, "size") : 1;
        BooleanSupplier sizes =
                isWeighted ? onEachSide(side -> meetsSum(side, weight, true)) : () -> meetsWindow(node -> true, 0);
        if (config.containsKey("minSize") || config.containsKey("maxSize")) {
            sizes = onEachSide(
                    side -> isBetween(on(side).map(weight).sum(), number("minSize", 0), number("maxSize", NO_SPLIT)));
        }
        windows.put(isWeighted ? name("sum", "size") : name("count", "null"), sizes);
        if (config.containsKey("balanceSums")) {
            windows.put(
                    name("sum", "load"),
                    onEachSide(side -> meetsSum(side, node -> value(node, "load"), config.get("balanceSums"))));
        }
        if (config.containsKey("balanceDegree")) {
            windows.put(name("degree"), onEachSide(side -> meetsSum(side, this::degree, config.get("balanceDegree"))));
        }
        if (config.get("balanceMeans") instanceof Map<?, ?> asked) {
            windows.put(name("mean", "score"), onEachSide(side -> meetsMean(side, (Double) asked.get("score"))));
        }
    }

    private BooleanSupplier onEachSide(IntPredicate holds) {
        return () -> IntStream.range(0, call.sides()).allMatch(holds);
    }

    private static boolean meetsQuota(Map<?, ?> quota, int side, long count) {
        Object min = quota.get("min") instanceof List<?> each ? each.get(side) : quota.get("min");
        return (count == 0 && Objects.equals(quota.get("orNone"), true))
                || ((min == null || count >= (Integer) min)
                        && (!(quota.get("max") instanceof List<?> max) || count <= (Integer) max.get(side)));
    }

    private boolean meetsWindow(IntPredicate isMember, int leastAsked) {
        long size = nodes().filter(isMember).count();
        int least = size >= (long) leastAsked * call.sides() ? leastAsked : 0;
        int[] min = new int[call.sides()];
        int[] max = new int[call.sides()];
        for (int side = 0; side < min.length; side++) {
            double target = size * share(side);
            min[side] = Math.max(least, fewest(target));
            max[side] = (int) Math.max(
                    least, Math.max(Math.ceil(target - HAIR), Math.floor(target * (1 + epsilon) + HAIR)));
        }
        while (IntStream.of(min).sum() > size) {
            IntStream.range(0, min.length).forEach(side -> min[side] = Math.max(least, min[side] - 1));
        }
        if (config.containsKey(MINIMUM_DROPPED)) {
            Arrays.setAll(min, side -> Math.min(min[side], fewest(size * share(side))));
        }
        return IntStream.range(0, min.length)
                .allMatch(side -> isBetween((double) on(side).filter(isMember).count(), min[side], max[side]));
    }

    private int fewest(double target) {
        return (int) Math.min(Math.floor(target + HAIR), Math.ceil(target * (1 - epsilon) - HAIR));
    }

    private boolean meetsSum(int side, IntUnaryOperator amount, Object asked) {
        Object given = asked instanceof Map<?, ?> map ? map.get("load") : asked;
        double usual = number("epsilon", 0) > 0 ? number("epsilon", 0) : 0.03;
        double tolerance = given instanceof Double number ? number : usual;
        double target = nodes().map(amount).sum() * share(side);
        return isBetween(on(side).map(amount).sum(), target * (1 - tolerance), target * (1 + tolerance));
    }

    private boolean meetsMean(int side, double tolerance) {
        double mean = scores(nodes()).average().orElseThrow();
        double deviation = Math.sqrt(scores(nodes())
                .mapToDouble(score -> (score - mean) * (score - mean))
                .average()
                .orElseThrow());
        return Math.abs(scores(on(side)).average().orElse(mean) - mean) <= tolerance * deviation + HAIR;
    }

    /** The weight of the nodes that are off their seeded side, if that side exists. */
    private int moved() {
        return nodes().filter(node -> has(node, "seed") && value(node, "seed") < call.sides())
                .filter(node -> value(node, "seed") != sides[node])
                .map(node -> config.containsKey("moveWeightProperty") && has(node, "bytes") ? value(node, "bytes") : 1)
                .sum();
    }

    private boolean reachesItsSide(int node) {
        List<Integer> reached = new ArrayList<>(List.of(node));
        for (int next = 0; next < reached.size(); next++) {
            for (int other : neighbours(reached.get(next), "both")) {
                if (sides[other] == sides[node] && !reached.contains(other)) {
                    reached.add(other);
                }
            }
        }
        return reached.size() == on(sides[node]).count();
    }

    private Set<Integer> neighbours(int node, Object direction) {
        Set<Integer> all = new HashSet<>();
        for (List<Integer> tie : call.neighbours().isEmpty() ? call.ties() : call.neighbours()) {
            if (isNegative(tie)) {
                continue;
            }
            if (tie.get(0) == node && tie.get(1) >= sides.length) {
                members(tie.get(1)).forEach(all::add);
            } else if (tie.get(0) == node && !direction.equals("incoming")) {
                all.add(tie.get(1));
            } else if (tie.get(1) == node && !direction.equals("outgoing")) {
                all.add(tie.get(0));
            }
        }
        all.remove(node);
        return all;
    }

    private IntStream members(int item) {
        return call.ties().stream().filter(tie -> tie.get(1) == item).mapToInt(tie -> tie.get(0));
    }

    private int degree(int node) {
        return (int) call.ties().stream()
                .filter(tie -> !isNegative(tie) && (tie.get(0) == node) != (tie.get(1) == node))
                .count();
    }

    private static boolean isNegative(List<Integer> tie) {
        return tie.size() > 2 && tie.get(2) < 0;
    }

    private IntStream scores(IntStream nodes) {
        return nodes.filter(node -> has(node, "score")).map(node -> value(node, "score"));
    }

    private double share(int side) {
        List<?> shares = (List<?>) config.getOrDefault("shares", Collections.nCopies(call.sides(), 1));
        return (Integer) shares.get(side)
                / shares.stream().mapToDouble(part -> (Integer) part).sum();
    }

    private double number(String key, double otherwise) {
        return ((Number) config.getOrDefault(key, otherwise)).doubleValue();
    }

    private IntPredicate hasValue(String property, int value) {
        return node -> has(node, property) && value(node, property) == value;
    }

    private boolean has(int node, String property) {
        return call.nodes().get(node).containsKey(property);
    }

    private int value(int node, String property) {
        return Objects.requireNonNullElse(call.nodes().get(node).get(property), 0);
    }

    private IntStream nodes() {
        return IntStream.range(0, sides.length);
    }

    private IntStream on(int side) {
        return nodes().filter(node -> sides[node] == side);
    }

    private static boolean isBetween(double value, double min, double max) {
        return min - HAIR <= value && value <= max + HAIR;
    }
}
