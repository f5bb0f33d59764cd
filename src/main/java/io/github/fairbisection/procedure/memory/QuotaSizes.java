package io.github.fairbisection.procedure.memory;

import io.github.fairbisection.check.CountWindow;
import io.github.fairbisection.check.input.Quotas;
import io.github.fairbisection.procedure.keys.QuotaKey;
import io.github.fairbisection.procedure.translation.CountTranslation;
import io.github.fairbisection.store.values.Colouring;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * What the quotas of a call come to.
 *
 * @param values the groups of the quotas' properties, which are read first
 * @param groups a group for each quota and each value that it is about
 * @param starved those of the groups that are too small for their quota's minima
 * @param windowBytes the memory of their windows, for the solvers and for the check
 */
public record QuotaSizes(GroupSizes values, GroupSizes groups, long starved, long windowBytes) {
    static final QuotaSizes NONE = new QuotaSizes(GroupSizes.NONE, GroupSizes.NONE, 0, 0);

    /** What a sample with the quotas' properties suggests. */
    static QuotaSizes like(Sample sample, QuotaKey quotas, int sides) {
        Map<String, GroupSizes> byProperty = new HashMap<>();
        quotas.properties().forEach(property -> byProperty.put(property, sample.ofProperty(property)));
        Map<String, Long> entries = quotas.entries().stream()
                .collect(Collectors.groupingBy(QuotaKey.Entry::property, Collectors.counting()));
        Map<Quotas.Bounds, GroupSizes> byBounds = new HashMap<>();
        long starved = 0;
        for (QuotaKey.Entry entry : quotas.entries()) {
            Object value = entry.value();
            GroupSizes own = value == null
                    ? Objects.requireNonNull(byProperty.get(entry.property()))
                    : sample.ofValue(entry.property(), value, entries.getOrDefault(entry.property(), 1L));
            Quotas.Bounds bounds = entry.bounds();
            long needed = IntStream.of(bounds.least()).asLongStream().sum() * (sides / bounds.least().length);
            starved += !bounds.orNone() && own.memberships() < needed * own.groups() ? own.groups() : 0;
            byBounds.merge(bounds, own, GroupSizes::plus);
        }
        long windowBytes = 0;
        for (Map.Entry<Quotas.Bounds, GroupSizes> each : byBounds.entrySet()) {
            windowBytes += CountTranslation.rowBytes(sides, each.getKey().isUniform())
                    + CountWindow.bytes(sides)
                            * (each.getKey().most() == null ? each.getValue().differentSizes() : 1);
        }
        return new QuotaSizes(total(byProperty.values()), total(byBounds.values()), starved, windowBytes);
    }

    /** The memory that the quotas hold. Their groups are copied for the check, and with the colours' for the solvers. */
    long bytes(long nodes, GroupSizes colours) {
        return values.columns() == 0
                ? 0
                : values.bytes(nodes)
                        + Colouring.bytes(nodes, 1, groups.groups(), groups.memberships())
                        + Colouring.bytes(nodes, 1, 0, groups.memberships() + colours.memberships())
                        + windowBytes;
    }

    private static GroupSizes total(Collection<GroupSizes> parts) {
        return parts.stream().reduce(GroupSizes.NONE, GroupSizes::plus);
    }
}
