package io.github.fairbisection.proof.decomposition;

import io.github.fairbisection.model.Graph;
import io.github.fairbisection.run.Budget;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Refines a decomposition along a cut that breaks a bag: the step of Bellenbaum and Diestel (2002) for lean
 * decompositions, done locally.
 *
 * <p>The cut becomes a separation of the nodes into left, middle and right, with no edge from left to right. It is
 * written down only for the <em>crossed</em> bags: those joined to the broken bag by adhesions that have both a left
 * and a right node. Behind any other adhesion all nodes count as left if it has a left node, and else as right. The
 * middle, which is the separator, is moved towards the broken bag until each crossed bag can be replaced by a left and
 * a right copy that are both smaller, with smaller adhesions. The right copy is made in place, so the time depends on
 * the size of the left side.
 */
final class Separation {
    static final long BYTES_PER_NODE = 4L * Integer.BYTES;

    private static final byte RIGHT = 0;
    private static final byte MIDDLE = 1;
    private static final byte LEFT = 2;

    /** The label of a node that the flow's search has reached but not yet scanned. */
    private static final byte PENDING = 3;

    private static final int NO_LINK = -1;

    private final Graph graph;
    private final BagTree tree;
    private final Budget budget;
    private final byte[] labels;

    /** The nodes whose label is not {@code RIGHT}, which is the default. */
    private final IntArrayList labelled = new IntArrayList();

    /** The bags that the cut crosses, in breadth-first order from the broken bag. */
    private final List<Crossed> crossed = new ArrayList<>();

    private static final class Crossed {
        final int bag;

        /** The link to the parent, which is the crossed bag one step nearer to the broken bag. */
        final int link;

        final @Nullable Crossed parent;
        final IntList notRight = new IntArrayList();
        final IntList leftLinks = new IntArrayList();

        /**
         * The middle nodes that first appear in this bag or in a crossed bag below it. Both copies of this bag get
         * them.
         */
        final IntList carried = new IntArrayList();

        int leftCopy;

        Crossed(int bag, int link, @Nullable Crossed parent) {
            this.bag = bag;
            this.link = link;
            this.parent = parent;
        }
    }

    Separation(Graph graph, BagTree tree, Budget budget) {
        this.graph = graph;
        this.tree = tree;
        this.budget = budget;
        labels = new byte[graph.nodeCount()];
    }

    /**
     * Labels as left the nodes that one end of the flow's search has scanned, and returns whether they already define a
     * cut of the bag. They do if every unscanned node lies behind a fully reached adhesion, and so cannot lead back.
     */
    boolean encloses(int bag, LocalFlow.End end) {
        if (!end.hasLeftTerminals()) {
            return false;
        }
        labelled.forEach(node -> labels[node] = RIGHT);
        labelled.clear();
        end.terminals().forEach(node -> label(node, LEFT));
        end.scanned().forEach(node -> label(node, LEFT));
        end.pending().forEach(node -> label(node, PENDING));
        budget.spend(labelled.size());
        return findCrossed(bag);
    }

    /**
     * Refines along the cut that {@link #encloses} has just confirmed.
     *
     * @param unchecked is told of each bag that is new or has gained a node
     * @return the nodes that the broken bag has lost
     */
    int[] refine(IntConsumer unchecked) {
        int bag = crossed.get(0).bag;
        labelNeighbours();
        do {
            findCrossed(bag);
            carryMiddle();
        } while (pullMiddle());
        for (Crossed each : crossed) {
            copyBag(each, unchecked);
        }
        for (Crossed each : crossed) {
            copyLinks(each);
        }
        return select(crossed.get(0).notRight.intStream(), LEFT).toArray();
    }

    private void label(int node, byte label) {
        if (labels[node] == RIGHT) {
            labelled.add(node);
        }
        labels[node] = label;
    }

