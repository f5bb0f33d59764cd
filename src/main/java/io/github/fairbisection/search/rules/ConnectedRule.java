package io.github.fairbisection.search.rules;

import io.github.fairbisection.graph.Adjacency;
import io.github.fairbisection.graph.Components;
import io.github.fairbisection.graph.Contraction;
import io.github.fairbisection.graph.DisjointSets;
import io.github.fairbisection.model.Buckets;
import io.github.fairbisection.run.Watch;
import io.github.fairbisection.search.state.IndexSet;
import io.github.fairbisection.search.state.Level;
import io.github.fairbisection.search.state.Rule;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * The rule that each side is connected. {@link Reconnection} connects the sides of a first split, and from then on no
 * move is allowed that could disconnect one. The test is a search from the node's neighbours that gives up, and forbids
 * the move, after a bounded number of arcs.
 *
 * <p>A node that stands for a {@code together} set need not be connected itself. So the rule works on <em>parts</em>:
 * the connected components of the user's nodes within one node of the level. Most nodes have one part. A <em>piece</em>
 * is a connected component of a side.
 *
 * @param graph which parts are neighbours
 * @param owners the node of each part
 * @param parts the parts of each node
 */
public record ConnectedRule(Adjacency graph, int[] owners, Buckets parts) implements Rule {
    /** The most arcs that one test of connectivity may read, beyond those of the node's neighbours. */
    private static final int REACH = 600;

    /** A piece of at most this many parts may move along with the node that connected it to its side. */
    private static final int SMALL_PIECE = 16;

    /** The rule for the user's own nodes. */
    public static ConnectedRule of(Adjacency graph) {
        int[] owners = IntStream.range(0, graph.rowCount()).toArray();
        return new ConnectedRule(graph, owners, Buckets.of(owners, owners.length));
    }

    @Override
    public Rule contract(Contraction contraction) {
        int[] clusters = sidesOfParts(contraction.labels());
        Components pieces = Components.within(graph, clusters);
        Contraction merged = new Contraction(pieces.labels(), pieces.count(), contraction.run());
        int[] newOwners = merged.coarsen(clusters);
        return new ConnectedRule(merged.graph(graph), newOwners, Buckets.of(newOwners, contraction.count()));
    }

    /** Splits each cluster into its connected pieces, since a node with several parts can seldom move. */
    @Override
    public int admit(int[] labels, int count) {
        Components pieces = Components.within(graph, sidesOfParts(labels));
        DisjointSets joined = new DisjointSets(pieces.count());
        for (int part = 0; part < owners.length; part++) {
            joined.join(pieces.labels()[part], pieces.labels()[parts.item(owners[part], 0)]);
        }
        Arrays.setAll(labels, node -> joined.leader(pieces.labels()[parts.item(node, 0)]));
        return Buckets.renumber(labels, pieces.count());
    }

    @Override
    public void establish(Level level, int[] sides) {
        if (surplusPieces(sidesOfParts(sides)) > 0) {
            Reconnection.run(this, level, sides);
        }
    }

    @Override
    public Tracker track(Level level, int[] sides) {
        return new Pieces(sidesOfParts(sides), level.sides(), new Watch(level.run()));
    }

    int[] sidesOfParts(int[] sides) {
        return IntStream.of(owners).map(node -> sides[node]).toArray();
    }

    /** The number of pieces less the number of sides in use, which is 0 if every side is connected. */
    private int surplusPieces(int[] partSides) {
        BitSet used = new BitSet();
        IntStream.of(partSides).forEach(used::set);
        return Components.within(graph, partSides).count() - used.cardinality();
    }

    private final class Pieces implements Tracker {
        /** The side of each part, and the number of parts on each side. */
        private final int[] sides;

        private final int[] counts;
        private final Watch watch;

        /** The arcs that all tests of connectivity have read. A test reads every arc of the node's neighbours. */
        private long work;

        /** The parts that a test has reached, and a union-find forest of the regions that they form. */
        private final IndexSet reached;

        private final int[] leaders;

        /** The number of pieces less the number of sides in use. Once it is 0, it stays 0. */
        private int surplus;

        private boolean stale;

        Pieces(int[] sides, int sideCount, Watch watch) {
            this.watch = watch;
            this.sides = sides;
            this.counts = new int[sideCount];
            this.reached = new IndexSet(sides.length);
            this.leaders = new int[sides.length];
            this.surplus = surplusPieces(sides);
            for (int side : sides) {
                counts[side]++;
            }
        }

        @Override
        public long violations() {
            surplus = stale ? surplusPieces(sides) : surplus;
            stale = false;
            return surplus;
        }

