package io.github.fairbisection.procedure;

import io.github.fairbisection.experiment.Arm;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.procedure.Description;

/** The rows that the procedures return. Their components are the columns. */
public final class Rows {
    private static final String STATUS =
            "What is proven: OPTIMAL, APPROXIMATE, FEASIBLE, WIDENED, INFEASIBLE, NO_EXACT_SPLIT or UNKNOWN.";
    private static final String RELATIONSHIP_COUNT = "The relationships between two nodes, or a node and an item.";
    private static final String GAP = "(cut - lowerBound) / cut; null with no split.";
    private static final String RANDOM_CUT = "The expected cut of a random split with these sizes.";
    private static final String SIDE_STATS =
            "For each side, {side, size, meanDegree, boundaryNodes, cut, components, alone}.";
    private static final String BALANCES = "For each sum and mean, {kind, property, values, min, max}.";
    private static final String MOVED =
            "The number or weight of the nodes that left their seeded side; null without a seed.";
    private static final String VIOLATION_COUNT = "The number of windows that are missed and of rules that are broken.";
    private static final String VIOLATIONS = "The 1,000 worst, as {kind, property, value, side, count, min, max}.";
    private static final String GROUPS =
            "The 1,000 largest groups, as {property, value, size, counts, min, max, alone, loss}.";
    private static final String SUMMARY = "The answer in a few sentences, for a person. Its wording may change.";
    private static final String WARNINGS = "What may not be as intended, in sentences.";
    private static final String CUT = "The number of relationships between sides, or their weight; null with no split.";
    private static final String ALONE = "The nodes that have a neighbour, but none on their own side.";

    private static final String CONFLICT = "With INFEASIBLE, demands that cannot all hold, in the form of violations.";

    private Rows() {}

    /** The summary of a split. */
    public record Stats(
            @Description(SUMMARY) List<String> summary,
            @Description(WARNINGS) List<String> warnings,
            @Description(STATUS) String status,
            @Description(CUT) @Nullable Number cut,

            @Description("The solver whose split or proof this is.")
            String method,

            @Description("Proven: no fair split cuts less.") Number lowerBound,
            @Description("The nodes that were read.") long nodeCount,

            @Description(RELATIONSHIP_COUNT) long relationshipCount,

            @Description("The number of nodes on each side; null with no split.") @Nullable
            List<Long> sideSizes,

            @Description("The number of groups.") long groupCount,

            @Description(GROUPS) List<Map<String, @Nullable Object>> groups,

            @Description("The time for reading.") long preProcessingMillis,

            @Description("The time for solving and checking.")
            long computeMillis,

            @Description("Every key, with the value in force.")
            Map<String, @Nullable Object> configuration,

            @Description(GAP) @Nullable Double gap,
            @Description(RANDOM_CUT) @Nullable Double randomCut,
            @Description(SIDE_STATS) @Nullable List<Map<String, @Nullable Object>> sideStats,
            @Description(BALANCES) List<Map<String, @Nullable Object>> balances,
            @Description(MOVED) @Nullable Long moved,
            @Description(VIOLATION_COUNT) long violationCount,
            @Description(VIOLATIONS) List<Map<String, @Nullable Object>> violations,

            @Description(ALONE) @Nullable Long alone,
            @Description(CONFLICT) List<Map<String, @Nullable Object>> conflict) {}

    /** The summary of a split and of its write. */
    public record Written(
            @Description(SUMMARY) List<String> summary,
            @Description(WARNINGS) List<String> warnings,
            @Description(STATUS) String status,
            @Description(CUT) @Nullable Number cut,

            @Description("The solver whose split or proof this is.")
            String method,

            @Description("Proven: no fair split cuts less.") Number lowerBound,
            @Description("The nodes that were read.") long nodeCount,

            @Description(RELATIONSHIP_COUNT) long relationshipCount,

            @Description("The number of nodes on each side; null with no split.") @Nullable
            List<Long> sideSizes,

            @Description("The number of groups.") long groupCount,

            @Description(GROUPS) List<Map<String, @Nullable Object>> groups,

            @Description("The time for reading.") long preProcessingMillis,

            @Description("The time for solving and checking.")
            long computeMillis,

            @Description("The time for locking and writing.")
            long writeMillis,

            @Description("The number of values that changed.")
            long nodePropertiesWritten,

            @Description("Every key, with the value in force.")
            Map<String, @Nullable Object> configuration,

            @Description(GAP) @Nullable Double gap,
            @Description(RANDOM_CUT) @Nullable Double randomCut,
            @Description(SIDE_STATS) @Nullable List<Map<String, @Nullable Object>> sideStats,
            @Description(BALANCES) List<Map<String, @Nullable Object>> balances,
            @Description(MOVED) @Nullable Long moved,
            @Description(VIOLATION_COUNT) long violationCount,
            @Description(VIOLATIONS) List<Map<String, @Nullable Object>> violations,

            @Description(ALONE) @Nullable Long alone,
            @Description(CONFLICT) List<Map<String, @Nullable Object>> conflict) {
        static Written of(Stats stats, long writeMillis, long nodePropertiesWritten, List<String> summary) {
            return new Written(
                    summary,
                    stats.warnings,
                    stats.status,
                    stats.cut,
                    stats.method,
                    stats.lowerBound,
                    stats.nodeCount,
                    stats.relationshipCount,
                    stats.sideSizes,
                    stats.groupCount,
                    stats.groups,
                    stats.preProcessingMillis,
                    stats.computeMillis,
                    writeMillis,
                    nodePropertiesWritten,
                    stats.configuration,
                    stats.gap,
                    stats.randomCut,
                    stats.sideStats,
                    stats.balances,
                    stats.moved,
                    stats.violationCount,
                    stats.violations,
                    stats.alone,
                    stats.conflict);
        }
    }

