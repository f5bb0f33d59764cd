package io.github.fairbisection.proof.dp;

import io.github.fairbisection.run.Budget;
import org.jspecify.annotations.Nullable;

/**
 * What the steps of one pass over a decomposition share.
 *
 * @param limits the windows that an entry must be able to reach
 * @param rounding null for exact counts
 * @param maxCut the paper's k: no entry cuts more
 */
record Workspace(
        Instance instance,
        Limits limits,
        @Nullable Rounding rounding,
        long maxCut,
        BackPointers backPointers,
        Ledger ledger,
        Budget budget,
        Statistics statistics) {

    /** A copy of this workspace with its own limit on the cut, back-pointers, ledger and budget. */
    Workspace forTables(long newMaxCut, Ledger tables, Budget work) {
        return new Workspace(instance, limits, rounding, newMaxCut, new BackPointers(tables), tables, work, statistics);
    }

    Columns columns() {
        return instance.columns();
    }

    int sides() {
        return instance.sides();
    }

    /** The number of longs in an entry of a {@link Profile}. */
    int stride() {
        return Profile.stride(columns().words(), rounding != null);
    }

    /**
     * The offset within an entry of the least counts that it stands for. With exact counts, it is the offset of the
     * counts.
     */
    int leastCounts() {
        return Profile.COUNTS + (rounding == null ? 0 : columns().words());
    }

    /** The offset within an entry of the largest counts that it stands for. */
    int mostCounts() {
        return Profile.COUNTS + (rounding == null ? 0 : 2 * columns().words());
    }

    /** A profile with a single entry, which puts the given nodes on the given sides and has the given cut. */
    Profile placed(int[] nodes, int[] sides, long cut) {
        int words = columns().words();
        long[] sizes = new long[words];
        long[] entry = new long[stride()];
        int members = 0;
        int step = BackPointers.NONE;
        for (int i = 0; i < nodes.length; i++) {
            long[] mask = columns().sideMask(sides[i]);
            for (int word = 0; word < words; word++) {
                sizes[word] += instance.sizes(nodes[i], word);
                entry[Profile.COUNTS + word] += instance.sizes(nodes[i], word) & mask[word];
            }
            members += instance.members(nodes[i]);
            step = sides[i] == 0 ? step : backPointers.join(step, backPointers.place(nodes[i], sides[i]));
        }
        for (int at = Profile.COUNTS + words; at < entry.length; at++) {
            entry[at] = entry[at - words];
        }
        entry[Profile.CUT] = cut;
        entry[Profile.POINTER] = step;
        budget.spend((long) words * (8 + nodes.length));
        return new Profile(new CountedNodes(members, sizes), entry.length, entry);
    }
}
