package io.github.fairbisection.search.flat;

import io.github.fairbisection.graph.Adjacency;
import io.github.fairbisection.model.Buckets;
import io.github.fairbisection.search.state.IndexSet;
import io.github.fairbisection.search.state.Level;
import io.github.fairbisection.search.state.Nets;
import io.github.fairbisection.search.state.Rule;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.SplittableRandom;

/** Builds chains at random. A chain has a first move, which is drawn in one of several ways, and a shape. */
final class Neighbourhoods {
    /** How the first move is drawn. */
    enum Opening {
        /** A node goes to a neighbour's side, or now and then to any. */
        NEIGHBOUR,
        /** A node goes to the side of a node with nearly the same loads. */
        LIKE,
        /** A node moves whose move could mend a missed window or a broken rule. */
        VIOLATION
    }

    /** What follows the first move. */
    enum Shape {
        SINGLE,
        /** One node of the target side moves to the side that the first node left. */
        SWAP,
        /** A swap in which the two nodes have nearly the same loads. */
        LIKE_SWAP,
        /** A node of the second side goes on to a third, and so on, until one returns to the first side. */
        CYCLE,
        /** Neighbours go along, and about as many nodes come back. */
        GROUP,
        /** The nodes that depend on the first by a rule go along, and about as many nodes come back. */
        DEPENDENTS,
        /** The first move is not made, and its two sides make an {@link Exchange}. */
        EXCHANGE
    }

    private static final int NONE = -1;

    /** Each later move of a chain is the cheapest of this many candidates. */
    private static final int SCAN = 16;

    /** One time in this many, a node's target side is drawn from all sides and not from its neighbours'. */
    private static final int ANY_SIDE = 8;

    /** The most sides that a cyclic chain visits beyond the two of its first move. */
    private static final int LONGEST_CYCLE = 3;

    // The most nodes that go along with the first.
    private static final int MOST_NEIGHBOURS = 3;
    private static final int MOST_DEPENDENTS = 20;

    private final Level level;
    private final Chain chain;
    private final double spread;
    private final SplittableRandom random;
    private final Buckets members;
    private final Exchange exchange;

    /** For each node, the nodes with the nearest loads, from {@link LikeNodes}. */
    private final int[][] like;

    private final IntArrayList candidates = new IntArrayList();

    /** The node of the first move, which goes to the side {@code target}. */
    private int first;

    private int target;

    Neighbourhoods(Level level, Chain chain, int[][] like, double spread, SplittableRandom random) {
        this.level = level;
        this.chain = chain;
        this.spread = spread;
        this.random = random;
        this.exchange = new Exchange(level, chain, random);
        this.members = level.loads().members(level.constraints().count());
        this.like = like;
    }

    /** Builds a chain and returns whether it costs less than the limit. If so it stays on trial, and else is undone. */
    boolean propose(Opening opening, Shape shape, double limit) {
        switch (opening) {
            case NEIGHBOUR -> openAt(draw(level.nodeCount()));
            case LIKE -> openWithLikeNode();
            case VIOLATION -> openAtViolation();
        }
        int from = chain.side(first);
        if (target == from) {
            return false;
        }
        boolean pays = switch (shape) {
            case SINGLE -> chain.costOf(first, target, limit) < limit && chain.push(first, target);
            case SWAP -> begin(limit) && sendBack(target, from, limit);
            case LIKE_SWAP -> begin(limit) && sendBack(likeFirst(), target, from, limit);
            case CYCLE -> begin(limit) && closeCycle(from, limit);
            case GROUP -> begin(limit + spread) && refill(from, takeNeighbours(from), limit);
            case DEPENDENTS -> begin(limit + spread) && refill(from, takeDependents(from), limit);
            case EXCHANGE ->
                (draw(2) == 0 ? exchange.push(from, target) : exchange.push(target, from)) && chain.cost() < limit;
        };
        if (!pays) {
            chain.undo();
        }
        return pays;
    }

    /** Makes the first move only if its least cost is below the limit, as in Lin and Kernighan's gain criterion. */
    private boolean begin(double limit) {
        return chain.leastCost(first, target) < limit && chain.push(first, target);
    }

    private void openAt(int node) {
        first = node;
        target = sideFor(node);
    }

    private int sideFor(int node) {
        return draw(ANY_SIDE) == 0 ? draw(level.sides()) : chain.side(neighbour(node));
    }

    /** A random neighbour by an edge or a net, or any node if there is none. */
    private int neighbour(int node) {
        Adjacency graph = level.graph();
        Nets nets = level.nets();
        int choices = graph.degree(node) + (nets == null ? 0 : nets.incidence().size(node));
        int choice = draw(choices);
        if (choice < graph.degree(node)) {
            return graph.target(graph.start(node) + choice);
        }
        if (nets == null || choices == 0) {
            return draw(level.nodeCount());
        }
        int net = nets.incidence().item(node, choice - graph.degree(node));
        return nets.members().item(net, draw(nets.members().size(net)));
    }

    private void openWithLikeNode() {
        first = draw(level.nodeCount());
        target = chain.side(like[first][draw(1 + draw(like[first].length))]);
    }

