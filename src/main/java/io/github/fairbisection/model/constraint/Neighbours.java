package io.github.fairbisection.model.constraint;

import io.github.fairbisection.model.Buckets;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;

/**
 * Who is whose neighbour, by a relationship or by a shared item. The pairs within an item are never listed.
 *
 * @param direct for each node, its neighbours by a relationship, without repeats or the node itself
 * @param members the nodes of each item, in ascending order
 * @param itemsOf the items of each node
 */
public record Neighbours(Buckets direct, Buckets members, Buckets itemsOf) {
    private static final int NONE = -1;

    public static Neighbours of(Buckets direct, Buckets members) {
        return new Neighbours(direct, members, members.transposed(direct.count()));
    }

    public int nodeCount() {
        return direct.count();
    }

    /** A node's neighbours, each once. */
    public int[] listOf(int node) {
        IntSet all = new IntLinkedOpenHashSet(direct.items(node));
        itemsOf.items(node).forEach((int item) -> all.addAll(members.items(item)));
        all.remove(node);
        return all.toIntArray();
    }

    /**
     * A copy in which each item is divided by side, so that only members on the same side remain neighbours through it.
     */
    Neighbours withItemsCut(int[] sides, int sideCount) {
        int[] parts = new int[itemsOf.items().length];
        int[] lastSides = new int[members.count()];
        int[] lastParts = new int[members.count()];
        Arrays.fill(lastSides, NONE);
        int partCount = 0;
        for (int node : Buckets.of(sides, sideCount).items()) {
            for (int at = itemsOf.start(node); at < itemsOf.end(node); at++) {
                int item = itemsOf.items()[at];
                lastParts[item] = lastSides[item] == sides[node] ? lastParts[item] : partCount++;
                lastSides[item] = sides[node];
                parts[at] = lastParts[item];
            }
        }
        Buckets partsOf = new Buckets(itemsOf.offsets(), parts);
        return new Neighbours(direct, partsOf.transposed(partCount), partsOf);
    }

    /**
     * Counts a node's neighbours that pass a test, as far as a limit. All members of its items must pass. Its largest
     * item is not walked, so one huge item costs little.
     *
     * @param countedBy scratch space with an entry for each node, which must not yet hold this node's number plus 1
     */
    int count(int node, int limit, IntPredicate counts, int[] countedBy) {
        int largest = NONE;
        for (int at = itemsOf.start(node); at < itemsOf.end(node); at++) {
            int item = itemsOf.items()[at];
            largest = largest == NONE || members.size(item) > members.size(largest) ? item : largest;
        }
        int found = largest == NONE ? 0 : members.size(largest) - 1;
        for (int i = -1; i < itemsOf.size(node) && found < limit; i++) {
            Buckets rows = i < 0 ? direct : members;
            int row = i < 0 ? node : itemsOf.item(node, i);
            for (int at = rows.start(row); (i < 0 || row != largest) && at < rows.end(row) && found < limit; at++) {
                int other = rows.items()[at];
                found += countedBy[other] != node + 1 && counts.test(other) && !holds(largest, other) ? 1 : 0;
                countedBy[other] = node + 1;
            }
        }
        return Math.min(found, limit);
    }

    private boolean holds(int item, int node) {
        return item != NONE && Arrays.binarySearch(members.items(), members.start(item), members.end(item), node) >= 0;
    }

    /**
     * Walks breadth first from a node, and returns the nodes that it reached.
     *
     * @param enters is asked about each neighbour, and must say yes at most once for a node and never for the start
     * @param seenItems the items whose members need no further look; it adds to them
     */
    IntList reach(int start, IntPredicate enters, BitSet seenItems) {
        IntArrayList reached = IntArrayList.of(start);
        IntConsumer visit = node -> {
            if (enters.test(node)) {
                reached.add(node);
            }
        };
        for (int head = 0; head < reached.size(); head++) {
            int node = reached.getInt(head);
            for (int at = direct.start(node); at < direct.end(node); at++) {
                visit.accept(direct.items()[at]);
            }
            for (int at = itemsOf.start(node); at < itemsOf.end(node); at++) {
                if (!seenItems.get(itemsOf.items()[at])) {
                    seenItems.set(itemsOf.items()[at]);
                    members.items(itemsOf.items()[at]).forEach(visit);
                }
            }
        }
        return reached;
    }
}
