package io.github.fairbisection.search.rules;

import io.github.fairbisection.graph.Adjacency;
import io.github.fairbisection.graph.Contraction;
import io.github.fairbisection.search.state.IndexSet;
import io.github.fairbisection.search.state.Level;
import io.github.fairbisection.search.state.PenaltyWeights;
import io.github.fairbisection.search.state.Rule;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.SplittableRandom;

/**
 * The ends of each arc lie on different sides, as in colouring a graph. A pair on one side pays the strength times
 * {@code 1 + w(u) + w(v)}, where a node's weight w grows while it is in such a pair.
 *
 * @param pairs symmetric, and without loops
 */
public record ApartRule(Adjacency pairs) implements Rule {
    private static final float RAISE = 0.25f;

    @Override
    public Rule contract(Contraction contraction) {
        return new ApartRule(contraction.graph(pairs));
    }

    @Override
    public boolean isExclusive(int node) {
        return pairs.degree(node) > 0;
    }

    @Override
    public Tracker track(Level level, int[] sides) {
        return new Conflicts(sides);
    }

    private final class Conflicts implements Tracker {
        private final int[] sides;
        private final int[] conflicts;
        private final PenaltyWeights weights;
        private final IndexSet troubled;
        private long ends;

        Conflicts(int[] sides) {
            this.sides = sides;
            this.conflicts = new int[sides.length];
            this.weights = new PenaltyWeights(sides.length, RAISE);
            this.troubled = new IndexSet(sides.length);
            for (int node = 0; node < sides.length; node++) {
                for (int arc = pairs.start(node); arc < pairs.end(node); arc++) {
                    count(node, sides[pairs.target(arc)] == sides[node] ? pairs.weight(arc) : 0);
                }
            }
        }

        @Override
        public long violations() {
            return ends / 2;
        }

        @Override
        public double cost(int node, int to) {
            return charge(node, to) - relief(node);
        }

        @Override
        public double relief(int node) {
            return conflicts[node] == 0 ? 0 : charge(node, sides[node]);
        }

        @Override
        public int reach(int node) {
            return pairs.degree(node);
        }

        private double charge(int node, int side) {
            double sum = 0;
            for (int arc = pairs.start(node); arc < pairs.end(node); arc++) {
                int other = pairs.target(arc);
                sum += sides[other] == side ? weights.price(node) + weights.price(other) - weights.strength() : 0;
            }
            return sum;
        }

        @Override
        public void move(int node, int to) {
            for (int arc = pairs.start(node); arc < pairs.end(node); arc++) {
                int other = pairs.target(arc);
                int change =
                        sides[other] == to ? pairs.weight(arc) : sides[other] == sides[node] ? -pairs.weight(arc) : 0;
                count(node, change);
                count(other, change);
            }
        }

        private void count(int node, int change) {
            conflicts[node] += change;
            ends += change;
            troubled.set(node, conflicts[node] > 0);
        }

        @Override
        public void learn(double strength, double retention) {
            weights.learn(strength, retention, troubled);
        }

        @Override
        public void blame(IntList nodes, SplittableRandom random) {
            int node = troubled.draw(random);
            nodes.add(node);
            for (int arc = pairs.start(node); arc < pairs.end(node); arc++) {
                if (sides[pairs.target(arc)] == sides[node]) {
                    nodes.add(pairs.target(arc));
                }
            }
        }
    }
}
