package io.github.fairbisection.search.rules;

import io.github.fairbisection.graph.Adjacency;
import io.github.fairbisection.graph.Contraction;
import io.github.fairbisection.model.Problem;
import io.github.fairbisection.model.constraint.Moves;
import io.github.fairbisection.search.state.IndexSet;
import io.github.fairbisection.search.state.Level;
import io.github.fairbisection.search.state.Rule;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * The rule that holds nodes on their previous sides. Each node that leaves pays a small migration cost, and an
 * augmented Lagrangian with one multiplier enforces the limit on the weight that leaves.
 *
 * @param previous for each node, the previous sides of the user's nodes in it, each with their weight
 * @param nodeCount the number of the user's nodes
 * @param unit the mean weight of a node that has a previous side
 * @param most the weight that may leave
 */
public record Migration(Adjacency previous, int sides, int nodeCount, double unit, long most) implements Rule {
    /** Scaled weights add up to about this, so that no sum of them overflows. */
    private static final long TOTAL_WEIGHT = 1 << 29;
    /** A split's score grows by this times the share of nodes moved, so moving 4% must save 1% of the cut. */
    private static final double SURCHARGE = 0.25;

    /** The migration cost, in typical losses of a move. It brings back the nodes that gain nothing by being away. */
    private static final double COST = 0.05;

    /** The penalty coefficient is this times the penalties' strength, divided by a typical node's squared size. */
    private static final double STIFFNESS = 0.03;

    private static final double LEARNING_RATE = 0.4;

    /** The most nodes that one call of {@code blame} offers for moving. */
    private static final int BLAMED = 64;

    /** Weights are scaled to positive ints and rounded up, so a split within this limit is within the user's. */
    public static Migration of(Moves moves, int sides) {
        int[] previous = moves.previous();
        Adjacency homes = Adjacency.ofEach(previous);
        int[] seeded = IntStream.range(0, previous.length)
                .filter(node -> previous[node] != Problem.FREE)
                .toArray();
        if (IntStream.of(seeded).allMatch(node -> moves.weight(node) == 1)) {
            return new Migration(homes, sides, previous.length, 1, moves.most());
        }
        long total = Math.max(1, IntStream.of(seeded).mapToLong(moves::weight).sum());
        long factor = Math.max(1, TOTAL_WEIGHT / total);
        long divisor = 1 + total / TOTAL_WEIGHT;
        int[] weights = IntStream.of(seeded)
                .map(node -> (int) Math.max(1, (factor * moves.weight(node) + divisor - 1) / divisor))
                .toArray();
        // A weight of 0 was raised to 1. The limit has room for such nodes, but for less than one unit of user weight.
        long most = moves.most() >= total ? Long.MAX_VALUE / 2 : (factor * moves.most() + factor - 1) / divisor;
        double unit = IntStream.of(weights).average().orElse(1);
        return new Migration(
                new Adjacency(homes.offsets(), homes.targets(), weights), sides, previous.length, unit, most);
    }

    @Override
    public Rule contract(Contraction contraction) {
        return new Migration(contraction.rows(previous, sides), sides, nodeCount, unit, most);
    }

    @Override
    public boolean binds() {
        return most < previous.totalWeight();
    }

    /** The previous side with the most weight among the user's nodes in a node, or {@link Problem#FREE} if none. */
    public int home(int node) {
        int best = -1;
        for (int arc = previous.start(node); arc < previous.end(node); arc++) {
            best = best < 0 || previous.weight(arc) > previous.weight(best) ? arc : best;
        }
        return best < 0 ? Problem.FREE : previous.target(best);
    }

    /** The weight of the user's nodes in a node that would be off their previous sides if it were on this side. */
    private int away(int node, int side) {
        int away = 0;
        for (int arc = previous.start(node); arc < previous.end(node); arc++) {
            away += previous.target(arc) == side ? 0 : previous.weight(arc);
        }
        return away;
    }

    @Override
    public Tracker track(Level level, int[] split) {
        return new Departures(level, split);
    }

    private final class Departures implements Tracker {
        private final int[] split;
        private final IndexSet strays;
        private final double migrationCost;
        private final double squareSize;
        private long moved;
        private double coefficient;
        private double multiplier;

        Departures(Level level, int[] split) {
            this.split = split;
            this.strays = new IndexSet(split.length);
            this.migrationCost = COST * level.typicalLoss() * split.length / Math.max(1, nodeCount) / unit;
            this.squareSize = level.squareSize() * unit * unit;
            this.coefficient = STIFFNESS * level.typicalLoss() / squareSize;
            for (int node = 0; node < split.length; node++) {
                arrive(node, split[node]);
            }
        }

        @Override
        public long violations() {
            return (long) Math.ceil((double) Math.max(0, moved - most) / unit);
        }

        @Override
        public double cost(int node, int to) {
            int change = away(node, to) - away(node, split[node]);
            double before = excess(moved);
            double after = excess(moved + change);
            return migrationCost * change + coefficient * (after - before) * (after + before);
        }

        private double excess(long count) {
            return Math.max(0, (double) (count - most) + multiplier / (2 * coefficient));
        }

        @Override
        public double relief(int node) {
            return strays.contains(node) ? -cost(node, home(node)) : 0;
        }

        @Override
        public int hint(int node) {
            return strays.contains(node) ? home(node) : -1;
        }

        @Override
        public double surcharge() {
            return SURCHARGE * (double) moved / unit / Math.max(1, nodeCount);
        }

        @Override
        public void move(int node, int to) {
            moved -= away(node, split[node]);
            arrive(node, to);
        }

        private void arrive(int node, int side) {
            int away = away(node, side);
            moved += away;
            strays.set(node, away > 0 && side != home(node));
        }

        @Override
        public void learn(double strength, double retention) {
            coefficient = STIFFNESS * strength / squareSize;
            multiplier += LEARNING_RATE * (2 * coefficient * excess(moved) - multiplier);
        }

        @Override
        public void blame(IntList nodes, SplittableRandom random) {
            for (int i = 0; i < Math.min(BLAMED, strays.size()); i++) {
                nodes.add(strays.size() <= BLAMED ? strays.get(i) : strays.draw(random));
            }
        }
    }
}
