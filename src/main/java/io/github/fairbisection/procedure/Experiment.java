package io.github.fairbisection.procedure;

import io.github.fairbisection.check.Recount;
import io.github.fairbisection.check.RuleJudge;
import io.github.fairbisection.check.input.Network;
import io.github.fairbisection.experiment.Arm;
import io.github.fairbisection.experiment.Design;
import io.github.fairbisection.experiment.Exposure;
import io.github.fairbisection.experiment.Newcomers;
import io.github.fairbisection.experiment.RegressionAdjustment;
import io.github.fairbisection.explain.ExperimentSummary;
import io.github.fairbisection.explain.SplitFacts;
import io.github.fairbisection.model.Buckets;
import io.github.fairbisection.model.Names;
import io.github.fairbisection.model.constraint.Constraint.Kind;
import io.github.fairbisection.procedure.config.Config;
import io.github.fairbisection.procedure.config.Keys;
import io.github.fairbisection.procedure.keys.ExperimentKeys;
import io.github.fairbisection.procedure.keys.Fairness;
import io.github.fairbisection.procedure.keys.Selection;
import io.github.fairbisection.procedure.keys.SplitSettings;
import io.github.fairbisection.procedure.memory.Footprint;
import io.github.fairbisection.procedure.report.Findings;
import io.github.fairbisection.store.CallException;
import io.github.fairbisection.store.Reading;
import io.github.fairbisection.store.Values;
import io.github.fairbisection.store.nodes.SelectedNodes;
import io.github.fairbisection.store.ties.Orientation;
import io.github.fairbisection.store.values.ColourSelection;
import io.github.fairbisection.store.values.NumberReader;
import io.github.fairbisection.store.values.SideValues;
import io.github.fairbisection.store.values.StoredExperiment;
import io.github.fairbisection.store.write.ExperimentWriter;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;

/** {@code fair.experiment}: makes fair clusters and draws lots among them, or lets new nodes join the stored clusters. */
final class Experiment {
    private static final int USUAL_CLUSTERS = 20;
    private static final int FEWEST_CLUSTERS = 10;
    private static final double USUAL_EPSILON = 0.05;

    /** A client in JavaScript can pass a seed below this back unchanged. */
    private static final long SEEDS = 1L << 53;

    /** The keys with which the caller sets counts. New nodes keep to these unless the caller widens them. */
    private static final List<String> LIMITS = List.of("quotas", "minSize", "maxSize", "minPerGroup");

    private final Call call;
    private final Reading reading;
    private final Config config;
    private final Selection selection;
    private final StoredExperiment.Properties names;
    private final SelectedNodes nodes;
    private final ExperimentWriter writer;
    private final StoredExperiment stored;
    private final SplitSettings settings;
    private final @Nullable String pairBy;

    private Experiment(Call call, Config config, Selection selection, ColourSelection colour) {
        this.call = call;
        this.reading = call.reading();
        this.config = config;
        this.selection = selection;
        this.names = ExperimentKeys.properties(config);
        this.pairBy = config.nodeProperty("pairBy");
        config.fallBack("epsilon", USUAL_EPSILON);
        config.fallBack("randomSeed", new SecureRandom().nextLong(SEEDS));
        call.secure(selection, colour, Footprint::readBytes);
        this.nodes = selection.readNodes(reading);
        this.writer = new ExperimentWriter(names, config.flag("overwrite", false), nodes, reading);
        this.stored = writer.stored();
        SideValues clusters = stored.isEmpty() ? newClusters() : storedClusters();
        this.settings = SplitSettings.of(colour, clusters, selection, config, false, reading);
        names.all().forEach(property -> config.requireNoInput(names.keyOf(property), property));
        settings.fairness().requireKnownProperties(nodes);
    }

    static Stream<Rows.Experiment> run(
            Call call,
            @Nullable Object nodes,
            @Nullable Object relationships,
            @Nullable Object colour,
            @Nullable Map<String, Object> configArgument) {
        Config config = new Config(configArgument, Keys.OF_EXPERIMENT);
        Selection selection = Selection.of(nodes, relationships, config, call.reading());
        return Stream.of(new Experiment(call, config, selection, Fairness.colour(colour, config)).run());
    }

