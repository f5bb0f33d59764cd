package io.github.fairbisection.proof.dp;

import io.github.fairbisection.proof.OutOfReachException;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The paper's M: a {@link Profile} for each way to put an adhesion's nodes on sides that can be part of an answer.
 * Those nodes are the table's <em>scope</em>.
 *
 * <p>It is a trie over the nodes in ascending order. Each branch knows the least cut below it, so an enumeration in the
 * same order gets a lower bound on the cut at each step.
 */
final class Table {
    /** The root of the trie, where no side is chosen yet. */
    static final int ROOT = 0;

    /**
     * What {@link #step} returns if no profile has the chosen sides. No step leads to the root, so 0 is free for this.
     */
    static final int DEAD_END = 0;

    /** The bytes for the headers of this object and its arrays. */
    private static final long OVERHEAD = 128;

    private static final int MOST_STEPS = 1 << 29;

    private final int[] scope;
    private final int sides;
    private final Ledger ledger;
    private int[] steps = {};
    private long[] leastCuts = {};
    private @Nullable Profile[] profiles = {};
    private int branchCount;
    private long entryCount;
    private long bytes;

    /** Creates an empty table, whose memory stays booked in the ledger until {@link #drop}. */
    Table(int[] scope, Workspace space) {
        this.scope = scope;
        this.sides = space.sides();
        this.ledger = space.ledger();
        hold(OVERHEAD + (long) Integer.BYTES * scope.length);
        addBranch();
    }

    /** The adhesion's nodes, ascending. Not a copy. */
    int[] scope() {
        return scope;
    }

    boolean isEmpty() {
        return entryCount == 0;
    }

    long entryCount() {
        return entryCount;
    }

    /** The branch that follows if the next node takes this side, or {@link #DEAD_END}. */
    int step(int branch, int side) {
        return steps[branch * sides + side];
    }

    long leastCut(int branch) {
        return leastCuts[branch];
    }

    /** The profile at a leaf of the trie, where every node of the scope has a side. */
    Profile profile(int branch) {
        return Objects.requireNonNull(profiles[branch]);
    }

    /** The profile for the given sides of the scope's nodes, if there is one. */
    @Nullable
    Profile get(int[] chosen) {
        int branch = ROOT;
        for (int i = 0; i < scope.length; i++) {
            branch = step(branch, chosen[i]);
            if (branch == DEAD_END) {
                return null;
            }
        }
        return profiles[branch];
    }

    /** The profile with the whole scope on one side, if there is one. */
    @Nullable
    Profile getUnbroken(int side) {
        int[] chosen = new int[scope.length];
        Arrays.fill(chosen, side);
        return get(chosen);
    }

    /**
     * The least cut among the profiles that put the scope on several sides, or {@link Long#MAX_VALUE} if there is none.
     */
    long leastBrokenCut() {
        long least = Long.MAX_VALUE;
        for (int side = 0; side < sides && scope.length > 1; side++) {
            for (int branch = step(ROOT, side); branch != DEAD_END; branch = step(branch, side)) {
                for (int other = 0; other < sides; other++) {
                    if (other != side && step(branch, other) != DEAD_END) {
                        least = Math.min(least, leastCuts[step(branch, other)]);
                    }
                }
            }
        }
        return least;
    }

    /** Sets the profile for the chosen sides of the scope. It must cut no more than any profile that it replaces. */
    void put(int[] chosen, Profile profile) {
        int branch = ROOT;
        for (int i = 0; i < scope.length; i++) {
            leastCuts[branch] = Math.min(leastCuts[branch], profile.leastCut());
            if (step(branch, chosen[i]) == DEAD_END) {
                int added = addBranch();
                steps[branch * sides + chosen[i]] = added;
            }
            branch = step(branch, chosen[i]);
        }
        Profile old = profiles[branch];
        hold(profile.bytes() - (old == null ? 0 : old.bytes()));
        entryCount += profile.size() - (old == null ? 0 : old.size());
        leastCuts[branch] = profile.leastCut();
        profiles[branch] = profile;
    }

    /** Gives back the memory. The table must not be used again. */
    void drop() {
        ledger.drop(bytes);
    }

    private int addBranch() {
        if (branchCount == leastCuts.length) {
            int capacity = Math.max(2 * scope.length + 1, 2 * branchCount);
            if ((long) capacity * sides > MOST_STEPS) {
                throw new OutOfReachException("one adhesion can be split in more ways than an array can hold");
            }
            hold((long) (capacity - branchCount) * (Integer.BYTES * sides + 2 * Long.BYTES));
            steps = Arrays.copyOf(steps, capacity * sides);
            leastCuts = Arrays.copyOf(leastCuts, capacity);
            profiles = Arrays.copyOf(profiles, capacity);
        }
        leastCuts[branchCount] = Long.MAX_VALUE;
        return branchCount++;
    }

    private void hold(long more) {
        ledger.hold(more);
        bytes += more;
    }
}
