package io.github.fairbisection.store.ties;

import io.github.fairbisection.check.input.Network;
import io.github.fairbisection.check.input.Relationships;
import io.github.fairbisection.check.input.SharedItems;
import io.github.fairbisection.model.Buckets;
import io.github.fairbisection.store.CallException;
import io.github.fairbisection.store.Reading;
import io.github.fairbisection.store.nodes.NodeSelection;
import io.github.fairbisection.store.nodes.SelectedNodes;
import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;

/** Reads what ties the selected nodes to each other: their relationships, and the items that they share. */
public final class NetworkReader {
    /**
     * The bytes of an item: its id, its array entries before and after unshared items are dropped, and its weight both
     * as stored and in units.
     */
    private static final long BYTES_PER_ITEM = 3 * Long.BYTES + 3 * Integer.BYTES;

    private NetworkReader() {}

    /** The memory that the degrees, the relationships and the items hold. */
    public static long bytes(long nodes, long relationships, long items, boolean weighted) {
        return Integer.BYTES * nodes + Relationships.bytes(relationships, weighted) + BYTES_PER_ITEM * items;
    }

    /** The items that nodes share, and the property that weighs them. */
    public record Via(NodeSelection items, @Nullable String weightProperty) {}

    /** A network, its relationships of weight 0 or more as a list, and a look-up of each item's stored node. */
    public record Read(Network network, Relationships list, IntFunction<Node> storedItem) {
        /** Both lists of relationships: those of weight 0 or more, and those of negative weight. */
        public List<Relationships> lists() {
            return List.of(list, network.negative());
        }
    }

    /** The items that a split can cut, and the index that each has among all nodes of {@code via}. */
    private record Shared(SharedItems items, int[] numbers) {}

    public static Read read(
            RelationshipSelection relationships, @Nullable Via via, SelectedNodes nodes, Reading reading) {
        SelectedNodes items = via == null ? null : via.items.read();
        if (items != null) {
            requireDisjoint(nodes, items);
        }
        RelationshipCollector.Read read = RelationshipCollector.read(relationships, nodes, items, reading);
        Relationships among = read.among();
        Relationships memberships = read.memberships();
        Shared shared = via == null || items == null
                ? new Shared(SharedItems.NONE, new int[0])
                : shared(memberships, items, via.weightProperty, reading);
        reading.memory().grow((long) Integer.BYTES * nodes.count());
        int[] degrees = new int[nodes.count()];
        among.forEach(reading.run(), (source, target, weight) -> {
            degrees[source]++;
            degrees[target]++;
        });
        for (int i = 0; i < memberships.count(); i++) {
            degrees[memberships.sources()[i]]++;
        }
        reading.memory().shrink(memberships.bytes());
        long count = (long) among.count() + read.negative().count() + memberships.count();
        Network network = new Network(
                among, read.negative(), shared.items, degrees, count, among.hasFloats() || shared.items.hasFloats());
        return new Read(network, among, item -> Objects.requireNonNull(items).get(shared.numbers[item]));
    }

    private static void requireDisjoint(SelectedNodes nodes, SelectedNodes items) {
        int common = nodes.firstAlsoIn(items);
        if (common != SelectedNodes.ABSENT) {
            throw CallException.argument("`nodes` and `via` both select " + nodes.identify(common)
                    + ". A node either gets a side or is shared by those that do: leave it out of one of them.");
        }
    }

    /** Leaves out the items with fewer than two members, which no split can cut. */
    private static Shared shared(
            Relationships memberships, SelectedNodes items, @Nullable String weightProperty, Reading reading) {
        Buckets all = Orientation.INCOMING.rows(items.count(), memberships, true, reading);
        reading.memory().grow((2L * Integer.BYTES + (weightProperty == null ? 0 : Long.BYTES)) * items.count());
        int[] kept = IntStream.range(0, all.count())
                .filter(item -> all.size(item) > 1)
                .toArray();
        int[] offsets = new int[kept.length + 1];
        for (int i = 0; i < kept.length; i++) {
            System.arraycopy(all.items(), all.start(kept[i]), all.items(), offsets[i], all.size(kept[i]));
            offsets[i + 1] = offsets[i] + all.size(kept[i]);
        }
        Buckets members = new Buckets(offsets, Orientation.shortened(all.items(), offsets[kept.length], reading));
        reading.memory().shrink(2L * Integer.BYTES * items.count());
        if (weightProperty == null) {
            return new Shared(new SharedItems(members, null, false), kept);
        }
        WeightReader reader = new WeightReader("viaWeightProperty", weightProperty, "item", reading);
        long[] weights = new long[kept.length];
        for (int item = 0, next = 0; item < items.count(); item++) {
            long weight = reader.read(items.property(item, weightProperty, "reading items"), items.get(item));
            if (next < kept.length && kept[next] == item) {
                weights[next++] = weight;
            }
        }
        SharedItems shared = new SharedItems(members, weights, reader.hasFloats());
        BigDecimal total = shared.largestCut(2, reading.run());
        reader.review(total);
        return new Shared(shared, kept);
    }
}