    private SideValues newClusters() {
        long count = config.integer("clusters", USUAL_CLUSTERS, FEWEST_CLUSTERS, SideValues.MOST);
        if (count % 2 == 1) {
            throw CallException.mustBe("clusters", "even, so that the clusters form pairs", count);
        }
        if (nodes.count() < count) {
            throw CallException.argument("`nodes` selects " + Values.count(nodes.count(), "node")
                    + ", which cannot fill " + count + " `clusters`. Select at least as many.");
        }
        return SideValues.numbered((int) count);
    }

    /** Looks at a sample of the relationships, to notice a caller who has selected only the newcomers. */
    private boolean hasNeighbourWithAnArm() {
        return reading.catalog().hasProperty(names.arm())
                && selection.relationships().sample(nodes).stream()
                        .flatMap(tie -> tie instanceof Relationship relationship
                                ? Stream.of(relationship.getNodes())
                                : ((List<?>) tie).stream())
                        .anyMatch(end -> end instanceof Node node
                                && SelectedNodes.firstProperty(node, List.of(names.arm()))
                                        .isPresent());
    }

    /** The stored clusters become a seed that no node may leave. */
    private SideValues storedClusters() {
        long count = stored.clusters().count();
        if (count < 2) {
            throw CallException.argument(
                    "The selected nodes that have an arm are all in one cluster. Select the whole experiment.");
        }
        if (config.integer("clusters", count, 2, SideValues.MOST) != count) {
            reading.warn("The stored experiment has " + count + " clusters, so `clusters` is ignored.");
            config.use("clusters", count);
        }

        config.impose("seedProperty", names.cluster());
        config.impose("maxMoves", 0L);
        config.impose("moveWeightProperty", null);
        return stored.clusters();
    }

    private Rows.Experiment run() {
        long placed = nodes.count() - stored.design().members().count();
        long writeBytes = placed == 0 ? 0 : ExperimentWriter.bytes(nodes.count(), placed);
        if (placed > 0) {
            writer.requireWritable(settings.sides());
            explainWrite(placed, writeBytes);
            call.memory().keep(writeBytes);
        }
        call.secure(selection, settings.fairness().colour(), footprint -> footprint.searchBytes(settings));
        double[] known = pairBy == null || !stored.isEmpty() ? null : readPairBy(pairBy);
        Input input = Input.read(call, selection, nodes, settings);
        Recount split;
        StoredExperiment experiment;
        if (stored.isEmpty()) {
            split = cluster(input);
            IntToDoubleFunction number = node -> known == null ? input.network().degrees()[node] : known[node];
            experiment =
                    StoredExperiment.of(Design.draw(split.sides(), settings.sides(), number, settings.randomSeed()));
        } else {
            split = placed == 0 ? input.recount(stored.design().clusters(), reading.run()) : join(input);
            experiment = stored.withNodesIn(split.sides());
        }

        Rows.Experiment row = row(input, split, experiment.design(), placed);
        if (placed > 0) {
            explainWrite(placed, writeBytes);
            call.memory().lend(writeBytes);
            writer.write(experiment);
        }
        return row;
    }

    private double[] readPairBy(String property) {
        double[] known = NumberReader.observations("pairBy", property, nodes, reading);
        long absent = DoubleStream.of(known).filter(Double::isNaN).count();
        if (absent > 0) {
            reading.warn("The `pairBy` " + Values.show(property) + " is absent on " + Values.count(absent, "node")
                    + "; the means leave them out.");
        }
        return known;
    }

    private Recount cluster(Input input) {
        Answer answer = Answer.of(call, input, settings, sides -> sides);
        Recount split = answer.requireSplit(reading.warnings());
        if (IntStream.range(0, settings.sides()).anyMatch(side -> split.stats().size(side) == 0)) {
            throw CallException.argument(
                    "The demands let a cluster stay empty, so nothing was written. Pass a `minSize` above 0, or fewer `clusters`.");
        }
        answer.warnings().forEach(reading::warn);
        return split;
    }

