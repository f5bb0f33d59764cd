package io.github.fairbisection.procedure;

import io.github.fairbisection.check.input.Relationships;
import io.github.fairbisection.experiment.Arm;
import io.github.fairbisection.experiment.Design;
import io.github.fairbisection.experiment.Exposure;
import io.github.fairbisection.experiment.RegressionAdjustment;
import io.github.fairbisection.explain.ExperimentSummary;
import io.github.fairbisection.procedure.config.Config;
import io.github.fairbisection.procedure.config.Keys;
import io.github.fairbisection.procedure.keys.ExperimentKeys;
import io.github.fairbisection.procedure.keys.Selection;
import io.github.fairbisection.store.CallException;
import io.github.fairbisection.store.Reading;
import io.github.fairbisection.store.Values;
import io.github.fairbisection.store.nodes.SelectedNodes;
import io.github.fairbisection.store.ties.Orientation;
import io.github.fairbisection.store.ties.RelationshipCollector;
import io.github.fairbisection.store.ties.RelationshipSelection;
import io.github.fairbisection.store.values.ColourSelection;
import io.github.fairbisection.store.values.NumberReader;
import io.github.fairbisection.store.values.SideValues;
import io.github.fairbisection.store.values.StoredExperiment;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;

/** {@code fair.effect}: estimates the effect of treating everyone, from a stored experiment and an outcome. */
final class Effect {
    private static final int MOST_COVARIATES = 50;
    private static final String COVARIATES = "a property, or a list of at most " + MOST_COVARIATES + " properties";
    private static final String REMEDY = "No estimate can be made until the three properties are as they were drawn.";

    /** A slot in a hash set of longs, with room for the set to grow. */
    private static final long BYTES_PER_UNSELECTED_NEIGHBOUR = 32;

    private enum Missing {
        ERROR,
        IGNORE
    }

    private final Reading reading;
    private final SelectedNodes nodes;
    private final StoredExperiment.Properties names;
    private final SideValues clusters;
    private final Design design;

    private Effect(StoredExperiment.Properties names, SelectedNodes nodes, Reading reading) {
        this.reading = reading;
        this.nodes = nodes;
        this.names = names;
        if (nodes.count() == 0) {
            throw CallException.argument("`nodes` selects no node, so there is no experiment.");
        }
        StoredExperiment stored = StoredExperiment.read(names, REMEDY, nodes, reading);
        this.clusters = stored.clusters();
        this.design = stored.design();
        long outside = nodes.count() - design.members().count();
        if (outside == nodes.count()) {
            throw CallException.argument(nodes.noneHas("armProperty", names.arm())
                    + " Draw lots with fair.experiment first, or name the three properties of your experiment.");
        }
        if (outside > 0) {
            reading.warn("The estimate leaves out " + Values.count(outside, "node") + " without an arm.");
        }
    }

    static Stream<Rows.Effect> run(
            Call call,
            @Nullable Object nodeArgument,
            @Nullable Object relationshipArgument,
            @Nullable String outcome,
            @Nullable Map<String, Object> configArgument) {
        if (outcome == null) {
            throw CallException.mustBe("outcome", "the name of a property", null);
        }
        Reading reading = call.reading();
        Config config = new Config(configArgument, Keys.OF_EFFECT);
        StoredExperiment.Properties names = ExperimentKeys.properties(config);
        List<String> covariates = covariates(config, outcome, names);
        Missing missing = config.choice("missing", Missing.ERROR);
        Selection selection = Selection.withStrays(nodeArgument, relationshipArgument, reading);
        call.secure(selection, ColourSelection.NONE, footprint -> footprint.effectBytes(covariates.size()));

        Effect effect = new Effect(names, selection.nodes().read(), reading);
        return Stream.of(effect.row(selection.relationships(), outcome, covariates, missing));
    }

