package io.github.fairbisection.model.constraint;

import static io.github.fairbisection.model.Problem.FREE;

import io.github.fairbisection.model.Names;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** The nodes that leave their previous side weigh at most {@code most} together. It is a single demand. */
public final class Moves implements Constraint {
    /** A bound computed in doubles is lowered by this share of itself, which is far more than its rounding error. */
    private static final double CAUTION = 1e-6;

    /** A remedy works out the least useful limit from at most this many windows. */
    private static final int MOST_WINDOWS = 12;

    private final int[] previous;
    private final long @Nullable [] weights;
    private final long most;
    private final BitSet seededSides = new BitSet();

    /**
     * Keeps the arrays.
     *
     * @param previous each node's previous side or {@link Problem#FREE}
     * @param weights at least 0 with a sum of at most 2^62; null for 1 each
     */
    public Moves(int[] previous, long @Nullable [] weights, long most) {
        this.previous = previous;
        this.weights = weights;
        this.most = most;
        IntStream.of(previous).filter(side -> side != FREE).forEach(seededSides::set);
    }

    public int[] previous() {
        return previous;
    }

    public long most() {
        return most;
    }

    /** What it costs that a node leaves its previous side; 0 if it has none. */
    public long weight(int node) {
        return previous[node] == FREE ? 0 : weights == null ? 1 : weights[node];
    }

    /**
     * A lower bound on the weight that must move for a window to be met. A side that holds too much must give up the
     * surplus, and what the sides lack must come from the unseeded nodes or from other sides.
     */
    public long leastFor(SideSums window) {
        if (window.lowest() < 0) {
            return 0;
        }
        int[] cheapestFirst = window.nodes()
                .intStream()
                .filter(node -> previous[node] != FREE)
                .toArray();
        IntArrays.mergeSort(cheapestFirst, (a, b) -> Double.compare(price(a, window), price(b, window)));
        long[] held = new long[window.min().length];
        IntStream.of(cheapestFirst)
                .forEach(node -> held[previous[node]] += window.amounts().applyAsLong(node));
        long[] surpluses = new long[held.length];
        long lack = LongStream.of(held).sum() - window.highest();
        for (int side = 0; side < held.length; side++) {
            surpluses[side] = held[side] - Math.max(0, window.max()[side]);
            lack += Math.min(
                    Balance.NO_MAX - 1 - Math.max(0, lack), Math.max(held[side], window.min()[side]) - held[side]);
        }
        double forSurplus = 0;
        double forLack = 0;
        for (int node : cheapestFirst) {
            long amount = window.amounts().applyAsLong(node);
            long leaving = Math.max(0, Math.min(amount, surpluses[previous[node]]));
            long arriving = Math.max(0, Math.min(amount, lack));
            surpluses[previous[node]] -= leaving;
            lack -= arriving;
            forSurplus += price(node, window) * (double) leaving;
            forLack += price(node, window) * (double) arriving;
        }
        return (long) Math.ceil((1 - CAUTION) * Math.max(forSurplus, forLack));
    }

    /** A node's cost of moving, divided by its amount in the window's sum. */
    private double price(int node, SideSums window) {
        return (double) weight(node) / (double) window.amounts().applyAsLong(node);
    }

    @Override
    public void accept(Visitor visitor) {
        visitor.visit(this);
    }

    @Override
    public String key() {
        return Kind.MAX_MOVES.text();
    }

    @Override
    public IntStream demands() {
        return IntStream.of(0);
    }

    @Override
    public IntStream brokenBy(int[] sides, int sideCount) {
        long moved = seeded().filter(node -> sides[node] != previous[node])
                .mapToLong(this::weight)
                .sum();
        return demands().filter(demand -> moved > most);
    }

    private IntStream seeded() {
        return IntStream.range(0, previous.length).filter(node -> weight(node) > 0);
    }

    @Override
    public Origin origin(int demand) {
        return new Origin(Kind.MAX_MOVES, Origin.NONE);
    }

    @Override
    public String words(int demand, Names names) {
        return "`maxMoves` lets "
                + (weights == null ? "at most " + most + " of the nodes" : "a weight of at most " + most) + " move";
    }

    @Override
    public Optional<String> remedy(int demand, List<Demand> blamed) {
        long least = blamed.stream()
                .limit(MOST_WINDOWS)
                .flatMap(each -> each.sums().stream())
                .mapToLong(this::leastFor)
                .max()
                .orElse(0);
        return Optional.of(least > most ? "a `maxMoves` of at least " + least : "a larger `maxMoves`");
    }

    @Override
    public void encode(int demand, Formula formula) {
        formula.atMost(
                most,
                IntArrayList.toList(seeded().map(node -> Formula.not(formula.on(node, previous[node])))),
                LongArrayList.toList(seeded().mapToLong(this::weight)));
    }

    @Override
    public void singleOut(int demand, ObjIntConsumer<Object> askedOfSide) {
        seededSides.stream().forEach(side -> askedOfSide.accept(side, side));
    }

    /**
     * With two sides the limit is a window on a sum: the moved weight is the weight that was on side 0, less what stays
     * there, plus what joins it. With more sides the limit is left out.
     */
    @Override
    public Optional<Constraint> relaxation(int sideCount) {
        if (sideCount != 2) {
            return Optional.empty();
        }
        long[] amounts = new long[previous.length];
        Arrays.setAll(amounts, node -> previous[node] == 0 ? -weight(node) : weight(node));
        long onFirst = -LongStream.of(amounts).filter(amount -> amount < 0).sum();
        long[] min = {Balance.NO_MIN, Balance.NO_MIN};
        long[] max = {Math.min(most, Balance.NO_MAX) - onFirst, Balance.NO_MAX};
        return Optional.of(new Sums(key(), origin(0), List.of(new Balance(amounts, min, max))));
    }
}
