package io.github.fairbisection.check;

import io.github.fairbisection.check.input.Requirements;
import io.github.fairbisection.model.Buckets;
import io.github.fairbisection.model.Groups;
import io.github.fairbisection.run.Run;
import java.util.Arrays;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Who bears the cut. A node is alone if it has a neighbour, but none on its own side. A group's loss is the weight of
 * the cut relationships at its nodes, divided by that of all relationships at its nodes. Nodes without a side are left
 * out.
 */
public final class Burden {
    private final int[] aloneBySide;
    private final int[] aloneByGroup;
    private final double[] keptByGroup;
    private final double[] cutByGroup;
    private int withNeighbours;

    /** Counts who is alone, and each group's loss. The memory stays reserved until the call ends. */
    Burden(int[] sides, Requirements requirements, SideStats stats, Run run) {
        Groups groups = requirements.groups();
        run.reserve(bytes(groups.count(), requirements.sides()));
        this.aloneBySide = new int[requirements.sides()];
        this.aloneByGroup = new int[groups.count()];
        this.keptByGroup = new double[groups.count()];
        this.cutByGroup = new double[groups.count()];
        Buckets neighbours = requirements.neighbourhood().rows();
        if (neighbours == null) {
            addNodes(sides, groups, stats, stats::hasNeighbourOnOwnSide, stats::isOnBoundary, run);
            return;
        }
        try (NeighbourCount count = new NeighbourCount(
                sides, neighbours, requirements.neighbourhood().items(), run)) {
            addNodes(
                    sides,
                    groups,
                    stats,
                    node -> count.upTo(1, node, true) > 0,
                    node -> count.upTo(1, node, false) > 0,
                    run);
        }
    }

    /** The memory that the counts of the groups and the sides hold. */
    static long bytes(long groups, int sides) {
        return (Integer.BYTES + 2L * Double.BYTES) * groups + (long) Integer.BYTES * sides;
    }

    /** The number of nodes that have a neighbour, on any side. */
    public int withNeighbours() {
        return withNeighbours;
    }

    public int alone() {
        return Arrays.stream(aloneBySide).sum();
    }

    public int aloneOnSide(int side) {
        return aloneBySide[side];
    }

    public int aloneInGroup(int group) {
        return aloneByGroup[group];
    }

    /** The share of relationship weight at the group's nodes that is cut; null if those relationships weigh nothing. */
    public @Nullable Double loss(int group) {
        double total = keptByGroup[group] + cutByGroup[group];
        return total == 0 ? null : cutByGroup[group] / total;
    }

    private void addNodes(
            int[] sides, Groups groups, SideStats stats, IntPredicate hasCompany, IntPredicate hasOthers, Run run) {
        for (int node = 0; node < sides.length; node++) {
            run.pollAt(node);
            if (sides[node] < 0) {
                continue;
            }
            boolean accompanied = hasCompany.test(node);
            int alone = !accompanied && hasOthers.test(node) ? 1 : 0;
            withNeighbours += accompanied ? 1 : alone;
            aloneBySide[sides[node]] += alone;
            for (int i = groups.firstMembership(node); i < groups.endMembership(node); i++) {
                int group = groups.group(i);
                aloneByGroup[group] += alone;
                keptByGroup[group] += stats.keptAt(node);
                cutByGroup[group] += stats.cutAt(node);
            }
        }
    }
}