    private static List<String> covariates(Config config, String outcome, StoredExperiment.Properties names) {
        Object value = Objects.requireNonNullElse(config.raw("covariates"), List.of());
        List<?> entries = value instanceof String ? List.of(value) : Values.asList(value);
        if (entries == null || entries.size() > MOST_COVARIATES) {
            throw CallException.mustBe("covariates", COVARIATES, value);
        }
        Values.requireEach("covariates", COVARIATES, entries, Config::isPropertyName);
        Values.requireEach(
                "covariates",
                "measured before the draw",
                entries,
                name -> !outcome.equals(name) && !names.all().contains(name));
        return entries.stream().map(String.class::cast).distinct().toList();
    }

    private Rows.Effect row(
            RelationshipSelection relationships, String outcome, List<String> covariates, Missing missing) {
        double[] outcomes = NumberReader.observations("outcome", outcome, nodes, reading);
        List<double[]> known = covariates.stream().map(this::covariate).toList();
        Exposure exposure = exposure(relationships);
        List<Arm> arms = Arm.both(design, exposure, node -> outcomes[node]);
        ExperimentSummary words = new ExperimentSummary(arms);
        if (missing == Missing.ERROR && arms.stream().anyMatch(arm -> arm.missing() > 0)) {
            throw CallException.argument(words.missing(Values.show(outcome)));
        }

        reading.memory().grow(RegressionAdjustment.bytes(nodes.count()));
        RegressionAdjustment adjustment =
                new RegressionAdjustment(design, exposure, node -> outcomes[node], known, reading.run());
        adjustment.obstacle().ifPresent(obstacle -> {
            throw CallException.argument(ExperimentSummary.obstacle(obstacle));
        });
        if (adjustment.lacksContrast()) {
            throw CallException.argument("There is no estimate: the `outcome` " + Values.show(outcome)
                    + " does not vary among the pure nodes, whose neighbours all share their arm.");
        }
        RegressionAdjustment.Estimate estimate = adjustment.estimate();
        words.doubts(estimate).forEach(reading::warn);
        return new Rows.Effect(
                words.ofEffect(Values.show(outcome), estimate),
                reading.warnings(),
                estimate.effect(),
                estimate.low(),
                estimate.high(),
                words.difference(),
                arms.stream().map(arm -> Rows.entry(arm, true)).toList());
    }

    private double[] covariate(String property) {
        double[] values = NumberReader.observations("covariates", property, nodes, reading);
        long absent =
                design.members().filter(node -> Double.isNaN(values[node])).count();
        if (absent > 0) {
            reading.warn("The covariate " + Values.show(property) + " is absent on " + Values.count(absent, "node")
                    + "; each gets the mean.");
        }
        return values;
    }

    /** A neighbour that has an arm counts even if it is not selected, as when the caller analyses one group. */
    private Exposure exposure(RelationshipSelection relationships) {
        reading.memory().grow(Exposure.bytes(nodes.count()));
        Exposure exposure = new Exposure(design);
        LongSet seen = new LongOpenHashSet();
        Relationships ties = RelationshipCollector.readNeighbours(
                relationships,
                nodes,
                (node, otherId) -> {
                    int arm = design.includes(node)
                            ? StoredExperiment.ARMS.sideOf(property(otherId, names.arm()))
                            : SideValues.NONE;
                    if (arm != SideValues.NONE && seen.add(otherId * nodes.count() + node)) {
                        reading.memory().grow(BYTES_PER_UNSELECTED_NEIGHBOUR);
                        exposure.addNeighbour(node, arm, clusters.sideOf(property(otherId, names.cluster())));
                    }
                },
                reading);
        exposure.addNeighbours(Orientation.neighbours(nodes.count(), ties, reading), reading.run());
        if (design.members().allMatch(node -> exposure.degree(node) == 0)) {
            reading.warn(
                    "No selected relationship joins two nodes of the experiment, so the estimate allows for no spillover. Check that `relationships` and `nodes` belong together.");
        }
        return exposure;
    }

    private @Nullable Object property(long id, String key) {
        Node node = reading.ids().node(id);
        return node == null
                ? null
                : SelectedNodes.firstProperty(node, List.of(key)).orElse(null);
    }
}
