package io.github.fairbisection.store.ties;

import io.github.fairbisection.check.input.Relationships;
import io.github.fairbisection.store.Count;
import io.github.fairbisection.store.Ids;
import io.github.fairbisection.store.Reading;
import io.github.fairbisection.store.Values;
import io.github.fairbisection.store.nodes.ListedNodes;
import io.github.fairbisection.store.nodes.SelectedNodes;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Relationship;

/**
 * Sorts the selected relationships by their ends. Those between two nodes, and those between a node and an item, go
 * into arrays. Those from a node to anything else are strays, which are only counted.
 */
public final class RelationshipCollector {
    /** A message looks at this many strays, or relationships without a weight, to suggest a label or a property. */
    static final int SAMPLE = 100;

    private final RelationshipSelection.Purpose purpose;
    private final SelectedNodes nodes;
    private final @Nullable SelectedNodes items;
    private final Reading reading;
    private final PairList among;
    private final PairList negative;
    private final PairList memberships;
    private final @Nullable WeightReader weights;
    private final LongList strayEnds = new LongArrayList();
    private StrayVisitor strayVisitor = (node, otherId) -> {};
    private long strays;
    private long steps;

    private RelationshipCollector(
            RelationshipSelection selection,
            SelectedNodes nodes,
            @Nullable SelectedNodes items,
            boolean weighs,
            Reading reading) {
        Count count = selection.count();
        this.purpose = selection.purpose();
        this.nodes = nodes;
        this.items = items;
        this.reading = reading;
        this.among = new PairList(count, weighs, reading.memory());
        this.negative = new PairList(new Count(0, count.atMost()), true, reading.memory());
        this.memberships = new PairList(new Count(0, count.atMost()), false, reading.memory());
        this.weights = weighs
                ? new WeightReader("relationshipWeightProperty", purpose.weightProperty(), "relationship", reading)
                : null;
    }

    /**
     * What {@code relationships} selects.
     *
     * @param among the relationships between two nodes whose weight is at least 0
     * @param negative the relationships between two nodes whose weight is below 0, each with its absolute value
     * @param memberships the relationships between a node and an item, each as the node's index and the item's
     */
    record Read(Relationships among, Relationships negative, Relationships memberships) {}

    /** Reads the relationships that can be cut, and checks their weights. */
    static Read read(
            RelationshipSelection selection, SelectedNodes nodes, @Nullable SelectedNodes items, Reading reading) {
        RelationshipCollector collector =
                new RelationshipCollector(selection, nodes, items, selection.isWeighted(), reading);
        selection.offerTo(collector);
        WeightReader weights = collector.weights;
        Relationships among = collector.among.toRelationships(weights != null && weights.hasFloats());
        Relationships negative = collector.negative.toRelationships(among.hasFloats());
        if (collector.isEmpty() && nodes.count() > 0) {
            collector.warnOfNone();
        }
        if (weights != null) {
            weights.review(among.totalWeight(reading.run()).add(negative.totalWeight(reading.run())));
        }
        return new Read(among, negative, collector.memberships.toRelationships(false));
    }

    /** Reads the relationships as pairs of nodes, without their weights. */
    public static Relationships readPairs(RelationshipSelection selection, SelectedNodes nodes, Reading reading) {
        RelationshipCollector collector = new RelationshipCollector(selection, nodes, null, false, reading);
        selection.offerTo(collector);
        if (collector.strays > 0) {
            reading.warn("`" + selection.purpose().argument() + "` has " + Values.count(collector.strays, "pair")
                    + " whose other end is not selected, which the call ignores.");
        }
        return collector.among.toRelationships(false);
    }

    /** Takes a relationship from a selected node to the stored node with this id, which is not selected. */
    public interface StrayVisitor {
        void visit(int node, long otherId);
    }

    /** Reads the relationships that make neighbours, and shows those that lead out of the selection to the visitor. */
    public static Relationships readNeighbours(
            RelationshipSelection selection, SelectedNodes nodes, StrayVisitor strays, Reading reading) {
        RelationshipCollector collector =
                new RelationshipCollector(selection, nodes, null, selection.isWeighted(), reading);
        collector.strayVisitor = strays;
        selection.offerTo(collector);
        return collector.among.toRelationships(false);
    }

    SelectedNodes nodes() {
        return nodes;
    }

