package io.github.fairbisection.search.initial;

import io.github.fairbisection.model.Problem;
import io.github.fairbisection.model.constraint.Domains;
import io.github.fairbisection.search.state.Constraints;
import io.github.fairbisection.search.state.Level;
import io.github.fairbisection.search.state.Loads;
import io.github.fairbisection.search.state.Nodes;
import io.github.fairbisection.search.state.Window;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Two ranges of sides, the <em>halves</em>, and the two-sided problem of sharing nodes between them.
 *
 * <p>A half's window lies within the sum of its sides' windows. With equal shares, no pins and at most two properties,
 * any such half can be split fairly again: each side's equal part of every group lies in its window, and flow rounds
 * it.
 *
 * @param whole the constraints on the single sides
 * @param from the first side of the first half
 * @param middle the first side of the second half
 * @param to one past its last side
 */
record Halves(Constraints whole, int from, int middle, int to) {
    /**
     * The level with two sides, which has no rules.
     */
    Level bisection(Part part) {
        Loads loads = part.nodes().loads();
        long[] lowest = new long[part.constraints().length];
        long[] highest = new long[lowest.length];
        for (int entry = 0; entry < loads.entryCount(); entry++) {
            (loads.amount(entry) < 0 ? lowest : highest)[loads.constraint(entry)] += loads.amount(entry);
        }
        double share = share(from, middle) / share(from, to);
        Window[] windows = new Window[lowest.length];
        double[] units = new double[lowest.length];
        for (int i = 0; i < windows.length; i++) {
            windows[i] = window(part.constraints()[i], lowest[i], highest[i], share);
            units[i] = whole.unit(part.constraints()[i]);
        }
        Domains given = part.nodes().domains();
        int[] pins = new int[given.restricts() ? part.members().length : 0];
        Arrays.setAll(pins, node -> half(given.sidesOf(node)));
        Constraints constraints = new Constraints(new double[] {share, 1 - share}, windows, units, loads);
        return new Level(
                part.ties(),
                new Nodes(loads, part.nodes().sizes(), Domains.ofPins(pins, 2)),
                constraints,
                List.of(),
                part.run());
    }

    /** The one half that has a side of the domain, or {@link Problem#FREE} if both have. */
    private int half(int[] domain) {
        boolean first = false;
        boolean second = false;
        for (int side : domain) {
            first |= from <= side && side < middle;
            second |= middle <= side && side < to;
        }
        return first == second ? Problem.FREE : first ? 0 : 1;
    }

    private double share(int first, int end) {
        return IntStream.range(first, end).mapToDouble(whole::share).sum();
    }

    private Window window(int constraint, long lowest, long highest, double share) {
        Window sides = whole.window(constraint);
        double total = (double) (lowest + highest);
        double lower = Math.max(sides.sumOfMin(from, middle, lowest), total - sides.sumOfMax(middle, to, highest));
        double upper = Math.min(sides.sumOfMax(from, middle, highest), total - sides.sumOfMin(middle, to, lowest));
        lower = Math.min((double) highest, Math.max((double) lowest, lower));
        upper = Math.min((double) highest, Math.max((double) lowest, upper));
        // If an earlier bisection left no fair split, the bounds cross, and the loads between them miss the windows
        // least.
        double least = Math.min(lower, upper);
        double most = Math.max(lower, upper);
        // Beyond what rounding needs, this bisection uses a portion of the window's width and leaves the rest for later
        // ones.
        int larger = Math.max(middle - from, to - middle);
        double portion = 1 / Math.sqrt(1.0 + RecursiveBisection.depth(larger));
        double rounding = Math.min(middle - from, to - middle) / 2.0;
        double centre = Math.max(least, Math.min(most, share * total));
        long min = (long) Math.max(least, Math.floor(centre - rounding - portion * (centre - least - rounding)));
        long max = (long) Math.min(most, Math.ceil(centre + rounding + portion * (most - centre - rounding)));
        return new Window(new long[] {min, lowest + highest - max}, new long[] {max, lowest + highest - min});
    }
}
