package io.github.fairbisection.procedure.draw;

import io.github.fairbisection.check.input.SelectedTies;
import io.github.fairbisection.check.input.SharedItems;
import io.github.fairbisection.model.Buckets;
import io.github.fairbisection.run.Run;
import io.github.fairbisection.store.Reading;
import io.github.fairbisection.store.Values;
import io.github.fairbisection.store.nodes.SelectedNodes;
import io.github.fairbisection.store.ties.NetworkReader;
import io.github.fairbisection.store.values.SideValues;
import io.github.fairbisection.store.values.StoredSplit;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.neo4j.graphdb.Node;

/**
 * A stored split as one graph, whose vertices are the selected nodes and then the shared items. An item counts as being
 * on the side that has most of its members. A vertex without a side has no ties here.
 */
public final class SplitGraph {
    private final SelectedNodes nodes;
    private final NetworkReader.Read read;
    private final SideValues values;
    private final Run run;
    private final int[] sides;

    public SplitGraph(SelectedNodes nodes, NetworkReader.Read read, StoredSplit split, Reading reading) {
        this.nodes = nodes;
        this.read = read;
        this.values = new SideValues(split.values());
        this.run = reading.run();
        reading.memory().grow(Integer.BYTES * ((long) nodes.count() + items().count()));
        this.sides = Arrays.copyOf(split.sides(), nodes.count() + items().count());
        int[] counts = new int[values.count()];
        for (int item = 0; item < items().count(); item++) {
            run.pollAt(item);
            sides[nodes.count() + item] = commonestSide(item, counts);
        }
    }

    /** The vertices that have a side. */
    public IntStream assigned() {
        return IntStream.range(0, sides.length).filter(vertex -> sides[vertex] >= 0);
    }

    /** The number of nodes on each side. */
    long[] sizes() {
        long[] sizes = new long[sideCount()];
        assigned().filter(vertex -> !isItem(vertex)).forEach(vertex -> sizes[sides[vertex]]++);
        return sizes;
    }

    int vertexCount() {
        return sides.length;
    }

    boolean isItem(int vertex) {
        return vertex >= nodes.count();
    }

    Node stored(int vertex) {
        return isItem(vertex) ? read.storedItem().apply(vertex - nodes.count()) : nodes.get(vertex);
    }

    int side(int vertex) {
        return sides[vertex];
    }

    int sideCount() {
        return values.count();
    }

    Object value(int side) {
        return values.value(side);
    }

    /** The label of a side's nodes: the side's value if that is a non-blank string, and else as in {@code Side0}. */
    String label(int side) {
        Object value = values.value(side);
        if (value instanceof String name && !name.isBlank()) {
            return name;
        }
        return "Side" + Values.show(Values.key(value));
    }

    /** A weight as the user sees it. */
    Number report(BigDecimal weight) {
        return read.network().report(weight);
    }

    /** Visits the relationships between two nodes, and then a tie from each member to its item, item by item. */
    void forEachTie(SelectedTies.Visitor visitor) {
        read.list().forEach(run, (source, target, weight) -> {
            if (sides[source] >= 0 && sides[target] >= 0) {
                visitor.visit(source, target, weight);
            }
        });
        Buckets members = items().members();
        for (int item = 0; item < members.count(); item++) {
            for (int i = members.start(item); i < members.end(item); i++) {
                run.pollAt(i);
                if (sides[members.items()[i]] >= 0) {
                    visitor.visit(members.items()[i], nodes.count() + item, items().weight(item));
                }
            }
        }
    }

    private SharedItems items() {
        return read.network().items();
    }

    /** The side that has most of an item's members. The counts are scratch space, and are all 0 before and after. */
    private int commonestSide(int item, int[] counts) {
        int[] memberSides = items().members()
                .items(item)
                .intStream()
                .map(node -> sides[node])
                .filter(side -> side >= 0)
                .toArray();
        int commonest = StoredSplit.UNASSIGNED;
        for (int side : memberSides) {
            counts[side]++;
            if (commonest < 0 || counts[side] > counts[commonest]) {
                commonest = side;
            }
        }
        Arrays.stream(memberSides).forEach(side -> counts[side] = 0);
        return commonest;
    }
}
