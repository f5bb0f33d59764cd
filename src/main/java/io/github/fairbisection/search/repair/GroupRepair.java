package io.github.fairbisection.search.repair;

import io.github.fairbisection.model.Buckets;
import io.github.fairbisection.model.Problem;
import io.github.fairbisection.run.Run;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;

/**
 * Brings each group into its windows, heedless of the sides' sizes. No node may be in two groups.
 *
 * <p>It succeeds unless the pins rule out a group by itself, moves as few nodes as that takes, and prefers those whose
 * move cuts least. The cost is that of sorting the nodes of the groups that it mends.
 */
final class GroupRepair {
    private final GroupCounts counts;
    private final Run run;

    /** The index at which {@link #nextTaker} resumes, so that it does not ask the same full sides again and again. */
    private int turn;

    private GroupRepair(GroupCounts counts, Run run) {
        this.counts = counts;
        this.run = run;
    }

    static void mend(GroupCounts counts, Buckets byGroup, Run run) {
        BitSet violated = counts.missed();
        violated.clear(counts.problem().windows().all());
        GroupRepair repair = new GroupRepair(counts, run);
        violated.stream().forEach(group -> {
            for (Transfer transfer : Transfer.values()) {
                repair.shift(group, byGroup.items(group), transfer);
            }
        });
    }

    private void shift(int group, IntList members, Transfer transfer) {
        if (nextTaker(group, transfer) == Problem.FREE) {
            return;
        }
        IntList givers = new IntArrayList();
        for (int node : members) {
            if (counts.isFree(node) && transfer.supply(counts, group, counts.side(node)) > 0) {
                givers.add(node);
            }
        }
        for (int node : counts.cheapestFirst(givers, giver -> loss(giver, group, transfer))) {
            run.pollAt(node);
            if (transfer.supply(counts, group, counts.side(node)) > 0) {
                int tied = strongestTaker(node, group, transfer);
                int side = tied == Problem.FREE ? nextTaker(group, transfer) : tied;
                if (side == Problem.FREE) {
                    return;
                }
                counts.move(node, side);
            }
        }
    }

    private long loss(int node, int group, Transfer transfer) {
        return counts.loss(node, strongestTaker(node, group, transfer));
    }

    private int strongestTaker(int node, int group, Transfer transfer) {
        return counts.strongest(node, side -> transfer.demand(counts, group, side) > 0);
    }

    /** The next side, from the index {@link #turn} on, that takes a node of the group, or {@link Problem#FREE}. */
    private int nextTaker(int group, Transfer transfer) {
        int[] sides = transfer == Transfer.EXCESS_TO_ROOM ? counts.everySide() : counts.sidesToFill(group);
        for (int i = 0; i < sides.length; i++) {
            int index = (turn + i) % sides.length;
            if (transfer.demand(counts, group, sides[index]) > 0) {
                turn = index;
                return sides[index];
            }
        }
        return Problem.FREE;
    }
}
