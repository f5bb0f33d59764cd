package io.github.fairbisection.store.values;

import io.github.fairbisection.model.Buckets;
import io.github.fairbisection.run.Reservation;
import io.github.fairbisection.store.InputLimit;
import io.github.fairbisection.store.Values;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.objects.Object2IntMap;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The groups of one property, or of the combinations of several, and the ones that each node is in. Groups are
 * numbered as they first appear. Fill it node by node: {@link #add} each value, then {@link #endNode}.
 */
final class ValueGroups {
    /**
     * The bytes of one group: its value, its key, its slots in these tables and in the windows, and its entry in the
     * search for values that look alike.
     */
    static final long BYTES_PER_GROUP = 200;

    private final Reservation memory;
    private final Object2IntMap<@Nullable Object> groupByKey = new Object2IntOpenHashMap<>();
    private final List<@Nullable Object> values = new ArrayList<>();
    private final IntArrayList lastMember = new IntArrayList();
    private final int[] offsets;
    private int[] memberships;
    private int size;
    private int node;

    ValueGroups(int nodeCount, Reservation memory) {
        memory.grow(2L * Integer.BYTES * nodeCount);
        this.memory = memory;
        this.offsets = new int[nodeCount + 1];
        this.memberships = new int[nodeCount];
    }

    /** Puts the current node in a value's group; null means the group of missing values. A repeat counts once. */
    void add(@Nullable Object value) {
        Object key = value == null ? null : Values.key(value);
        int group = groupByKey.getOrDefault(key, -1);
        if (group < 0) {
            group = InputLimit.GROUPS.check(values.size() + 1L) - 1;
            memory.grow(BYTES_PER_GROUP + (value instanceof String text ? 4L * text.length() : 0));
            groupByKey.put(key, group);
            values.add(value);
            lastMember.add(-1);
        }
        if (lastMember.set(group, node) == node) {
            return;
        }
        if (size == memberships.length) {
            int length = InputLimit.MEMBERSHIPS.grow(size);
            memory.grow((long) Integer.BYTES * length);
            memberships = Arrays.copyOf(memberships, length);
            memory.shrink((long) Integer.BYTES * size);
        }
        memberships[size++] = group;
    }

    /** The group of a value; negative if no node has the value. */
    int find(Object value) {
        return groupByKey.getOrDefault(Values.key(value), -1);
    }

    /** Whether the current node is in no group so far. */
    boolean nodeHasNoGroup() {
        return size == offsets[node];
    }

    void endNode() {
        Arrays.sort(memberships, offsets[node], size);
        offsets[++node] = size;
    }

    /** Each group's value as it was first seen; null for the group of missing values. */
    List<@Nullable Object> values() {
        return values;
    }

    /** The groups of each node. */
    Buckets rows() {
        return new Buckets(offsets, memberships);
    }

    int membershipCount() {
        return size;
    }

    int firstMembership(int member) {
        return offsets[member];
    }

    int endMembership(int member) {
        return offsets[member + 1];
    }

    int group(int membership) {
        return memberships[membership];
    }
}
