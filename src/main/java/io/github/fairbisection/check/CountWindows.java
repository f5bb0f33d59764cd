package io.github.fairbisection.check;

import io.github.fairbisection.check.input.CountSettings;
import io.github.fairbisection.check.input.Quotas;
import io.github.fairbisection.check.input.SizeLimits;
import io.github.fairbisection.model.Shares;
import io.github.fairbisection.run.Reservation;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** Works out the windows on counts from the caller's settings, by the formulas of the manual. */
public final class CountWindows {
    private final CountSettings settings;
    private final Quotas quotas;
    private final Reservation memory;
    private final Map<Integer, CountWindow> bySize = new HashMap<>();
    private final Map<List<Object>, CountWindow> byQuotaAndSize = new HashMap<>();

    /** Windows are cached as they are asked for, and {@code memory} grows by each one. */
    public CountWindows(CountSettings settings, Quotas quotas, Reservation memory) {
        this.settings = settings;
        this.quotas = quotas;
        this.memory = memory;
    }

    /** The window of a quota's group. Without a maximum, a side may hold the whole group. */
    public CountWindow ofQuota(int group, int size) {
        Quotas.Bounds bounds = quotas.bounds().get(group);
        return byQuotaAndSize.computeIfAbsent(List.of(bounds, bounds.most() == null ? size : 0), key -> {
            int sides = settings.shares().sides();
            memory.grow(CountWindow.bytes(sides));
            return new CountWindow(
                    IntStream.range(0, sides).map(bounds::min).toArray(),
                    IntStream.range(0, sides)
                            .map(side -> bounds.max(side, Math.max(bounds.min(side), size)))
                            .toArray(),
                    bounds.orNone());
        });
    }

    /** The window of a colour's group, or if quotas replace it, the range of counts that all of them allow. */
    public CountWindow inForce(int group, int size) {
        if (!quotas.replaces(group)) {
            return ofGroup(group, size);
        }
        CountWindow common = new CountWindow(settings.shares().sides());
        Arrays.fill(common.max(), Integer.MAX_VALUE);
        for (int quota : Objects.requireNonNull(quotas.replacements().get(group))) {
            CountWindow window = ofQuota(quota, size);
            Arrays.setAll(common.min(), side -> Math.max(common.min()[side], window.fewest(side)));
            Arrays.setAll(common.max(), side -> Math.min(common.max()[side], window.max()[side]));
        }
        return common;
    }

    /**
     * The window that shares or targets give a colour's group of this size. Groups of equal size without a target share
     * one.
     */
    public CountWindow ofGroup(int group, int size) {
        int[] targets = settings.targets();
        if (targets != null && targets[group] != CountSettings.NO_TARGET) {
            int first = Math.min(targets[group], size);
            return ofGroup(size, Shares.of(first, size - first));
        }
        return bySize.computeIfAbsent(size, key -> {
            memory.grow(CountWindow.bytes(settings.shares().sides()));
            return ofGroup(size, settings.shares());
        });
    }

    /** The windows on the count of all nodes. */
    public CountWindow ofAll(int size) {
        SizeLimits sizes = settings.sizes() == null && settings.targets() != null ? SizeLimits.FREE : settings.sizes();
        if (sizes == null) {
            return around(size, settings.shares(), settings.epsilon());
        }
        CountWindow row = new CountWindow(settings.shares().sides());
        Arrays.setAll(row.min(), side -> (int) Math.ceil(sizes.min(side).doubleValue()));
        Arrays.setAll(row.max(), side -> (int) Math.floor(sizes.max(side, size).doubleValue()));
        return row;
    }

    /**
     * A group's window, raised to {@code minPerGroup}. It always contains the window that {@code epsilon: 0} would
     * give.
     */
    private CountWindow ofGroup(int size, Shares shares) {
        CountWindow row = around(size, shares, settings.epsilon());
        int least = settings.minPerGroup();
        if (least == 0 || size < (long) least * shares.sides()) {
            return row;
        }
        int[] min = makeRoom(row.min(), least, size);
        int[] exactMin = makeRoom(around(size, shares, BigDecimal.ZERO).min(), least, size);
        int[] plainMin = settings.isMinimumDropped() ? row.min() : min;
        Arrays.setAll(row.min(), side -> Math.min(plainMin[side], Math.min(min[side], exactMin[side])));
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

    /**
     * Each side's window holds the floor and ceiling of its exact share t, and every count within {@code t * epsilon}
     * of it.
     */
    private static CountWindow around(int size, Shares shares, BigDecimal epsilon) {
        CountWindow row = new CountWindow(shares.sides());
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
