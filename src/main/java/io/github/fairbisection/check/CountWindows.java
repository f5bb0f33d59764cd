package io.github.fairbisection.check;

import io.github.fairbisection.check.input.SizeLimits;
import io.github.fairbisection.model.Shares;
import io.github.fairbisection.model.Windows;
import io.github.fairbisection.model.Windows.Row;
import io.github.fairbisection.run.Reservation;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Works out the windows on counts from the caller's settings, by the formulas of the manual. */
public final class CountWindows {
    /**
     * The settings.
     *
     * @param targets each group's count on side 0 or {@link Windows#NO_TARGET}; null without the key
     * @param sizes what replaces the window on all nodes; null to keep it
     * @param minPerGroup 0 without the key
     */
    public record Settings(
            Shares shares,
            BigDecimal epsilon,
            int @Nullable [] targets,
            @Nullable SizeLimits sizes,
            int minPerGroup) {}

    private final Settings settings;
    private final Reservation memory;
    private final Map<Integer, Row> rowsBySize = new HashMap<>();

    /** It grows the memory by each row that it keeps. */
    public CountWindows(Settings settings, Reservation memory) {
        this.settings = settings;
        this.memory = memory;
    }

    /** The memory that one row holds. */
    public static long rowBytes(int sides) {
        return 2L * Integer.BYTES * sides;
    }

    /** The windows of a group with so many nodes. Groups of one size share their row. */
    public Row ofGroup(int group, int size) {
        int[] targets = settings.targets;
        if (targets != null && targets[group] != Windows.NO_TARGET) {
            int first = Math.min(targets[group], size);
            return ofGroup(size, Shares.of(first, size - first));
        }
        return rowsBySize.computeIfAbsent(size, key -> {
            memory.grow(rowBytes(settings.shares.sides()));
            return ofGroup(size, settings.shares);
        });
    }

    /** The windows on the count of all nodes. */
    public Row ofAll(int size) {
        SizeLimits sizes = settings.sizes == null && settings.targets != null ? SizeLimits.FREE : settings.sizes;
        if (sizes == null) {
            return around(size, settings.shares, settings.epsilon);
        }
        Row row = new Row(new int[settings.shares.sides()], new int[settings.shares.sides()]);
        Arrays.setAll(row.min(), side -> (int) Math.ceil(sizes.min(side).doubleValue()));
        Arrays.setAll(row.max(), side -> (int) Math.floor(sizes.max(side, size).doubleValue()));
        return row;
    }

    /** Under {@code minPerGroup} too, a window holds that of {@code epsilon: 0}. */
    private Row ofGroup(int size, Shares shares) {
        Row row = around(size, shares, settings.epsilon);
        int least = settings.minPerGroup;
        if (least == 0 || size < (long) least * shares.sides()) {
            return row;
        }
        int[] min = makeRoom(row.min(), least, size);
        int[] exactMin = makeRoom(around(size, shares, BigDecimal.ZERO).min(), least, size);
        Arrays.setAll(row.min(), side -> Math.min(min[side], exactMin[side]));
        Arrays.setAll(row.max(), side -> Math.max(row.max()[side], least));
        return row;
    }

    /** The minima {@code max(least, min - d)}, for the smallest d at which they add up to no more than the size. */
    private static int[] makeRoom(int[] min, int least, int size) {
        int low = 0;
        int high = size;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (lowered(min, middle, least).asLongStream().sum() <= size) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return lowered(min, low, least).toArray();
    }

    private static IntStream lowered(int[] min, int by, int least) {
        return Arrays.stream(min).map(count -> Math.max(least, count - by));
    }

    /** A window holds the integers next to the target t, and all within {@code t * epsilon} of it. */
    private static Row around(int size, Shares shares, BigDecimal epsilon) {
        Row row = new Row(new int[shares.sides()], new int[shares.sides()]);
        for (int side = 0; side < shares.sides() && size > 0; side++) {
            if (side > 0 && shares.part(side).compareTo(shares.part(side - 1)) == 0) {
                row.min()[side] = row.min()[side - 1];
                row.max()[side] = row.max()[side - 1];
                continue;
            }
            BigDecimal target = shares.part(side).multiply(BigDecimal.valueOf(size));
            BigDecimal room = target.multiply(epsilon);
            int[] ends = {
                divide(target, shares, RoundingMode.FLOOR),
                divide(target, shares, RoundingMode.CEILING),
                divide(target.subtract(room), shares, RoundingMode.CEILING),
                divide(target.add(room), shares, RoundingMode.FLOOR)
            };
            row.min()[side] = Arrays.stream(ends).min().orElseThrow();
            row.max()[side] = Arrays.stream(ends).max().orElseThrow();
        }
        return row;
    }

    private static int divide(BigDecimal parts, Shares shares, RoundingMode mode) {
        return parts.divide(shares.sum(), 0, mode).intValueExact();
    }
}
