package io.github.fairbisection.search.state;

import io.github.fairbisection.graph.Contraction;
import io.github.fairbisection.model.Buckets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Each node's amount in each constraint, as sparse rows: 1 for a group, a value for a sum, a signed value for a mean.
 * The count of all nodes is a constraint like any other.
 *
 * @param offsets where each node's entries start
 * @param amounts one for each entry, or null for 1 each
 */
public record Loads(int[] offsets, int[] constraints, long @Nullable [] amounts) {
    /** The bytes of an entry: its constraint and its amount. */
    public static final int BYTES = Integer.BYTES + Long.BYTES;

    public int entryCount() {
        return offsets[offsets.length - 1];
    }

    public int start(int node) {
        return offsets[node];
    }

    /** One past the node's last entry. */
    public int end(int node) {
        return offsets[node + 1];
    }

    public int constraint(int entry) {
        return constraints[entry];
    }

    public long amount(int entry) {
        return amounts == null ? 1 : amounts[entry];
    }

    /** A node's amount in one constraint. */
    public long amountOf(int node, int constraint) {
        for (int entry = start(node); entry < end(node); entry++) {
            if (constraints[entry] == constraint) {
                return amount(entry);
            }
        }
        return 0;
    }

    /** The nodes that have an entry in each constraint. */
    public Buckets members(int constraintCount) {
        return new Buckets(offsets, constraints).transposed(constraintCount);
    }

    /** Adds up the rows of each cluster. */
    Loads contract(Contraction contraction, int constraintCount) {
        Buckets members = contraction.members();
        int[] starts = new int[contraction.count() + 1];
        int[] keys = new int[(int) Math.min(entryCount(), (long) contraction.count() * constraintCount)];
        long[] sums = new long[keys.length];
        int[] positions = new int[constraintCount];
        Arrays.fill(positions, -1);
        int next = 0;
        for (int cluster = 0; cluster < contraction.count(); cluster++) {
            for (int i = members.start(cluster); i < members.end(cluster); i++) {
                contraction.run().pollAt(i);
                int node = members.items()[i];
                for (int entry = start(node); entry < end(node); entry++) {
                    int constraint = constraints[entry];
                    if (positions[constraint] < starts[cluster]) {
                        positions[constraint] = next;
                        keys[next++] = constraint;
                    }
                    sums[positions[constraint]] += amount(entry);
                }
            }
            starts[cluster + 1] = next;
        }
        boolean wasteful = 2L * next < keys.length;
        return new Loads(
                starts, wasteful ? Arrays.copyOf(keys, next) : keys, wasteful ? Arrays.copyOf(sums, next) : sums);
    }
}
