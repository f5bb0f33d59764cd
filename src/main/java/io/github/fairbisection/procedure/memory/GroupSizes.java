package io.github.fairbisection.procedure.memory;

import io.github.fairbisection.store.values.Colouring;

/**
 * How many groups a selection has, as far as that decides its memory.
 *
 * @param columns the properties whose values make the groups, and one more if their combinations do
 * @param memberships the pairs of a node and a group that it is in
 * @param largest no group is likely to have more nodes
 */
public record GroupSizes(int columns, long groups, long memberships, long largest) {
    static final GroupSizes NONE = new GroupSizes(0, 0, 0, 0);

    GroupSizes plus(GroupSizes other) {
        return new GroupSizes(
                columns + other.columns,
                groups + other.groups,
                memberships + other.memberships,
                Math.max(largest, other.largest));
    }

    /** Groups of one size share their windows, and m memberships make at most sqrt(2m) different sizes. */
    long differentSizes() {
        return Math.min(groups, (long) Math.sqrt(2.0 * memberships));
    }

    /** The search has a cell on every side for each group that can reach half of the sides. */
    long cells(int sides) {
        return 2 * largest < sides ? 0 : Math.min(groups * sides, 2 * memberships);
    }

    long bytes(long nodes) {
        return Colouring.bytes(nodes, columns, groups, memberships);
    }
}
