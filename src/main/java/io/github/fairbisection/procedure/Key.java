package io.github.fairbisection.procedure;

import java.util.EnumSet;
import java.util.Set;

/** The keys of the {@code config} argument. */
enum Key {
    EPSILON("epsilon"),
    SHARES("shares"),
    TARGETS("targets"),
    MISSING("missing"),
    INTERSECT("intersect"),
    WEIGHT_PROPERTY("relationshipWeightProperty"),
    MAX_CUT("maxCut"),
    METHOD("method"),
    EFFORT("effort"),
    FIXED_PROPERTY("fixedProperty"),
    SEED_PROPERTY("seedProperty"),
    RANDOM_SEED("randomSeed"),
    TIME_LIMIT("timeLimitSeconds"),
    CONCURRENCY("concurrency"),
    WRITE_PROPERTY("writeProperty"),
    SIDES("sides"),
    LOW_DEPTH("lowDepth");

    private final String text;

    Key(String text) {
        this.text = text;
    }

    /** The key as the user types it. */
    String text() {
        return text;
    }

    /** The keys of the procedures that split and write nothing. */
    static Set<Key> ofSplit() {
        return EnumSet.range(EPSILON, CONCURRENCY);
    }

    static Set<Key> ofWrite() {
        return EnumSet.range(EPSILON, WRITE_PROPERTY);
    }

    static Set<Key> ofAudit() {
        return EnumSet.of(EPSILON, SHARES, TARGETS, MISSING, INTERSECT, WEIGHT_PROPERTY, SIDES);
    }

    static Set<Key> ofDecomposition() {
        return EnumSet.of(LOW_DEPTH, TIME_LIMIT, CONCURRENCY);
    }

    /** Where the key belongs, for a caller who passed it elsewhere. */
    String whereItApplies() {
        return switch (this) {
            case WRITE_PROPERTY -> "Only fair.bisection and fair.partition write";
            case SIDES -> "Only fair.audit takes it; fair.partition takes the number of sides as its fourth argument";
            case LOW_DEPTH -> "Only fair.decomposition takes it";
            default ->
                ofAudit().contains(this)
                        ? "It belongs to fair.bisection, fair.partition and fair.audit"
                        : "It belongs to fair.bisection and fair.partition";
        };
    }
}
