package io.github.fairbisection.explain;

import static io.github.fairbisection.explain.Phrases.count;
import static io.github.fairbisection.explain.Phrases.list;
import static io.github.fairbisection.explain.Phrases.number;
import static io.github.fairbisection.explain.Phrases.percent;

import io.github.fairbisection.explain.SplitFacts.Cut;
import io.github.fairbisection.explain.SplitFacts.Demands;
import io.github.fairbisection.explain.SplitFacts.Harm;
import io.github.fairbisection.explain.SplitFacts.Loss;
import io.github.fairbisection.explain.SplitFacts.Side;
import io.github.fairbisection.explain.SplitFacts.Unit;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;

/**
 * Words the column {@code summary}: whether the split is fair, what it cuts, what is proven, who is alone, which group
 * is cut most, and what was written. Each gets at most one sentence.
 */
public final class Summary {
    /** The last sentence of a mode that does not write. */
    public static final String NOTHING_WRITTEN = "Nothing was written.";

    /** The sentence on the proof, for an audit, which compares the split with no other. */
    public static final String NOT_COMPARED = "An audit does not tell whether another split would cut less.";

    /** The sentence on the proof, for a split that misses windows as the caller allowed. */
    public static final String NEAREST =
            "No fair split was found, and another split may come closer than this one, or cut less.";

    /** The sentence on the proof, where it covers only the windows of {@code epsilon: 0}. */
    public static final String LEAST_OF_EXACT =
            "No exactly fair split cuts less, but one that uses the room that you allow might.";

    /** The sentence on the proof, where the split is proven optimal. */
    public static final String LEAST = "This is proven to be the best: no fair split cuts less.";

    private static final int MOST_SIZES_LISTED = 3;

    /** A lower bound of at most this part of the cut is too weak to tell how good the split is. */
    private static final double WEAK_BOUND = 0.25;

    private Summary() {}

    /**
     * All sentences on a split except the last, which is about the write. For {@code proof}, pass a constant of this
     * class or the result of {@link #bounded}.
     */
    public static List<String> of(SplitFacts facts, String proof) {
        boolean fair = facts.unassigned() == 0 && facts.missCount() == 0;
        List<String> sentences = new ArrayList<>(List.of(fair ? fair(facts) : unfair(facts)));
        if (!facts.cut().hasAnyTie()) {
            sentences.add("There is nothing to cut between these nodes.");
        } else {
            sentences.add(cut(facts.cut()));
            sentences.add(proof);
        }
        if (facts.harm().withNeighbours() > 0) {
            sentences.add(alone(facts));
        }
        if (facts.cut().value().doubleValue() > 0) {
            loss(facts).ifPresent(sentences::add);
        }
        return sentences;
    }

    /** The sentences of a call that has no split, except the last, which is about the write. */
    public static List<String> ofNoSplit(boolean proven) {
        return List.of(
                proven
                        ? "There is no split: it is proven that none can meet all that you ask."
                        : "There is no split: none was found that meets all that you ask, although one may exist.",
                "The column `warnings` says why, and what to change.");
    }

    /** The sentence on the proof, where there is only a lower bound, which is 0 if nothing is known. */
    public static String bounded(Number lowerBound, double cut) {
        if (lowerBound.doubleValue() > WEAK_BOUND * cut) {
            return "A better split may exist, but any fair split cuts at least " + number(lowerBound, RoundingMode.DOWN)
                    + ".";
        }
        return "This is the best split that was found, but a better one may exist.";
    }

    /** The last sentence of a mode that writes. */
    public static String written(String property, long nodes, long changed) {
        if (changed == 0) {
            return nodes == 0
                    ? NOTHING_WRITTEN
                    : "Every node already had this side in the node property " + property + ", so nothing changed.";
        }
        return "Each node's side was written to the node property " + property
                + (changed == nodes ? "" : ", which changed on " + count(changed, "node")) + ".";
    }

