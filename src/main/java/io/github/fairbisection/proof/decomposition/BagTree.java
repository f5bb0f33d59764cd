package io.github.fairbisection.proof.decomposition;

import io.github.fairbisection.model.Graph;
import io.github.fairbisection.run.Budget;
import io.github.fairbisection.run.Reservation;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An unrooted tree decomposition in which a change takes time in proportion to its own size. A <em>link</em> is an edge
 * of the tree, with its adhesion. Bags and links are read from the initial decomposition, {@code start}, until
 * refinement first <em>touches</em> them by reading or changing them, so those that need no refinement cost a few words
 * each.
 */
final class BagTree {
    /** The bytes for each bag: its entries in the lists, and in the arrays that {@link #levels} needs. */
    private static final long BYTES_PER_BAG = 64;

    /** The further bytes for a bag that has been touched, which gets a map of its own. */
    private static final long BYTES_PER_TOUCHED_BAG = 160;

    /** The bytes for each node of a touched bag: a slot in the bag's map, and a short list of links. */
    private static final long BYTES_PER_MEMBER = 80;

    /** The bytes for each node of an adhesion: its entry there, and an entry in a list at each end of the link. */
    private static final long BYTES_PER_SHARED_NODE = 32;

    private final TreeDecomposition start;
    private final Reservation memory;

    /**
     * For each bag, a map from its nodes to the links whose adhesions hold them; null until the bag is touched. A list
     * may still hold links that have moved to another bag.
     */
    private final List<@Nullable Int2ObjectMap<IntArrayList>> bags;

    /**
     * Each link's adhesion, or null until it is first read. In the start decomposition, link b - 1 joins bag b to its
     * parent.
     */
    private final List<int @Nullable []> adhesions;

    private final IntArrayList firstEnds = new IntArrayList();
    private final IntArrayList secondEnds = new IntArrayList();

    BagTree(TreeDecomposition start, Reservation memory) {
        this.start = start;
        this.memory = memory;
        memory.grow(BYTES_PER_BAG * start.bagCount());
        bags = new ArrayList<>(Collections.nCopies(start.bagCount(), null));
        adhesions = new ArrayList<>(Collections.nCopies(start.bagCount() - 1, null));
        for (int bag = 1; bag < start.bagCount(); bag++) {
            firstEnds.add(bag);
            secondEnds.add(start.parent(bag));
        }
    }

    /** The nodes of a bag, as a view that follows later changes. */
    IntSet nodes(int bag) {
        return members(bag).keySet();
    }

    /** The links at a bag whose adhesions hold the given node. */
    IntList links(int bag, int node) {
        IntArrayList links = members(bag).get(node);
        links.removeIf((int link) -> firstEnds.getInt(link) != bag && secondEnds.getInt(link) != bag);
        return links;
    }

    int[] adhesion(int link) {
        int[] adhesion = adhesions.get(link);
        if (adhesion == null) {
            adhesion = start.adhesion(link + 1);
            adhesions.set(link, adhesion);
        }
        return adhesion;
    }

    int otherEnd(int link, int bag) {
        return firstEnds.getInt(link) ^ secondEnds.getInt(link) ^ bag;
    }

    int addBag() {
        memory.grow(BYTES_PER_BAG + BYTES_PER_TOUCHED_BAG);
        bags.add(new Int2ObjectOpenHashMap<>(0));
        return bags.size() - 1;
    }

    /** Adds a node to a bag, and returns whether the bag lacked it before. */
    boolean add(int bag, int node) {
        boolean isNew = !members(bag).containsKey(node);
        if (isNew) {
            memory.grow(BYTES_PER_MEMBER);
            members(bag).put(node, new IntArrayList(0));
        }
        return isNew;
    }

    void remove(int bag, int node) {
        members(bag).remove(node);
        memory.shrink(BYTES_PER_MEMBER);
    }

    /** Joins two bags by a new link. Both bags must already hold all nodes of its adhesion. */
    void addLink(int first, int second, int[] adhesion) {
        firstEnds.add(first);
        secondEnds.add(second);
        adhesions.add(new int[0]);
        setAdhesion(adhesions.size() - 1, adhesion);
    }

    /**
     * Replaces a link's adhesion. Both of its bags must hold the new adhesion, and neither may still hold a node that
     * leaves it.
     */
    void setAdhesion(int link, int[] adhesion) {
        IntList old = IntList.of(adhesion(link));
        int[] gained =
                Arrays.stream(adhesion).filter(node -> !old.contains(node)).toArray();
        memory.grow(BYTES_PER_SHARED_NODE * gained.length);
        index(members(firstEnds.getInt(link)), link, gained);
        index(members(secondEnds.getInt(link)), link, gained);
        adhesions.set(link, adhesion);
    }

    /** Moves one end of a link to a new bag that holds its adhesion. */
    void moveLink(int link, int from, int to) {
        (firstEnds.getInt(link) == from ? firstEnds : secondEnds).set(link, to);
        index(members(to), link, adhesion(link));
    }

    /**
     * For each node, the breadth-first number of the first bag that holds it. {@link Compaction} takes these as its
     * levels.
     */
    int[] levels(Budget budget) {
        Graph tree = Graph.of(
                bags.size(), firstEnds.size(), firstEnds.elements(), secondEnds.elements(), null, budget.run()::poll);
        int[] levels = new int[start.nodeCount()];
        Arrays.fill(levels, Integer.MAX_VALUE);
        boolean[] listed = new boolean[bags.size()];
        listed[0] = true;
        IntArrayList order = IntArrayList.of(0);
        for (int level = 0; level < order.size(); level++) {
            int bag = order.getInt(level);
            int[] nodes = bags.get(bag) == null ? start.nodes(bag) : nodes(bag).toIntArray();
            budget.spend(1 + nodes.length);
            for (int node : nodes) {
                levels[node] = Math.min(levels[node], level);
            }
            for (int arc = tree.firstArc(bag); arc < tree.endArc(bag); arc++) {
                if (!listed[tree.target(arc)]) {
                    listed[tree.target(arc)] = true;
                    order.add(tree.target(arc));
                }
            }
        }
        return levels;
    }

    private Int2ObjectMap<IntArrayList> members(int bag) {
        Int2ObjectMap<IntArrayList> members = bags.get(bag);
        if (members == null) {
            members = read(bag);
            bags.set(bag, members);
        }
        return members;
    }

    private Int2ObjectMap<IntArrayList> read(int bag) {
        long shared = start.adhesionSize(bag);
        for (int child = start.firstChild(bag); child < start.endChild(bag); child++) {
            shared += start.adhesionSize(child);
        }
        memory.grow(BYTES_PER_TOUCHED_BAG + BYTES_PER_MEMBER * start.size(bag) + BYTES_PER_SHARED_NODE * shared);
        // A map never shrinks below its first capacity, and a bag may lose nearly all its nodes.
        Int2ObjectMap<IntArrayList> members = new Int2ObjectOpenHashMap<>(0);
        for (int node : start.nodes(bag)) {
            members.put(node, new IntArrayList(0));
        }
        index(members, bag - 1, start.adhesion(bag));
        for (int child = start.firstChild(bag); child < start.endChild(bag); child++) {
            index(members, child - 1, start.adhesion(child));
        }
        return members;
    }

    private static void index(Int2ObjectMap<IntArrayList> members, int link, int[] nodes) {
        for (int node : nodes) {
            members.get(node).add(link);
        }
    }
}