    /** One node's side. */
    public record NodeSide(
            @Description("A selected node.") Node node,
            @Description("Its side, counted from 0.") long side,

            @Description("The side's name; null if the sides have none.") @Nullable
            String name) {}

    /** The memory that reading and the search need. */
    public record Estimate(
            @Description("The range of memory, in words.") String requiredMemory,

            @Description("The least memory that the call holds at its peak.")
            long bytesMin,

            @Description("The most memory that the call holds at its peak.")
            long bytesMax,

            @Description("At most this many nodes are read.")
            long nodeCount,

            @Description("At most this many relationships are read.")
            long relationshipCount) {}

    /** The verdict on a stored split. */
    public record Audit(
            @Description(SUMMARY) List<String> summary,
            @Description(WARNINGS) List<String> warnings,

            @Description("Whether every node has a side, and no window or rule is violated.")
            boolean fair,

            @Description("The number of relationships between sides, or their weight.")
            Number cut,

            @Description("The nodes that were read.") long nodeCount,

            @Description(RELATIONSHIP_COUNT) long relationshipCount,

            @Description("The nodes that have none of the sides.")
            long unassigned,

            @Description("The value that stands for each side.")
            List<Object> sides,

            @Description("The number of nodes on each side.")
            List<Long> sideSizes,

            @Description("The number of groups.") long groupCount,

            @Description(GROUPS) List<Map<String, @Nullable Object>> groups,

            @Description(VIOLATION_COUNT) long violationCount,

            @Description(VIOLATIONS) List<Map<String, @Nullable Object>> violations,

            @Description(RANDOM_CUT) double randomCut,
            @Description(SIDE_STATS) List<Map<String, @Nullable Object>> sideStats,
            @Description(BALANCES) List<Map<String, @Nullable Object>> balances,
            @Description(ALONE) long alone) {}

    /** What the split cuts after one change to its demands. */
    public record Tradeoff(
            @Description("The row as a sentence. Its wording may change.")
            String text,

            @Description("The saving as a bar.") @Nullable String bar,

            @Description("'none', 'drop', 'epsilon' or 'sizesOnly'.")
            String change,

            @Description("The colour, balanced property or key that is dropped.") @Nullable
            String dropped,

            @Description("The tolerance of this row's counts.")
            double epsilon,

            @Description(STATUS) String status,
            @Description(CUT) @Nullable Number cut,
            @Description(ALONE) @Nullable Long alone,

            @Description("The part of the first row's cut that is saved; null if either has no split.") @Nullable
            Double saving) {}

    /** Why one node is on its side. */
    public record Explanation(
            @Description("A selected node that has a side.") Node node,
            @Description("Its stored side.") Object side,

            @Description("For each side as text, the weight of the node's relationships to it.")
            Map<String, Object> ties,

            @Description("The fewest relationships to a node on another side; null if there is no path.") @Nullable
            Long distance,

            @Description("The part of the new splits that put the node on the same side; null without `runs`.")
            @Nullable
            Double firmness) {}

    /** An experiment as it is stored now. */
    public record Experiment(
            @Description(SUMMARY) List<String> summary,
            @Description(WARNINGS) List<String> warnings,

            @Description("The number of relationships between clusters, or their weight.")
            Number cut,

            @Description("The number of nodes that got an arm.")
            long placed,

            @Description("For each arm, {arm, nodes, clusters, pure}.")
            List<Map<String, Object>> arms,

            @Description("Every key, with the value in force.")
            Map<String, @Nullable Object> configuration) {}

    /** The result of an experiment. */
    public record Effect(
            @Description(SUMMARY) List<String> summary,
            @Description(WARNINGS) List<String> warnings,

            @Description("What treating everyone would change in the mean outcome, against treating no one.")
            double effect,

            @Description("The lower end of the effect's 95% interval.")
            double low,

            @Description("The upper end of that interval.") double high,

            @Description("The treatment's mean outcome less the control's.")
            double difference,

            @Description("For each arm, {arm, nodes, clusters, pure, mean, missing}.")
            List<Map<String, Object>> arms) {}

    /** An arm as a row lists it. */
    static Map<String, Object> entry(Arm arm, boolean hasOutcome) {
        Map<String, Object> entry = new HashMap<>(
                Map.of("arm", arm.name(), "nodes", arm.nodes(), "clusters", arm.clusters(), "pure", arm.pure()));
        if (hasOutcome) {
            entry.putAll(Map.of("mean", arm.mean(), "missing", arm.missing()));
        }
        return entry;
    }

    /** One bag of a tree decomposition. */
    public record Bag(
            @Description("The bag's number. Parents come first.")
            long bag,

            @Description("The parent's number; null at the root.") @Nullable
            Long parent,

            @Description("The distance from the root.") long depth,
            @Description("The nodes of the bag.") List<Node> nodes,

            @Description("The nodes that it shares with its parent.")
            List<Node> adhesion) {}

    /** Makes each row only when Neo4j asks for it. */
    static <T> Stream<T> lazily(int count, IntFunction<T> row) {
        return IntStream.range(0, count).mapToObj(row);
    }
}
