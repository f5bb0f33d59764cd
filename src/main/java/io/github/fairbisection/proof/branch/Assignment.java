package io.github.fairbisection.proof.branch;

import static io.github.fairbisection.model.Problem.FREE;

import io.github.fairbisection.model.Graph;
import io.github.fairbisection.model.Groups;
import io.github.fairbisection.model.Problem;
import io.github.fairbisection.model.Split;
import io.github.fairbisection.model.constraint.Constraint;
import io.github.fairbisection.proof.Symmetry;
import io.github.fairbisection.proof.sdp.PartialSplit;
import io.github.fairbisection.run.Budget;
import io.github.fairbisection.run.Reservation;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A split in the making: some nodes have a side, the others are free. All its arithmetic is exact. As a
 * {@link PartialSplit} it shows its edges and windows alone, without the rules and the items of more than two members.
 *
 * <p>A free node's <em>price</em> on a side is a lower bound on what placing it there adds to the cut. The prices of
 * different nodes may be added up.
 */
final class Assignment implements PartialSplit {
    private final Problem relaxed;
    private final Graph graph;
    private final int sideCount;
    private final Budget budget;
    private final int[] sides;
    private final GroupWindows counts;
    private final ItemCut items;
    private final NegativeCut negativeTies;

    /** The pruners of all constraints except the counts, which every problem has and which are called directly. */
    private final Pruner[] pruners;

    /** By side and node: the weight of the node's edges to that side. */
    private final long[][] ties;

    /** For each node, the weight of its edges to all sides. */
    private final long[] allTies;

    /** For each free node, the least that it must add to the cut on any side, as of the last {@link #propagate}. */
    private final long[] leastCosts;

    /** For each side, the weight of its edges to the other sides. */
    private final long[] boundaries;

    /** For each side, the nearest earlier one that every constraint treats alike, or -1. */
    private final int[] twins;

    private long edgeCut;
    private Path path = Path.EMPTY;

    /** Starts with every node free. */
    Assignment(Problem problem, Budget budget, Reservation memory) {
        budget.spend((long) problem.nodeCount() * problem.sides() / 4);
        memory.grow(bytes(problem));
        this.budget = budget;
        graph = ItemCut.graphWithPairs(problem, budget);
        relaxed = problem.relaxed().with(graph);
        sideCount = problem.sides();
        sides = new int[graph.nodeCount()];
        Arrays.fill(sides, FREE);
        counts = new GroupWindows(problem, budget);
        items = new ItemCut(problem, sides);
        List<Pruner> others = new ArrayList<>();
        relaxed.balances().forEach(balance -> others.add(new SumWindows(balance)));
        negativeTies = new NegativeCut(problem, memory);
        List<Constraint> rules = problem.constraints().stream()
                .filter(constraint -> !relaxed.constraints().contains(constraint))
                .toList();
        if (!rules.isEmpty()) {
            others.add(new FormulaRules(rules, sides.length, sideCount, budget, memory));
        }
        pruners = others.toArray(Pruner[]::new);
        ties = new long[sideCount][graph.nodeCount()];
        allTies = new long[graph.nodeCount()];
        leastCosts = new long[graph.nodeCount()];
        boundaries = new long[sideCount];
        twins = Symmetry.twins(problem.demands(), IntStream.range(0, sideCount).toArray(), budget);
    }

    private static long bytes(Problem problem) {
        return (Long.BYTES * (problem.sides() + 4L) + Path.BYTES) * problem.nodeCount()
                + (Integer.BYTES * (problem.sides() + 10L))
                        * (problem.groups().count()
                                + 1
                                + 4L * problem.balances().size())
                + ItemCut.bytes(problem);
    }

    @Override
    public Problem problem() {
        return relaxed;
    }

    @Override
    public int side(int node) {
        return sides[node];
    }

    @Override
    public int freeCount(int group) {
        return counts.freeCount(group);
    }

    @Override
    public long boundary(int side) {
        return boundaries[side];
    }

    @Override
    public long ties(int node) {
        return allTies[node];
    }

    @Override
    public long cost(int node, int side) {
        return allTies[node] - ties[side][node];
    }

    @Override
    public int fewest(int group, int side) {
        return counts.fewest(group, side);
    }

    @Override
    public int most(int group, int side) {
        return counts.most(group, side);
    }

    /** The cut among the nodes that have a side, summed over edges, items and negative ties. */
    long cut() {
        return edgeCut + cutBesideEdges();
    }

    /** The part of {@link #cut} that comes from negative ties and from items of more than two members. */
    long cutBesideEdges() {
        return items.cut() + negativeTies.cut();
    }

    /** The total weight of the edges, items and negative ties between a node and the nodes that have a side. */
    long involvement(int node) {
        return allTies[node] + items.ties(node) + negativeTies.ties(node);
    }

    /** The number of a node's edges, items and negative ties. */
    int degree(int node) {
        return graph.degree(node) + items.degree(node) + negativeTies.degree(node);
    }

    ItemCut items() {
        return items;
    }

    Path path() {
        return path;
    }

