package io.github.fairbisection.proof.dp;

import io.github.fairbisection.proof.dp.Pieces.Piece;
import it.unimi.dsi.fastutil.ints.Int2LongMap;
import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayFIFOQueue;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;

/**
 * A deterministic splitter for one large bag: a family of sets X such that, whatever a cut of at most k breaks off the
 * bag, some X lies wholly on the side that holds most of the bag, and the bag without X falls into small components.
 *
 * <p>The paper hashes all nodes, for the largest small side and boundary that any bag could have. This family is sized
 * from the bag at hand. Its {@link Pieces} are put into classes of one price, which is the least cut that parts a piece
 * from its neighbours. Two pieces differ in class if a chain of touching pieces, of total price at most k, joins them.
 * X is the rest of the bag once some classes, whose prices add up to at most k, are taken out. The pieces of any cut
 * lie in such classes, and a component holds at most one piece of each. The number of classes depends on k and the
 * adhesions only.
 */
final class Splitter {
    private static final int NONE = -1;

    private record PieceClass(long price, IntArrayList nodes) {}

    private final BagGraph bag;
    private final Workspace space;

    /** The classes of pieces, in ascending order of price. */
    private final List<PieceClass> classes = new ArrayList<>();

    /**
     * For each node, how many of the classes that are taken out contain it, plus 1 if it lies in a small component. A
     * node is in the set X exactly if its entry is 0.
     */
    private final int[] takenOut;

    /**
     * Builds the splitter from a bag's pieces.
     *
     * @param smallComponent pieces that lie in a component of at most this many nodes need no class
     */
    Splitter(BagGraph bag, List<Piece> pieces, int smallComponent, Workspace space) {
        this.bag = bag;
        this.space = space;
        this.takenOut = new int[bag.size()];
        boolean[] inPiece = new boolean[bag.size()];
        pieces.forEach(piece -> Arrays.stream(piece.nodes()).forEach(node -> inPiece[node] = true));
        for (IntArrayList component : bag.components(inPiece, 0)) {
            if (component.size() <= smallComponent) {
                component.forEach(node -> takenOut[node] = 1);
            }
        }
        classify(pieces.stream()
                .filter(piece -> takenOut[piece.nodes()[0]] == 0)
                .sorted(Comparator.comparingLong(Piece::price))
                .toList());
    }

    /** Calls the action for each set X of the family, with an array that is true for the nodes outside X. */
    void forEach(Consumer<boolean[]> action) {
        takeOut(0, space.maxCut(), Long.MAX_VALUE, action);
    }

    /**
     * Enumerates the maximal sets of classes, from index {@code from} on, whose prices add up to at most {@code left}.
     */
    private void takeOut(int from, long left, long cheapestSkipped, Consumer<boolean[]> action) {
        int next = from;
        for (; next < classes.size() && classes.get(next).price <= left; next++) {
            PieceClass chosen = classes.get(next);
            space.budget().spend(chosen.nodes.size());
            chosen.nodes.forEach(node -> takenOut[node]++);
            long skipped = next == from ? cheapestSkipped : Math.min(cheapestSkipped, classes.get(from).price);
            takeOut(next + 1, left - chosen.price, skipped, action);
            chosen.nodes.forEach(node -> takenOut[node]--);
        }
        if (next == from && cheapestSkipped > left) {
            boolean[] free = new boolean[takenOut.length];
            for (int node = 0; node < free.length; node++) {
                free[node] = takenOut[node] > 0;
            }
            action.accept(free);
        }
    }

    /** Colours the pieces greedily: each joins the first class of its price in which no piece is {@link #near} it. */
    private void classify(List<Piece> pieces) {
        IntArrayList[] holders = new IntArrayList[bag.size()];
        Arrays.setAll(holders, node -> new IntArrayList());
        for (int index = 0; index < pieces.size(); index++) {
            for (int node : pieces.get(index).nodes()) {
                holders[node].add(index);
            }
        }
        int[] classOf = new int[pieces.size()];
        Arrays.fill(classOf, NONE);
        int firstOfPrice = 0;
        for (int index = 0; index < pieces.size(); index++) {
            Piece piece = pieces.get(index);
            if (index > 0 && piece.price() != pieces.get(index - 1).price()) {
                firstOfPrice = classes.size();
            }
            BitSet taken = new BitSet();
            near(piece, pieces, holders)
                    .keySet()
                    .intStream()
                    .map(other -> classOf[other])
                    .filter(number -> number != NONE)
                    .forEach(taken::set);
            classOf[index] = taken.nextClearBit(firstOfPrice);
            if (classOf[index] == classes.size()) {
                classes.add(new PieceClass(piece.price(), new IntArrayList()));
            }
            classes.get(classOf[index]).nodes.addAll(IntArrayList.wrap(piece.nodes()));
        }
    }

    /**
     * The pieces that a chain of touching pieces, of total price at most k, reaches from the start. Each is mapped to k
     * less the price of the cheapest chain before it.
     */
    private Int2LongMap near(Piece start, List<Piece> pieces, IntArrayList[] holders) {
        Int2LongMap reached = new Int2LongOpenHashMap();
        reached.defaultReturnValue(NONE);
        IntArrayFIFOQueue pending = new IntArrayFIFOQueue();
        touch(start, space.maxCut() - start.price(), holders, reached, pending);
        while (!pending.isEmpty()) {
            int index = pending.dequeueInt();
            long left = reached.get(index) - pieces.get(index).price();
            if (left >= 0) {
                touch(pieces.get(index), left, holders, reached, pending);
            }
        }
        return reached;
    }

    private void touch(Piece piece, long left, IntArrayList[] holders, Int2LongMap reached, IntArrayFIFOQueue pending) {
        for (int node : piece.nodes()) {
            for (int link : bag.links(node)) {
                for (int end : bag.ends(link)) {
                    space.budget().spend(1 + holders[end].size());
                    holders[end].forEach(other -> {
                        if (reached.get(other) < left) {
                            reached.put(other, left);
                            pending.enqueue(other);
                        }
                    });
                }
            }
        }
    }
}
