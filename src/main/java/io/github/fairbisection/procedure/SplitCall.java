package io.github.fairbisection.procedure;

import io.github.fairbisection.check.Recount;
import io.github.fairbisection.check.input.Network;
import io.github.fairbisection.explain.SplitWarnings;
import io.github.fairbisection.explain.Summary;
import io.github.fairbisection.procedure.config.Config;
import io.github.fairbisection.procedure.config.Keys;
import io.github.fairbisection.procedure.keys.Change;
import io.github.fairbisection.procedure.keys.Fairness;
import io.github.fairbisection.procedure.keys.Selection;
import io.github.fairbisection.procedure.keys.SplitArguments;
import io.github.fairbisection.procedure.keys.SplitSettings;
import io.github.fairbisection.procedure.report.Demands;
import io.github.fairbisection.procedure.report.Findings;
import io.github.fairbisection.procedure.report.SplitColumns;
import io.github.fairbisection.solver.Status;
import io.github.fairbisection.store.Reading;
import io.github.fairbisection.store.Values;
import io.github.fairbisection.store.nodes.SelectedNodes;
import io.github.fairbisection.store.values.SideValues;
import io.github.fairbisection.store.write.SideWriter;
import io.github.fairbisection.store.write.WriteCheck;
import io.github.fairbisection.store.write.WriteTarget;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The procedures that take the arguments of {@code fair.partition}: read, solve, check, then report or write. */
final class SplitCall {
    private final Call call;
    private final Reading reading;
    private final Config config;
    private final SplitSettings settings;
    private final Selection selection;

    private record Solved(Input input, Answer answer, long preProcessingMillis, long computeMillis) {}

    private SplitCall(Call call, SplitArguments arguments, boolean writes) {
        this.call = call;
        this.reading = call.reading();
        this.config = new Config(arguments.config(), writes ? Keys.OF_WRITE : Keys.OF_SPLIT);
        this.selection = Selection.of(arguments.nodes(), arguments.relationships(), config, reading);
        SideValues sides = SplitSettings.sides(arguments.sides());
        this.settings = SplitSettings.of(
                Fairness.colour(arguments.colour(), config), sides, selection, config, writes, reading);
    }

    static Stream<Rows.Stats> stats(Call call, SplitArguments arguments) {
        SplitCall split = new SplitCall(call, arguments, false);
        return Stream.of(split.row(split.solve(), List.of(Summary.NOTHING_WRITTEN)));
    }

    static Stream<Rows.NodeSide> stream(Call call, SplitArguments arguments) {
        SplitCall split = new SplitCall(call, arguments, false);
        Solved solved = split.solve();
        SideValues values = split.settings.fairness().sides();
        int[] sides = solved.answer.requireSplit(call.reading().warnings()).sides();
        SelectedNodes nodes = solved.input.read().nodes();
        call.holdOnly(nodes.bytes() + (long) Integer.BYTES * sides.length);
        return Rows.lazily(
                sides.length, node -> new Rows.NodeSide(nodes.get(node), sides[node], values.name(sides[node])));
    }

    static Stream<Rows.Written> write(Call call, SplitArguments arguments) {
        return Stream.of(new SplitCall(call, arguments, true).write());
    }

    static Stream<Rows.Estimate> estimate(Call call, SplitArguments arguments) {
        SplitCall split = new SplitCall(call, arguments, false);
        return Stream.of(Estimate.of(split.selection, split.settings, split.reading));
    }

    static Stream<Rows.Tradeoff> tradeoffs(Call call, SplitArguments arguments) {
        SplitCall split = new SplitCall(call, arguments, false);
        Input input = Input.read(call, split.selection, split.readNodes(), split.settings);
        List<Rows.Tradeoff> rows =
                new Tradeoffs(call, split.settings, input).rows(Change.all(split.settings.fairness(), split.config));
        call.holdOnly(0);
        return rows.stream();
    }

    private SelectedNodes readNodes() {
        call.secure(selection, settings.fairness().colour(), footprint -> footprint.searchBytes(settings));
        SelectedNodes nodes = selection.readNodes(reading);
        settings.fairness().requireKnownProperties(nodes);
        return nodes;
    }

    private Solved solve() {
        return solve(readNodes(), (input, sides) -> sides);
    }

    /** @param numbering gives the sides of the solver's split their final numbers */
    private Solved solve(SelectedNodes nodes, BiFunction<Input, int[], int[]> numbering) {
        Input input = Input.read(call, selection, nodes, settings);
        long read = call.elapsedMillis();
        Answer answer = Answer.of(call, input, settings, sides -> numbering.apply(input, sides));
        return new Solved(input, answer, read, call.elapsedMillis() - read);
    }

