package io.github.fairbisection.procedure.config;

import io.github.fairbisection.model.Names;
import java.util.List;
import java.util.Map;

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
    public static final String OF_EXPLAIN = "runs, effort, randomSeed, timeLimitSeconds, concurrency, " + OF_AUDIT;
    private static final String STORED_EXPERIMENT = "armProperty, clusterProperty, pairProperty";
    public static final String OF_EXPERIMENT = "clusters, pairBy, " + STORED_EXPERIMENT + ", overwrite, " + OF_SPLIT;
    public static final String OF_EFFECT = "covariates, missing, " + STORED_EXPERIMENT;
    public static final String OF_DRAW = "view, limit, caption, via, relationshipWeightProperty";
    public static final String OF_DECOMPOSITION = "lowDepth, timeLimitSeconds, concurrency";
    public static final String OF_CSV = "headers";

    private static final List<Map.Entry<String, String>> BY_PROCEDURE = List.of(
            Map.entry("fair.bisection", OF_WRITE),
            Map.entry("fair.partition", OF_WRITE),
            Map.entry("fair.audit", OF_AUDIT),
            Map.entry("fair.tradeoffs", OF_SPLIT),
            Map.entry("fair.explain", OF_EXPLAIN),
            Map.entry("fair.experiment", OF_EXPERIMENT),
            Map.entry("fair.effect", OF_EFFECT),
            Map.entry("fair.draw", OF_DRAW),
            Map.entry("fair.decomposition", OF_DECOMPOSITION),
            Map.entry("fair.readCsv", OF_CSV));

    static final List<String> ALL = BY_PROCEDURE.stream()
            .flatMap(keys -> names(keys.getValue()).stream())
            .distinct()
            .toList();

    private Keys() {}

    public static List<String> names(String list) {
        return List.of(list.split(", ", -1));
    }

    /** Says where a key belongs, for a caller who passed it to another procedure. */
    static String whereItApplies(String key) {
        List<String> takers = BY_PROCEDURE.stream()
                .filter(keys -> names(keys.getValue()).contains(key))
                .map(Map.Entry::getKey)
                .toList();
        String belongs = "It belongs to " + Names.list(takers, "and");
        return switch (key) {
            case "writeProperty", "overwrite" -> belongs + ", in the modes that write";
            case "sides" ->
                belongs
                        + "; fair.partition and fair.tradeoffs take the sides as their fourth argument, and fair.experiment as `clusters`";
            default -> belongs;
        };
    }
}
