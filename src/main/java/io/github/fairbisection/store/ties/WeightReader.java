package io.github.fairbisection.store.ties;

import io.github.fairbisection.check.input.StoredWeight;
import io.github.fairbisection.store.CallException;
import io.github.fairbisection.store.Reading;
import io.github.fairbisection.store.Spelling;
import io.github.fairbisection.store.Values;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Entity;

/** Checks the weights of relationships or of items, one by one and then as a whole. An absent weight is 1. */
final class WeightReader {
    private static final String IN_A_PAIR = "The weight in `relationships`";

    private final String key;
    private final @Nullable String property;
    private final String noun;
    private final Reading reading;
    private final List<Entity> sampleWithout = new ArrayList<>();
    private boolean hasFloats;
    private int present;
    private int absent;
    private double heaviest = -1;
    private @Nullable Object heaviestOwner;

    /**
     * Makes a reader for the weights that one config key asks for.
     *
     * @param property the property that {@code key} names; null if the weights come in a list of pairs
     * @param noun what a message calls the owner of a weight, such as "item"
     */
    WeightReader(String key, @Nullable String property, String noun, Reading reading) {
        this.key = key;
        this.property = property;
        this.noun = noun;
        this.reading = reading;
    }

    /**
     * Checks a weight, and returns its absolute value as a {@link StoredWeight}. Only the weight of a relationship may
     * be below 0.
     */
    long read(@Nullable Object value, Object owner) {
        if (value == null) {
            absent++;
            if (absent <= RelationshipCollector.SAMPLE && owner instanceof Entity entity) {
                sampleWithout.add(entity);
            }
            return 1;
        }
        boolean isSigned = key.equals("relationshipWeightProperty");
        if (!(value instanceof Number number)
                || !Double.isFinite(number.doubleValue())
                || (!isSigned && isNegative(value))) {
            throw CallException.argument((owner instanceof Entity ? theWeight() : IN_A_PAIR)
                    + " must be a finite number" + (isSigned ? "" : " of at least 0") + ", but is "
                    + Values.show(value) + " on " + Values.show(owner) + ". "
                    + (value instanceof String
                            ? "Convert text with toFloat() first."
                            : "Correct it, or leave that " + noun + " out."));
        }
        hasFloats |= Values.isFloat(number);
        present++;
        if (Math.abs(number.doubleValue()) > heaviest) {
            heaviest = Math.abs(number.doubleValue());
            heaviestOwner = owner;
        }
        return StoredWeight.ofAbsolute(number);
    }

    static boolean isNegative(@Nullable Object value) {
        return value instanceof Number number && number.doubleValue() < 0;
    }

    boolean hasFloats() {
        return hasFloats;
    }

    /** Refuses the call if all weights are absent or their total passes 2^62, and warns if some are absent. */
    void review(BigDecimal total) {
        if (property != null && !sampleWithout.isEmpty() && !reading.catalog().hasProperty(property)) {
            throw CallException.argument(Spelling.noneHas(key, property, noun, sampleWithout));
        }
        if (present == 0 && absent > 0) {
            throw CallException.argument(theWeight() + " is absent on every selected " + noun
                    + ". Set it first, or leave it out so that each " + noun + " counts as 1.");
        }
        if (absent > 0) {
            reading.warn(theWeight() + " is absent on " + Values.count(absent, noun) + "; each counts as 1.");
        }
        if (total.compareTo(StoredWeight.MAX_TOTAL) > 0) {
            throw CallException.argument(theWeight() + " must sum to at most 2^62, but sums to more; the largest is "
                    + heaviest + ", on " + Values.show(heaviestOwner) + ". Divide the weights by a constant.");
        }
    }

    private String theWeight() {
        return property == null ? IN_A_PAIR : "The `" + key + "` " + Values.show(property);
    }
}
