package io.github.fairbisection.procedure.config;

import java.util.List;

/**
 * The keys that each procedure takes. These lists decide what {@link Config} accepts and what the column {@code
 * configuration} holds. They are strings so that the procedures' descriptions, which are annotations, can show them.
 */
public final class Keys {
    /** The keys that say what a split must meet, and what is cut. */
    private static final String DEMANDS = "epsilon, shares, targets, missing, intersect, balanceSums, balanceMeans,"
            + " balanceDegree, nodeWeightProperty, minSize, maxSize, minPerGroup, quotas, fixedProperty, together,"
            + " togetherProperty, apart, neighbours, minNeighbours, neighbourDirection, connected, seedProperty,"
            + " maxMoves, moveWeightProperty, relationshipWeightProperty, via, viaWeightProperty, maxCut";

    public static final String OF_SPLIT =
            DEMANDS + ", widen, method, effort, randomSeed, timeLimitSeconds, concurrency";
    public static final String OF_WRITE = OF_SPLIT + ", writeProperty, overwrite";
    public static final String OF_AUDIT = DEMANDS + ", sides";
    public static final String OF_DRAW = "view, limit, caption, via, relationshipWeightProperty";
    public static final String OF_DECOMPOSITION = "lowDepth, timeLimitSeconds, concurrency";

    static final List<String> ALL = names(String.join(", ", OF_WRITE, OF_AUDIT, OF_DRAW, OF_DECOMPOSITION));

    private Keys() {}

    public static List<String> names(String list) {
        return List.of(list.split(", ", -1));
    }

    /** Says where a key belongs, for a caller who passed it to another procedure. */
    static String whereItApplies(String key) {
        if (names(OF_SPLIT).contains(key)) {
            return names(OF_AUDIT).contains(key)
                    ? "It belongs to fair.bisection, fair.partition and fair.audit"
                    : "It belongs to fair.bisection and fair.partition";
        }
        return switch (key) {
            case "writeProperty", "overwrite" -> "Only fair.bisection and fair.partition write";
            case "sides" -> "Only fair.audit takes it; fair.partition takes the sides as its fourth argument";
            default -> names(OF_DRAW).contains(key) ? "Only fair.draw takes it" : "Only fair.decomposition takes it";
        };
    }
}
