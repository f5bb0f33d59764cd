package io.github.fairbisection.store.nodes;

import io.github.fairbisection.store.CallException;
import io.github.fairbisection.store.Catalog;
import io.github.fairbisection.store.Count;
import io.github.fairbisection.store.Ids;
import io.github.fairbisection.store.InputLimit;
import io.github.fairbisection.store.Reading;
import io.github.fairbisection.store.Values;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.ResourceIterable;
import org.neo4j.graphdb.ResourceIterator;

/** An argument that selects nodes: every node, the nodes of some labels, or the nodes of a list. */
public final class NodeSelection {
    private static final String FORMS = "a label, a list of labels, '*' or a list of nodes, as collect(n) gives";

    /** Reading this many nodes costs about as much as asking the database to count them. */
    private static final int FEW = 512;

    /** A list of nodes counts as a small part of the store if its highest id exceeds this many times its length. */
    private static final int SMALL_PART = 16;

    private final Reading reading;
    private final boolean everything;
    private final List<Label> labels;
    private final List<?> listed;
    private final long highestListedId;

    private NodeSelection(
            Reading reading, boolean everything, List<Label> labels, List<?> listed, long highestListedId) {
        this.reading = reading;
        this.everything = everything;
        this.labels = labels;
        this.listed = listed;
        this.highestListedId = highestListedId;
    }

    /** Checks an argument's value, and makes the selection. {@code argument} is the name that errors use. */
    public static NodeSelection of(String argument, @Nullable Object value, Reading reading) {
        List<?> entries = value instanceof String ? List.of(value) : Values.asList(value);
        if (entries == null) {
            throw CallException.mustBe(argument, FORMS, value);
        }
        Values.requireUnmixed(argument, entries, "labels", "nodes");
        if (entries.isEmpty() || entries.get(0) instanceof Node) {
            Values.requireEach(argument, FORMS, entries, Node.class::isInstance);
            long highest = 0;
            int index = 0;
            for (Object entry : entries) {
                reading.step("reading nodes", index, entries.size());
                highest = Math.max(highest, ListedNodes.requireStored(argument, (Node) entry, index++, reading));
            }
            return new NodeSelection(reading, false, List.of(), entries, highest);
        }
        Values.requireEach(argument, FORMS, entries, String.class::isInstance);
        List<Label> labels = Values.names(entries)
                .map(name -> reading.catalog().label(argument, name))
                .toList();
        boolean everything = entries.contains(Values.ANY_NAME);
        return new NodeSelection(reading, everything, everything ? List.of() : labels, List.of(), 0);
    }

    /**
     * This selection, as a list of nodes if they are few. A short list saves asking the {@link Catalog} for node and
     * relationship counts, which are slow in a transaction with many changes.
     */
    public NodeSelection listedIfFew() {
        if (isListed()) {
            return this;
        }
        List<Node> first = new ArrayList<>();
        forEachSource(nodes -> {
            while (first.size() <= FEW && nodes.hasNext()) {
                first.add((Node) nodes.next());
            }
        });
        long highest = first.stream().mapToLong(Ids::of).max().orElse(0);
        return first.size() > FEW ? this : new NodeSelection(reading, false, List.of(), first, highest);
    }

    /** How many nodes there are, without reading them. */
    public Count count() {
        Catalog catalog = reading.catalog();
        if (everything) {
            return Count.exactly(catalog.nodes(null));
        }
        if (isListed()) {
            return new Count(Math.min(1, listed.size()), listed.size());
        }
        long sum = labels.stream().mapToLong(catalog::nodes).sum();
        return new Count(
                labels.stream().mapToLong(catalog::nodes).max().orElseThrow(),
                labels.size() == 1 ? sum : Math.min(sum, catalog.nodes(null)));
    }

    public SelectedNodes read() {
        return readFirst(Long.MAX_VALUE);
    }

    /** Reads the first {@code limit} nodes. A node that is selected twice counts twice towards the limit. */
    public SelectedNodes readFirst(long limit) {
        Collector collector = new Collector(limit);
        forEachSource(collector::addAll);
        return new SelectedNodes(reading, collector.ids, collector.size);
    }

    public boolean isEverything() {
        return everything;
    }

    public boolean isListed() {
        return !everything && labels.isEmpty();
    }

    /**
     * Whether the ids alone show that the nodes are a small part of the store. Such a selection needs no counts from
     * the database, so of many calls on disjoint lists only a few pay for them.
     */
    public boolean isSmallPartOfTheStore() {
        return isListed() && (long) SMALL_PART * listed.size() < highestListedId;
    }

    public List<Label> labels() {
        return labels;
    }

    public List<?> listed() {
        return listed;
    }

    private void forEachSource(Consumer<Iterator<?>> reader) {
        if (everything) {
            try (ResourceIterable<Node> all = reading.tx().getAllNodes()) {
                reader.accept(all.iterator());
            }
        }
        for (Label label : labels) {
            try (ResourceIterator<Node> labelled = reading.tx().findNodes(label)) {
                reader.accept(labelled);
            }
        }
        reader.accept(listed.iterator());
    }

    private final class Collector {
        private final long limit;
        private final long expected;
        private long[] ids = new long[0];
        private int size;

        Collector(long limit) {
            Count count = count();
            this.limit = limit;
            this.expected = Math.min(limit, count.atMost());
            resize(InputLimit.NODES.check(Math.min(limit, Math.max(count.atLeast(), listed.size()))));
        }

        void addAll(Iterator<?> nodes) {
            while (size < limit && nodes.hasNext()) {
                reading.step("reading nodes", size, expected);
                if (size == ids.length) {
                    resize(InputLimit.NODES.grow(size));
                }
                ids[size++] = Ids.of((Node) nodes.next());
            }
        }

        private void resize(int length) {
            reading.memory().grow((long) Long.BYTES * length);
            long freed = (long) Long.BYTES * ids.length;
            ids = Arrays.copyOf(ids, length);
            reading.memory().shrink(freed);
        }
    }
}
