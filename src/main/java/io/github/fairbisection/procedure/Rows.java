package io.github.fairbisection.procedure;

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
    private Rows() {}

    /** The summary of a split. */
    public record Stats(
            @Description("What is proven: OPTIMAL, APPROXIMATE, FEASIBLE, INFEASIBLE, NO_EXACT_SPLIT or UNKNOWN.")
            String status,

            @Description("The solver whose split or proof this is.")
            String method,

            @Description("The number of relationships between sides, or their weight; null with no split.") @Nullable
            Number cut,

            @Description("Proven: no fair split cuts less.") Number lowerBound,
            @Description("The nodes that were read.") long nodeCount,

            @Description("The relationships that have both ends among the nodes.")
            long relationshipCount,

            @Description("The number of nodes on each side; null with no split.") @Nullable
            List<Long> sideSizes,

            @Description("The number of groups.") long groupCount,

            @Description("The 1,000 largest groups, as {property, value, size, counts, min, max}.")
            List<Map<String, @Nullable Object>> groups,

            @Description("What may not be as intended, in sentences.")
            List<String> warnings,

            @Description("The time for reading.") long preProcessingMillis,

            @Description("The time for solving and checking.")
            long computeMillis,

            @Description("Every key, with the value in force.")
            Map<String, @Nullable Object> configuration) {}

    /** The summary of a split and of its write. */
    public record Written(
            @Description("What is proven: OPTIMAL, APPROXIMATE, FEASIBLE, INFEASIBLE, NO_EXACT_SPLIT or UNKNOWN.")
            String status,

            @Description("The solver whose split or proof this is.")
            String method,

            @Description("The number of relationships between sides, or their weight; null with no split.") @Nullable
            Number cut,

            @Description("Proven: no fair split cuts less.") Number lowerBound,
            @Description("The nodes that were read.") long nodeCount,

            @Description("The relationships that have both ends among the nodes.")
            long relationshipCount,

            @Description("The number of nodes on each side; null with no split.") @Nullable
            List<Long> sideSizes,

            @Description("The number of groups.") long groupCount,

            @Description("The 1,000 largest groups, as {property, value, size, counts, min, max}.")
            List<Map<String, @Nullable Object>> groups,

            @Description("What may not be as intended, in sentences.")
            List<String> warnings,

            @Description("The time for reading.") long preProcessingMillis,

            @Description("The time for solving and checking.")
            long computeMillis,

            @Description("The time for locking and writing.")
            long writeMillis,

            @Description("The number of values that changed.")
            long nodePropertiesWritten,

            @Description("Every key, with the value in force.")
            Map<String, @Nullable Object> configuration) {
        static Written of(Stats stats, long writeMillis, long nodePropertiesWritten) {
            return new Written(
                    stats.status,
                    stats.method,
                    stats.cut,
                    stats.lowerBound,
                    stats.nodeCount,
                    stats.relationshipCount,
                    stats.sideSizes,
                    stats.groupCount,
                    stats.groups,
                    stats.warnings,
                    stats.preProcessingMillis,
                    stats.computeMillis,
                    writeMillis,
                    nodePropertiesWritten,
                    stats.configuration);
        }
    }

    /** One node's side. */
    public record NodeSide(
            @Description("A selected node.") Node node,
            @Description("Its side, counted from 0.") long side) {}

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
            @Description("Whether every node has a side and every count lies in its window.")
            boolean fair,

            @Description("The number of relationships between sides, or their weight.")
            Number cut,

            @Description("The nodes that were read.") long nodeCount,

            @Description("The relationships that have both ends among the nodes.")
            long relationshipCount,

            @Description("The nodes that have none of the sides.")
            long unassigned,

            @Description("The value that stands for each side.")
            List<Object> sides,

            @Description("The number of nodes on each side.")
            List<Long> sideSizes,

            @Description("The number of groups.") long groupCount,

            @Description("The 1,000 largest groups, as {property, value, size, counts, min, max}.")
            List<Map<String, @Nullable Object>> groups,

            @Description("The number of counts outside their windows.")
            long violationCount,

            @Description("The 1,000 worst, as {property, value, side, count, min, max}.")
            List<Map<String, @Nullable Object>> violations,

            @Description("What may not be as intended, in sentences.")
            List<String> warnings) {}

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
