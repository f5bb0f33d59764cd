package io.github.fairbisection.proof.dp;

import io.github.fairbisection.model.Graph;
import io.github.fairbisection.model.Problem;
import io.github.fairbisection.model.Windows;
import io.github.fairbisection.proof.OutOfReachException;
import io.github.fairbisection.proof.Symmetry;
import io.github.fairbisection.proof.decomposition.TreeDecomposition;
import io.github.fairbisection.run.Budget;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A problem as the dynamic program sees it: contracted, decomposed, and with its nodes numbered bag by bag from the
 * root. So a bag in ascending order starts with its adhesion, and lists each child's adhesion in the child's order.
 * Each node is counted once, in its topmost bag, and each edge in the topmost bag of its later end.
 */
final class Instance {
    private static final int UNNUMBERED = -1;

    private final Plan plan;
    private final Columns columns;
    private final int sides;
    private final int[] numbers;
    private final Quotient quotient;
    private final int[] members;
    private final long[] sizes;
    private final int[] pins;
    private boolean clashingPins;

    /**
     * Numbers the contracted graph's nodes bag by bag, and gathers the counts and pins of the nodes merged into each.
     *
     * @param windows the windows that the splits of this pass must meet
     */
    Instance(
            Problem problem,
            Windows windows,
            Columns columns,
            Quotient contracted,
            Plan plan,
            Ledger ledger,
            Budget budget) {
        int nodeCount = contracted.graph().nodeCount();
        if ((long) nodeCount * columns.words() > Integer.MAX_VALUE / 2) {
            throw new OutOfReachException("the tables would need a count for too many groups and sides");
        }
        ledger.hold(plan.bytes() + (long) nodeCount * (Long.BYTES * columns.words() + 6 * Integer.BYTES));
        this.plan = plan;
        this.columns = columns;
        this.sides = problem.sides();
        this.numbers = number(contracted.graph(), plan.tree(), budget);
        this.quotient = contracted.map(numbers, nodeCount, ledger, budget);
        this.members = new int[nodeCount];
        this.sizes = new long[nodeCount * columns.words()];
        this.pins = new int[nodeCount];
        Arrays.fill(pins, Problem.FREE);
        for (int node = 0; node < problem.nodeCount(); node++) {
            budget.spend(columns.words());
            absorb(node, problem.pin(node));
        }
        if (nodeCount > 0
                && Symmetry.treatsSidesAlike(problem.with(problem.counts().with(windows)), budget)) {
            pins[busiestNode()] = 0;
        }
    }

    /** Numbers the nodes bag by bag, and breadth first within a bag, so that an enumeration meets cut edges early. */
    private static int[] number(Graph graph, TreeDecomposition tree, Budget budget) {
        int[] numbers = new int[graph.nodeCount()];
        Arrays.fill(numbers, UNNUMBERED);
        IntArrayList order = new IntArrayList(numbers.length);
        for (int bag = 0, next = 0; bag < tree.bagCount(); bag++) {
            for (int start : tree.ownNodes(bag)) {
                if (numbers[start] == UNNUMBERED) {
                    numbers[start] = order.size();
                    order.add(start);
                }
                for (; next < order.size(); next++) {
                    int node = order.getInt(next);
                    budget.spend(1 + graph.degree(node));
                    for (int arc = graph.firstArc(node); arc < graph.endArc(node); arc++) {
                        int other = graph.target(arc);
                        if (numbers[other] == UNNUMBERED && tree.home(other) == bag) {
                            numbers[other] = order.size();
                            order.add(other);
                        }
                    }
                }
            }
        }
        return numbers;
    }

    private void absorb(int member, int pin) {
        int node = quotient.images()[member];
        members[node]++;
        columns.addToSizes(member, sizes, node * columns.words());
        if (pin != Problem.FREE) {
            clashingPins |= pins[node] != Problem.FREE && pins[node] != pin;
            pins[node] = pin;
        }
    }

    /** The node whose bags have the most splits in all, so that pinning it saves the most work. */
    private int busiestNode() {
        double[] splits = new double[pins.length];
        for (int bag = 0; bag < tree().bagCount(); bag++) {
            for (int node : tree().nodes(bag)) {
                splits[numbers[node]] += Math.scalb(1.0, tree().size(bag));
            }
        }
        return IntStream.range(0, splits.length).reduce(0, (a, b) -> splits[b] > splits[a] ? b : a);
    }

    Graph graph() {
        return quotient.graph();
    }

    /**
     * The tree decomposition, for its shape only. Its nodes are not renumbered, so read a bag's nodes with {@link
     * #nodes}.
     */
    TreeDecomposition tree() {
        return plan.tree();
    }

    /** The number of splits of all bags together. */
    double splitCount() {
        return plan.splitCount(sides);
    }

    /** Whether the bags are small enough, all or on average, to enumerate their splits. */
    boolean hasSmallBags(Tuning tuning) {
        return plan.hasSmallBags(sides, tuning);
    }

    Columns columns() {
        return columns;
    }

    int sides() {
        return sides;
    }

    /** A bag's nodes, ascending. */
    int[] nodes(int bag) {
        int[] nodes = tree().nodes(bag);
        Arrays.setAll(nodes, i -> numbers[nodes[i]]);
        Arrays.sort(nodes);
        return nodes;
    }

    /** The most nodes of a large bag that a cut within the limit can part from the side that holds most of the bag. */
    int smallSide(int bag, int smallBag) {
        return plan.smallSide(bag, smallBag);
    }

    /** How many of the problem's nodes a node stands for. */
    int members(int node) {
        return members[node];
    }

    /** One word of the packed vector that says how many of a contracted node's members are in each column's group. */
    long sizes(int node, int word) {
        return sizes[node * columns.words() + word];
    }

    /** How many of the problem's nodes that were merged into this node are in a column's group. */
    int size(int node, Columns.Column column) {
        return column.read(sizes, node * columns.words());
    }

    int pin(int node) {
        return pins[node];
    }

    /** Whether two nodes that no cut of at most k can part are pinned to different sides. */
    boolean hasClashingPins() {
        return clashingPins;
    }

    /** Turns the sides of the contracted nodes into the sides of the problem's own nodes. */
    int[] expand(int[] sidesHere) {
        return Arrays.stream(quotient.images()).map(image -> sidesHere[image]).toArray();
    }
}
