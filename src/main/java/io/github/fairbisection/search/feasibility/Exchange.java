package io.github.fairbisection.search.feasibility;

import io.github.fairbisection.search.state.Level;
import io.github.fairbisection.search.state.Loads;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Finds an exchange of nodes between two sides that brings every count of the first side into its window. It meets in
 * the middle (Horowitz and Sahni): it lists all subsets of a few nodes of each side by a hash of their counts. The hash
 * is linear, so one look-up finds the partner of a subset. Only constraints whose unit is 1 are hashed. Its lists take
 * at most 400 kB, and only while it runs.
 */
final class Exchange {
    /** The most nodes of each side that take part. */
    private static final int MOST_NODES = 14;

    /** The table of subsets has two to this power slots for each subset. A subset may overwrite another. */
    private static final int SPARE_BITS = 1;

    private static final int WORK_PER_SUBSET = 4;

    /** About the work of one exchange. */
    static final long USUAL_WORK = 50_000;

    private final Level level;
    private final Chain chain;
    private final SplittableRandom random;

    Exchange(Level level, Chain chain, SplittableRandom random) {
        this.level = level;
        this.chain = chain;
        this.random = random;
    }

    /** Makes the smallest exchange that it finds as moves on trial, and returns whether it found and made one. */
    boolean push(int side, int other) {
        long surplus = 0;
        for (int constraint = 0; constraint < level.constraints().count(); constraint++) {
            surplus += hash(constraint, chain.state().miss(constraint, side));
        }
        chain.spend(level.constraints().count());
        if (surplus == 0) {
            return false;
        }
        int most = 1 + MOST_NODES / 2 + random.nextInt(MOST_NODES / 2);
        int[] leaving = sample(side, most);
        int[] coming = sample(other, most);
        long[] out = subsetHashes(leaving);
        long[] in = subsetHashes(coming);
        int[] slots = new int[in.length << SPARE_BITS];
        for (int subset = in.length - 1; subset >= 0; subset--) {
            slots[slot(in[subset], slots)] = subset;
        }
        int bestOut = -1;
        int bestIn = -1;
        for (int subset = 0; subset < out.length; subset++) {
            int partner = slots[slot(out[subset] - surplus, slots)];
            if (in[partner] == out[subset] - surplus
                    && Integer.bitCount(subset) + Integer.bitCount(partner)
                            < Integer.bitCount(bestOut) + Integer.bitCount(bestIn)) {
                bestOut = subset;
                bestIn = partner;
            }
        }
        chain.spend((long) WORK_PER_SUBSET * (in.length + out.length));
        return bestOut >= 0 && pushAll(leaving, bestOut, other) && pushAll(coming, bestIn, side);
    }

    private long hash(int constraint, long amount) {
        return level.constraints().unit(constraint) == 1 ? amount * HashCommon.murmurHash3(constraint + 1L) : 0;
    }

    private static int slot(long hash, int[] slots) {
        return (int) (hash >>> Integer.SIZE) & (slots.length - 1);
    }

    private int[] sample(int side, int most) {
        IntArrayList members = chain.members(side);
        int[] nodes = new int[most];
        int count = 0;
        for (int i = 0; i < members.size() && count < most; i++) {
            if (random.nextInt(members.size() - i) < most - count && level.isFree(members.getInt(i))) {
                nodes[count++] = members.getInt(i);
            }
        }
        chain.spend(members.size());
        return Arrays.copyOf(nodes, count);
    }

    /** The hash of each subset of the nodes. The subset at index s holds the nodes whose bits are set in s. */
    private long[] subsetHashes(int[] nodes) {
        Loads loads = level.loads();
        long[] hashes = new long[1 << nodes.length];
        for (int i = 0; i < nodes.length; i++) {
            long own = 0;
            for (int entry = loads.start(nodes[i]); entry < loads.end(nodes[i]); entry++) {
                own += hash(loads.constraint(entry), loads.amount(entry));
            }
            for (int subset = 0; subset < 1 << i; subset++) {
                hashes[subset | 1 << i] = hashes[subset] + own;
            }
        }
        return hashes;
    }

    private boolean pushAll(int[] nodes, int subset, int to) {
        for (int i = 0; i < nodes.length; i++) {
            if ((subset >> i & 1) == 1 && !chain.push(nodes[i], to)) {
                return false;
            }
        }
        return true;
    }
}
