package io.github.fairbisection.check;

/**
 * The least and the most nodes of one group that each side may hold.
 *
 * @param orNone whether a side may also hold none
 */
public record CountWindow(int[] min, int[] max, boolean orNone) {
    /** Starts with both ends at 0 on every side. */
    CountWindow(int sides) {
        this(new int[sides], new int[sides], false);
    }

    /** The memory that a window holds, with the list of the sides that need members, which {@link Tally} makes. */
    public static long bytes(int sides) {
        return 3L * Integer.BYTES * sides;
    }

    /** The smallest count that the side may hold. */
    int fewest(int side) {
        return orNone ? 0 : min[side];
    }
}