    boolean isEmpty() {
        return among.size() == 0 && negative.size() == 0 && memberships.size() == 0;
    }

    /** Counts one step of about {@code total}, for polling and progress. */
    void step(long total) {
        reading.step("reading relationships", steps++, total);
    }

    void add(Relationship relationship) {
        add(Ids.start(relationship), Ids.end(relationship), relationship);
    }

    /**
     * Adds an incoming relationship. One that starts at a selected node is skipped, since it is added as that node's
     * outgoing one.
     */
    void addIncoming(Relationship relationship) {
        if (nodes.numberOf(Ids.start(relationship)) == SelectedNodes.ABSENT) {
            add(relationship);
        }
    }

    /** Adds a virtual relationship, which is the entry of a list at this index. */
    void addVirtual(Relationship relationship, int index) {
        add(listedId(relationship.getStartNode(), index), listedId(relationship.getEndNode(), index), relationship);
    }

    /** Adds an entry of a list that is {@code [node, node]} or {@code [node, node, weight]}. */
    void addPair(List<?> pair, int index) {
        add(listedId((Node) pair.get(0), index), listedId((Node) pair.get(1), index), pair);
    }

    /** The id of a node in a list. A virtual or deleted node is an error; selected nodes were checked before. */
    private long listedId(Node node, int index) {
        long id = Ids.of(node);
        boolean selected = nodes.numberOf(id) != SelectedNodes.ABSENT || itemOf(id) != SelectedNodes.ABSENT;
        return selected ? id : ListedNodes.requireStored(purpose.argument(), node, index, reading);
    }

    private int itemOf(long id) {
        return items == null ? SelectedNodes.ABSENT : items.numberOf(id);
    }

    /** Files a tie by which of its ends are selected. The tie is a relationship, or a pair from a list. */
    private void add(long startId, long endId, Object tie) {
        int source = nodes.numberOf(startId);
        int target = nodes.numberOf(endId);
        if (source == SelectedNodes.ABSENT || target == SelectedNodes.ABSENT) {
            if (source != target) {
                long otherId = source == SelectedNodes.ABSENT ? startId : endId;
                addOneEnded(Math.max(source, target), otherId);
                if (!(tie instanceof List<?> pair && pair.size() == 3 && WeightReader.isNegative(pair.get(2)))) {
                    strayVisitor.visit(Math.max(source, target), otherId);
                }
            }
        } else if (weights == null) {
            among.add(source, target);
        } else {
            addWeighted(source, target, tie, weights);
        }
    }

    private void addWeighted(int source, int target, Object tie, WeightReader reader) {
        String property = purpose.weightProperty();
        Object value = tie instanceof List<?> pair && pair.size() == 3 ? pair.get(2) : (Object) 1L;
        if (tie instanceof Relationship relationship) {
            if (property == null) {
                among.add(source, target, 1);
                return;
            }
            try {
                value = relationship.getProperty(property, null);
            } catch (NotFoundException deletedMeanwhile) {
                return;
            }
        }
        (WeightReader.isNegative(value) ? negative : among).add(source, target, reader.read(value, tie));
    }

    private void addOneEnded(int node, long otherId) {
        int item = itemOf(otherId);
        if (item != SelectedNodes.ABSENT) {
            memberships.add(node, item);
        } else if (strays++ < SAMPLE) {
            strayEnds.add(otherId);
        }
    }

    private void warnOfNone() {
        reading.warn("No relationship has both ends among the selected nodes"
                + (items == null ? "" : ", or leads from one to a node of `via`") + ", so every split cuts 0. "
                + commonestStrayLabel()
                        .map(label -> "They lead to nodes with the label " + label
                                + ". To keep together the nodes that share those, pass {via: " + label + "}.")
                        .orElse("Check that `relationships` and `nodes` belong together."));
    }

    private Optional<String> commonestStrayLabel() {
        Map<String, Integer> counts = new TreeMap<>();
        strayEnds
                .longStream()
                .mapToObj(reading.ids()::node)
                .filter(Objects::nonNull)
                .forEach(node -> node.getLabels().forEach(label -> counts.merge(label.name(), 1, Integer::sum)));
        return counts.entrySet().stream().max(Map.Entry.comparingByValue()).map(entry -> Values.show(entry.getKey()));
    }
}
