package io.github.fairbisection.search.state;

import io.github.fairbisection.model.constraint.Balance;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The least and the most that each side may hold of one constraint. A window may have a <em>gap</em>: a side then holds
 * either nothing or at least some minimum. Constraints may share a window. Immutable.
 */
public final class Window {
    /** Rules out nothing. */
    public static final Window OPEN = new Window(new long[] {Balance.NO_MIN}, new long[] {Balance.NO_MAX});

    private final long[] min;
    private final long[] max;

    /** All ones, or 0 if the sides are alike and only the first is stored. */
    private final int mask;

    private final int[] needy;

    private final int @Nullable [] leastIfAny;

    /** Takes an entry for each side. */
    public Window(long[] min, long[] max) {
        this(min, max, null);
    }

    /** With a gap, a side holds nothing or at least its entry of {@code leastIfAny}. */
    public Window(long[] min, long[] max, int @Nullable [] leastIfAny) {
        this.leastIfAny = leastIfAny;
        boolean alike = IntStream.range(0, min.length).allMatch(side -> min[side] == min[0] && max[side] == max[0]);
        this.min = alike ? Arrays.copyOf(min, 1) : min;
        this.max = alike ? Arrays.copyOf(max, 1) : max;
        this.mask = alike ? 0 : -1;
        this.needy = IntStream.range(0, min.length)
                .filter(side -> min[side] > 0 || max[side] < 0)
                .toArray();
    }

    public long min(int side) {
        return min[side & mask];
    }

    public long max(int side) {
        return max[side & mask];
    }

    /** By how much a load lies above the window (positive) or below it (negative). */
    public long miss(int side, long load) {
        return load > max(side) ? load - max(side) : load < min(side) ? load - min(side) : missInGap(side, load);
    }

    /** The size of the {@link #miss}. It avoids branches, which the processor would often mispredict. */
    public long distance(int side, long load) {
        long above = load - max(side);
        long below = min(side) - load;
        return hasGap()
                ? Math.abs(miss(side, load))
                : (above & ~(above >> (Long.SIZE - 1))) + (below & ~(below >> (Long.SIZE - 1)));
    }

    public boolean hasGap() {
        return leastIfAny != null;
    }

    /** As {@link #miss}, from the nearer end of the gap; 0 outside the gap. */
    private long missInGap(int side, long load) {
        if (leastIfAny == null || load >= leastIfAny[side]) {
            return 0;
        }
        return 2 * load <= leastIfAny[side] || leastIfAny[side] > max(side) ? load : load - leastIfAny[side];
    }

    /** The sum of the minima of some sides, each raised to {@code lowest}. It is exact for counts. */
    public double sumOfMin(int from, int to, long lowest) {
        return mask == 0
                ? (double) Math.max(lowest, min[0]) * (to - from)
                : Arrays.stream(min, from, to)
                        .mapToDouble(each -> (double) Math.max(lowest, each))
                        .sum();
    }

    /** The sum of the maxima of some sides, each lowered to {@code highest}. */
    public double sumOfMax(int from, int to, long highest) {
        return mask == 0
                ? (double) Math.min(highest, max[0]) * (to - from)
                : Arrays.stream(max, from, to)
                        .mapToDouble(each -> (double) Math.min(highest, each))
                        .sum();
    }

    /** The sides that may not be empty. */
    public int[] needy() {
        return needy;
    }

    /** Whether the window rules out any load from {@code lowest} to {@code highest}. */
    public boolean binds(long lowest, long highest) {
        return hasGap() || IntStream.range(0, min.length).anyMatch(side -> min[side] > lowest || max[side] < highest);
    }
}
