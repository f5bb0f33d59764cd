package io.github.fairbisection.procedure.report;

import io.github.fairbisection.check.Measure;
import io.github.fairbisection.check.Violation;
import io.github.fairbisection.explain.Phrases;
import io.github.fairbisection.model.Names;
import io.github.fairbisection.model.Windows;
import io.github.fairbisection.model.constraint.Conflict;
import io.github.fairbisection.model.constraint.Counts;
import io.github.fairbisection.model.constraint.Demand;
import io.github.fairbisection.model.constraint.Domains;
import io.github.fairbisection.model.constraint.MaxCut;
import io.github.fairbisection.model.constraint.MinNeighbours;
import io.github.fairbisection.model.constraint.Moves;
import io.github.fairbisection.model.constraint.Origin;
import io.github.fairbisection.model.constraint.Sums;
import io.github.fairbisection.procedure.keys.Fairness;
import io.github.fairbisection.run.Run;
import io.github.fairbisection.store.values.SideValues;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Shows the solvers' demands to the user: the names in their messages, and the entries of {@code conflict}. */
public record Demands(Fairness.Read read, SideValues sides) {
    /** A conflict lists at most this many demands. */
    private static final int MOST = 10_000;

    public Names names() {
        return new Names(read.colouring()::describe, read.nodes()::identify, sides::describe, this::sum);
    }

    private String sum(int number) {
        Measure measure = read.requirements().measures().get(number);
        List<Measure.Window> windows = windows(measure);
        Measure.Window first = windows.get(0);
        return Findings.describe(measure)
                + (windows.stream().allMatch(first::equals)
                        ? " must be " + Phrases.range(first.min(), first.max()) + " on each side"
                        : " must lie within each side's window");
    }

    private List<Measure.Window> windows(Measure measure) {
        return measure.windows(read.requirements().shares(), Run.unlimited(1));
    }

    /** An entry for each demand, with the fields of a violation. */
    public List<Map<String, @Nullable Object>> entries(Conflict conflict, SplitColumns columns) {
        return conflict.demands().stream()
                .limit(MOST)
                .map(demand -> entry(demand, conflict, columns))
                .toList();
    }

    private Map<String, @Nullable Object> entry(Demand demand, Conflict conflict, SplitColumns columns) {
        Origin origin = demand.origin();
        int[] nodes = IntStream.of(origin.kind().isWindow() ? conflict.heavyNodes() : origin.nodes())
                .limit(Violation.MOST_NODES)
                .toArray();
        int side = demand.constraint() instanceof Domains domains ? domains.pin(demand.number()) : Violation.NONE;
        Map<String, @Nullable Object> entry =
                columns.violation(new Violation(origin.kind(), origin.subject(), side, null, null, null, nodes));
        entry.put("nodes", IntStream.of(nodes).mapToObj(read.nodes()::get).toList());
        if (demand.constraint() instanceof Counts counts) {
            Windows.Row row = counts.windows().row(demand.number());
            int[] min = Objects.requireNonNullElse(row.leastIfAny(), row.min());
            entry.put("min", oneOrEach(IntStream.of(min).asLongStream().boxed().toList()));
            entry.put(
                    "max",
                    oneOrEach(IntStream.of(row.max()).asLongStream().boxed().toList()));
        } else if (demand.constraint() instanceof Sums) {
            List<Measure.Window> windows =
                    windows(read.requirements().measures().get(origin.subject()));
            entry.put("min", oneOrEach(windows.stream().map(Measure.Window::min).toList()));
            entry.put("max", oneOrEach(windows.stream().map(Measure.Window::max).toList()));
        } else if (demand.constraint() instanceof MinNeighbours rule) {
            entry.put("min", (long) rule.needs()[demand.number()]);
        } else if (demand.constraint() instanceof Moves || demand.constraint() instanceof MaxCut) {
            entry.put("min", 0L);
            entry.put(
                    "max",
                    demand.constraint() instanceof Moves moves
                            ? (Number) moves.most()
                            : read.requirements().maxCut());
        }
        return entry;
    }

    /** The one value that all sides have, or else the list of them. */
    private static Object oneOrEach(List<? extends Number> ends) {
        return ends.stream().allMatch(ends.get(0)::equals) ? ends.get(0) : ends;
    }
}
