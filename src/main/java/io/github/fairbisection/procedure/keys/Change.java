package io.github.fairbisection.procedure.keys;

import io.github.fairbisection.procedure.config.Config;
import io.github.fairbisection.procedure.config.Keys;
import io.github.fairbisection.store.Values;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What one row of {@code fair.tradeoffs} changes.
 *
 * @param kind the column {@code change}
 * @param words how the row's sentence starts
 */
public record Change(String kind, @Nullable String dropped, String words, Loosening loosening) {
    private static final List<BigDecimal> EPSILONS =
            Stream.of("0.02", "0.05", "0.1").map(BigDecimal::new).toList();

    /** The keys that are one demand each, apart from those on the sides' sizes. */
    private static final String DEMANDS = "intersect, targets, minPerGroup, quotas, balanceDegree, fixedProperty,"
            + " together, togetherProperty, apart, minNeighbours, connected, maxMoves, maxCut";

    private static final String SIZES = "nodeWeightProperty, minSize, maxSize";

    /** The rows of a call. The first changes nothing. */
    public static List<Change> all(Fairness fairness, Config config) {
        List<String> colours = fairness.colour().properties();
        List<String> numbers = fairness.numbers().entries().stream()
                .filter(entry -> NumberKeys.namesProperties(entry.key()))
                .map(NumberKeys.Entry::property)
                .distinct()
                .toList();
        BigDecimal epsilon = fairness.epsilon();
        List<BigDecimal> asked = fairness.numbers().tolerances();
        Set<String> none = Set.of();

        List<Change> changes = new ArrayList<>();
        changes.add(new Change("none", null, "As asked", new Loosening(none, none, none, epsilon, asked)));
        for (String colour : colours) {
            changes.add(new Change(
                    "drop",
                    colour,
                    "Without " + Values.show(colour),
                    new Loosening(Set.of(colour), none, none, epsilon, asked)));
        }
        for (String number : numbers) {
            changes.add(new Change(
                    "drop",
                    number,
                    "Without balancing " + Values.show(number),
                    new Loosening(none, Set.of(number), none, epsilon, asked)));
        }
        for (String key : inUse(DEMANDS + ", " + SIZES, config)) {
            changes.add(new Change(
                    "drop", key, "Without `" + key + "`", new Loosening(none, none, Set.of(key), epsilon, asked)));
        }
        EPSILONS.stream()
                .filter(larger -> larger.compareTo(epsilon) > 0)
                .forEach(larger -> changes.add(ofEpsilon(larger, fairness, config)));
        Loosening sizesOnly = new Loosening(
                Set.copyOf(colours), Set.copyOf(numbers), Set.copyOf(inUse(DEMANDS, config)), epsilon, asked);
        changes.add(new Change("sizesOnly", null, "With only the sizes", sizesOnly));
        return changes;
    }

    /** A sum's default tolerance follows {@code epsilon}, but here it may not fall. */
    private static Change ofEpsilon(BigDecimal epsilon, Fairness fairness, Config config) {
        List<BigDecimal> usual =
                NumberKeys.of(fairness.sides().count(), epsilon, config).tolerances();
        List<BigDecimal> asked = fairness.numbers().tolerances();
        List<BigDecimal> wider = IntStream.range(0, asked.size())
                .mapToObj(i -> usual.get(i).max(asked.get(i)))
                .toList();
        String words = "With epsilon " + epsilon
                + (wider.equals(usual) ? "" : " and sums still within " + NumberKeys.SUM_TOLERANCE);
        return new Change("epsilon", null, words, new Loosening(Set.of(), Set.of(), Set.of(), epsilon, wider));
    }

    /** A key asks nothing if it is false, or a minimum of 0. */
    private static List<String> inUse(String keys, Config config) {
        return Keys.names(keys).stream()
                .filter(key -> config.has(key) && !Boolean.FALSE.equals(config.raw(key)))
                .filter(key ->
                        !(key.startsWith("min") && config.raw(key) instanceof Number least && least.doubleValue() == 0))
                .toList();
    }
}
