package io.github.fairbisection.procedure.translation;

import io.github.fairbisection.check.input.CountSettings;
import io.github.fairbisection.check.input.Quotas;
import io.github.fairbisection.check.input.SizeLimits;
import io.github.fairbisection.model.Groups;
import io.github.fairbisection.model.Tolerance;
import io.github.fairbisection.model.Windows;
import io.github.fairbisection.model.Windows.Row;
import io.github.fairbisection.model.constraint.Counts;
import io.github.fairbisection.run.Run;
import io.github.fairbisection.store.values.Memberships;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Works out the solvers' groups and their windows. The groups are those of the colours, and then those of the quotas.
 */
public final class CountTranslation {
    private final CountSettings settings;
    private final Quotas quotas;
    private final int firstQuota;
    private final Groups groups;
    private final Run run;
    private final IdentityHashMap<Quotas.Bounds, Row> quotaRows = new IdentityHashMap<>();

    /** Joins the groups of the colours and of the quotas. Their memory stays reserved until the call ends. */
    CountTranslation(Groups colours, CountSettings settings, Quotas quotas, Run run) {
        this.settings = settings;
        this.quotas = quotas;
        this.firstQuota = colours.count();
        this.run = run;
        this.groups = quotas.count() == 0 ? colours : withQuotas(colours);
    }

    Counts counts() {
        Row[] exact = byShares(Tolerance.ZERO);
        Row[] wide = settings.epsilon().signum() == 0 ? exact : byShares(new Tolerance(settings.epsilon()));
        Windows exactWindows = finished(exact, exact);
        return new Counts(
                groups,
                settings.shares(),
                wide == exact ? exactWindows : finished(wide, exact),
                exactWindows,
                firstQuota);
    }

    /**
     * The colours' groups, followed by the quotas' groups. A colour's group that a quota replaces is left empty, so
     * that it constrains nothing and the other groups keep their indices.
     */
    private Groups withQuotas(Groups colours) {
        Groups added = quotas.groups();
        long total = (long) colours.membershipCount() + added.membershipCount();
        return Memberships.collect(colours.nodeCount(), firstQuota + added.count(), total, run, (node, kept) -> {
            for (int i = colours.firstMembership(node); i < colours.endMembership(node); i++) {
                if (!quotas.replaces(colours.group(i))) {
                    kept.accept(colours.group(i));
                }
            }
            for (int i = added.firstMembership(node); i < added.endMembership(node); i++) {
                kept.accept(firstQuota + added.group(i));
            }
        });
    }

    /**
     * The windows around each group's share or target. A row has one group's window on each side, and groups of equal
     * size share one.
     */
    private Row[] byShares(Tolerance epsilon) {
        int[] given = settings.targets();
        int[] targets = given == null
                ? null
                : IntStream.range(0, groups.count())
                        .map(group ->
                                group >= firstQuota || quotas.replaces(group) || given[group] == CountSettings.NO_TARGET
                                        ? Windows.NO_TARGET
                                        : given[group])
                        .toArray();
        IntSet sizes =
                IntOpenHashSet.toSet(IntStream.rangeClosed(0, groups.count()).map(groups::size));
        reserveRows(sizes.size());
        Windows windows = Windows.of(groups, settings.shares(), epsilon, targets);
        return IntStream.rangeClosed(0, groups.count()).mapToObj(windows::row).toArray(Row[]::new);
    }

    /** The windows after {@code minPerGroup}, the quotas and the limits on the sides' sizes have changed them. */
    private Windows finished(Row[] byShares, Row[] exact) {
        Row[] rows = byShares.clone();
        IdentityHashMap<Row, Row> shared = new IdentityHashMap<>();
        for (int index = 0; index < groups.count(); index++) {
            run.pollAt(index);
            int group = index;
            int size = groups.size(group);
            if (group >= firstQuota) {
                rows[group] = quotaRows.computeIfAbsent(quotas.bounds().get(group - firstQuota), this::ofQuota);
            } else if (settings.minPerGroup() > 0 && size / settings.shares().sides() >= settings.minPerGroup()) {
                rows[group] = shared.computeIfAbsent(rows[group], key -> raised(byShares[group], exact[group], size));
            }
        }
        SizeLimits sizes = settings.sizes();
        if (sizes != null) {
            int nodes = groups.nodeCount();
            rows[groups.count()] = new Row(
                    eachSide(side ->
                            (int) Math.min(nodes + 1, Math.ceil(sizes.min(side).doubleValue()))),
                    eachSide(side ->
                            (int) Math.min(nodes + 1, sizes.max(side, nodes).doubleValue())));
        }
        return new Windows(rows);
    }

    /**
     * A quota's window on each side. The ends are capped above the node count, so that their sum over the sides cannot
     * overflow.
     */
    private Row ofQuota(Quotas.Bounds bounds) {
        run.reserve(rowBytes(settings.shares().sides(), bounds.isUniform()));
        int nodes = groups.nodeCount();
        int cap = Math.max(nodes + 1, (1 << 30) / settings.shares().sides());
        int[] min = eachSide(side -> Math.min(bounds.min(side), cap));
        int[] max = eachSide(side -> Math.min(bounds.max(side, cap + 1), Math.max(nodes, min[side] + 1)));
        boolean hasGap = bounds.orNone() && IntStream.of(min).anyMatch(least -> least > 1);
        return new Row(bounds.orNone() ? new int[min.length] : min, max, hasGap ? min : null);
    }

    /**
     * A group's windows, raised to {@code minPerGroup}. They still contain those that {@code epsilon: 0} would give.
     */
    private Row raised(Row row, Row exact, int size) {
        reserveRows(1);
        int[] min = raisedMinima(row.min(), size);
        int[] plainMin = settings.isMinimumDropped() ? row.min() : min;
        int[] exactMin = raisedMinima(exact.min(), size);
        return new Row(
                eachSide(side -> Math.min(plainMin[side], Math.min(min[side], exactMin[side]))),
                eachSide(side -> Math.max(row.max()[side], settings.minPerGroup())));
    }

    /**
     * Raises the minima to {@code minPerGroup}, then lowers the higher ones equally until all sum to at most
     * {@code size}.
     */
    private int[] raisedMinima(int[] minima, int size) {
        int least = settings.minPerGroup();
        int[] min = eachSide(side -> Math.max(least, minima[side]));
        for (long excess = sum(min) - size; excess > 0; excess = sum(min) - size) {
            long above = IntStream.of(min).filter(each -> each > least).count();
            int step = (int) ((excess + above - 1) / above);
            Arrays.setAll(min, side -> Math.max(least, min[side] - step));
        }
        return min;
    }

    /**
     * The memory of one group's windows. The search adds a list of the sides that need members, and a copy of both ends
     * if the sides differ.
     */
    public static long rowBytes(int sides, boolean isUniform) {
        return (3L * Integer.BYTES + (isUniform ? 0 : 2 * Long.BYTES)) * sides;
    }

    private void reserveRows(long count) {
        run.reserve(
                count * rowBytes(settings.shares().sides(), settings.shares().areEqual()));
    }

    private int[] eachSide(IntUnaryOperator value) {
        return IntStream.range(0, settings.shares().sides()).map(value).toArray();
    }

    private static long sum(int[] values) {
        return IntStream.of(values).asLongStream().sum();
    }
}
