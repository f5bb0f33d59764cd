package io.github.fairbisection.solver;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Judges splits of a {@link Scenario} by the words of the manual. It uses nothing of the product, not even its windows. */
final class Judge {
    static final long NO_SPLIT = Long.MAX_VALUE;

    /** The numbers are small, so any true miss is far larger than this. */
    private static final double HAIR = 1e-9;

    private final Scenario call;
    private final Map<String, Object> config;
    private final int[] sides;

    /** The least cuts within the limit: of the fair splits, of those at epsilon 0, and of those that obey the rules. */
    long fair = NO_SPLIT;

    long exactlyFair = NO_SPLIT;
    long obedient = NO_SPLIT;

    /** Judges one split. */
    Judge(Scenario call, int[] sides) {
        this.call = call;
        this.config = call.config();
        this.sides = sides;
    }

    /** Finds the least cuts. */
    static Judge ofEverySplit(Scenario call) {
        Judge judge = new Judge(call, new int[call.nodeCount()]);
        judge.tryEverySplit();
        return judge;
    }

    boolean isFair() {
        return cut() <= number("maxCut", NO_SPLIT)
                && obeysRules()
                && IntStream.range(0, call.sides()).allMatch(this::meetsNumbers)
                && meetsCounts(number("epsilon", 0));
    }

    private void tryEverySplit() {
        for (int split = 0; split < Math.pow(call.sides(), sides.length); split++) {
            for (int node = 0, rest = split; node < sides.length; node++, rest /= call.sides()) {
                sides[node] = rest % call.sides();
            }
            long cut = cut();
            if (cut < exactlyFair && cut <= number("maxCut", NO_SPLIT) && obeysRules()) {
                obedient = Math.min(obedient, cut);
                if (IntStream.range(0, call.sides()).allMatch(this::meetsNumbers)) {
                    fair = meetsCounts(number("epsilon", 0)) ? Math.min(fair, cut) : fair;
                    exactlyFair = meetsCounts(0) ? cut : exactlyFair;
                }
            }
        }
    }

    long cut() {
        long cut = call.ties().stream()
                .filter(tie -> tie.get(1) < sides.length && sides[tie.get(0)] != sides[tie.get(1)])
                .mapToLong(tie -> tie.size() > 2 ? tie.get(2) : 1)
                .sum();
        for (int item = sides.length; item < call.nodes().size(); item++) {
            long span = members(item).map(node -> sides[node]).distinct().count();
            cut += Math.max(0, span - 1) * (config.containsKey("viaWeightProperty") ? value(item, "size") : 1);
        }
        return cut;
    }

    private boolean meetsCounts(double epsilon) {
        boolean countsAll = !config.containsKey("nodeWeightProperty") && !hasSizes();
        return meetsWindow(node -> value(node, "colour") == 0, epsilon, (int) number("minPerGroup", 0))
                && meetsWindow(node -> value(node, "colour") == 1, epsilon, (int) number("minPerGroup", 0))
                && (!countsAll || meetsWindow(node -> true, epsilon, 0));
    }

    private boolean meetsWindow(IntPredicate isMember, double epsilon, int leastAsked) {
        long size = nodes().filter(isMember).count();
        int least = size >= (long) leastAsked * call.sides() ? leastAsked : 0;
        int[] min = new int[call.sides()];
        int[] max = new int[call.sides()];
        for (int side = 0; side < min.length; side++) {
            double target = size * share(side);
            min[side] = (int) Math.max(
                    least, Math.min(Math.floor(target + HAIR), Math.ceil(target * (1 - epsilon) - HAIR)));
            max[side] = (int) Math.max(
                    least, Math.max(Math.ceil(target - HAIR), Math.floor(target * (1 + epsilon) + HAIR)));
        }
        while (IntStream.of(min).sum() > size) {
            IntStream.range(0, min.length).forEach(side -> min[side] = Math.max(least, min[side] - 1));
        }
        return IntStream.range(0, min.length)
                .allMatch(side -> isBetween((double) on(side).filter(isMember).count(), min[side], max[side]));
    }

