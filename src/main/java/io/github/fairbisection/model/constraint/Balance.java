package io.github.fairbisection.model.constraint;

import io.github.fairbisection.model.Buckets;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * A window on the sum of a number over each side's nodes, in whole units. The absolute amounts add up to at most 2^62.
 *
 * <p>Where the user's values do not fit that, they are rounded. A split within these windows is then still fair, and a
 * fair split misses them by at most the slack. So a search keeps to the windows, a proof allows the slack, and the
 * exact values decide a side that lies between the two.
 *
 * @param amounts one for each node, of any sign
 * @param min the least sum of each side, or {@link #NO_MIN}
 * @param max the largest sum of each side, or {@link #NO_MAX}
 * @param slack 0 if nothing was rounded
 * @param exact null if nothing was rounded
 */
public record Balance(
        long[] amounts,
        long[] min,
        long[] max,
        long slack,
        @Nullable ExactTest exact) {
    /** The minimum of a window that has no lower end. No sum can be smaller. */
    public static final long NO_MIN = -(1L << 62);

    /** The maximum of a window that has no upper end. No sum can be larger. */
    public static final long NO_MAX = 1L << 62;

    /** The windows in the user's own values. */
    public interface ExactTest {
        /** Whether a side that holds these nodes meets its window. */
        boolean admits(IntList nodes, int side);

        /** A side's window as a value. Rounding can make windows equal that are not. */
        Object window(int side);
    }

    /** A balance in which nothing was rounded. */
    public Balance(long[] amounts, long[] min, long[] max) {
        this(amounts, min, max, 0, null);
    }

    /** Each side's sum. */
    public long[] loads(int[] sides) {
        long[] loads = new long[min.length];
        for (int node = 0; node < sides.length; node++) {
            loads[sides[node]] += amounts[node];
        }
        return loads;
    }

    /** By how much a sum lies outside a side's window; 0 within. */
    public long miss(int side, long load) {
        return load > max[side] ? load - max[side] : load < min[side] ? min[side] - load : 0;
    }

    boolean admits(int[] sides) {
        long[] loads = loads(sides);
        int[] missed = IntStream.range(0, loads.length)
                .filter(side -> miss(side, loads[side]) > 0)
                .toArray();
        if (exact == null
                || missed.length == 0
                || IntStream.of(missed).anyMatch(side -> miss(side, loads[side]) > slack)) {
            return missed.length == 0;
        }
        Buckets bySide = Buckets.of(sides, loads.length);
        return IntStream.of(missed).allMatch(side -> exact.admits(bySide.items(side), side));
    }

    /** A side's window as a value, for comparing it with another's. */
    Object window(int side) {
        return List.of(min[side], max[side], exact == null ? 0 : exact.window(side));
    }

    /** The windows widened by the slack, so that every fair split lies within them. Proofs use these. */
    SideSums withSlack() {
        return new SideSums(
                IntArrayList.toList(IntStream.range(0, amounts.length).filter(node -> amounts[node] != 0)),
                node -> amounts[node],
                LongStream.of(min).map(end -> end - slack).toArray(),
                LongStream.of(max).map(end -> end + slack).toArray());
    }
}
