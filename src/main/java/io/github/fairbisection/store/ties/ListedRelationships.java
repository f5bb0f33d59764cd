package io.github.fairbisection.store.ties;

import io.github.fairbisection.run.Reservation;
import io.github.fairbisection.store.CallException;
import io.github.fairbisection.store.Count;
import io.github.fairbisection.store.Ids;
import io.github.fairbisection.store.Reading;
import io.github.fairbisection.store.Values;
import io.github.fairbisection.store.nodes.SelectedNodes;
import io.github.fairbisection.store.ties.RelationshipSelection.Purpose;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Relationship;

/**
 * A list of relationships, of pairs as {@code [node, node]} or {@code [node, node, weight]}, or of both. A repeated
 * pair counts each time, and a repeated relationship once. A deleted relationship is left out, and a virtual one ties
 * its ends like a stored one.
 */
final class ListedRelationships implements RelationshipSelection {
    /** The bytes for each id in a hash set, at the set's lowest load. */
    private static final long BYTES_PER_SEEN_ID = 22;

    private final Purpose purpose;
    private final List<?> entries;
    private final Reading reading;
    private final int relationshipCount;
    private final boolean weighted;

    ListedRelationships(Purpose purpose, List<?> entries, Reading reading) {
        Values.requireEach(purpose.argument(), FORMS, entries, entry -> entry instanceof Relationship || isPair(entry));
        this.purpose = purpose;
        this.entries = entries;
        this.reading = reading;
        this.relationshipCount =
                (int) entries.stream().filter(Relationship.class::isInstance).count();
        this.weighted = purpose.weightProperty() != null
                || entries.stream().anyMatch(entry -> entry instanceof List<?> pair && pair.size() == 3);
        if (purpose.weightProperty() != null && relationshipCount == 0 && !entries.isEmpty()) {
            throw CallException.argument("`relationshipWeightProperty` is " + Values.show(purpose.weightProperty())
                    + ", but `relationships` lists pairs of nodes, which have no properties."
                    + " Remove the key, and list [node, node, weight].");
        }
    }

    @Override
    public Purpose purpose() {
        return purpose;
    }

    @Override
    public Count count() {
        return new Count(0, entries.size());
    }

    @Override
    public boolean isWeighted() {
        return weighted;
    }

    @Override
    public List<?> sample(SelectedNodes nodes) {
        int size = Math.min(SAMPLE, entries.size());
        return IntStream.range(0, size)
                .mapToObj(i -> entries.get((int) ((long) i * entries.size() / size)))
                .filter(entry -> !(entry instanceof Relationship stored)
                        || Ids.isVirtual(stored)
                        || !reading.ids().isDeleted(stored))
                .toList();
    }

    @Override
    public void offerTo(RelationshipCollector collector) {
        int deleted = 0;
        int index = 0;
        Reservation seenMemory = reading.run().reserve(BYTES_PER_SEEN_ID * relationshipCount);
        try (seenMemory) {
            LongSet seen = new LongOpenHashSet(relationshipCount);
            Set<Relationship> seenVirtual = new HashSet<>();
            for (Object entry : entries) {
                collector.step(entries.size());
                if (!(entry instanceof Relationship relationship)) {
                    collector.addPair((List<?>) entry, index);
                } else if (!Ids.isVirtual(relationship)) {
                    deleted += seen.add(Ids.of(relationship)) && !offer(relationship, collector) ? 1 : 0;
                } else if (seenVirtual.add(relationship)) {
                    collector.addVirtual(relationship, index);
                }
                index++;
            }
        }
        if (deleted > 0) {
            reading.warn("`" + purpose.argument() + "` lists " + Values.count(deleted, "deleted relationship")
                    + ", which the call leaves out.");
        }
    }

    private static boolean isPair(@Nullable Object entry) {
        return entry instanceof List<?> pair
                && (pair.size() == 2 || pair.size() == 3)
                && pair.get(0) instanceof Node
                && pair.get(1) instanceof Node;
    }

    /** Offers a stored relationship to the collector, and returns false if the relationship has been deleted. */
    private boolean offer(Relationship stored, RelationshipCollector collector) {
        if (reading.ids().isDeleted(stored)) {
            return false;
        }
        try {
            collector.add(stored);
            return true;
        } catch (NotFoundException deletedMeanwhile) {
            return false;
        }
    }
}
