package io.github.fairbisection.search.initial;

import io.github.fairbisection.run.Seeds;
import io.github.fairbisection.search.state.Level;

/**
 * Splits a level into any number of sides by halving it again and again, with both halves handled in parallel. It costs
 * one bisection of the level for each of the {@code log₂ k} depths. The split keeps to the domains and knows nothing of
 * the rules.
 */
public final class RecursiveBisection {
    /** Splits a level into two sides. */
    @FunctionalInterface
    public interface Bisector {
        int[] bisect(Level level, long seed);
    }

    private final Level whole;
    private final Bisector bisector;
    private final long seed;
    private final int[] sides;

    private RecursiveBisection(Level whole, Bisector bisector, long seed) {
        this.whole = whole;
        this.bisector = bisector;
        this.seed = seed;
        this.sides = new int[whole.nodeCount()];
    }

    /**
     * If time runs out, the nodes of a part are dealt to its sides.
     *
     * @param rows a divisor of the number of sides. They are taken as a table with this many rows, which is halved
     *     along its longer dimension: 9 sides in 3 rows into 3 and 6, and not 4 and 5. That lets the parts of a mesh
     *     line up.
     */
    public static int[] split(Level level, Bisector bisector, int rows, long seed) {
        RecursiveBisection recursion = new RecursiveBisection(level, bisector, seed);
        recursion.split(Part.of(level), 0, level.sides(), rows);
        return recursion.sides;
    }

    /** The level's bulk times the depth of the recursion, as a measure of the work of splitting it. */
    public static double work(Level level) {
        return (double) level.bulk() * depth(level.sides());
    }

    /** How often this number of sides must be halved until single ones are left. */
    public static int depth(int sides) {
        return Integer.SIZE - Integer.numberOfLeadingZeros(sides - 1);
    }

    private void split(Part part, int from, int to, int rows) {
        int[] members = part.members();
        if (members.length <= 1 || whole.run().expired()) {
            for (int i = 0; i < members.length; i++) {
                sides[members[i]] = whole.domains().confine(members[i], from + i % (to - from));
            }
            return;
        }
        int shorter = Math.min(rows, (to - from) / rows);
        int[] bounds = {from, from + (to - from) / shorter / 2 * shorter, to};
        Level level = new Halves(whole.constraints(), from, bounds[1], to).bisection(part);
        int[] halves = bisector.bisect(level, Seeds.derive(seed, (long) from * whole.sides() + to));
        for (int i = 0; i < members.length; i++) {
            sides[members[i]] = bounds[halves[i]];
        }
        whole.run().forEach(2, level.bulk(), half -> {
            if (bounds[half + 1] - bounds[half] > 1) {
                split(part.half(halves, half, whole.sides()), bounds[half], bounds[half + 1], shorter);
            }
        });
    }
}
