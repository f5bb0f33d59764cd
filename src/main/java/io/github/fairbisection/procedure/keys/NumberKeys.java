package io.github.fairbisection.procedure.keys;

import io.github.fairbisection.check.input.Measure;
import io.github.fairbisection.check.input.Network;
import io.github.fairbisection.check.input.Numbers;
import io.github.fairbisection.check.input.SizeLimits;
import io.github.fairbisection.check.input.StoredWeight;
import io.github.fairbisection.model.constraint.Constraint.Kind;
import io.github.fairbisection.procedure.config.Config;
import io.github.fairbisection.store.CallException;
import io.github.fairbisection.store.Values;
import io.github.fairbisection.store.values.NumberReader;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The keys that set windows on sums, on means and on the sides' sizes.
 *
 * @param countLimits what replaces the window on the count of all nodes; null to keep it
 */
public record NumberKeys(List<Entry> entries, @Nullable SizeLimits countLimits) {
    static final BigDecimal SUM_TOLERANCE = new BigDecimal("0.03");
    private static final BigDecimal MEAN_TOLERANCE = new BigDecimal("0.05");
    private static final String FORMS =
            "a property, a list of properties, or a map from each property to a tolerance of at least 0";

    /** A {@link Measure} before its numbers are read. */
    public record Entry(
            String key,
            Kind kind,
            @Nullable String property,
            BigDecimal tolerance,
            @Nullable SizeLimits sizes) {}

    static NumberKeys of(int sides, BigDecimal epsilon, Config config) {
        BigDecimal usual = epsilon.signum() > 0 ? epsilon : SUM_TOLERANCE;
        Map<String, BigDecimal> sums = tolerances("balanceSums", usual, config);
        SizeLimits sizes = sizes(sides, config);
        String weight = config.property("nodeWeightProperty");
        List<Entry> entries = new ArrayList<>();
        if (weight != null) {
            // A node weight that `balanceSums` names too gets one window, unless `minSize` or `maxSize` is set.
            BigDecimal own = sizes == null ? sums.remove(weight) : null;
            entries.add(
                    new Entry("nodeWeightProperty", Kind.SUM, weight, Objects.requireNonNullElse(own, usual), sizes));
        }
        sums.forEach((name, tolerance) -> entries.add(new Entry("balanceSums", Kind.SUM, name, tolerance, null)));
        tolerances("balanceMeans", MEAN_TOLERANCE, config)
                .forEach((name, tolerance) -> entries.add(new Entry("balanceMeans", Kind.MEAN, name, tolerance, null)));
        BigDecimal degree = degreeTolerance(usual, config);
        if (degree != null) {
            entries.add(new Entry("balanceDegree", Kind.DEGREE, null, degree, null));
        }
        for (Entry entry : entries) {
            if (entry.property != null) {
                config.noteNodeProperty(entry.key, entry.property);
            }
        }
        return new NumberKeys(entries, weight == null ? sizes : SizeLimits.FREE);
    }

    /** Whether a key names any number of properties, each of which is a demand of its own. */
    static boolean namesProperties(String key) {
        return key.equals("balanceSums") || key.equals("balanceMeans");
    }

    List<BigDecimal> tolerances() {
        return entries.stream().map(Entry::tolerance).toList();
    }

    List<Measure> read(NumberReader reader, Network network) {
        List<Measure> measures = new ArrayList<>();
        for (Entry entry : entries) {
            String key = entry.key;
            Numbers numbers = entry.property == null
                    ? reader.of(network.degrees())
                    : reader.read(key, entry.property, entry.kind);
            measures.add(new Measure(key, entry.kind, entry.property, numbers, entry.tolerance, entry.sizes));
        }
        return measures;
    }

    /** The tolerance of each property that a key names. A list keeps its order, and a map is sorted by name. */
    private static Map<String, BigDecimal> tolerances(String key, BigDecimal usual, Config config) {
        Object value = config.raw(key);
        Map<String, BigDecimal> tolerances = value instanceof Map ? new TreeMap<>() : new LinkedHashMap<>();
        if (value instanceof Map<?, ?> map) {
            map.forEach((name, tolerance) -> {
                if (!Config.isPropertyName(name) || (tolerance != null && !isAmount(tolerance))) {
                    throw CallException.mustBe(key, FORMS, value);
                }
                tolerances.put((String) name, tolerance == null ? usual : new BigDecimal(tolerance.toString()));
            });
        } else if (value != null) {
            List<?> names = value instanceof String ? List.of(value) : Values.asList(value);
            if (names == null) {
                throw CallException.mustBe(key, FORMS, value);
            }
            Values.requireEach(key, FORMS, names, Config::isPropertyName);
            names.forEach(name -> tolerances.put((String) name, usual));
        }
        return tolerances;
    }

    private static @Nullable BigDecimal degreeTolerance(BigDecimal usual, Config config) {
        Object value = config.use("balanceDegree", Objects.requireNonNullElse(config.raw("balanceDegree"), false));
        if (value instanceof Boolean wanted) {
            return wanted ? usual : null;
        }
        if (!isAmount(value)) {
            throw CallException.mustBe("balanceDegree", "true, false or a tolerance of at least 0", value);
        }
        return new BigDecimal(value.toString());
    }

    private static @Nullable SizeLimits sizes(int sides, Config config) {
        List<Number> min = forEachSide("minSize", sides, config);
        List<Number> max = forEachSide("maxSize", sides, config);
        for (int side = 0; min != null && max != null && side < sides; side++) {
            if (StoredWeight.exactly(min.get(side)).compareTo(StoredWeight.exactly(max.get(side))) > 0) {
                throw CallException.argument(
                        "`minSize` is " + min.get(side) + " for side " + side + ", which is above its `maxSize` of "
                                + max.get(side) + ". Lower the one, or raise the other.");
            }
        }
        return min == null && max == null ? null : new SizeLimits(min, max);
    }

    private static @Nullable List<Number> forEachSide(String key, int sides, Config config) {
        Object value = config.raw(key);
        return value == null
                ? null
                : Config.forEachSide(key, value, sides, "a finite number of at least 0", NumberKeys::isAmount);
    }

    private static boolean isAmount(@Nullable Object value) {
        return value instanceof Number number && number.doubleValue() >= 0 && Double.isFinite(number.doubleValue());
    }
}