        @Override
        public double cost(int node, int to) {
            for (int i = parts.start(node); i < parts.end(node); i++) {
                if (surplus > 0 || (counts[to] == 0 ? i > parts.start(node) : !touches(parts.items()[i], to))) {
                    return Double.POSITIVE_INFINITY;
                }
            }
            return 0;
        }

        @Override
        public long work() {
            return work;
        }

        @Override
        public double relief(int node) {
            return 0;
        }

        /**
         * Forbids a move that may disconnect a side, and every move if a side is disconnected already or time is up.
         */
        @Override
        public boolean allows(int node, int to) {
            if (cost(node, to) > 0) {
                return false;
            }
            int from = sides[parts.item(node, 0)];
            place(node, to);
            reached.clear();
            reachAround(node, from);
            boolean isWhole = regionsMeet(from);
            place(node, from);
            return isWhole;
        }

        /** A side stays connected if it still joins the nodes that came and the neighbours of the nodes that left. */
        @Override
        public boolean accepts(IntList nodes, IntList origins) {
            for (int i = 0; i < nodes.size(); i++) {
                int side = origins.getInt(i);
                if (origins.indexOf(side) == i) {
                    reached.clear();
                    for (int j = 0; j < nodes.size(); j++) {
                        reachAround(nodes.getInt(j), side);
                    }
                    if (!regionsMeet(side)) {
                        return false;
                    }
                }
            }
            return true;
        }

        @Override
        public void addDependents(int node, int side, IntList dependents) {
            int part = parts.item(node, 0);
            int most = Math.min(SMALL_PIECE, counts[side] / 2);
            for (int arc = graph.start(part); arc < graph.end(part) && !watch.expired(work); arc++) {
                if (sides[graph.target(arc)] == side && pieceSize(graph.target(arc), most) <= most) {
                    dependents.add(owners[graph.target(arc)]);
                }
            }
        }

        /** The number of parts in a part's piece. Counting stops soon after it passes {@code most}. */
        private int pieceSize(int part, int most) {
            reached.clear();
            reached.add(part);
            for (int head = 0; head < reached.size() && reached.size() <= most; head++) {
                reachNeighbours(reached.get(head), sides[part]);
            }
            return reached.size();
        }

        /**
         * Marks as reached each of the node's parts that is on the side, and the other parts' neighbours on the side.
         */
        private void reachAround(int node, int side) {
            for (int i = parts.start(node); i < parts.end(node); i++) {
                if (sides[parts.items()[i]] == side) {
                    reached.add(parts.items()[i]);
                } else {
                    reachNeighbours(parts.items()[i], side);
                }
            }
        }

        private void reachNeighbours(int part, int side) {
            work += graph.degree(part);
            for (int arc = graph.start(part); arc < graph.end(part); arc++) {
                if (sides[graph.target(arc)] == side) {
                    reached.add(graph.target(arc));
                }
            }
        }

        private void place(int node, int side) {
            for (int i = parts.start(node); i < parts.end(node); i++) {
                sides[parts.items()[i]] = side;
            }
        }

        private boolean touches(int part, int side) {
            for (int arc = graph.start(part); arc < graph.end(part); arc++) {
                if (sides[graph.target(arc)] == side) {
                    return true;
                }
            }
            return false;
        }

        /** Grows a region from each part that has been reached, and tells whether they all meet within the side. */
        private boolean regionsMeet(int side) {
            int starts = reached.size();
            int regions = starts;
            for (int i = 0; i < starts; i++) {
                leaders[reached.get(i)] = reached.get(i);
            }
            for (int head = 0, left = REACH; regions > 1 && head < reached.size() && left > 0; head++) {
                int at = reached.get(head);
                work += graph.degree(at);
                left -= head < starts ? 0 : graph.degree(at);
                for (int arc = graph.start(at); arc < graph.end(at) && regions > 1; arc++) {
                    int other = graph.target(arc);
                    if (sides[other] == side && !reached.contains(other)) {
                        reached.add(other);
                        leaders[other] = leader(at);
                    } else if (sides[other] == side && leader(other) != leader(at)) {
                        leaders[leader(other)] = leader(at);
                        regions--;
                    }
                }
            }
            return regions <= 1 && !watch.expired(work);
        }

        private int leader(int part) {
            int at = part;
            while (leaders[at] != at) {
                leaders[at] = leaders[leaders[at]];
                at = leaders[at];
            }
            return at;
        }

        @Override
        public void move(int node, int to) {
            counts[sides[parts.item(node, 0)]] -= parts.size(node);
            counts[to] += parts.size(node);
            place(node, to);
            stale |= surplus > 0;
        }

        @Override
        public void learn(double strength, double retention) {
            // There are no weights to update: the rule only forbids moves.
        }

        @Override
        public void blame(IntList nodes, SplittableRandom random) {
            // No node is blamed, since no single move connects a side.
        }
    }
}