    /** A lower bound on what placing a free node on a side adds to the cut, from edges, items and negative ties. */
    long price(int node, int side) {
        return cost(node, side) + items.charge(node, side) + negativeTies.charge(node, side);
    }

    /** How much placing the node restricts the constraints: the sum of {@link Pruner#influence} over the pruners. */
    double influence(int node) {
        double sum = 0;
        for (Pruner pruner : pruners) {
            sum += pruner.influence(node);
        }
        return sum;
    }

    boolean allows(int node, int side) {
        for (Pruner pruner : pruners) {
            if (!pruner.allows(node, side)) {
                return false;
            }
        }
        return counts.allows(node, side);
    }

    /**
     * Whether the side is empty and so is an earlier, interchangeable side. Branching on it would repeat that side's
     * branch.
     */
    boolean isRedundant(int side) {
        return counts.isEmpty(side) && twins[side] >= 0 && counts.isEmpty(twins[side]);
    }

    /** Places the pinned nodes, and returns whether the pruners allow that. */
    boolean obeyPins() {
        for (int node = 0; node < sides.length; node++) {
            if (relaxed.pin(node) != FREE) {
                if (!allows(node, relaxed.pin(node))) {
                    return false;
                }
                extend(path.then(node, relaxed.pin(node)));
            }
        }
        return true;
    }

    /**
     * Changes the assignment to the given path: it undoes steps back to the common ancestor, and then takes the goal's
     * steps.
     */
    void moveTo(Path goal) {
        Deque<Path> ahead = new ArrayDeque<>();
        Path common = goal;
        while (path != common) {
            if (path.length >= common.length) {
                change(path.node, path.side, -1);
                sides[path.node] = FREE;
                path = path.before();
            } else {
                ahead.push(common);
                common = common.before();
            }
        }
        ahead.forEach(this::extend);
    }

    /**
     * Places each node that has only one side left, given the pruners and a limit on the cut.
     *
     * @return a lower bound on the cut of any completed split within the limit: the cut so far, and the least that each
     *     free node must add
     */
    long propagate(long limit) {
        long bound = 0;
        Path before = null;
        while (path != before && (bound = isViable() ? cut() + leastCosts(limit) : limit + 1) <= limit) {
            before = path;
            placeForced(limit - bound);
        }
        return bound;
    }

    /** The assignment as a split. Every node must have a side. */
    Split toSplit() {
        budget.spend(sides.length);
        return new Split(sides.clone(), cut());
    }

    private boolean isViable() {
        for (Pruner pruner : pruners) {
            if (!pruner.isViable()) {
                return false;
            }
        }
        return counts.isViable();
    }

    /**
     * Computes each free node's least price over its allowed sides, and returns their sum. If some node has no allowed
     * side, the result lifts the cut above the limit.
     */
    private long leastCosts(long limit) {
        spendOnScan();
        items.chargeItems(budget);
        long sum = 0;
        for (int node = 0; node < sides.length; node++) {
            if (isFree(node)) {
                budget.pace(sideCount);
                long least = Long.MAX_VALUE;
                for (int side = 0; side < sideCount; side++) {
                    if (price(node, side) < least && allows(node, side)) {
                        least = price(node, side);
                    }
                }
                if (least == Long.MAX_VALUE) {
                    return limit + 1 - cut();
                }
                leastCosts[node] = least;
                sum += least;
            }
        }
        return sum;
    }

    /**
     * Places each node that has just one allowed side whose price exceeds its least price by at most {@code room}.
     * Placing a node only raises the prices of others, so the values from before the scan stay valid.
     */
    private void placeForced(long room) {
        spendOnScan();
        for (int node = 0; node < sides.length; node++) {
            if (isFree(node)) {
                budget.pace(sideCount);
                int choices = 0;
                int choice = FREE;
                for (int side = 0; side < sideCount && choices < 2; side++) {
                    if (price(node, side) - leastCosts[node] <= room && allows(node, side)) {
                        choices++;
                        choice = side;
                    }
                }
                if (choices == 1) {
                    extend(path.then(node, choice));
                }
            }
        }
    }

    private void spendOnScan() {
        long free = freeCount(relaxed.windows().all());
        budget.spend(1 + sides.length / 8 + free * sideCount * (1 + pruners.length / 2));
    }

    private void extend(Path longer) {
        path = longer;
        sides[path.node] = path.side;
        change(path.node, path.side, 1);
    }

    private void change(int node, int side, int sign) {
        Groups groups = relaxed.groups();
        long memberships = (long) groups.endMembership(node) - groups.firstMembership(node);
        budget.spend(1 + degree(node) + memberships + (long) pruners.length * sideCount);
        counts.count(node, side, sign);
        items.count(node, side, sign);
        negativeTies.count(node, side, sign);
        for (Pruner pruner : pruners) {
            pruner.count(node, side, sign);
        }
        for (int arc = graph.firstArc(node); arc < graph.endArc(node); arc++) {
            int other = graph.target(arc);
            long weight = sign * graph.weight(arc);
            ties[side][other] += weight;
            allTies[other] += weight;
            if (!isFree(other) && sides[other] != side) {
                edgeCut += weight;
                boundaries[side] += weight;
                boundaries[sides[other]] += weight;
            }
        }
    }
}
