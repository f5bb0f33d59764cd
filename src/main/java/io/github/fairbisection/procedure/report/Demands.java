package io.github.fairbisection.procedure.report;

import io.github.fairbisection.check.CountWindow;
import io.github.fairbisection.check.CountWindows;
import io.github.fairbisection.check.MeasureCheck;
import io.github.fairbisection.check.Violation;
import io.github.fairbisection.check.input.Requirements;
import io.github.fairbisection.explain.Phrases;
import io.github.fairbisection.model.Groups;
import io.github.fairbisection.model.Names;
import io.github.fairbisection.model.constraint.Conflict;
import io.github.fairbisection.model.constraint.Constraint;
import io.github.fairbisection.model.constraint.Constraint.Kind;
import io.github.fairbisection.model.constraint.Counts;
import io.github.fairbisection.model.constraint.Demand;
import io.github.fairbisection.model.constraint.Domains;
import io.github.fairbisection.model.constraint.MaxCut;
import io.github.fairbisection.model.constraint.MinNeighbours;
import io.github.fairbisection.model.constraint.Moves;
import io.github.fairbisection.model.constraint.Origin;
import io.github.fairbisection.model.constraint.Sums;
import io.github.fairbisection.procedure.keys.Fairness;
import io.github.fairbisection.store.Reading;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Shows the solvers' demands to the user: the names in their messages, and the entries of {@code conflict}. */
public final class Demands {
    /** A conflict lists at most this many demands. */
    private static final int MOST = 10_000;

    private final Fairness.Read read;
    private final Requirements requirements;
    private final CountWindows windows;
    private final Reading reading;

    /** The {@code min} and {@code max} of each window so far. Many groups share a window, and converting it reads every side. */
    private final IdentityHashMap<CountWindow, Map<String, Object>> shown = new IdentityHashMap<>();

    public Demands(Fairness.Read read, Reading reading) {
        this.read = read;
        this.requirements = read.requirements();
        this.windows = new CountWindows(requirements.counts(), requirements.quotas(), reading.memory());
        this.reading = reading;
    }

    public Names names() {
        return new Names(this::group, read.nodes()::identify, read.sides()::describe, this::sum);
    }

    /** An entry for each demand, with the fields of a violation. */
    public List<Map<String, @Nullable Object>> entries(Conflict conflict, SplitColumns columns) {
        return conflict.demands().stream()
                .limit(MOST)
                .map(demand -> entry(demand, conflict, columns))
                .toList();
    }

    /** Describes a group by its index in the problem, where the quotas' groups follow those of the colours. */
    private String group(int number) {
        reading.run().poll();
        int quota = number - requirements.groups().count();
        return (quota < 0 ? read.subject(Kind.COUNT, number) : read.subject(Kind.QUOTA, quota)).describe();
    }

    private String sum(int number) {
        List<MeasureCheck.Window> all = windowsOfSum(number);
        MeasureCheck.Window first = all.get(0);
        return Findings.describe(requirements.measures().get(number))
                + (all.stream().allMatch(first::equals)
                        ? " must be " + Phrases.range(first.min(), first.max()) + " on each side"
                        : " must lie within each side's window");
    }

    private List<MeasureCheck.Window> windowsOfSum(int number) {
        return new MeasureCheck(requirements.measures().get(number)).windows(requirements.shares(), reading.run());
    }

    private Map<String, @Nullable Object> entry(Demand demand, Conflict conflict, SplitColumns columns) {
        reading.run().poll();
        Constraint constraint = demand.constraint();
        Origin origin = demand.origin();
        int subject = origin.subject();
        int[] causes =
                constraint instanceof Counts counts ? counts.membersIfFew(demand.number()) : conflict.heavyNodes();
        int[] nodes = IntStream.of(origin.kind().isWindow() ? causes : origin.nodes())
                .limit(Violation.MOST_NODES)
                .toArray();
        int side = constraint instanceof Domains domains ? domains.pin(demand.number()) : Violation.NONE;
        Map<String, @Nullable Object> entry =
                columns.violation(new Violation(origin.kind(), subject, side, null, null, null, nodes));
        entry.put("nodes", IntStream.of(nodes).mapToObj(read.nodes()::get).toList());
        if (constraint instanceof Counts) {
            Groups groups = requirements.groups();
            CountWindow window = origin.kind() == Kind.QUOTA
                    ? windows.ofQuota(subject, requirements.quotas().groups().size(subject))
                    : subject == groups.count()
                            ? windows.ofAll(groups.nodeCount())
                            : windows.ofGroup(subject, groups.size(subject));
            entry.putAll(shown.computeIfAbsent(
                    window, key -> ends(SplitColumns.longs(key.min()), SplitColumns.longs(key.max()))));
        } else if (constraint instanceof Sums) {
            List<MeasureCheck.Window> all = windowsOfSum(subject);
            entry.putAll(ends(
                    all.stream().map(MeasureCheck.Window::min).toList(),
                    all.stream().map(MeasureCheck.Window::max).toList()));
        } else if (constraint instanceof MinNeighbours rule) {
            entry.put("min", (long) rule.needs()[demand.number()]);
        } else if (constraint instanceof Moves || constraint instanceof MaxCut) {
            entry.put("min", 0L);
            entry.put("max", constraint instanceof Moves moves ? (Number) moves.most() : requirements.maxCut());
        }
        return entry;
    }

    private static Map<String, Object> ends(List<? extends Number> min, List<? extends Number> max) {
        return Map.of("min", end(min), "max", end(max));
    }

    /** One number if it is equal on all sides, and else a list with a number for each side. */
    private static Object end(List<? extends Number> bySide) {
        return bySide.stream().allMatch(bySide.get(0)::equals) ? bySide.get(0) : bySide;
    }
}
