package io.github.fairbisection.store;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.ResourceIterable;
import org.neo4j.graphdb.ResourceIterator;

/** The {@code nodes} argument: every node, the nodes of some labels, or the nodes of a list. */
public final class NodeSelection {
    private static final String FORMS = "a label, a list of labels, '*' or a list of nodes, as collect(n) gives";

    private final Reading reading;
    private final boolean everything;
    private final List<Label> labels;
    private final List<?> listed;

    private NodeSelection(Reading reading, boolean everything, List<Label> labels, List<?> listed) {
        this.reading = reading;
        this.everything = everything;
        this.labels = labels;
        this.listed = listed;
    }

    /** Checks the argument. */
    public static NodeSelection of(@Nullable Object argument, Reading reading) {
        List<?> entries = argument instanceof String ? List.of(argument) : Values.asList(argument);
        if (entries == null) {
            throw CallException.mustBe("nodes", FORMS, argument);
        }
        if (entries.isEmpty() || entries.get(0) instanceof Node) {
            Values.requireEach("nodes", FORMS, entries, entry -> entry instanceof Node node && Ids.of(node) >= 0);
            return new NodeSelection(reading, false, List.of(), entries);
        }
        Values.requireEach("nodes", FORMS, entries, String.class::isInstance);
        List<Label> labels = Values.names(entries).map(reading.catalog()::label).toList();
        boolean everything = entries.contains(Values.ANY_NAME);
        return new NodeSelection(reading, everything, everything ? List.of() : labels, List.of());
    }

    /** How many nodes there are, without reading them. */
    public Count count() {
        Catalog catalog = reading.catalog();
        if (everything) {
            return Count.exactly(catalog.nodes(null));
        }
        if (labels.isEmpty()) {
            return new Count(Math.min(1, listed.size()), listed.size());
        }
        return new Count(
                labels.stream().mapToLong(catalog::nodes).max().orElseThrow(),
                Math.min(labels.stream().mapToLong(catalog::nodes).sum(), catalog.nodes(null)));
    }

    public Nodes read() {
        return readFirst(Long.MAX_VALUE);
    }

    /** Reads until it has seen this many nodes. */
    public Nodes readFirst(long limit) {
        Collector collector = new Collector(limit);
        if (everything) {
            try (ResourceIterable<Node> all = reading.tx().getAllNodes()) {
                collector.addAll(all.iterator());
            }
        }
        for (Label label : labels) {
            try (ResourceIterator<Node> labelled = reading.tx().findNodes(label)) {
                collector.addAll(labelled);
            }
        }
        collector.addAll(listed.iterator());
        return new Nodes(reading, collector.ids, collector.size);
    }

    boolean isEverything() {
        return everything;
    }

    List<Label> labels() {
        return labels;
    }

    List<?> listed() {
        return listed;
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
            resize(Limits.NODES.check(Math.min(limit, Math.max(count.atLeast(), listed.size()))));
        }

        void addAll(Iterator<?> nodes) {
            while (size < limit && nodes.hasNext()) {
                reading.step("reading nodes", size, expected);
                if (size == ids.length) {
                    resize(Limits.NODES.grow(size));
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
