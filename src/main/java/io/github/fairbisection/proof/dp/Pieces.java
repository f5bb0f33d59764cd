package io.github.fairbisection.proof.dp;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Lists what a small cut can break off an unbreakable bag. One side holds most of the bag, and the other nodes fall
 * into connected <em>pieces</em> of the {@link BagGraph}. A piece's <em>price</em> is the least cut that parts it from
 * its neighbours. No link touches two pieces, so their prices add up to at most the cut.
 *
 * <p>A piece grows from its lowest-numbered node: the next neighbour either joins it, which at most {@code smallSide}
 * nodes do, or stays out, which cuts a link. So the work for each node depends on k and the adhesions, and not on the
 * bag's size.
 */
final class Pieces {
    private static final int NONE = -1;
    private static final byte OPEN = 0;
    private static final byte IN = 1;
    private static final byte OUT = 2;

    /** The bytes for one piece, apart from its nodes: its record, its array and its entries in lists. */
    private static final long BYTES_PER_PIECE = 96;

    /** A connected set of positions in the bag, and the least that it costs to part it from all its neighbours. */
    record Piece(int[] nodes, long price) {}

    private final BagGraph bag;
    private final int smallSide;
    private final Workspace space;
    private final byte[] states;
    private final IntArrayList members = new IntArrayList();
    private final boolean[] seen;
    private final IntArrayList seenLinks = new IntArrayList();
    private final List<Piece> pieces = new ArrayList<>();

    private Pieces(BagGraph bag, int smallSide, Workspace space) {
        this.bag = bag;
        this.smallSide = smallSide;
        this.space = space;
        this.states = new byte[bag.size()];
        this.seen = new boolean[bag.linkCount()];
    }

    /**
     * All pieces of at most {@code smallSide} nodes whose price is at most k. Their {@link #bytes} are booked in the
     * ledger.
     */
    static List<Piece> of(BagGraph bag, int smallSide, Workspace space) {
        return new Pieces(bag, smallSide, space).list();
    }

    static long bytes(Piece piece) {
        return BYTES_PER_PIECE + 3L * Integer.BYTES * piece.nodes.length;
    }

    private List<Piece> list() {
        for (int node = 0; node < states.length; node++) {
            states[node] = smallSide == 0 || isHub(node) ? OUT : OPEN;
        }
        for (int node = 0; node < states.length; node++) {
            if (states[node] == OPEN) {
                growWith(node);
                states[node] = OUT;
            }
        }
        return pieces;
    }

    /** Whether a node has too many neighbours to be in any piece: they cannot all join it or be cut off within k. */
    private boolean isHub(int node) {
        long cheapest = Long.MAX_VALUE;
        int widest = 1;
        for (int link : bag.links(node)) {
            cheapest = Math.min(cheapest, bag.price(link));
            widest = Math.max(widest, bag.ends(link).length);
        }
        long broken = cheapest == 0 ? bag.size() : Math.min(bag.size(), space.maxCut() / cheapest);
        long room = smallSide + broken * (widest - 1);
        space.budget().spend(1 + (long) widest * bag.links(node).length);
        return (long) widest * bag.links(node).length > room
                && Arrays.stream(bag.links(node))
                                .flatMap(link -> Arrays.stream(bag.ends(link)))
                                .distinct()
                                .count()
                        > room;
    }

    /** Lists every piece that contains the current members and this node, and no node that is marked {@code OUT}. */
    private void growWith(int node) {
        states[node] = IN;
        members.add(node);
        IntArrayList leftOut = new IntArrayList();
        for (long price = price(); price <= space.maxCut(); price = price()) {
            int next = openNeighbour();
            if (next == NONE) {
                Piece piece = new Piece(members.toIntArray(), price);
                space.ledger().hold(bytes(piece));
                pieces.add(piece);
                break;
            }
            if (members.size() < smallSide) {
                growWith(next);
            }
            states[next] = OUT;
            leftOut.add(next);
        }
        leftOut.forEach(other -> states[other] = OPEN);
        states[members.popInt()] = OPEN;
    }

    /** The total price of the links between the piece's members and the nodes marked {@code OUT}, capped at k + 1. */
    private long price() {
        long price = 0;
        for (int i = 0; i < members.size() && price <= space.maxCut(); i++) {
            for (int link : bag.links(members.getInt(i))) {
                if (!seen[link] && find(link, OUT) != NONE) {
                    seen[link] = true;
                    seenLinks.add(link);
                    price = bag.price(link) > space.maxCut() - price ? space.maxCut() + 1 : price + bag.price(link);
                }
            }
        }
        while (!seenLinks.isEmpty()) {
            seen[seenLinks.popInt()] = false;
        }
        return price;
    }

    private int openNeighbour() {
        for (int i = 0; i < members.size(); i++) {
            for (int link : bag.links(members.getInt(i))) {
                int open = find(link, OPEN);
                if (open != NONE) {
                    return open;
                }
            }
        }
        return NONE;
    }

    private int find(int link, byte state) {
        space.budget().spend(1);
        for (int end : bag.ends(link)) {
            if (states[end] == state) {
                return end;
            }
        }
        return NONE;
    }
}