    private Rows.Stats row(Solved solved, List<String> endOfSummary) {
        Input input = solved.input;
        Answer answer = solved.answer;
        Recount split = answer.split();
        Network network = input.network();
        SplitColumns columns = new SplitColumns(input.read(), network, reading);
        List<String> warnings = new ArrayList<>(reading.warnings());
        List<String> summary = new ArrayList<>();
        if (split == null) {
            warnings.addAll(answer.warnings());
            summary.addAll(Summary.ofNoSplit(answer.status() == Status.INFEASIBLE));
        } else {
            Findings findings =
                    new Findings(split, selection, settings.fairness(), input.read(), network, reading.run());
            if (answer.status() == Status.WIDENED) {
                warnings.add(SplitWarnings.widened(findings.facts()));
            }
            warnings.addAll(answer.warnings());
            warnings.addAll(findings.warnings());
            summary.addAll(Summary.of(findings.facts(), proof(answer, split)));
        }
        summary.addAll(endOfSummary);
        Number cut = split == null ? null : network.report(split.stats().cut());
        return new Rows.Stats(
                summary,
                warnings,
                answer.status().name(),
                cut,
                Config.word(answer.method()),
                answer.lowerBound(),
                input.read().nodes().count(),
                network.relationshipCount(),
                split == null ? null : columns.sideSizes(split),
                input.read().requirements().groups().count(),
                columns.groups(split),
                solved.preProcessingMillis,
                solved.computeMillis,
                settings.inForce(),
                cut == null ? null : gap(cut, answer.lowerBound()),
                split == null ? null : split.stats().randomCut(),
                split == null ? null : columns.sideStats(split),
                columns.balances(split),
                split == null ? null : split.moved(),
                split == null ? 0 : split.violations().count(),
                split == null ? List.of() : columns.violations(split),
                split == null ? null : Long.valueOf(split.burden().alone()),
                answer.conflict() == null
                        ? List.of()
                        : new Demands(input.read(), reading).entries(answer.conflict(), columns));
    }

    private static String proof(Answer answer, Recount split) {
        return switch (answer.status()) {
            case OPTIMAL -> Summary.LEAST;
            case APPROXIMATE -> Summary.LEAST_OF_EXACT;
            case WIDENED -> Summary.NEAREST;
            default -> Summary.bounded(answer.lowerBound(), split.stats().cut().doubleValue());
        };
    }

    private static double gap(Number cut, Number lowerBound) {
        double open = cut instanceof Long whole
                ? (double) (whole - lowerBound.longValue())
                : cut.doubleValue() - lowerBound.doubleValue();
        return open == 0 ? 0 : open / cut.doubleValue();
    }

    private Rows.Written write() {
        WriteTarget target = Objects.requireNonNull(settings.target());
        SideValues values = settings.fairness().sides();
        // A write locks every node, and changes every value if the property is new.
        long fewest = selection.nodes().count().atLeast();
        secureWrite(fewest, SideWriter.bytes(fewest, reading.catalog().hasProperty(target.property()) ? 0 : fewest));
        SelectedNodes nodes = readNodes();
        SideWriter writer = new SideWriter(target, values, nodes, reading);
        new WriteCheck("writeProperty", target.property(), values, nodes, reading).requireWritable();
        int count = nodes.count();
        long sure = SideWriter.bytes(
                count, IntStream.of(writer.stored()).filter(side -> side < 0).count());
        if (!call.memory().hasRoomFor(sure)) {
            secureWrite(count, sure);
        }

        Solved solved =
                solve(nodes, (input, sides) -> input.numberedLike(writer.stored(), sides, target, reading.run()));
        int[] sides = solved.answer.requireSplit(reading.warnings()).sides();
        Rows.Stats row = row(solved, List.of());

        long start = call.elapsedMillis();
        explainWrite(count, SideWriter.bytes(count, count));
        call.memory().lend(SideWriter.bytes(count, 0));
        int changes = writer.lock(sides, solved.input.seededSides());
        call.memory().lend(SideWriter.bytes(0, changes));
        writer.write(sides);
        List<String> summary = new ArrayList<>(row.summary());
        summary.add(Summary.written(Values.show(target.property()), count, changes));
        return Rows.Written.of(row, call.elapsedMillis() - start, changes, summary);
    }

    private void secureWrite(long nodes, long bytes) {
        explainWrite(nodes, bytes);
        call.memory().keep(bytes);
    }

    private void explainWrite(long nodes, long bytes) {
        call.explainNeed(
                "Writing the sides of " + Values.count(nodes, "node"),
                bytes,
                "Or write in batches: feed the .stream mode into CALL { ... } IN TRANSACTIONS.");
    }
}
