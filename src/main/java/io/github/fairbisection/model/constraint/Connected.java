package io.github.fairbisection.model.constraint;

import io.github.fairbisection.model.Names;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Each side that has nodes is in one piece. It is a single demand. */
public record Connected(Neighbours neighbours) implements Constraint {
    @Override
    public void accept(Visitor visitor) {
        visitor.visit(this);
    }

    @Override
    public String key() {
        return Kind.CONNECTED.text();
    }

    @Override
    public IntStream demands() {
        return IntStream.of(0);
    }

    @Override
    public IntStream brokenBy(int[] sides, int sideCount) {
        int[] firsts = firstOfEachPiece(sides, sideCount);
        return demands()
                .filter(demand ->
                        IntStream.of(firsts).map(node -> sides[node]).distinct().count() < firsts.length);
    }

    /** The lowest node of each piece of a side, with the smallest piece first. */
    private int[] firstOfEachPiece(int[] sides, int sideCount) {
        Neighbours cut = neighbours.withItemsCut(sides, sideCount);
        boolean[] reached = new boolean[sides.length];
        BitSet seenItems = new BitSet();
        LongStream.Builder sizesAndFirsts = LongStream.builder();
        for (int first = 0; first < sides.length; first++) {
            if (!reached[first]) {
                int side = sides[first];
                reached[first] = true;
                IntList piece = cut.reach(first, node -> sides[node] == side && mark(reached, node), seenItems);
                sizesAndFirsts.add((long) piece.size() << Integer.SIZE | first);
            }
        }
        return sizesAndFirsts.build().sorted().mapToInt(key -> (int) key).toArray();
    }

    /** Marks a node, and returns whether it was unmarked before. */
    private static boolean mark(boolean[] marks, int node) {
        boolean isNew = !marks[node];
        marks[node] = true;
        return isNew;
    }

    private int[] firstOfEachComponent() {
        return firstOfEachPiece(new int[neighbours.nodeCount()], 1);
    }

    /** If the graph has several components, the origin names one node of each. */
    @Override
    public Origin origin(int demand) {
        int[] firsts = firstOfEachComponent();
        return new Origin(Kind.CONNECTED, Origin.NONE, firsts.length > 1 ? firsts : new int[0]);
    }

    @Override
    public String words(int demand, Names names) {
        int[] firsts = firstOfEachComponent();
        return "each side must be `connected`"
                + (firsts.length < 2
                        ? ""
                        : " (the graph has " + firsts.length + " components, and the smallest holds "
                                + names.node().apply(firsts[0]) + ")");
    }

    @Override
    public void encode(int demand, Formula formula) {
        int[] firsts = firstOfEachComponent();
        if (firsts.length > formula.sides()) {
            formula.clause();
            return;
        }
        // The solver decides nodes in the order of their mention, and a small component is the likeliest obstacle.
        IntStream.of(firsts).forEach(node -> formula.on(node, 0));
        for (int side = 0; side < formula.sides(); side++) {
            int[] on = new int[neighbours.nodeCount()];
            for (int node = 0; node < on.length; node++) {
                on[node] = formula.on(node, side);
            }
            formula.propagate(deductions -> excludeUnreachable(on, deductions));
        }
    }

    /**
     * Propagates connectivity for one side. It searches from a node on the side, avoiding the nodes known to be off it,
     * and excludes from the side every node that it cannot reach. It returns the work done.
     */
    private long excludeUnreachable(int[] on, Formula.Deductions deductions) {
        int root = 0;
        while (root < on.length && !deductions.isFalse(Formula.not(on[root]))) {
            root++;
        }
        if (root == on.length) {
            return root;
        }
        boolean[] seen = new boolean[on.length];
        seen[root] = true;
        IntList reasons = IntArrayList.of(Formula.not(on[root]));
        IntPredicate enters = node -> {
            boolean isNew = mark(seen, node);
            if (isNew && deductions.isFalse(on[node])) {
                reasons.add(on[node]);
                return false;
            }
            return isNew;
        };
        long reached = neighbours.reach(root, enters, new BitSet()).size();
        IntList excluded = new IntArrayList();
        for (int node = 0; node < on.length; node++) {
            if (!seen[node] && !deductions.isFalse(on[node])) {
                excluded.add(Formula.not(on[node]));
            }
        }
        deductions.imply(excluded, reasons);
        return on.length
                + reached
                        * (neighbours.direct().items().length
                                + neighbours.itemsOf().items().length)
                        / on.length;
    }

    @Override
    public void singleOut(int demand, ObjIntConsumer<Object> askedOfSide) {}

    @Override
    public Optional<Constraint> relaxation(int sideCount) {
        return Optional.empty();
    }
}
