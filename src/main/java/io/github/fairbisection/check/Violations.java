package io.github.fairbisection.check;

import io.github.fairbisection.model.constraint.Constraint.Kind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** Counts all violations of a split, and keeps the worst of each kind. */
public final class Violations {
    private static final Comparator<Violation> WORST_FIRST = Comparator.comparing(Violation::kind)
            .thenComparingDouble(violation -> -violation.distance())
            .thenComparingInt(Violation::subject)
            .thenComparingInt(Violation::side)
            .thenComparing(Violation::nodes, Arrays::compare);

    private final Map<Kind, Top<Violation>> byKind = new EnumMap<>(Kind.class);
    private long count;

    public void add(Violation violation) {
        count++;
        byKind.computeIfAbsent(violation.kind(), kind -> new Top<>(Top.MOST, WORST_FIRST))
                .offer(violation);
    }

    public long count() {
        return count;
    }

    public boolean hasAny(Predicate<Kind> kinds) {
        return byKind.keySet().stream().anyMatch(kinds);
    }

    /**
     * At most {@link Top#MOST} violations, by kind and worst first. If there are more, each kind gets an equal share of
     * the places, so that every kind is listed.
     */
    public List<Violation> worst() {
        List<List<Violation>> kinds = byKind.values().stream().map(Top::sorted).toList();
        List<Violation> inTurns = new ArrayList<>();
        for (int rank = 0; rank < Math.min(count, Top.MOST); rank++) {
            for (List<Violation> ofKind : kinds) {
                if (rank < ofKind.size()) {
                    inTurns.add(ofKind.get(rank));
                }
            }
        }
        return inTurns.stream().limit(Top.MOST).sorted(WORST_FIRST).toList();
    }
}
