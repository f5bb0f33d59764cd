package io.github.fairbisection.explain;

import static io.github.fairbisection.explain.Phrases.count;
import static io.github.fairbisection.explain.Phrases.list;
import static io.github.fairbisection.explain.Phrases.number;
import static io.github.fairbisection.explain.Phrases.numberBeside;
import static io.github.fairbisection.explain.Phrases.percent;

import io.github.fairbisection.explain.SplitFacts.BrokenRule;
import io.github.fairbisection.explain.SplitFacts.Miss;
import io.github.fairbisection.explain.SplitFacts.MissedWindow;
import io.github.fairbisection.explain.SplitFacts.Side;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Words the warnings about a split that the caller got, but may not want. */
public final class SplitWarnings {
    /** A warning spells out this many of the windows that a split misses. */
    public static final int MOST_MISSES = 3;

    static final String SEE_VIOLATIONS = " (see the column `violations`)";

    private static final double MANY_ALONE = 0.02;

    /** If the sides average fewer nodes than this, many nodes are bound to be alone, so there is no warning. */
    private static final int SMALL_SIDE = 10;

    private SplitWarnings() {}

    /** The warning for a split that misses windows, as the caller allowed. */
    public static String widened(SplitFacts facts) {
        return "This split is not fair, as `widen` allows: " + misses(facts, MOST_MISSES, SEE_VIOLATIONS)
                + ". It obeys every rule.";
    }

    /** The warning for a split that leaves many nodes without a neighbour on their side. */
    public static Optional<String> alone(SplitFacts facts) {
        if (facts.alone() <= MANY_ALONE * facts.harm().withNeighbours()
                || facts.nodeCount() < SMALL_SIDE * facts.sides().size()) {
            return Optional.empty();
        }
        boolean isSet = facts.demands().rules().contains("`minNeighbours`");
        return Optional.of(nodesAlone(facts)
                + (isSet ? "." : ". To ask for a neighbour with every node, split with `minNeighbours: 1`."));
    }

    /** The warning for sides whose mean degrees are far apart, with advice if {@code balanceDegree} would help. */
    public static String unequalDegrees(double least, double most, boolean canBeBound) {
        return String.format(
                        Locale.ROOT,
                        "The sides' mean degrees run from %.2f to %.2f, so the well-connected are not shared out evenly.",
                        least,
                        most)
                + (canBeBound ? " If the sides are to be compared, bound that with `balanceDegree`." : "");
    }

    /** The warning for sides that obey {@code connected} only because items join their pieces. */
    public static String connectedByItems(int sides, long pieces) {
        return count(sides, "side") + (sides == 1 ? " holds" : " hold")
                + " together only through shared items: by the nodes' own relationships there are "
                + count(pieces, "piece") + ". For `connected` to follow those alone, pass them as `neighbours`.";
    }

    /** The warning for nodes that obey {@code minNeighbours} only because items make neighbours. */
    public static String neighboursByItems(long nodes) {
        return count(nodes, "node") + (nodes == 1 ? " meets" : " meet") + " `minNeighbours` only through shared items."
                + " For it to count the nodes' own relationships alone, pass them as `neighbours`.";
    }

    /** A clause that gives the first few demands that are not met, and counts the rest. */
    static String misses(SplitFacts facts, int most, String whereTheRestAre) {
        List<String> clauses =
                facts.misses().stream().limit(most).map(SplitWarnings::miss).toList();
        long rest = facts.missCount() - clauses.size();
        return String.join("; ", clauses)
                + (rest == 0 ? "" : ", and it misses " + count(rest, "more demand") + whereTheRestAre);
    }

    /** A clause that counts the nodes that are alone, and names the side that has most of them. */
    static String nodesAlone(SplitFacts facts) {
        int alone = facts.alone();
        Side side = facts.loneliestSide();
        String part = percent((double) alone / facts.harm().withNeighbours());
        if (alone == 1) {
            return "1 node (" + part + "), on side " + side.name() + ", has neighbours, but none on its own side";
        }
        return count(alone, "node") + " (" + part + ") have neighbours, but none on their own side; "
                + (side.alone() == alone
                        ? "all are on side " + side.name()
                        : "side " + side.name() + " has the most of these nodes (" + number(side.alone()) + ")");
    }

    private static String miss(Miss miss) {
        if (miss instanceof BrokenRule rule) {
            return "it breaks `" + rule.key() + "`" + (rule.nodes().isEmpty() ? "" : " at " + list(rule.nodes()));
        }
        MissedWindow window = (MissedWindow) miss;
        boolean below = window.found().doubleValue() < window.min().doubleValue();
        Number end = below ? window.min() : window.max();
        return window.subject() + " on side " + window.side() + " is "
                + numberBeside(window.found(), end, RoundingMode.HALF_UP)
                + (below ? " but should be at least " : " but should be at most ")
                + numberBeside(end, window.found(), below ? RoundingMode.FLOOR : RoundingMode.CEILING);
    }
}
