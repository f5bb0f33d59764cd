package io.github.fairbisection.search.feasibility;

import io.github.fairbisection.graph.Adjacency;
import io.github.fairbisection.model.Buckets;
import io.github.fairbisection.search.state.CellTable;
import io.github.fairbisection.search.state.Level;
import io.github.fairbisection.search.state.Nets;
import io.github.fairbisection.search.state.PartitionState;
import io.github.fairbisection.search.state.Rule;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.SplittableRandom;

/** Builds chains at random. A chain has a first move, which is drawn in one of several ways, and a shape. */
final class Neighbourhoods {
    /** How the first move is drawn. */
    enum Opening {
        /** A node goes to a neighbour's side, or now and then to any. */
        NEIGHBOUR,

        /** A node moves whose move could mend a missed window or a broken rule. */
        VIOLATION
    }

    /** What follows the first move. */
    enum Shape {
        SINGLE,
        /** One node of the target side moves to the side that the first node left. */
        SWAP,

        /** A node of the second side goes on to a third, and so on, until one returns to the first side. */
        CYCLE,

        /** The nodes that depend on the first by a rule go along, and about as many nodes come back. */
        DEPENDENTS,
        /** The first move is not made, and its two sides make an {@link Exchange}. */
        EXCHANGE
    }

    private static final int NONE = -1;

    // A move is the cheapest of SCAN candidates. The first move of a longer chain at a violation has FIRST_SCAN,
    // and a move back to the first side has BACK_SCAN.
    private static final int SCAN = 16;
    private static final int FIRST_SCAN = 4;
    private static final int BACK_SCAN = 64;

    /** One time in this many, a node's target side is drawn from all sides and not from its neighbours'. */
    private static final int ANY_SIDE = 8;

    /** The most sides that a cyclic chain visits beyond the two of its first move. */
    private static final int LONGEST_CYCLE = 3;

    /** The most nodes that go along with the first. */
    private static final int MOST_DEPENDENTS = 20;

    private final Level level;
    private final PartitionState state;
    private final Chain chain;

    private final SplittableRandom random;
    private final Buckets members;
    private final Exchange exchange;

    private final IntArrayList candidates = new IntArrayList();

    /** The node of the first move, which goes to the side {@code target}. */
    private int first;

    private int target;

    Neighbourhoods(Chain chain, SplittableRandom random) {
        this.state = chain.state();
        this.level = state.level();
        this.chain = chain;
        this.random = random;
        this.exchange = new Exchange(level, chain, random);
        this.members = level.loads().members(level.constraints().count());
    }

    /** Whether such chains can help on this level. */
    boolean offers(Opening opening, Shape shape) {
        return switch (shape) {
            case SINGLE, SWAP -> true;
            case CYCLE -> level.sides() > 2;
            case DEPENDENTS -> !level.rules().isEmpty();
            case EXCHANGE -> opening == Opening.VIOLATION;
        };
    }

    /** Builds a chain and returns whether it costs less than the limit. If so it stays on trial, and else is undone. */
    boolean propose(Opening opening, Shape shape, double limit) {
        switch (opening) {
            case NEIGHBOUR -> openAt(draw(level.nodeCount()));
            case VIOLATION -> openAtViolation(shape == Shape.SINGLE ? SCAN : FIRST_SCAN);
        }
        int from = state.side(first);
        if (target == from) {
            return false;
        }
        boolean pays = switch (shape) {
            case SINGLE -> chain.costOf(first, target, limit) < limit && chain.push(first, target);
            case SWAP -> begin(limit) && sendBack(target, from, limit);
            case CYCLE -> begin(limit) && closeCycle(from, limit);
            case DEPENDENTS -> begin(limit + level.typicalLoss()) && refill(from, takeDependents(from), limit);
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
        return level.sides() == 2
                ? 1 - state.side(node)
                : draw(ANY_SIDE) == 0 ? draw(level.sides()) : state.side(neighbour(node));
    }

    /** A random neighbour by an edge or a net, or any node if there is none. */
    private int neighbour(int node) {
        Adjacency graph = level.graph();
        Nets nets = level.nets();
        int ties = graph.degree(node) + (nets == null ? 0 : nets.incidence().size(node));
        int choice = draw(ties);
        if (choice < graph.degree(node)) {
            return graph.target(graph.start(node) + choice);
        }
        if (nets == null || ties == 0) {
            return draw(level.nodeCount());
        }
        int net = nets.incidence().item(node, choice - graph.degree(node));
        return nets.members().item(net, draw(nets.members().size(net)));
    }

    /**
     * Draws a broken rule or a missed window, and takes the cheapest of some moves that may mend it. If it finds none, the
     * target is the node's own side.
     */
    private void openAtViolation(int tries) {
        LongArrayList missed = chain.penalties().suspects();
        Rule.Tracker[] rules = state.rules();
        int index = draw(rules.length + 1);
        candidates.clear();
        if (index < rules.length && rules[index].violations() > 0) {
            rules[index].blame(candidates, random);
        }
        chain.spend(candidates.size());
        int cell = draw(missed.size());
        int bestNode = first;
        int bestSide = state.side(first);
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < tries && !(candidates.isEmpty() && missed.isEmpty()); i++) {
            if (candidates.isEmpty()) {
                openAtWindow(missed.getLong(cell), missed.getLong(draw(missed.size())));
            } else {
                openAtRule(rules[index]);
            }
            double cost = target == state.side(first) ? least : chain.costOf(first, target, least);
            if (cost < least) {
                least = cost;
                bestNode = first;
                bestSide = target;
            }
        }
        first = bestNode;
        target = bestSide;
    }

