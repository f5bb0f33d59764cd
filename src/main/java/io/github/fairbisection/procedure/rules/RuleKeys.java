package io.github.fairbisection.procedure.rules;

import io.github.fairbisection.check.RuleJudge;
import io.github.fairbisection.check.input.Neighbourhood;
import io.github.fairbisection.check.input.Relationships;
import io.github.fairbisection.check.input.Seed;
import io.github.fairbisection.check.input.SharedItems;
import io.github.fairbisection.model.constraint.Constraint;
import io.github.fairbisection.model.constraint.Constraint.Kind;
import io.github.fairbisection.procedure.config.Config;
import io.github.fairbisection.store.Reading;
import io.github.fairbisection.store.nodes.NodeSelection;
import io.github.fairbisection.store.nodes.SelectedNodes;
import io.github.fairbisection.store.ties.NetworkReader;
import io.github.fairbisection.store.ties.RelationshipCollector;
import io.github.fairbisection.store.ties.RelationshipSelection;
import io.github.fairbisection.store.values.NumberReader;
import io.github.fairbisection.store.values.SideReader;
import io.github.fairbisection.store.values.SideValues;
import io.github.fairbisection.store.values.Subject;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The keys of all rules, and the keys that some rules depend on: the neighbours and the previous sides. */
public final class RuleKeys {
    private final NeighbourKeys neighbours;
    private final @Nullable String seedProperty;
    private final @Nullable String moveWeightProperty;
    private final List<RuleKey> rules;

    /** The rules as the store gives them. {@code constraints} is empty unless they were read for the solvers. */
    public record Read(
            Neighbourhood neighbourhood,
            @Nullable Seed seed,
            List<RuleJudge> judges,
            List<Constraint> constraints,
            Map<Kind, IntFunction<Subject>> subjects) {
        /** The same without the rules of these keys. */
        public Read without(Set<String> keys) {
            return new Read(
                    neighbourhood,
                    seed,
                    judges.stream()
                            .filter(judge -> !keys.contains(judge.kind().text()))
                            .toList(),
                    constraints.stream()
                            .filter(rule -> !keys.contains(rule.key()))
                            .toList(),
                    subjects);
        }
    }

    public RuleKeys(Config config, NodeSelection nodes, Reading reading) {
        config.requireWith("moveWeightProperty", "seedProperty");
        this.neighbours = NeighbourKeys.of(config, nodes, reading);
        this.seedProperty = config.property("seedProperty");
        this.moveWeightProperty = config.nodeProperty("moveWeightProperty");
        this.rules = Stream.of(
                        PinKey.of(config),
                        PairKey.of(Kind.TOGETHER, config, nodes, reading),
                        TogetherPropertyKey.of(config),
                        PairKey.of(Kind.APART, config, nodes, reading),
                        MinNeighboursKey.of(config, neighbours),
                        MovesKey.of(config),
                        ConnectedKey.of(config, neighbours))
                .flatMap(Optional::stream)
                .toList();
    }

    /** Reads the rules. With {@code forSolvers}, it also makes their constraints. */
    public Read read(
            SideValues sides, SelectedNodes nodes, NetworkReader.Read stored, boolean forSolvers, Reading reading) {
        RelationshipSelection given = neighbours.given();
        Relationships pairs = given == null ? stored.list() : RelationshipCollector.readPairs(given, nodes, reading);
        Neighbourhood neighbourhood = new Neighbourhood(
                listsNeighbours() ? neighbours.direction().rows(nodes.count(), pairs, false, reading) : null,
                (given == null ? stored.network().items() : SharedItems.NONE).members(),
                given != null);
        RuleSource source = new RuleSource(
                sides, nodes, pairs, neighbourhood, seed(sides, nodes, reading), new EnumMap<>(Kind.class), reading);
        List<RuleKey.Forms> forms =
                rules.stream().flatMap(rule -> rule.read(source).stream()).toList();
        // A constraint without demands would still turn off the solvers that know no rules.
        List<Constraint> constraints = forms.stream()
                .filter(each -> forSolvers)
                .map(each -> each.constraint().get())
                .filter(constraint -> constraint.demands().findAny().isPresent())
                .toList();
        reading.memory().shrink(given == null ? 0 : pairs.bytes());
        List<RuleJudge> judges = forms.stream().map(RuleKey.Forms::judge).toList();
        return new Read(neighbourhood, source.seed(), judges, constraints, source.subjects());
    }

    /** The memory that the rules, the neighbours and the previous sides hold. */
    public long bytes(Extent extent) {
        long perNode = (seedProperty == null ? 0L : Integer.BYTES) + (moveWeightProperty == null ? 0 : Long.BYTES);
        return perNode * extent.nodes()
                + (listsNeighbours() ? neighbours.rowBytes(extent) + neighbours.listBytes(extent) : 0)
                + rules.stream().mapToLong(rule -> rule.bytes(extent)).sum();
    }

    /** The arcs that the search holds for the rules. */
    public long searchArcs(Extent extent) {
        return rules.stream().mapToLong(rule -> rule.searchArcs(extent)).sum();
    }

    /** Whether a rule makes neighbours of the nodes that share an item. */
    public boolean followsItems() {
        return neighbours.given() == null
                && rules.stream().anyMatch(rule -> rule instanceof MinNeighboursKey || rule instanceof ConnectedKey);
    }

    public boolean isEmpty() {
        return rules.isEmpty();
    }

    private boolean listsNeighbours() {
        return !neighbours.followGraph() || rules.stream().anyMatch(MinNeighboursKey.class::isInstance);
    }

    private @Nullable Seed seed(SideValues sides, SelectedNodes nodes, Reading reading) {
        int[] seeds = seedProperty == null ? null : new SideReader(sides, nodes, reading).seeds(seedProperty);
        long[] weights =
                moveWeightProperty == null ? null : NumberReader.moveWeights(moveWeightProperty, nodes, reading);
        return seeds == null ? null : new Seed(seeds, weights);
    }
}
