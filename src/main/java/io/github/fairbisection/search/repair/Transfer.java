package io.github.fairbisection.search.repair;

/**
 * Which sides give nodes of a group and which take them. Applied in order, these mend its windows in the fewest moves.
 */
enum Transfer {
    /** From sides that hold too many to sides that hold too few. */
    EXCESS_TO_LACK,
    /** From sides that hold too many to any side with room. */
    EXCESS_TO_ROOM,
    /** From any side that can spare a node to sides that hold too few. */
    SPARE_TO_LACK;

    /** How many nodes the side gives; none if that is not positive. */
    int supply(GroupCounts counts, int group, int side) {
        return this == SPARE_TO_LACK ? counts.spare(group, side) : -counts.room(group, side);
    }

    /** How many nodes the side takes; none if that is not positive. */
    int demand(GroupCounts counts, int group, int side) {
        return this == EXCESS_TO_ROOM ? counts.room(group, side) : -counts.spare(group, side);
    }
}
