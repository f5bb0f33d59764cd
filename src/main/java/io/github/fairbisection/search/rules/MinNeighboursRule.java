package io.github.fairbisection.search.rules;

import io.github.fairbisection.graph.Adjacency;
import io.github.fairbisection.graph.Contraction;
import io.github.fairbisection.graph.RatingMap;
import io.github.fairbisection.model.Buckets;
import io.github.fairbisection.search.state.IndexSet;
import io.github.fairbisection.search.state.Level;
import io.github.fairbisection.search.state.PenaltyWeights;
import io.github.fairbisection.search.state.Rule;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * The rule that each node has enough of its neighbours on its own side. It is a list of demands, each with an owner
 * node, the number of neighbours needed, and the nodes that can supply them. Contraction drops a demand that is met
 * within its owner's cluster. Each missing neighbour costs the penalties' strength times {@code 1 + w}, where the
 * demand's weight w grows while it is not met.
 */
public final class MinNeighboursRule implements Rule {
    private static final float RAISE = 0.5f;

    private final int[] owners;
    private final int[] needs;

    /** For each demand, the nodes that supply it and how many neighbours each stands for. */
    private final Adjacency suppliers;

    private final Adjacency supplied;
    private final Buckets owned;

    private MinNeighboursRule(int nodeCount, int[] owners, int[] needs, Adjacency suppliers) {
        this.owners = owners;
        this.needs = needs;
        this.suppliers = suppliers;
        this.supplied = suppliers.transposed(nodeCount);
        this.owned = Buckets.of(owners, nodeCount);
    }

    /** The rule for the user's own nodes. A node's row of neighbours must hold no repeats, nor the node itself. */
    public static MinNeighboursRule of(int[] needs, Adjacency neighbours) {
        int[] owners = IntStream.range(0, neighbours.rowCount()).toArray();
        return new MinNeighboursRule(owners.length, owners, needs, neighbours);
    }

    @Override
    public Rule contract(Contraction contraction) {
        IntArrayList newOwners = new IntArrayList();
        IntArrayList newNeeds = new IntArrayList();
        IntArrayList offsets = IntArrayList.of(0);
        IntArrayList targets = new IntArrayList();
        IntArrayList weights = new IntArrayList();
        RatingMap supply = new RatingMap(contraction.count());
        for (int demand = 0; demand < owners.length; demand++) {
            contraction.run().pollAt(demand);
            int owner = contraction.labels()[owners[demand]];
            supply.addRow(suppliers, demand, contraction.labels());
            if (supply.get(owner) < needs[demand]) {
                for (int i = 0; i < supply.size(); i++) {
                    if (supply.key(i) != owner) {
                        targets.add(supply.key(i));
                        weights.add(supply.get(supply.key(i)));
                    }
                }
                newOwners.add(owner);
                newNeeds.add(needs[demand] - supply.get(owner));
                offsets.add(targets.size());
            }
            supply.clear();
        }
        Adjacency rows = new Adjacency(offsets.toIntArray(), targets.toIntArray(), weights.toIntArray());
        return new MinNeighboursRule(contraction.count(), newOwners.toIntArray(), newNeeds.toIntArray(), rows);
    }

    @Override
    public Tracker track(Level level, int[] sides) {
        return new Supply(sides);
    }

    private final class Supply implements Tracker {
        private final int[] sides;

        /** For each demand, the neighbours needed less the neighbours on its owner's side. */
        private final int[] lacks = new int[owners.length];

        private final PenaltyWeights weights = new PenaltyWeights(owners.length, RAISE);
        private final IndexSet unmet = new IndexSet(owners.length);

        Supply(int[] sides) {
            this.sides = sides;
            for (int demand = 0; demand < owners.length; demand++) {
                set(demand, lackOn(demand, sides[owners[demand]]));
            }
        }

        @Override
        public long violations() {
            return unmet.size();
        }

        @Override
        public double cost(int node, int to) {
            double sum = 0;
            for (int i = owned.start(node); i < owned.end(node); i++) {
                sum += change(owned.items()[i], lackOn(owned.items()[i], to));
            }
            for (int arc = supplied.start(node); arc < supplied.end(node); arc++) {
                sum += change(supplied.target(arc), lackAfter(arc, node, to));
            }
            return sum;
        }

        @Override
        public double relief(int node) {
            double sum = 0;
            for (int i = owned.start(node); i < owned.end(node); i++) {
                sum -= change(owned.items()[i], 0);
            }
            for (int arc = supplied.start(node); arc < supplied.end(node) && unmet.size() > 0; arc++) {
                sum -= change(supplied.target(arc), lacks[supplied.target(arc)] - supplied.weight(arc));
            }
            return sum;
        }

        @Override
        public int reach(int node) {
            return supplied.degree(node);
        }

        @Override
        public void addDependents(int node, int side, IntList dependents) {
            for (int arc = supplied.start(node); arc < supplied.end(node); arc++) {
                if (lacks[supplied.target(arc)] > 0 && sides[owners[supplied.target(arc)]] == side) {
                    dependents.add(owners[supplied.target(arc)]);
                }
            }
        }

        @Override
        public int hint(int node) {
            for (int i = owned.start(node); i < owned.end(node); i++) {
                int demand = owned.items()[i];
                for (int arc = suppliers.start(demand); lacks[demand] > 0 && arc < suppliers.end(demand); arc++) {
                    if (sides[suppliers.target(arc)] != sides[node]) {
                        return sides[suppliers.target(arc)];
                    }
                }
            }
            return -1;
        }

        @Override
        public void move(int node, int to) {
            for (int i = owned.start(node); i < owned.end(node); i++) {
                set(owned.items()[i], lackOn(owned.items()[i], to));
            }
            for (int arc = supplied.start(node); arc < supplied.end(node); arc++) {
                set(supplied.target(arc), lackAfter(arc, node, to));
            }
        }

        @Override
        public void learn(double strength, double retention) {
            weights.learn(strength, retention, unmet);
        }

        @Override
        public void blame(IntList nodes, SplittableRandom random) {
            int demand = unmet.draw(random);
            nodes.add(owners[demand]);
            for (int arc = suppliers.start(demand); arc < suppliers.end(demand); arc++) {
                if (sides[suppliers.target(arc)] != sides[owners[demand]]) {
                    nodes.add(suppliers.target(arc));
                }
            }
        }

        /** How many neighbours a demand would lack if its owner were on the side. */
        private int lackOn(int demand, int side) {
            int lack = needs[demand];
            for (int arc = suppliers.start(demand); arc < suppliers.end(demand); arc++) {
                lack -= sides[suppliers.target(arc)] == side ? suppliers.weight(arc) : 0;
            }
            return lack;
        }

        /** How many neighbours the demand at an arc of {@code supplied} would lack after the arc's node moves. */
        private int lackAfter(int arc, int node, int to) {
            int demand = supplied.target(arc);
            int side = sides[owners[demand]];
            return lacks[demand]
                    + (side == sides[node] ? supplied.weight(arc) : side == to ? -supplied.weight(arc) : 0);
        }

        private double change(int demand, int lack) {
            return weights.price(demand) * (Math.max(0, lack) - Math.max(0, lacks[demand]));
        }

        private void set(int demand, int lack) {
            lacks[demand] = lack;
            unmet.set(demand, lack > 0);
        }
    }
}
