package io.github.fairbisection.model.constraint;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Demands as linear inequalities over Boolean variables: a pseudo-Boolean formula. A literal is twice its variable,
 * plus 1 if it is negated. Only the nodes that a demand mentions get variables, so the size follows the demands.
 */
public final class Formula {
    private static final int NONE = -1;

    // The bytes that a formula and its solver together hold for each variable, inequality and literal.
    private static final long BYTES_PER_VARIABLE = 200;
    private static final long BYTES_PER_INEQUALITY = 150;
    private static final long BYTES_PER_LITERAL = 28;

    /**
     * If all conditions are true, the weights of the true literals add up to at least the bound.
     *
     * @param weights positive and descending, with a sum of at most 2^62; null for 1 each
     */
    public record Inequality(int[] conditions, int[] literals, long @Nullable [] weights, long bound) {
        public long weight(int index) {
            return weights == null ? 1 : weights[index];
        }
    }

    /** The solver's state as a {@link Propagator} sees it: which literals are false, and a way to imply others. */
    public interface Deductions {
        boolean isFalse(int literal);

        /** Makes the literals true, which they must be as long as all the reasons are false. */
        void imply(IntList literals, IntList reasons);
    }

    /** A demand that would take too many inequalities, and so draws its conclusions as the solver goes. */
    @FunctionalInterface
    public interface Propagator {
        /** Returns the work that it did, in visits of an arc. */
        long propagate(Deductions deductions);
    }

    /** A propagator that counts only while its guard is true. */
    public record Guarded(int guard, Propagator propagator) {}

    private final int sides;
    private final LongConsumer meter;
    private final Int2IntMap firstVariables = new Int2IntOpenHashMap();
    private final IntList nodes = new IntArrayList();

    /** For each variable, its node or {@link #NONE}. */
    private final IntList owners = new IntArrayList();

    private final List<Inequality> inequalities = new ArrayList<>();
    private final List<Guarded> propagators = new ArrayList<>();
    private int guard = NONE;

    /**
     * Starts an empty formula.
     *
     * @param meter is told of the bytes before the formula grows by them, and may throw
     */
    public Formula(int sides, LongConsumer meter) {
        this.sides = sides;
        this.meter = meter;
        firstVariables.defaultReturnValue(NONE);
    }

    public static int not(int literal) {
        return literal ^ 1;
    }

    /** Adds a demand, and returns its guard: a literal that must be true for the demand to count. */
    public int add(Demand demand) {
        int added = fresh();
        guard = added;
        demand.constraint().encode(demand.number(), this);
        guard = NONE;
        return added;
    }

    /** The literal that says that the node is on the side. With two sides, one variable serves both. */
    public int on(int node, int side) {
        int first = firstVariables.get(node);
        if (first == NONE) {
            first = addNode(node);
        }
        return sides == 2 ? 2 * first + side : 2 * (first + side);
    }

    private int addNode(int node) {
        int count = sides == 2 ? 1 : sides;
        meter.accept((BYTES_PER_VARIABLE + 2 * BYTES_PER_LITERAL) * count + 2 * BYTES_PER_INEQUALITY);
        int first = owners.size();
        firstVariables.put(node, first);
        nodes.add(node);
        int[] on = new int[count];
        int[] off = new int[count];
        for (int side = 0; side < count; side++) {
            on[side] = 2 * (first + side);
            off[side] = not(on[side]);
            owners.add(node);
        }
        if (count > 1) {
            inequalities.add(new Inequality(new int[0], on, null, 1));
            inequalities.add(new Inequality(new int[0], off, null, count - 1));
        }
        return first;
    }

    /** The literal of a new variable. */
    public int fresh() {
        meter.accept(BYTES_PER_VARIABLE);
        owners.add(NONE);
        return 2 * (owners.size() - 1);
    }

    /**
     * Requires that at least one of the literals is true. An empty clause says that the demand being added cannot hold.
     */
    public void clause(int... literals) {
        atLeast(1, literals, null);
    }

    /**
     * Requires that the weights of the true literals add up to at least the bound, if all conditions are true and the
     * demand that is being added is enforced. Each variable may occur only once.
     */
    public void atLeast(long bound, int[] literals, long @Nullable [] weights, int... conditions) {
        if (bound > 0) {
            meter.accept(BYTES_PER_INEQUALITY + BYTES_PER_LITERAL * literals.length);
            int[] guarded = guard == NONE ? conditions : IntArrays.setLength(conditions, conditions.length + 1);
            Arrays.fill(guarded, conditions.length, guarded.length, guard);
            inequalities.add(new Inequality(guarded, literals, weights, bound));
        }
    }

    /** The weights of the true literals add up to at most the limit. Any order of the weights will do. */
    public void atMost(long limit, IntList literals, LongList weights) {
        int[] order = IntStream.range(0, literals.size())
                .filter(i -> weights.getLong(i) > 0)
                .toArray();
        IntArrays.mergeSort(order, (a, b) -> Long.compare(weights.getLong(b), weights.getLong(a)));
        long[] sorted = IntStream.of(order).mapToLong(weights::getLong).toArray();
        int[] negated = IntStream.of(order).map(i -> not(literals.getInt(i))).toArray();
        atLeast(LongStream.of(sorted).sum() - limit, negated, sorted);
    }

    public void propagate(Propagator propagator) {
        propagators.add(new Guarded(guard, propagator));
    }

    public int sides() {
        return sides;
    }

    public int variableCount() {
        return owners.size();
    }

    /** The nodes that have variables, in the order of their first mention. */
    public IntList nodes() {
        return nodes;
    }

    public boolean mentions(int node) {
        return firstVariables.containsKey(node);
    }

    /** The node that a literal is about; negative if there is none. */
    public int nodeOf(int literal) {
        return owners.getInt(literal / 2);
    }

    public List<Inequality> inequalities() {
        return inequalities;
    }

    public List<Guarded> propagators() {
        return propagators;
    }
}
