package io.github.fairbisection.explain;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a person needs to know of a split. Every name in it is ready to stand in a sentence.
 *
 * @param unassigned the nodes that have no side
 * @param missCount the windows that are missed and the rules that are broken
 * @param misses the worst few of them
 */
public record SplitFacts(
        List<Side> sides, Demands demands, int unassigned, long missCount, List<Miss> misses, Cut cut, Harm harm) {
    /** One side, with its number of nodes, and how many of them have neighbours but none on this side. */
    public record Side(String name, int size, int alone) {}

    /** How the groups were to be shared out. */
    public enum Sharing {
        EVENLY,
        BY_SHARES,
        BY_TARGETS
    }

    /**
     * What the caller asked for.
     *
     * @param hasQuotasOnColours whether a quota replaces the window of some colour's group
     * @param numbers the sums and means to balance, as in {@code the sum of 'load'}
     * @param rules the keys of the rules
     */
    public record Demands(
            List<String> colours,
            Sharing sharing,
            double epsilon,
            int minPerGroup,
            boolean hasQuotas,
            boolean hasQuotasOnColours,
            List<String> numbers,
            List<String> rules) {}

    /** A demand that the split does not meet. */
    public sealed interface Miss {}

    /** A side whose amount lies outside its window. The subject is as in {@code the sum of 'load'}. */
    public record MissedWindow(String subject, String side, Number found, Number min, Number max) implements Miss {}

    /** A rule that is broken, with the first nodes that break it, if it has any. */
    public record BrokenRule(String key, List<String> nodes) implements Miss {}

    /** What the cut is a sum of. */
    public enum Unit {
        RELATIONSHIPS,
        WEIGHT,
        WITH_ITEMS
    }

    /**
     * The size of the cut.
     *
     * @param total the relationships between two different nodes, or their weight
     * @param hasAnyTie whether any relationship or item joins two nodes
     * @param random the expected cut of a random split; null if that is no fair comparison
     */
    public record Cut(
            Unit unit,
            boolean hasNegativeTies,
            Number value,
            Number total,
            boolean hasAnyTie,
            @Nullable Double random) {}

    /**
     * Who bears the cut.
     *
     * @param withNeighbours the nodes that have a neighbour on any side
     * @param least the group with the least share of its relationships cut; null, like {@code most}, if no group has a
     *     relationship
     * @param fewestNodes smaller groups were not compared; 0 if all were
     */
    public record Harm(
            int withNeighbours,
            @Nullable Loss least,
            @Nullable Loss most,
            int fewestNodes) {}

    /** The part of a group's relationships that is cut. */
    public record Loss(String group, int size, double part) {}

    /** The number of nodes that have a side. */
    public int nodeCount() {
        return sides.stream().mapToInt(Side::size).sum();
    }

    /** The number of nodes that have a neighbour, but none on their own side. */
    public int alone() {
        return sides.stream().mapToInt(Side::alone).sum();
    }

    /** The first of the sides that have the most nodes that are alone. */
    public Side loneliestSide() {
        return Collections.max(sides, Comparator.comparingInt(Side::alone));
    }
}
