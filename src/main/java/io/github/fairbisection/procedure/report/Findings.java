package io.github.fairbisection.procedure.report;

import io.github.fairbisection.check.Recount;
import io.github.fairbisection.check.RuleJudge;
import io.github.fairbisection.check.SideStats;
import io.github.fairbisection.check.Violation;
import io.github.fairbisection.check.input.Measure;
import io.github.fairbisection.check.input.Network;
import io.github.fairbisection.check.input.Requirements;
import io.github.fairbisection.check.rules.ConnectedJudge;
import io.github.fairbisection.check.rules.MinNeighboursJudge;
import io.github.fairbisection.explain.SplitFacts;
import io.github.fairbisection.explain.SplitFacts.Loss;
import io.github.fairbisection.explain.SplitWarnings;
import io.github.fairbisection.model.constraint.Constraint.Kind;
import io.github.fairbisection.procedure.keys.Fairness;
import io.github.fairbisection.procedure.keys.Selection;
import io.github.fairbisection.run.Run;
import io.github.fairbisection.store.Values;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Collects the facts for the summary and the warnings from a recount, and gives nodes, sides and groups the caller's
 * names.
 */
public final class Findings {
    /** Below this many nodes there is no warning about the sides' mean degrees, since they differ by chance. */
    private static final int NODES_FOR_DEGREE_WARNING = 1000;

    private static final double UNEQUAL_DEGREES = 1.5;

    /** Up to this tolerance on both the sizes and the sums of degrees, the means stay within that ratio. */
    private static final double NARROW_EPSILON = 0.1;

    /**
     * In a group of fewer nodes, the share of relationships that is cut is mostly chance. The summary compares such
     * groups only if fewer than two groups are large enough.
     */
    private static final int SMALL_GROUP = 10;

    private static final int NODES_OF_A_RULE = 2;

    private final Recount split;
    private final Fairness fairness;
    private final Fairness.Read read;
    private final Network network;
    private final Run run;
    private final SplitFacts facts;

    public Findings(
            Recount split, Selection selection, Fairness fairness, Fairness.Read read, Network network, Run run) {
        this.split = split;
        this.fairness = fairness;
        this.read = read;
        this.network = network;
        this.run = run;
        this.facts = new SplitFacts(
                IntStream.range(0, fairness.sides().count())
                        .mapToObj(this::side)
                        .toList(),
                demands(),
                split.unassigned(),
                split.violations().count(),
                split.violations().worst().stream()
                        .limit(SplitWarnings.MOST_MISSES)
                        .map(this::miss)
                        .toList(),
                cut(selection.relationships().isWeighted()),
                harm());
    }

    public SplitFacts facts() {
        return facts;
    }

    /** What may be wrong with the split although the caller's demands allow it. */
    public List<String> warnings() {
        return Stream.of(unequalDegrees(), SplitWarnings.alone(facts), connectedByItems(), neighboursByItems())
                .flatMap(Optional::stream)
                .toList();
    }

    private SplitFacts.Side side(int side) {
        return new SplitFacts.Side(
                sideName(side), split.stats().size(side), split.burden().aloneOnSide(side));
    }

    private String sideName(int side) {
        return Values.show(fairness.sides().value(side));
    }

    private SplitFacts.Demands demands() {
        SplitFacts.Sharing byShares =
                fairness.shares().areEqual() ? SplitFacts.Sharing.EVENLY : SplitFacts.Sharing.BY_SHARES;
        return new SplitFacts.Demands(
                fairness.colour().properties().stream().map(Values::show).toList(),
                fairness.targets() == null ? byShares : SplitFacts.Sharing.BY_TARGETS,
                fairness.epsilon().doubleValue(),
                fairness.minPerGroup(),
                read.requirements().quotas().count() > 0,
                !read.requirements().quotas().replacements().isEmpty(),
                read.requirements().measures().stream().map(Findings::describe).toList(),
                read.rules().judges().stream()
                        .map(RuleJudge::kind)
                        .sorted()
                        .map(kind -> "`" + kind.text() + "`")
                        .toList());
    }

    static String describe(Measure measure) {
        return measure.property() == null
                ? "the nodes' total number of relationships"
                : "the " + measure.kind().text() + " of " + Values.show(measure.property());
    }

    private SplitFacts.Miss miss(Violation violation) {
        if (!violation.kind().isWindow()) {
            return new SplitFacts.BrokenRule(
                    violation.kind().text(),
                    Arrays.stream(violation.nodes())
                            .limit(NODES_OF_A_RULE)
                            .mapToObj(read.nodes()::identify)
                            .toList());
        }
        return new SplitFacts.MissedWindow(
                violation.kind() == Kind.COUNT || violation.kind() == Kind.QUOTA
                        ? "the count of "
                                + read.subject(violation.kind(), violation.subject())
                                        .describe()
                        : describe(read.requirements().measures().get(violation.subject())),
                sideName(violation.side()),
                Objects.requireNonNull(violation.found()),
                Objects.requireNonNull(violation.min()),
                Objects.requireNonNull(violation.max()));
    }

