package io.github.fairbisection.procedure.keys;

import java.util.EnumSet;
import java.util.Set;

/** The keys of the {@code config} argument. */
public enum Key {
    EPSILON("epsilon"),
    SHARES("shares"),
    TARGETS("targets"),
    MISSING("missing"),
    INTERSECT("intersect"),
    BALANCE_SUMS("balanceSums"),
    BALANCE_MEANS("balanceMeans"),
    BALANCE_DEGREE("balanceDegree"),
    NODE_WEIGHT_PROPERTY("nodeWeightProperty"),
    MIN_SIZE("minSize"),
    MAX_SIZE("maxSize"),
    MIN_PER_GROUP("minPerGroup"),
    FIXED_PROPERTY("fixedProperty"),
    TOGETHER("together"),
    TOGETHER_PROPERTY("togetherProperty"),
    APART("apart"),
    MIN_NEIGHBOURS("minNeighbours"),
    NEIGHBOUR_DIRECTION("neighbourDirection"),
    CONNECTED("connected"),
    SEED_PROPERTY("seedProperty"),
    MAX_MOVES("maxMoves"),
    WEIGHT_PROPERTY("relationshipWeightProperty"),
    VIA("via"),
    VIA_WEIGHT_PROPERTY("viaWeightProperty"),
    MAX_CUT("maxCut"),
    WIDEN("widen"),
    METHOD("method"),
    EFFORT("effort"),
    RANDOM_SEED("randomSeed"),
    TIME_LIMIT("timeLimitSeconds"),
    CONCURRENCY("concurrency"),
    WRITE_PROPERTY("writeProperty"),
    SIDES("sides"),
    LOW_DEPTH("lowDepth"),
    VIEW("view"),
    LIMIT("limit"),
    CAPTION("caption");

    private final String text;

    Key(String text) {
        this.text = text;
    }

    /** The key as the user types it. */
    public String text() {
        return text;
    }

    /** The keys of the procedures that split and write nothing. */
    public static Set<Key> ofSplit() {
        return EnumSet.range(EPSILON, CONCURRENCY);
    }

    public static Set<Key> ofWrite() {
        return EnumSet.range(EPSILON, WRITE_PROPERTY);
    }

    public static Set<Key> ofAudit() {
        Set<Key> keys = EnumSet.range(EPSILON, MAX_CUT);
        keys.add(SIDES);
        return keys;
    }

    public static Set<Key> ofDecomposition() {
        return EnumSet.of(LOW_DEPTH, TIME_LIMIT, CONCURRENCY);
    }

    public static Set<Key> ofDraw() {
        return EnumSet.of(WEIGHT_PROPERTY, VIA, VIEW, LIMIT, CAPTION);
    }

    /** Where the key belongs, for a caller who passed it elsewhere. */
    String whereItApplies() {
        return switch (this) {
            case WRITE_PROPERTY -> "Only fair.bisection and fair.partition write";
            case SIDES -> "Only fair.audit takes it; fair.partition takes the sides as its fourth argument";
            case LOW_DEPTH -> "Only fair.decomposition takes it";
            case VIEW, LIMIT, CAPTION -> "Only fair.draw takes it";
            default ->
                ofAudit().contains(this)
                        ? "It belongs to fair.bisection, fair.partition and fair.audit"
                        : "It belongs to fair.bisection and fair.partition";
        };
    }
}
