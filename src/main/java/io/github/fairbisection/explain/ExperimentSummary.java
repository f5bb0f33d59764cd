package io.github.fairbisection.explain;

import static io.github.fairbisection.explain.Phrases.count;
import static io.github.fairbisection.explain.Phrases.number;
import static io.github.fairbisection.explain.Phrases.percent;

import io.github.fairbisection.experiment.Arm;
import io.github.fairbisection.experiment.RegressionAdjustment;
import io.github.fairbisection.experiment.RegressionAdjustment.Estimate;
import io.github.fairbisection.experiment.RegressionAdjustment.Obstacle;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.function.ToLongFunction;

/**
 * Words an experiment, before it is run and afterwards.
 *
 * @param arms the control, and then the treatment
 */
public record ExperimentSummary(List<Arm> arms) {
    /** Below this share of pure nodes, an estimate says little about the others. */
    private static final double FEW_PURE = 0.1;

    /** From this share of pure nodes on, a wide interval is due to the number of nodes and not to their purity. */
    private static final double MANY_PURE = 1.0 / 3;

    /** A wider margin than this, in standard deviations, hides all but very large effects. */
    private static final double WIDE_MARGIN = 0.5;

    private static final String PURE = "A node is pure if all its neighbours share its arm.";

    /** The sentences on a design, except the last, which is about the write. */
    public List<String> ofDesign(SplitFacts facts, RegressionAdjustment forecast) {
        IntSummaryStatistics sizes =
                facts.sides().stream().mapToInt(SplitFacts.Side::size).summaryStatistics();
        return List.of(
                "The experiment has " + count(sizes.getCount(), facts.missCount() == 0 ? "fair cluster" : "cluster")
                        + " of "
                        + (sizes.getMin() == sizes.getMax() ? "" : number(sizes.getMin()) + " to ")
                        + count(sizes.getMax(), "node") + ", with "
                        + inEachArm(Arm::nodes) + ".",
                Summary.cut(facts.cut()),
                "In all, " + percent(pureShare()) + " of the nodes are pure: all their neighbours share their arm.",
                prospect(forecast));
    }

    private String prospect(RegressionAdjustment forecast) {
        String tooFew = "Too few nodes are pure, so this experiment cannot show much: ";
        if (forecast.obstacle().isPresent()) {
            return tooFew + "fair.effect will not be able to give an estimate.";
        }
        double margin = forecast.expectedMargin();
        String width = "an interval of about ±" + number(new BigDecimal(margin, new MathContext(2)))
                + " standard deviations of the outcome, and a wider one if neighbours have like outcomes.";
        boolean isDense = pureShare() < FEW_PURE || (pureShare() < MANY_PURE && margin > WIDE_MARGIN);
        return (isDense ? tooFew + "expect " : "Without covariates, expect ") + width;
    }

    /** The last sentence on a design. */
    public static String written(List<String> properties, long nodes, long placed) {
        String where = " written to the node properties " + Phrases.list(properties) + ".";
        if (placed == 0) {
            return "Every node has an arm already, so nothing changed. To draw anew, pass `overwrite: true`.";
        }
        return placed == nodes
                ? "Lots were drawn, and each node's arm, cluster and pair were" + where
                : "No stored value changed. For " + count(placed, "new node") + ", the arm, cluster and pair were"
                        + where;
    }

    /** The warning for clusters that miss a demand. */
    public static String unfair(SplitFacts facts, boolean wereStored) {
        return "The clusters are not fair, "
                + (wereStored ? "and nodes that have an arm never move: " : "as `widen` allows: ")
                + SplitWarnings.misses(facts, SplitWarnings.MOST_MISSES, "") + ".";
    }

    /** The sentences on an estimate of the effect on this outcome. */
    public List<String> ofEffect(String outcome, Estimate estimate) {
        boolean holdsZero = estimate.low() <= 0 && estimate.high() >= 0;
        return List.of(
                "Treating every node, against treating none, would change the mean of " + outcome + " by about "
                        + number(estimate.effect()) + ", with a 95% interval "
                        + Phrases.range(estimate.low(), estimate.high()) + ".",
                holdsZero
                        ? "The interval holds 0, so the experiment does not show that there is an effect."
                        : "The interval excludes 0, so the experiment shows an effect.",
                "The arms' means differ by " + number(difference())
                        + ", but that figure ignores spillover between the arms.",
                "The estimate rests on the " + percent(pureShare())
                        + " of the nodes that are pure: all their neighbours share their arm.",
                "It assumes that spillover follows the selected relationships and mostly stops at neighbours, and that the"
                        + " treatment acts on pure nodes as on others with a like degree and like covariates.");
    }

    /** The warnings on an estimate. */
    public List<String> doubts(Estimate estimate) {
        List<String> warnings = new ArrayList<>();
        if (arms.stream().anyMatch(arm -> arm.missing() > 0)) {
            warnings.add("The estimate leaves out " + inEachArm(Arm::missing) + ", which have no outcome."
                    + " It is biased if the treatment has a say in whose outcome is absent.");
        }
        if (pureShare() < FEW_PURE) {
            warnings.add("Only " + percent(pureShare()) + " of the nodes are pure, and they may be unlike the others.");
        }
        if (estimate.isExactFit()) {
            warnings.add(
                    "The outcome shows no noise, so the interval has next to no width. Check that it was measured, and that no covariate repeats it.");
        }
        return warnings;
    }

    /** The error for nodes that have an arm but no outcome. */
    public String missing(String outcome) {
        return "The `outcome` " + outcome + " is absent on " + inEachArm(Arm::missing)
                + ". Leaving them out can bias the estimate. Fill in the values, such as 0 for no purchase."
                + " If the treatment has no say in whose outcome is absent, pass `missing: 'ignore'`.";
    }

    /** The error for an arm that cannot carry an estimate. */
    public static String obstacle(Obstacle obstacle) {
        String has = "There is no estimate: the " + obstacle.arm() + " arm has " + count(obstacle.nodes(), "pure node")
                + " with an outcome, ";
        return has
                + (obstacle.areTooFew()
                        ? "in " + count(obstacle.clusters(), "cluster") + ", but needs at least " + obstacle.needed()
                                + ", in " + RegressionAdjustment.FEWEST + " clusters. Each covariate raises that by "
                                + RegressionAdjustment.FEWEST + " nodes. "
                        : "but they have so few neighbours, or so many, that they cannot stand for the other nodes. ")
                + PURE;
    }

    /** The treatment's mean outcome less the control's. */
    public double difference() {
        return arms.get(1).mean() - arms.get(0).mean();
    }

    private double pureShare() {
        return (double) arms.stream().mapToLong(Arm::pure).sum()
                / arms.stream().mapToLong(Arm::nodes).sum();
    }

    private String inEachArm(ToLongFunction<Arm> nodes) {
        return count(nodes.applyAsLong(arms.get(0)), "node") + " in the control arm and "
                + number(nodes.applyAsLong(arms.get(1))) + " in the treatment arm";
    }
}