    private SplitFacts.Cut cut(boolean weighted) {
        SideStats stats = split.stats();
        SplitFacts.Unit ofTies = weighted ? SplitFacts.Unit.WEIGHT : SplitFacts.Unit.RELATIONSHIPS;
        return new SplitFacts.Cut(
                network.items().count() > 0 ? SplitFacts.Unit.WITH_ITEMS : ofTies,
                network.negative().count() > 0,
                network.report(stats.cut()),
                network.report(stats.tieWeight()),
                stats.hasTies()
                        || network.negative().count() > 0
                        || network.items().count() > 0,
                isComparableToRandom() ? stats.randomCut() : null);
    }

    /**
     * A random split keeps only the sides' numbers of nodes. It is no fair comparison if nodes are weighed, or if a
     * rule forces some of them onto a side or apart. Nor is it if it cuts less and ignores any other demand.
     */
    private boolean isComparableToRandom() {
        Requirements asked = read.requirements();
        List<Kind> rules = read.rules().judges().stream().map(RuleJudge::kind).toList();
        boolean asksMore = !rules.isEmpty()
                || !asked.measures().isEmpty()
                || asked.quotas().count() > 0
                || fairness.targets() != null;
        return Collections.disjoint(rules, List.of(Kind.PIN, Kind.APART, Kind.MAX_MOVES))
                && asked.measures().stream().noneMatch(measure -> measure.key().equals("nodeWeightProperty"))
                && !(asksMore && split.stats().randomCut() < split.stats().cut().doubleValue());
    }

    private SplitFacts.Harm harm() {
        long large = groupsWithLoss(SMALL_GROUP).count();
        int fewest = large >= 2 && large < groupsWithLoss(0).count() ? SMALL_GROUP : 0;
        Comparator<Integer> byLoss = Comparator.comparingDouble(this::lostPart);
        return new SplitFacts.Harm(
                split.burden().withNeighbours(),
                groupsWithLoss(fewest).min(byLoss).map(this::loss).orElse(null),
                groupsWithLoss(fewest).max(byLoss).map(this::loss).orElse(null),
                fewest);
    }

    private Stream<Integer> groupsWithLoss(int fewestNodes) {
        run.poll();
        return IntStream.range(0, read.requirements().groups().count())
                .filter(group -> split.tally().size(group) >= fewestNodes
                        && split.burden().loss(group) != null)
                .boxed();
    }

    private double lostPart(int group) {
        return Objects.requireNonNull(split.burden().loss(group));
    }

    private Loss loss(int group) {
        return new Loss(
                read.subject(Kind.COUNT, group).describe(), split.tally().size(group), lostPart(group));
    }

    private Optional<String> unequalDegrees() {
        DoubleSummaryStatistics means = IntStream.range(0, fairness.sides().count())
                .filter(side -> split.stats().size(side) > 0)
                .mapToDouble(split.stats()::meanDegree)
                .summaryStatistics();
        if (network.nodeCount() < NODES_FOR_DEGREE_WARNING
                || means.getCount() == 0
                || means.getMax() <= UNEQUAL_DEGREES * means.getMin()) {
            return Optional.empty();
        }
        // The key bounds each side's sum of degrees, which bounds the mean only while the sizes keep to the shares.
        boolean canBeBound = read.requirements().measures().stream().noneMatch(each -> each.kind() == Kind.DEGREE)
                && fairness.targets() == null
                && fairness.numbers().countLimits() == null
                && fairness.epsilon().doubleValue() <= NARROW_EPSILON;
        return Optional.of(SplitWarnings.unequalDegrees(means.getMin(), means.getMax(), canBeBound));
    }

    /**
     * Warns of sides that are connected only through items. If the nodes have no relationships of their own, the caller
     * must have meant the items, so there is no warning.
     */
    private Optional<String> connectedByItems() {
        SideStats stats = split.stats();
        if (judges(ConnectedJudge.class).findAny().isEmpty() || !stats.hasTies()) {
            return Optional.empty();
        }
        IntSummaryStatistics pieces = IntStream.range(0, fairness.sides().count())
                .filter(side -> stats.components(side) == 1 && stats.componentsWithoutItems(side) > 1)
                .map(stats::componentsWithoutItems)
                .summaryStatistics();
        return pieces.getCount() == 0
                ? Optional.empty()
                : Optional.of(SplitWarnings.connectedByItems((int) pieces.getCount(), pieces.getSum()));
    }

    private Optional<String> neighboursByItems() {
        if (read.requirements().neighbourhood().items().count() == 0
                || split.violations().hasAny(kind -> kind == Kind.MIN_NEIGHBOURS)) {
            return Optional.empty();
        }
        long nodes = judges(MinNeighboursJudge.class)
                .mapToLong(judge -> judge.brokenWithoutItems(split, run))
                .sum();
        return nodes == 0 ? Optional.empty() : Optional.of(SplitWarnings.neighboursByItems(nodes));
    }

    private <T> Stream<T> judges(Class<T> type) {
        return read.rules().judges().stream().filter(type::isInstance).map(type::cast);
    }
}
