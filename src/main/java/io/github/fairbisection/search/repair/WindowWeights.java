package io.github.fairbisection.search.repair;

import io.github.fairbisection.search.state.CellTable;
import io.github.fairbisection.search.state.Constraints;
import io.github.fairbisection.search.state.Loads;
import io.github.fairbisection.search.state.PartitionState;
import io.github.fairbisection.search.state.Window;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.SplittableRandom;

/**
 * The penalties of windows in {@link ConstraintWeighting}. A window's penalty is {@code unit (1 + w) badness}, where
 * its weight w grows with each <em>setback</em>: a step that finds no improving move for it. The unit starts small, so
 * cheap moves come first, and grows until penalties outweigh any cut.
 */
final class WindowWeights {
    /** The first unit of the penalties, in typical losses of a move. */
    private static final double FIRST_UNIT = 0.1;

    /** What one setback adds to a weight. */
    private static final double RAISE = 0.25;

    /**
     * The unit grows by {@link #GROWTH} once the setbacks at this unit outnumber the suspect windows by more than this.
     */
    private static final int SETBACKS = 8;

    private static final double GROWTH = 1.2;
    private static final double LARGEST_UNIT = 1e12;

    private final PartitionState state;
    private final Loads loads;
    private final Constraints constraints;
    private final SplittableRandom random;
    private final CellTable weights;

    // The list and the set both hold every missed window. A mended window is removed when it is next drawn.
    private final LongArrayList suspects = new LongArrayList();
    private final LongOpenHashSet suspected = new LongOpenHashSet();

    private double unit;
    private double badness;
    private int setbacksAtThisUnit;
    private long raises;

    WindowWeights(PartitionState state, SplittableRandom random) {
        this.state = state;
        this.loads = state.level().loads();
        this.constraints = state.level().constraints();
        this.random = random;
        this.weights = new CellTable(constraints);
        this.unit = FIRST_UNIT * state.level().typicalLoss();
        this.badness = state.badness();
        state.forEachMiss(this::suspect);
    }

    double unit() {
        return unit;
    }

    /** The state's badness, up to rounding. It is 0 just if every window is met. */
    double badness() {
        return state.meetsWindows() ? 0 : Math.max(Double.MIN_VALUE, badness);
    }

    /** Draws a missed window at random, as a key of {@link CellTable}. At least one window must be missed. */
    long drawMissed() {
        while (true) {
            int index = random.nextInt(suspects.size());
            long cell = suspects.getLong(index);
            if (state.miss(CellTable.constraint(cell), CellTable.side(cell)) != 0) {
                return cell;
            }
            suspects.set(index, suspects.getLong(suspects.size() - 1));
            suspects.popLong();
            suspected.remove(cell);
        }
    }

    /**
     * Picks a side to trade with for a missed window. Of a random side with a suspect window and any random side, it
     * takes the emptier in the constraint if {@code side} holds too much, and else the fuller.
     */
    int promisingSide(int constraint, int side) {
        int missing = CellTable.side(suspects.getLong(random.nextInt(suspects.size())));
        int drawn = random.nextInt(constraints.sides());
        double lead = fill(constraint, missing) - fill(constraint, drawn);
        return drawn == side || (missing != side && lead * (double) state.miss(constraint, side) <= 0)
                ? missing
                : drawn;
    }

    private double fill(int constraint, int side) {
        return (double) state.load(constraint, side) / constraints.share(side);
    }

    /** By how much the penalties on the node's side grow if it leaves. */
    double leave(int node) {
        return change(node, state.side(node), -1);
    }

    double join(int node, int side) {
        return change(node, side, 1);
    }

    private double change(int node, int side, int sign) {
        double sum = 0;
        for (int entry = loads.start(node); entry < loads.end(node); entry++) {
            int constraint = loads.constraint(entry);
            double worsening = worsening(constraint, side, sign * loads.amount(entry));
            sum += worsening == 0 ? 0 : worsening * (1 + RAISE * (double) weights.get(constraint, side));
        }
        return unit * sum;
    }

    private double worsening(int constraint, int side, long amount) {
        Window window = constraints.window(constraint);
        long load = state.load(constraint, side);
        long before = window.miss(side, load);
        long after = window.miss(side, load + amount);
        return before == after ? 0 : constraints.badness(constraint, after) - constraints.badness(constraint, before);
    }

    /** Moves the node in the state, and updates the badness and the list of missed windows. */
    void move(int node, int to) {
        int from = state.side(node);
        for (int entry = loads.start(node); entry < loads.end(node); entry++) {
            badness += worsening(loads.constraint(entry), from, -loads.amount(entry));
            badness += worsening(loads.constraint(entry), to, loads.amount(entry));
        }
        state.move(node, to);
        for (int entry = loads.start(node); entry < loads.end(node); entry++) {
            suspect(loads.constraint(entry), from);
            suspect(loads.constraint(entry), to);
        }
    }

    private void suspect(int constraint, int side) {
        if (state.miss(constraint, side) != 0 && suspected.add(CellTable.key(constraint, side))) {
            suspects.add(CellTable.key(constraint, side));
        }
    }

    /** Raises a window's weight after a setback. It grows geometrically, so that even a slight miss soon matters. */
    void raise(int constraint, int side) {
        weights.add(constraint, side, 1 + weights.get(constraint, side) / 8);
        noteSetback();
        // Old weights block useful moves, so all are reset after about one raise for each window.
        if (++raises > (long) constraints.cellCount() + constraints.count()
                || weights.get(constraint, side) > Integer.MAX_VALUE) {
            weights.clear();
            raises = 0;
        }
    }

    void noteSetback() {
        if (++setbacksAtThisUnit > SETBACKS + suspects.size()) {
            setbacksAtThisUnit = 0;
            unit = Math.min(LARGEST_UNIT, GROWTH * unit);
        }
    }
}