    /**
     * Lists the bags that the cut crosses, starting at the broken bag. It returns false if one of them has a pending
     * node.
     */
    private boolean findCrossed(int broken) {
        crossed.clear();
        crossed.add(new Crossed(broken, NO_LINK, null));
        for (int i = 0; i < crossed.size(); i++) {
            Crossed at = crossed.get(i);
            IntSet nodes = tree.nodes(at.bag);
            budget.spend(Math.min(nodes.size(), labelled.size()));
            for (int node : nodes.size() < labelled.size() ? nodes.toIntArray() : labelled.toIntArray()) {
                if (labels[node] != RIGHT && nodes.contains(node)) {
                    if (labels[node] == PENDING) {
                        return false;
                    }
                    at.notRight.add(node);
                }
            }
            followLinks(at);
        }
        return true;
    }

    private void followLinks(Crossed at) {
        IntSet links = new IntLinkedOpenHashSet();
        select(at.notRight.intStream(), LEFT).forEach(node -> links.addAll(tree.links(at.bag, node)));
        links.remove(at.link);
        links.forEach(link -> {
            budget.spend(tree.adhesion(link).length);
            if (shared(link, RIGHT).length > 0) {
                crossed.add(new Crossed(tree.otherEnd(link, at.bag), link, at));
            } else {
                at.leftLinks.add(link);
            }
        });
    }

    /** Labels as middle each right node that has a left neighbour, so that no edge joins left and right. */
    private void labelNeighbours() {
        for (int node : labelled.toIntArray()) {
            if (labels[node] == LEFT) {
                budget.spend(graph.degree(node));
                for (int arc = graph.firstArc(node); arc < graph.endArc(node); arc++) {
                    if (labels[graph.target(arc)] == RIGHT) {
                        label(graph.target(arc), MIDDLE);
                    }
                }
            }
        }
    }

    private void carryMiddle() {
        IntSet seen = new IntOpenHashSet();
        for (Crossed first : crossed) {
            for (int node : select(first.notRight.intStream(), MIDDLE).toArray()) {
                for (Crossed at = seen.add(node) ? first : null; at != null; at = at.parent) {
                    at.carried.add(node);
                }
            }
        }
    }

    /**
     * Looks for a crossed adhesion whose left nodes, or whose right nodes, are no more than the middle nodes behind it.
     * It labels them as middle, which makes the separator smaller or nearer to the broken bag, and returns whether it
     * did.
     */
    private boolean pullMiddle() {
        for (Crossed at : crossed.subList(1, crossed.size())) {
            int[] left = shared(at.link, LEFT);
            int[] right = shared(at.link, RIGHT);
            int[] fewer = left.length <= right.length ? left : right;
            if (fewer.length <= at.carried.size()) {
                Arrays.stream(fewer).forEach(node -> label(node, MIDDLE));
                return true;
            }
        }
        return false;
    }

    private void copyBag(Crossed at, IntConsumer unchecked) {
        budget.spend(at.notRight.size() + at.carried.size());
        at.leftCopy = tree.addBag();
        at.notRight.forEach(node -> tree.add(at.leftCopy, node));
        select(at.notRight.intStream(), LEFT).forEach(node -> tree.remove(at.bag, node));
        boolean gained = false;
        for (int node : at.carried.toIntArray()) {
            tree.add(at.leftCopy, node);
            gained |= tree.add(at.bag, node);
        }
        unchecked.accept(at.leftCopy);
        if (gained) {
            unchecked.accept(at.bag);
        }
    }

    private void copyLinks(Crossed at) {
        at.leftLinks.forEach(link -> tree.moveLink(link, at.bag, at.leftCopy));
        if (at.parent == null) {
            tree.addLink(at.bag, at.leftCopy, at.carried.toIntArray());
        } else {
            tree.addLink(at.leftCopy, at.parent.leftCopy, adhesionWithout(at, RIGHT));
            tree.setAdhesion(at.link, adhesionWithout(at, LEFT));
        }
    }

    private int[] adhesionWithout(Crossed at, byte label) {
        IntStream kept = Arrays.stream(tree.adhesion(at.link)).filter(node -> labels[node] != label);
        return IntStream.concat(kept, at.carried.intStream()).toArray();
    }

    private int[] shared(int link, byte label) {
        return select(Arrays.stream(tree.adhesion(link)), label).toArray();
    }

    private IntStream select(IntStream nodes, byte label) {
        return nodes.filter(node -> labels[node] == label);
    }
}
