package io.github.fairbisection.search.rules;

import io.github.fairbisection.graph.Adjacency;
import io.github.fairbisection.graph.Components;
import io.github.fairbisection.graph.Contraction;
import io.github.fairbisection.run.Watch;
import io.github.fairbisection.search.state.IndexSet;
import io.github.fairbisection.search.state.Level;
import io.github.fairbisection.search.state.Rule;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Each side is in one piece. Clusters are kept connected, a first split is made so by {@link Reconnection}, and from
 * then on no move is allowed that could break a side. The test is a search from the node's neighbours that gives up,
 * and forbids the move, after a bounded number of arcs.
 */
public record ConnectedRule(Adjacency graph) implements Rule {
    /** The arcs that one test may read, beside those of the node's neighbours. */
    private static final int REACH = 600;

    @Override
    public Rule contract(Contraction contraction) {
        return new ConnectedRule(contraction.graph(graph));
    }

    @Override
    public int admit(int[] labels, int count) {
        Components pieces = Components.within(graph, labels);
        System.arraycopy(pieces.labels(), 0, labels, 0, labels.length);
        return pieces.count();
    }

    @Override
    public void establish(Level level, int[] sides) {
        Reconnection.run(graph, level, sides);
    }

    @Override
    public Tracker track(Level level, int[] sides) {
        return new Pieces(sides, level.sides(), new Watch(level.run()));
    }

    private final class Pieces implements Tracker {
        private final int[] sides;
        private final int[] counts;
        private final Watch watch;

        /** The arcs that all tests have read. A test reads all those of a hub next to the node. */
        private long work;

        /** The nodes that a test has reached, and for each the neighbour from which it was reached. */
        private final IndexSet reached;

        private final int[] leaders;

        /** The pieces beyond one on each side. Once it is 0, it stays so. */
        private int surplus;

        private boolean stale = true;

        Pieces(int[] sides, int sideCount, Watch watch) {
            this.watch = watch;
            this.sides = sides;
            this.counts = new int[sideCount];
            this.reached = new IndexSet(sides.length);
            this.leaders = new int[sides.length];
            for (int side : sides) {
                counts[side]++;
            }
        }

        @Override
        public long violations() {
            if (stale) {
                long used = Arrays.stream(counts).filter(count -> count > 0).count();
                surplus = (int) (Components.within(graph, sides).count() - used);
                stale = false;
            }
            return surplus;
        }

        @Override
        public double cost(int node, int to) {
            return counts[to] == 0 || touches(node, to) ? 0 : Double.POSITIVE_INFINITY;
        }

        @Override
        public double relief(int node) {
            return 0;
        }

        /** A split that could not be made connected is left as it is, and so is any split once time is up. */
        @Override
        public boolean allows(int node, int to) {
            return violations() == 0 && cost(node, to) == 0 && !watch.expired(work) && staysWhole(node);
        }

        private boolean touches(int node, int side) {
            for (int arc = graph.start(node); arc < graph.end(node); arc++) {
                if (sides[graph.target(arc)] == side) {
                    return true;
                }
            }
            return false;
        }

        /** Grows a region from each neighbour on the node's side, until they have all met. */
        private boolean staysWhole(int node) {
            reached.clear();
            for (int arc = graph.start(node); arc < graph.end(node); arc++) {
                if (sides[graph.target(arc)] == sides[node]) {
                    reached.add(graph.target(arc));
                    leaders[graph.target(arc)] = graph.target(arc);
                }
            }
            int neighbours = reached.size();
            int regions = neighbours;
            for (int head = 0, left = REACH; regions > 1 && head < reached.size() && left > 0; head++) {
                int at = reached.get(head);
                work += graph.degree(at);
                left -= head < neighbours ? 0 : graph.degree(at);
                for (int arc = graph.start(at); arc < graph.end(at) && regions > 1; arc++) {
                    int other = graph.target(arc);
                    if (sides[other] != sides[node] || other == node) {
                        continue;
                    }
                    if (!reached.contains(other)) {
                        reached.add(other);
                        leaders[other] = leader(at);
                    } else if (leader(other) != leader(at)) {
                        leaders[leader(other)] = leader(at);
                        regions--;
                    }
                }
            }
            return regions <= 1;
        }

        private int leader(int node) {
            int at = node;
            while (leaders[at] != at) {
                leaders[at] = leaders[leaders[at]];
                at = leaders[at];
            }
            return at;
        }

        @Override
        public void move(int node, int to) {
            counts[sides[node]]--;
            counts[to]++;
            stale |= surplus > 0;
        }

        @Override
        public void learn(double strength) {
            // The rule forbids moves and charges for none.
        }

        @Override
        public void blame(IntList nodes, SplittableRandom random) {
            // No single move mends it.
        }
    }
}
