package io.github.fairbisection.procedure.rules;

import io.github.fairbisection.check.input.Network;
import io.github.fairbisection.model.Buckets;
import io.github.fairbisection.store.Count;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * A lower or an upper bound on the size of a selection, known before it is read.
 *
 * @param relationships includes the relationships that lead to an item
 * @param memberships so many of the relationships are known to lead to an item
 * @param sharingPairs the ordered pairs of nodes that share an item, counted once for each item
 * @param mostNeighbours the most neighbours that one node has
 */
public record Extent(
        long nodes,
        long relationships,
        long items,
        long memberships,
        long sharingPairs,
        long mostNeighbours,
        boolean isUpperBound) {
    /** Where nothing is known of who shares the items. */
    public Extent(long nodes, long relationships, long items, boolean isUpperBound) {
        this(nodes, relationships, items, 0, items == 0 ? 0 : nodes * nodes, nodes, isUpperBound);
    }

    /** The same extent with what the network itself shows of its items. */
    public Extent withItemsOf(Network network) {
        Buckets members = network.items().members();
        long[] neighbours = IntStream.of(network.degrees()).asLongStream().toArray();
        long pairs = 0;
        for (int item = 0; item < members.count(); item++) {
            int size = members.size(item);
            pairs += size * (size - 1L);
            members.items(item).forEach((int node) -> neighbours[node] += size - 2);
        }
        return new Extent(
                nodes,
                relationships,
                items,
                members.items().length,
                pairs,
                LongStream.of(neighbours).max().orElse(0),
                isUpperBound);
    }

    /** The count's upper bound if this extent is an upper bound, and else its lower bound. */
    long of(Count count) {
        return isUpperBound ? count.atMost() : count.atLeast();
    }
}
