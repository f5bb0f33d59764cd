package io.github.fairbisection.store.values;

import io.github.fairbisection.check.input.Numbers;
import io.github.fairbisection.check.input.StoredWeight;
import io.github.fairbisection.model.constraint.Constraint.Kind;
import io.github.fairbisection.store.CallException;
import io.github.fairbisection.store.Reading;
import io.github.fairbisection.store.Values;
import io.github.fairbisection.store.nodes.SelectedNodes;

/** Reads the numbers of a sum or of a mean, and refuses any that is not finite, or is negative in a sum. */
public record NumberReader(Missing missing, SelectedNodes nodes, Reading reading) {
    /** Sums of the squares of such numbers stay far from overflowing. */
    private static final double LARGEST_OBSERVATION = 1e100;

    /** Reads the property that a key names. */
    public Numbers read(String key, String property, Kind kind) {
        String name = "The `" + key + "` " + Values.show(property);
        Numbers numbers = allocate();
        int largest = 0;
        double most = -1;
        int lastAbsent = SelectedNodes.ABSENT;
        for (int node = 0; node < nodes.count(); node++) {
            Object value = nodes.property(node, property, "reading numbers");
            if (value == null) {
                lastAbsent = node;
                continue;
            }
            Number number = require(name, value, kind, node);
            numbers.set(node, number);
            largest = number.doubleValue() > most ? node : largest;
            most = Math.max(most, number.doubleValue());
        }
        int absent = nodes.count() - numbers.presentCount();
        if (absent > 0 && absent == nodes.count()) {
            throw CallException.argument(nodes.noneHas(key, property));
        }
        String isAbsent = name + " is absent on " + Values.count(absent, "node");
        if (absent > 0 && missing == Missing.ERROR) {
            throw CallException.argument(isAbsent + ", such as " + nodes.identify(lastAbsent)
                    + ", and `missing` is 'error'. Fill in the values, or set `missing` to 'group' or 'ignore'.");
        }
        if (absent > 0) {
            reading.warn(isAbsent + (kind == Kind.MEAN ? "; the means leave them out." : "; each counts as 0."));
        }
        if (kind != Kind.MEAN && numbers.absoluteSum().compareTo(StoredWeight.MAX_TOTAL) > 0) {
            throw CallException.argument(name + " must sum to at most 2^62, but sums to more; the largest is " + most
                    + ", on " + nodes.identify(largest) + ". Divide the values by a constant.");
        }
        return numbers;
    }

    /** Reads {@code moveWeightProperty}. A node without the property weighs 1. */
    public static long[] moveWeights(String property, SelectedNodes nodes, Reading reading) {
        String name = "The `moveWeightProperty` " + Values.show(property);
        nodes.requireOnAny("moveWeightProperty", property);
        reading.memory().grow((long) Long.BYTES * nodes.count());
        long[] weights = new long[nodes.count()];
        long room = StoredWeight.MAX_TOTAL.longValue();
        int absent = 0;
        for (int node = 0; node < weights.length; node++) {
            Object value = nodes.property(node, property, "reading numbers");
            Long weight = value == null ? Long.valueOf(1) : Values.asInteger(value);
            if (weight == null || weight < 0 || weight > room) {
                throw CallException.argument(name
                        + " must hold integers of at least 0 that sum to at most 2^62, but is " + Values.show(value)
                        + " on " + nodes.identify(node) + ". Scale the values, and round them with toInteger().");
            }
            weights[node] = weight;
            room -= weight;
            absent += value == null ? 1 : 0;
        }
        if (absent > 0) {
            reading.warn(name + " is absent on " + Values.count(absent, "node") + "; each counts as 1.");
        }
        return weights;
    }

    /** Reads an outcome or a covariate: a number, or a boolean as 1 or 0. NaN stands for an absent value. */
    public static double[] observations(String key, String property, SelectedNodes nodes, Reading reading) {
        nodes.requireOnAny(key, property);
        reading.memory().grow((long) Double.BYTES * nodes.count());
        double[] numbers = new double[nodes.count()];
        for (int node = 0; node < numbers.length; node++) {
            Object value = nodes.property(node, property, "reading numbers");
            if (value instanceof Number number && Math.abs(number.doubleValue()) <= LARGEST_OBSERVATION) {
                numbers[node] = number.doubleValue();
            } else if (value instanceof Boolean yes) {
                numbers[node] = yes ? 1 : 0;
            } else if (value == null) {
                numbers[node] = Double.NaN;
            } else {
                throw CallException.argument("The `" + key + "` " + Values.show(property)
                        + " must be a boolean or a number within ±1e100, but is " + Values.show(value) + " on "
                        + nodes.identify(node) + ". "
                        + (value instanceof String
                                ? "Store the text as a number, with toFloat(), or as a boolean, by comparing it with one value."
                                : "Correct it, or remove it."));
            }
        }
        return numbers;
    }

    /** Wraps numbers that need no reading, such as the degrees. */
    public Numbers of(int[] values) {
        Numbers numbers = allocate();
        for (int node = 0; node < values.length; node++) {
            numbers.set(node, values[node]);
        }
        return numbers;
    }

    private Numbers allocate() {
        reading.memory().grow(Numbers.bytes(nodes.count()));
        return new Numbers(nodes.count());
    }

    private Number require(String name, Object value, Kind kind, int node) {
        if (value instanceof Number number
                && Double.isFinite(number.doubleValue())
                && (kind == Kind.MEAN || number.doubleValue() >= 0)) {
            return number;
        }
        throw CallException.argument(name + " must be a finite number" + (kind == Kind.MEAN ? "" : " of at least 0")
                + ", but is " + Values.show(value) + " on " + nodes.identify(node) + ". "
                + (value instanceof String ? "Convert text with toFloat() first." : "Correct it, or remove it."));
    }
}
