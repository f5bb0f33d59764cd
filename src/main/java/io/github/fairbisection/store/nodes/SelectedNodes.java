package io.github.fairbisection.store.nodes;

import io.github.fairbisection.store.CallException;
import io.github.fairbisection.store.EntityNames;
import io.github.fairbisection.store.Reading;
import io.github.fairbisection.store.Spelling;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;

/**
 * The selected nodes, numbered from 0 in the order of their ids, so that a list's order cannot change the split.
 *
 * <p>An id's number is its rank in a bitmap, which takes constant time and is small enough to stay in the processor's
 * cache. Ids that lie too far apart for a bitmap are found by binary search.
 */
public final class SelectedNodes {
    /** The number of a node that is not selected. */
    public static final int ABSENT = -1;

    private static final int SAMPLE = 100;

    private final Reading reading;
    private final long[] ids;
    private final int count;
    private final long[] bitmap;
    private final int[] ranks;

    /** Keeps the array, and sorts its first {@code length} ids; they may repeat. */
    SelectedNodes(Reading reading, long[] ids, int length) {
        Arrays.sort(ids, 0, length);
        int distinct = 0;
        for (int i = 0; i < length; i++) {
            if (distinct == 0 || ids[i] != ids[distinct - 1]) {
                ids[distinct++] = ids[i];
            }
        }
        long span = distinct == 0 ? 0 : (ids[distinct - 1] - ids[0]) / Long.SIZE + 1;
        int words = span <= distinct ? (int) span : 0;
        reading.memory().grow((long) words * (Long.BYTES + Integer.BYTES));
        this.reading = reading;
        this.ids = ids;
        this.count = distinct;
        this.bitmap = new long[words];
        this.ranks = new int[words];
        for (int node = words == 0 ? -1 : distinct - 1; node >= 0; node--) {
            long offset = ids[node] - ids[0];
            bitmap[(int) (offset / Long.SIZE)] |= 1L << offset;
            ranks[(int) (offset / Long.SIZE)] = node;
        }
    }

    public int count() {
        return count;
    }

    /** Only the nodes with these numbers. */
    public SelectedNodes only(int[] numbers) {
        reading.memory().grow(bytes(numbers.length));
        return new SelectedNodes(
                reading, IntStream.of(numbers).mapToLong(node -> ids[node]).toArray(), numbers.length);
    }

    /** The least memory that so many nodes hold. */
    public static long bytes(long count) {
        return Long.BYTES * count;
    }

    /** The memory that the ids and their index hold. */
    public long bytes() {
        return (long) Long.BYTES * (ids.length + bitmap.length) + (long) Integer.BYTES * ranks.length;
    }

    /** The stored node with this number. */
    public Node get(int node) {
        Node stored = reading.ids().node(ids[node]);
        if (stored == null) {
            throw CallException.nodeDeleted();
        }
        return stored;
    }

    /** The node with this number as a person would name it, such as {@code Person 'Ann'}. It reads the store. */
    public String identify(int node) {
        return EntityNames.of(get(node));
    }

    /** The number of the first node that is also in {@code others}, or {@link #ABSENT}. */
    public int firstAlsoIn(SelectedNodes others) {
        for (int node = 0; node < count; node++) {
            reading.run().pollAt(node);
            if (others.numberOf(ids[node]) != ABSENT) {
                return node;
            }
        }
        return ABSENT;
    }

    /** The number of the node with this id, or {@link #ABSENT}. */
    public int numberOf(long id) {
        if (bitmap.length == 0) {
            return Math.max(Arrays.binarySearch(ids, 0, count, id), ABSENT);
        }
        long offset = id - ids[0];
        long word = offset >>> 6;
        if (word >= bitmap.length) {
            return ABSENT;
        }
        long bits = bitmap[(int) word];
        long bit = 1L << offset;
        return (bits & bit) == 0 ? ABSENT : ranks[(int) word] + Long.bitCount(bits & (bit - 1));
    }

    /** A node's value of a property, or null. It also polls for termination, and shows progress under {@code phase}. */
    public @Nullable Object property(int node, String key, String phase) {
        reading.step(phase, node, count);
        try {
            return get(node).getProperty(key, null);
        } catch (NotFoundException e) {
            throw CallException.nodeDeleted();
        }
    }

    /** As {@link #property}, for several at once, which is quicker. The map has no entry for an absent one. */
    public Map<String, Object> properties(int node, String[] keys, String phase) {
        reading.step(phase, node, count);
        try {
            return get(node).getProperties(keys);
        } catch (NotFoundException e) {
            throw CallException.nodeDeleted();
        }
    }

    /** Takes every node's write lock, in the order of their ids, so that two calls cannot deadlock each other. */
    public void lock() {
        for (int node = 0; node < count; node++) {
            reading.step("locking", node, count);
            try {
                reading.tx().acquireWriteLock(get(node));
            } catch (NotFoundException e) {
                throw CallException.nodeDeleted();
            }
        }
    }

    /** The value of the first of these properties that a stored node has. */
    public static Optional<Object> firstProperty(Node node, List<String> keys) {
        try {
            return keys.stream()
                    .map(key -> node.getProperty(key, null))
                    .filter(Objects::nonNull)
                    .findFirst();
        } catch (NotFoundException e) {
            throw CallException.nodeDeleted();
        }
    }

    /** Refuses a property that no selected node has. An empty selection passes. */
    public void requireOnAny(String argument, String key) {
        if (count > 0 && IntStream.range(0, count).allMatch(node -> property(node, key, "reading nodes") == null)) {
            throw CallException.argument(noneHas(argument, key));
        }
    }

    /** Refuses a property that the database has never seen. An empty selection passes. Only the error reads nodes. */
    public void requireKnown(String argument, String key) {
        if (count > 0 && !reading.catalog().hasProperty(key)) {
            throw CallException.argument(noneHas(argument, key));
        }
    }

    /** The sentences that say that no selected node has a property, and which one was probably meant. */
    public String noneHas(String argument, String key) {
        return Spelling.noneHas(argument, key, "node", sample());
    }

    /** Some of the nodes, evenly spaced. */
    public List<Node> sample() {
        int size = Math.min(count, SAMPLE);
        return IntStream.range(0, size)
                .mapToObj(i -> get((int) ((long) i * count / size)))
                .toList();
    }
}