    private static String fair(SplitFacts facts) {
        if (facts.nodeCount() == 0) {
            return "The split is empty: no node is selected.";
        }
        Demands demands = facts.demands();
        List<String> clauses = new ArrayList<>();
        clauses.add(
                demands.colours().isEmpty()
                        ? "it has " + sizes(facts.sides())
                        : "the nodes with each value of " + list(demands.colours()) + " are shared " + sharing(demands)
                                + " between " + sizes(facts.sides()));
        if (demands.hasQuotas()) {
            clauses.add(
                    demands.hasQuotasOnColours()
                            ? "where `quotas` says otherwise, it meets those instead"
                            : "it meets the `quotas`");
        }
        if (!demands.numbers().isEmpty()) {
            clauses.add("it balances " + list(demands.numbers()));
        }
        if (!demands.rules().isEmpty()) {
            clauses.add("it obeys " + list(demands.rules()));
        }
        return "The split is fair: " + String.join("; ", clauses) + ".";
    }

    private static String sharing(Demands demands) {
        String manner = switch (demands.sharing()) {
            case EVENLY -> "evenly";
            case BY_SHARES -> "in proportion";
            case BY_TARGETS -> "as `targets` asks";
        };
        return manner
                + (demands.epsilon() > 0 ? ", give or take " + percent(demands.epsilon()) + "," : "")
                + (demands.minPerGroup() > 0 ? " as far as `minPerGroup` allows," : "");
    }

    private static String sizes(List<Side> sides) {
        IntSummaryStatistics sizes = sides.stream().mapToInt(Side::size).summaryStatistics();
        if (sizes.getMin() == sizes.getMax()) {
            return count(sides.size(), "side") + " of " + count(sizes.getMax(), "node") + " each";
        }
        return sides.size() <= MOST_SIZES_LISTED
                ? "sides of "
                        + list(sides.stream().map(side -> number(side.size())).toList()) + " nodes"
                : count(sides.size(), "side") + " of " + number(sizes.getMin()) + " to "
                        + count(sizes.getMax(), "node");
    }

    private static String unfair(SplitFacts facts) {
        List<String> clauses = new ArrayList<>();
        if (facts.unassigned() > 0) {
            clauses.add("it leaves " + count(facts.unassigned(), "node") + " without a side");
        }
        if (facts.missCount() > 0) {
            clauses.add(SplitWarnings.misses(facts, 1, SplitWarnings.SEE_VIOLATIONS));
        }
        return "The split is not fair: " + String.join("; ", clauses) + ".";
    }

    static String cut(Cut cut) {
        String value = number(cut.value());
        List<String> counted = new ArrayList<>();
        if (cut.unit() == Unit.WITH_ITEMS) {
            counted.add("a shared item for each further side that needs it");
        }
        if (cut.hasNegativeTies()) {
            counted.add("each negative relationship whose ends share a side");
        }
        String amount = "Its cut is " + value + ", counting " + list(counted);
        if (counted.isEmpty()) {
            amount = cut.unit() == Unit.WEIGHT
                    ? "It cuts a weight of " + value + " out of " + number(cut.total()) + part(cut)
                    : "It cuts " + value + " of " + count(cut.total().longValue(), "relationship") + part(cut);
        }
        Double random = cut.random();
        if (random == null) {
            return amount + ".";
        }
        Number about = cut.value() instanceof Long && random >= 1 ? (Number) Math.round(random) : (Number) random;
        return amount + "; a random split would cut about " + number(about) + ".";
    }

    private static String part(Cut cut) {
        double total = cut.total().doubleValue();
        return total == 0 ? "" : " (" + percent(cut.value().doubleValue() / total) + ")";
    }

    private static String alone(SplitFacts facts) {
        return facts.alone() == 0
                ? "Every node that has neighbours keeps one on its own side."
                : SplitWarnings.nodesAlone(facts) + ".";
    }

    private static Optional<String> loss(SplitFacts facts) {
        Harm harm = facts.harm();
        Loss least = harm.least();
        Loss most = harm.most();
        if (least == null || most == null) {
            return Optional.empty();
        }
        String share = facts.cut().unit() == Unit.WEIGHT ? "share of relationship weight" : "share of relationships";
        String among =
                harm.fewestNodes() > 0 ? ", among the values that " + harm.fewestNodes() + " or more nodes have." : ".";
        if (percent(least.part()).equals(percent(most.part()))) {
            return Optional.of("The " + share + " that is cut is " + percent(most.part()) + " for each value of "
                    + list(facts.demands().colours()) + among);
        }
        return Optional.of("The " + share + " that is cut is highest for " + most.group() + " (" + percent(most.part())
                + ", " + count(most.size(), "node") + ") and lowest for " + least.group() + " (" + percent(least.part())
                + ")" + among);
    }
}