    private void openAtRule(Rule.Tracker rule) {
        openAt(anyOf(candidates));
        int other = state.side(anyOf(candidates));
        int hint = rule.hint(first);
        target = other != state.side(first) && hint < 0 ? other : hint >= 0 && draw(2) == 0 ? hint : target;
    }

    /** Draws a first move of a node into or out of a missed cell, often from or to the other cell's side. */
    private void openAtWindow(long cell, long otherCell) {
        int constraint = CellTable.constraint(cell);
        int side = CellTable.side(cell);
        int other = level.sides() == 2 ? 1 - side : draw(2) == 0 ? CellTable.side(otherCell) : side;
        long miss = members.size(constraint) == 0 ? 0 : state.miss(constraint, side);
        if (miss == 0) {
            target = state.side(first);
        } else if (miss > 0) {
            first = member(constraint, side);
            target = other != side ? other : sideFor(first);
        } else {
            first = other != side
                    ? member(constraint, other)
                    : draw(2) == 0 && !chain.members(side).isEmpty()
                            ? neighbour(anyOf(chain.members(side)))
                            : members.item(constraint, draw(members.size(constraint)));
            target = side;
        }
    }

    /** Draws a node that is on the side and has a load in the constraint. After a few tries it settles for any. */
    private int member(int constraint, int side) {
        IntArrayList onSide = chain.members(side);
        boolean bySide = !onSide.isEmpty() && onSide.size() < members.size(constraint);
        for (int tries = 1; ; tries++) {
            int node = bySide ? anyOf(onSide) : members.item(constraint, draw(members.size(constraint)));
            chain.spend(level.loads().end(node) - level.loads().start(node));
            if (tries == SCAN || (state.side(node) == side && level.loads().amountOf(node, constraint) != 0)) {
                return node;
            }
        }
    }

    private int anyOf(IntArrayList nodes) {
        return nodes.getInt(draw(nodes.size()));
    }

    /** Adds the cheapest of some moves from one side to another, if the chain then costs less than the limit. */
    private boolean sendBack(int from, int to, double limit) {
        IntArrayList nodes = chain.members(from);
        double least = limit - chain.cost();
        int best = NONE;
        for (int i = 0, at = draw(nodes.size()); i < Math.min(BACK_SCAN, nodes.size()); i++) {
            at = at + 1 == nodes.size() ? 0 : at + 1;
            int node = nodes.getInt(at);
            double cost = state.side(node) == from ? chain.costOf(node, to, least) : least;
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
            double least = limit - chain.cost() + chain.penalties().of(home);
            int best = NONE;
            int next = side;
            for (int i = 0; i < Math.min(SCAN, nodes.size()); i++) {
                int node = anyOf(nodes);
                int to = sideFor(node);
                double cost =
                        state.side(node) == side && to != side && to != home ? chain.costOfLeaving(node, to) : least;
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
                for (Rule.Tracker rule : state.rules()) {
                    rule.addDependents(candidates.getInt(i), home, candidates);
                }
            }
        }
        return size == 1 ? 0 : size;
    }

    /** Sends nodes back to the first side, one by one, until the chain costs less than the limit. */
    private boolean refill(int home, int size, double limit) {
        for (int left = size; left > 0 && chain.cost() >= limit; left--) {
            double least = chain.cost()
                    - chain.penalties().of(home)
                    - chain.penalties().of(target);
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