    /** The new nodes keep the clusters fair if they can. If not, the windows give way, unless the caller set counts. */
    private Recount join(Input input) {
        Newcomers newcomers = new Newcomers(input.problem(), stored.design().clusters(), reading.run());
        boolean mayLoosen = LIMITS.stream().noneMatch(config::has);
        Answer answer =
                mayLoosen && newcomers.cannotMakeFair() ? null : Answer.of(call, input, settings, sides -> sides);
        if (answer == null || (mayLoosen && answer.split() == null)) {
            answer = Answer.of(call, input.loosenedTo(newcomers.withRoom()), settings, sides -> sides);
        }
        if (answer.split() == null) {
            throw cannotJoin(answer, input, mayLoosen || settings.widen());
        }
        return answer.split();
    }

    /** The solver's own message would advise a larger {@code maxMoves}, which the caller has no say in. */
    private CallException cannotJoin(Answer answer, Input input, boolean wasWidened) {
        Stream<String> rules = input.read().rules().judges().stream()
                .map(RuleJudge::kind)
                .filter(kind -> kind != Kind.MAX_MOVES)
                .map(Kind::text);
        Stream<String> limits = Stream.concat(LIMITS.stream(), Stream.of("maxCut", "timeLimitSeconds"))
                .filter(config::has);
        List<String> keys =
                Stream.concat(rules, limits).map(key -> "`" + key + "`").toList();
        return CallException.argument(answer.status()
                + ": No way was found for the new nodes to join the stored clusters, in which no node may move."
                + " Loosen or leave out " + Names.list(keys, "and") + "."
                + (wasWidened ? "" : " If counts or sizes are in the way, pass `widen: true`."));
    }

    private Rows.Experiment row(Input input, Recount split, Design design, long placed) {
        Network network = input.network();
        SplitFacts facts =
                new Findings(split, selection, settings.fairness(), input.read(), network, reading.run()).facts();
        if (!split.isFair()) {
            reading.warn(ExperimentSummary.unfair(facts, !stored.isEmpty()));
        }
        warnOfPitfalls(network);
        reading.memory().grow(Exposure.bytes(nodes.count()) + RegressionAdjustment.bytes(nodes.count()));
        Buckets neighbours = Orientation.neighbours(nodes.count(), network.ties(), reading);
        Exposure exposure = new Exposure(design);
        exposure.addNeighbours(neighbours, reading.run());
        exposure.addItems(network.items().members(), reading.run());
        List<Arm> arms = Arm.both(design, exposure, node -> 0);
        List<String> summary = new ArrayList<>(new ExperimentSummary(arms)
                .ofDesign(facts, new RegressionAdjustment(design, exposure, node -> 0, List.of(), reading.run())));
        summary.add(
                ExperimentSummary.written(names.all().stream().map(Values::show).toList(), nodes.count(), placed));
        return new Rows.Experiment(
                summary,
                reading.warnings(),
                network.report(split.stats().cut()),
                placed,
                arms.stream().map(arm -> Rows.entry(arm, false)).toList(),
                settings.inForce());
    }

    private void warnOfPitfalls(Network network) {
        if (stored.isEmpty() && !config.flag("overwrite", false) && hasNeighbourWithAnArm()) {
            reading.warn(
                    "Some neighbours of the selected nodes have an arm in " + Values.show(names.arm())
                            + ", but this is a new experiment. For these nodes to join that one instead, remove their three properties, and select all nodes.");
        }
        if (network.items().count() > 0) {
            reading.warn(
                    "fair.effect does not follow shared items. Pass it the nodes that share one as [node, node] pairs.");
        }
        if (network.negative().count() > 0 && config.has("relationshipWeightProperty")) {
            reading.warn(
                    "fair.effect reads no stored weights. Pass it a list of the relationships whose weight is not negative.");
        }
    }

    private void explainWrite(long placed, long bytes) {
        call.explainNeed("Writing the arms of " + Values.count(placed, "node"), bytes, "");
    }
}