    /** Draws a first move that may mend a rule or a window. If it finds none, the target is the node's own side. */
    private void openAtViolation() {
        IndexSet missed = chain.windows().missed();
        Rule.Tracker[] rules = chain.rules();
        int index = draw(rules.length + 1);
        candidates.clear();
        if (index < rules.length && rules[index].violations() > 0) {
            rules[index].blame(candidates, random);
        }
        chain.spend(candidates.size());
        if (!candidates.isEmpty()) {
            openAt(candidates.getInt(draw(candidates.size())));
            int other = chain.side(candidates.getInt(draw(candidates.size())));
            int hint = rules[index].hint(first);
            target = other != chain.side(first) && hint < 0 ? other : hint >= 0 && draw(2) == 0 ? hint : target;
        } else if (missed.size() > 0) {
            openAtWindow(missed.get(draw(missed.size())), missed.get(draw(missed.size())));
        } else {
            target = chain.side(first);
        }
    }

    /** Draws a first move of a node into or out of a missed cell, often from or to the other cell's side. */
    private void openAtWindow(int cell, int otherCell) {
        WindowTable windows = chain.windows();
        int constraint = windows.constraint(cell);
        int side = windows.side(cell);
        int other = draw(2) == 0 ? windows.side(otherCell) : side;
        boolean leaves = windows.miss(constraint, side) > 0;
        if (leaves || other != side) {
            IntArrayList nodes = chain.members(leaves ? side : other);
            for (int tries = 0; tries < SCAN && !nodes.isEmpty(); tries++) {
                first = nodes.getInt(draw(nodes.size()));
                chain.spend(level.loads().end(first) - level.loads().start(first));
                if (level.loads().amountOf(first, constraint) != 0) {
                    break;
                }
            }
        } else if (members.size(constraint) > 0) {
            first = members.item(constraint, draw(members.size(constraint)));
        }
        target = !leaves ? side : other != side ? other : sideFor(first);
    }

    /** Adds the cheapest of some moves from one side to another, if the chain then costs less than the limit. */
    private boolean sendBack(int from, int to, double limit) {
        return sendBack(chain.members(from), from, to, limit);
    }

    private IntArrayList likeFirst() {
        candidates.clear();
        for (int node : like[first]) {
            if (chain.side(node) == target) {
                candidates.add(node);
            }
        }
        chain.spend(like[first].length / 2);
        return candidates;
    }

    private boolean sendBack(IntArrayList nodes, int from, int to, double limit) {
        double least = limit - chain.cost();
        int best = NONE;
        for (int i = 0, at = draw(nodes.size()); i < Math.min(SCAN, nodes.size()); i++) {
            at = at + 1 == nodes.size() ? 0 : at + 1;
            int node = nodes.getInt(at);
            double cost = chain.side(node) == from ? chain.costOf(node, to, least) : least;
            if (cost < least) {
                least = cost;
                best = node;
            }
        }
        return best != NONE && chain.push(best, to);
    }

    private boolean closeCycle(int home, double limit) {
        int side = target;
        for (int step = 0; step < LONGEST_CYCLE; step++) {
            IntArrayList nodes = chain.members(side);
            double least = limit - chain.cost() + chain.windows().penalty(home);
            int best = NONE;
            int next = side;
            for (int i = 0; i < Math.min(SCAN, nodes.size()); i++) {
                int node = nodes.getInt(draw(nodes.size()));
                int to = sideFor(node);
                double cost =
                        chain.side(node) == side && to != side && to != home ? chain.costOfLeaving(node, to) : least;
                if (cost < least) {
                    least = cost;
                    best = node;
                    next = to;
                }
            }
            if (best == NONE || !chain.push(best, next)) {
                return false;
            }
            if (sendBack(next, home, limit)) {
                return true;
            }
            side = next;
        }
        return false;
    }

    /** Moves the first node's dependents after it. Returns how many nodes may come back, or 0 if none followed. */
    private int takeDependents(int home) {
        int size = 0;
        candidates.clear();
        candidates.add(first);
        for (int i = 0; i < candidates.size() && size < MOST_DEPENDENTS; i++) {
            if (i == 0 || chain.push(candidates.getInt(i), target)) {
                size++;
                for (Rule.Tracker rule : chain.rules()) {
                    rule.addDependents(candidates.getInt(i), home, candidates);
                }
            }
        }
        return size == 1 ? 0 : size;
    }

    /** Moves a few nearby nodes after the first node, and returns how many nodes may come back. */
    private int takeNeighbours(int home) {
        int size = 1;
        for (int tries = 1 + draw(MOST_NEIGHBOURS), last = first; tries > 0; tries--) {
            int other = neighbour(draw(2) == 0 ? first : last);
            if (chain.side(other) == home && chain.push(other, target)) {
                size++;
                last = other;
            }
        }
        return Math.max(2, size);
    }

    /** Sends nodes back to the first side, one by one, until the chain costs less than the limit. */
    private boolean refill(int home, int size, double limit) {
        for (int left = size; left > 0 && chain.cost() >= limit; left--) {
            double least = chain.cost()
                    - chain.windows().penalty(home)
                    - chain.windows().penalty(target);
            if (least >= limit || !sendBack(target, home, left == 1 ? limit : Double.POSITIVE_INFINITY)) {
                return false;
            }
        }
        return chain.cost() < limit;
    }

    /** A random number below the bound, or 0 if the bound is 0. It is quicker than {@code nextInt}. */
    private int draw(int bound) {
        return (int) (((random.nextLong() >>> Integer.SIZE) * bound) >>> Integer.SIZE);
    }
}