    private boolean meetsNumbers(int side) {
        boolean isWeighted = config.containsKey("nodeWeightProperty");
        IntUnaryOperator weight = node -> isWeighted ? value(node, "size") : 1;
        boolean meetsSize = hasSizes()
                ? isBetween(on(side).map(weight).sum(), number("minSize", 0), number("maxSize", NO_SPLIT))
                : !isWeighted || meetsSum(side, weight, true);
        return meetsSize
                && meetsSum(side, node -> value(node, "load"), config.get("balanceSums"))
                && meetsSum(side, this::degree, config.get("balanceDegree"))
                && (!(config.get("balanceMeans") instanceof Map<?, ?> asked)
                        || meetsMean(side, (Double) asked.get("score")));
    }

    private boolean meetsSum(int side, IntUnaryOperator amount, Object asked) {
        Object given = asked instanceof Map<?, ?> map ? map.get("load") : asked;
        double epsilon = number("epsilon", 0);
        double tolerance = given instanceof Double number ? number : epsilon > 0 ? epsilon : 0.03;
        double target = nodes().map(amount).sum() * share(side);
        return asked == null
                || isBetween(on(side).map(amount).sum(), target * (1 - tolerance), target * (1 + tolerance));
    }

    private boolean meetsMean(int side, double tolerance) {
        double mean = scores(nodes()).average().orElseThrow();
        double deviation = Math.sqrt(scores(nodes())
                .mapToDouble(score -> (score - mean) * (score - mean))
                .average()
                .orElseThrow());
        return Math.abs(scores(on(side)).average().orElse(mean) - mean) <= tolerance * deviation + HAIR;
    }

    private boolean obeysRules() {
        return call.together().stream().allMatch(pair -> sides[pair.get(0)] == sides[pair.get(1)])
                && call.apart().stream().allMatch(pair -> sides[pair.get(0)] != sides[pair.get(1)])
                && (!config.containsKey("fixedProperty") || strays("pin") == 0)
                && strays("seed") <= number("maxMoves", NO_SPLIT)
                && (!config.containsKey("togetherProperty") || nodes().allMatch(this::isAtHome))
                && (!config.containsKey("minNeighbours") || nodes().allMatch(this::hasCompany))
                && (!config.containsKey("connected")
                        || IntStream.range(0, call.sides())
                                .flatMap(side -> on(side).limit(1))
                                .allMatch(this::reachesItsSide));
    }

    /** The nodes that are off the side that a property names, if that side exists. */
    private long strays(String property) {
        return nodes().filter(node -> has(node, property) && value(node, property) < call.sides())
                .filter(node -> value(node, property) != sides[node])
                .count();
    }

    private boolean isAtHome(int node) {
        return nodes().filter(other -> has(node, "home") && has(other, "home"))
                .allMatch(other -> value(node, "home") != value(other, "home") || sides[node] == sides[other]);
    }

    private boolean hasCompany(int node) {
        Set<Integer> all = neighbours(node, config.get("neighbourDirection"));
        return all.stream().filter(other -> sides[other] == sides[node]).count()
                >= Math.min(all.size(), number("minNeighbours", 0));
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
        for (List<Integer> tie : call.ties()) {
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
                .filter(tie -> tie.subList(0, 2).contains(node))
                .count();
    }

    private IntStream scores(IntStream nodes) {
        return nodes.filter(node -> has(node, "score")).map(node -> value(node, "score"));
    }

    private double share(int side) {
        List<?> shares = (List<?>) config.getOrDefault("shares", Collections.nCopies(call.sides(), 1));
        return (Integer) shares.get(side)
                / shares.stream().mapToDouble(part -> (Integer) part).sum();
    }

    private boolean hasSizes() {
        return config.containsKey("minSize") || config.containsKey("maxSize");
    }

    private double number(String key, long otherwise) {
        return ((Number) config.getOrDefault(key, otherwise)).doubleValue();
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
