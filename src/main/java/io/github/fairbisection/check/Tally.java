package io.github.fairbisection.check;

import io.github.fairbisection.model.Groups;
import io.github.fairbisection.model.constraint.Constraint.Kind;
import io.github.fairbisection.run.Run;
import java.util.IdentityHashMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Counts each group's nodes on each side. It lists the members' sides group by group, so time and memory grow with the
 * memberships and not with groups times sides. The index {@code groups.count()} is the group of all nodes.
 */
public final class Tally {
    private final int sideCount;
    private final int all;
    private final int[] starts;

    /** The side of each member, group after group. A char is large enough for 65,536 sides. */
    private final char[] memberSides;

    /** Leaves out the nodes whose side is negative. The memory stays reserved until the call ends. */
    Tally(Groups groups, int[] sides, int sideCount, Run run) {
        run.reserve(bytes(groups.nodeCount(), groups.count(), groups.membershipCount()));
        this.sideCount = sideCount;
        this.all = groups.count();
        this.starts = new int[all + 2];
        this.memberSides = new char[groups.membershipCount() + groups.nodeCount()];
        forEachMembership(groups, sides, run, (group, side) -> starts[group]++);
        // Each entry now marks its group's end. Filling the group backwards moves the entry to its start.
        for (int group = 1; group < starts.length; group++) {
            starts[group] += starts[group - 1];
        }
        forEachMembership(groups, sides, run, (group, side) -> memberSides[--starts[group]] = (char) side);
    }

    /** The memory that a tally holds. */
    static long bytes(long nodes, long groups, long memberships) {
        return Character.BYTES * (nodes + memberships) + Integer.BYTES * groups;
    }

    /** The number of the group's nodes that have a side. */
    public int size(int group) {
        return starts[group + 1] - starts[group];
    }

    /** The group's count on each side. */
    public int[] counts(int group) {
        return addMembers(group, new int[sideCount]);
    }

    /** Reports every count that lies outside its window. A group whose window is null is passed over. */
    void check(Kind kind, IntFunction<@Nullable CountWindow> windows, Violations violations, Run run) {
        IdentityHashMap<CountWindow, int[]> sidesThatNeedMembers = new IdentityHashMap<>();
        int[] counts = new int[sideCount];
        for (int group = 0; group <= all; group++) {
            run.pollAt(group);
            CountWindow row = windows.apply(group);
            if (row == null) {
                continue;
            }
            addMembers(group, counts);
            int[] needy = sidesThatNeedMembers.computeIfAbsent(row, Tally::sidesThatNeedMembers);
            run.pollBefore(needy.length);
            for (int side : needy) {
                if (counts[side] == 0) {
                    violations.add(violation(kind, group, side, 0, row));
                }
            }
            for (int i = starts[group]; i < starts[group + 1]; i++) {
                int side = memberSides[i];
                int count = counts[side];
                counts[side] = 0;
                if (count > 0 && (count < row.min()[side] || count > row.max()[side])) {
                    violations.add(violation(kind, group, side, count, row));
                }
            }
        }
    }

    private interface MembershipVisitor {
        void visit(int group, int side);
    }

    private static void forEachMembership(Groups groups, int[] sides, Run run, MembershipVisitor visitor) {
        for (int node = 0; node < sides.length; node++) {
            run.pollAt(node);
            if (sides[node] >= 0) {
                visitor.visit(groups.count(), sides[node]);
                for (int i = groups.firstMembership(node); i < groups.endMembership(node); i++) {
                    visitor.visit(groups.group(i), sides[node]);
                }
            }
        }
    }

    private static Violation violation(Kind kind, int group, int side, long count, CountWindow row) {
        return new Violation(kind, group, side, count, (long) row.min()[side], (long) row.max()[side]);
    }

    private int[] addMembers(int group, int[] counts) {
        for (int i = starts[group]; i < starts[group + 1]; i++) {
            counts[memberSides[i]]++;
        }
        return counts;
    }

    private static int[] sidesThatNeedMembers(CountWindow row) {
        return IntStream.range(0, row.min().length)
                .filter(side -> row.fewest(side) > 0)
                .toArray();
    }
}
