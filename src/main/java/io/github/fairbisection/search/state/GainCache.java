package io.github.fairbisection.search.state;

import io.github.fairbisection.graph.Adjacency;
import io.github.fairbisection.graph.RatingMap;
import io.github.fairbisection.run.Chunks;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Knows what a move does to the cut. A loss is a negative gain: by how much the cut grows. */
public abstract sealed class GainCache permits TwoWayGainCache, KWayGainCache {
    final Level level;
    final int[] sides;
    private final @Nullable NetGainCache nets;
    private final @Nullable Adjacency negative;
    private long cut;

    GainCache(Level level, int[] sides) {
        this.level = level;
        this.sides = sides;
        this.negative = level.ties().negative();
        Nets levelNets = level.nets();
        this.nets = levelNets == null ? null : new NetGainCache(levelNets, sides, level.sides(), level.run());
    }

    static GainCache of(Level level, int[] sides) {
        GainCache cache = level.sides() == 2 ? new TwoWayGainCache(level, sides) : new KWayGainCache(level, sides);
        cache.refresh();
        return cache;
    }

    /** Works out the cut and all gains anew. */
    public final void refresh() {
        AtomicLong cutArcs = new AtomicLong();
        new Chunks(level.run(), sides.length, level.bulk()).forEach((worker, chunk, from, to) -> {
            cutArcs.addAndGet(initialise(from, to));
            for (int node = from; node < to && nets != null; node++) {
                adjust(node, nets.leastLoss(node));
            }
        });
        cut = cutArcs.get() / 2 + (nets == null ? 0 : nets.cut()) + initialiseNegativeTies();
    }

    /**
     * Recomputes one node's gain from its edges. With more than two sides it does nothing, since refiners check the
     * guess before they move.
     */
    public final void refresh(int node) {
        if (isExact()) {
            initialise(node, node + 1);
        }
    }

    /**
     * Adds the negative ties to the gains, and returns what they add to the cut. With more than two sides, a node's
     * guessed loss assumes that it has no negative tie to some side.
     */
    private long initialiseNegativeTies() {
        long onOwnSide = 0;
        for (int node = 0; negative != null && node < sides.length; node++) {
            level.run().pollAt(node);
            int own = negativeWeight(node, sides[node]);
            adjust(node, (isExact() ? negativeWeight(node, 1 - sides[node]) : 0) - own);
            onOwnSide += own;
        }
        return onOwnSide / 2 + level.ties().certain();
    }

    /** The weight of a node's negative ties to a side. */
    private int negativeWeight(int node, int side) {
        Adjacency pairs = Objects.requireNonNull(negative);
        int weight = 0;
        for (int arc = pairs.start(node); arc < pairs.end(node); arc++) {
            weight += sides[pairs.target(arc)] == side ? pairs.weight(arc) : 0;
        }
        return weight;
    }

    private void moveNegativeTies(Adjacency pairs, int node, int to) {
        int factor = isExact() ? 2 : 1;
        for (int arc = pairs.start(node); arc < pairs.end(node); arc++) {
            int side = sides[pairs.target(arc)];
            adjust(pairs.target(arc), pairs.weight(arc) * (side == to ? -factor : side == sides[node] ? factor : 0));
        }
    }

    public final long cut() {
        return cut;
    }

    /** The loss of the node's best move, in constant time: exact for two sides, and a guess for more. */
    public abstract float leastLoss(int node);

    /** Notes what the node's best move was found to cost, as the guess from now on. */
    public abstract void remember(int node, float leastLoss);

    /** The exact loss of a move to another side. */
    public abstract int loss(int node, int to);

    /** Adds to the map, by side, how strongly the node is tied to it. A loss is the difference of two of these. */
    public final void rate(int node, RatingMap ratings) {
        ratings.addRow(level.graph(), node, sides);
        if (nets != null) {
            nets.rate(node, ratings);
        }
        if (negative != null) {
            ratings.subtractRow(negative, node, sides);
        }
    }

    /** Is told of each move, before the array changes. */
    final void move(int node, int to) {
        cut += moveEdges(node, to);
        if (nets != null) {
            nets.move(node, to, this);
        }
        if (negative != null) {
            moveNegativeTies(negative, node, to);
        }
    }

    /** The part of a move's loss that comes from the nets and the negative ties. */
    final int lossBesideEdges(int node, int to) {
        return (nets == null ? 0 : nets.loss(node, to))
                + (negative == null ? 0 : negativeWeight(node, to) - negativeWeight(node, sides[node]));
    }

    /** Fills the cache for a range of nodes from their edges, and returns the weight of their arcs that are cut. */
    abstract long initialise(int from, int to);

    /** Updates the neighbours' entries in one scan of the node's edges, and returns the loss of the move. */
    abstract int moveEdges(int node, int to);

    /** Raises the stored loss of the node's moves by this much. */
    abstract void adjust(int node, int change);

    /** Whether the stored losses are exact and not guesses, so that every change must be passed to {@link #adjust}. */
    abstract boolean isExact();
}
