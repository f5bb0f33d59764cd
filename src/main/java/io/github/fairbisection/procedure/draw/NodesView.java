package io.github.fairbisection.procedure.draw;

import io.github.fairbisection.check.Top;
import io.github.fairbisection.check.input.StoredWeight;
import io.github.fairbisection.graph.DisjointSets;
import io.github.fairbisection.store.Reading;
import io.github.fairbisection.store.Values;
import io.github.fairbisection.store.nodes.SelectedNodes;
import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;

/** Draws the nodes and their relationships. If the nodes exceed the limit, it draws those along the cut. */
public final class NodesView {
    private static final List<String> USUAL_CAPTIONS = List.of("name", "title", "id");
    private static final String ITEM_LABEL = "Shared item";

    /** The picture reaches at most this many relationships away from the cut. Each step is a pass over the graph. */
    private static final int MOST_STEPS = 3;

    private final SplitGraph graph;
    private final int limit;
    private final Reading reading;
    private final BitSet shown = new BitSet();
    private final long[] sizes;
    private final long itemCount;
    private final boolean isPart;
    private int shownCount;

    private NodesView(SplitGraph graph, int limit, Reading reading) {
        this.graph = graph;
        this.limit = limit;
        this.reading = reading;
        this.isPart = graph.assigned().count() > limit;
        this.sizes = graph.sizes();
        this.itemCount = graph.assigned().filter(graph::isItem).count();
    }

    /** Draws at most {@code limit} nodes. The caption is a property, or null for a node's name, title or id. */
    public static Picture draw(SplitGraph graph, int limit, @Nullable String caption, Reading reading) {
        NodesView view = new NodesView(graph, limit, reading);
        if (view.isPart) {
            view.showEndsOfCut();
            view.showSurroundings();
        }
        if (view.shownCount == 0) {
            graph.assigned().limit(limit).forEach(view::show);
        }
        return view.picture(caption == null ? USUAL_CAPTIONS : List.of(caption));
    }

    /**
     * Shows the vertices with the most cut ties. Each brings along its neighbour across the cut that has the most cut
     * ties.
     */
    private void showEndsOfCut() {
        reading.memory().grow(2L * Integer.BYTES * graph.vertexCount());
        int[] cutTies = new int[graph.vertexCount()];
        int[] partners = new int[graph.vertexCount()];
        graph.forEachTie((source, target, weight) -> {
            if (isCut(source, target)) {
                cutTies[source]++;
                cutTies[target]++;
                partners[source] = target;
                partners[target] = source;
            }
        });
        graph.forEachTie((source, target, weight) -> {
            if (isCut(source, target)) {
                partners[source] = cutTies[target] > cutTies[partners[source]] ? target : partners[source];
                partners[target] = cutTies[source] > cutTies[partners[target]] ? source : partners[target];
            }
        });
        Top<Integer> busiest = new Top<>(
                limit,
                Comparator.comparingInt((Integer vertex) -> -cutTies[vertex]).thenComparingInt(vertex -> vertex));
        graph.assigned().filter(vertex -> cutTies[vertex] > 0).forEach(busiest::offer);
        for (int vertex : busiest.sorted()) {
            show(vertex);
            show(partners[vertex]);
        }
    }

    private void showSurroundings() {
        for (int step = 0; step < MOST_STEPS && shownCount > 0 && shownCount < limit; step++) {
            BitSet before = (BitSet) shown.clone();
            graph.forEachTie((source, target, weight) -> {
                if (before.get(source) || before.get(target)) {
                    show(source);
                    show(target);
                }
            });
        }
    }

    private void show(int vertex) {
        if (shownCount < limit && !shown.get(vertex)) {
            shown.set(vertex);
            shownCount++;
        }
    }

    private boolean isCut(int source, int target) {
        return graph.side(source) != graph.side(target);
    }

    private Picture picture(List<String> captions) {
        reading.memory().grow(VirtualEntities.BYTES_EACH * shownCount);
        Int2ObjectMap<Node> nodes = new Int2ObjectLinkedOpenHashMap<>();
        shown.stream().forEach(vertex -> nodes.put(vertex, node(vertex, captions)));
        return new Picture(List.copyOf(nodes.values()), relationships(nodes));
    }

    /**
     * Browser draws only the first 500 entries of a list, unless it is told otherwise. The list therefore starts with a
     * spanning forest of the uncut relationships, so that no node seems to be alone by mistake. The cut relationships
     * follow, and then the rest.
     */
    private List<Relationship> relationships(Int2ObjectMap<Node> nodes) {
        int[] vertices = shown.stream().toArray();
        DisjointSets joined = new DisjointSets(vertices.length);
        List<Relationship> forest = new ArrayList<>();
        List<Relationship> cut = new ArrayList<>();
        List<Relationship> rest = new ArrayList<>();
        graph.forEachTie((source, target, weight) -> {
            if (!shown.get(source) || !shown.get(target)) {
                return;
            }
            reading.memory().grow(VirtualEntities.BYTES_EACH);
            Relationship drawn = VirtualEntities.relationship(
                    nodes.get(source),
                    isCut(source, target) ? "CUT" : "KEPT",
                    nodes.get(target),
                    Map.of("weight", StoredWeight.number(weight)));
            int first = joined.leader(Arrays.binarySearch(vertices, source));
            int second = joined.leader(Arrays.binarySearch(vertices, target));
            if (isCut(source, target)) {
                cut.add(drawn);
            } else if (first == second) {
                rest.add(drawn);
            } else {
                joined.join(first, second);
                forest.add(drawn);
            }
        });
        return Stream.of(forest, cut, rest).flatMap(List::stream).toList();
    }

    private Node node(int vertex, List<String> captions) {
        Node stored = graph.stored(vertex);
        // The caption is chosen for the nodes, so an item may well lack it.
        List<String> keys = graph.isItem(vertex)
                ? Stream.concat(captions.stream(), USUAL_CAPTIONS.stream()).toList()
                : captions;
        Map<String, Object> properties = new LinkedHashMap<>();
        properties.put(
                Picture.CAPTION, SelectedNodes.firstProperty(stored, keys).orElse(""));
        properties.put("stored", stored.getElementId());
        if (graph.isItem(vertex)) {
            return VirtualEntities.node(label(ITEM_LABEL, itemCount), properties);
        }
        properties.put("side", graph.value(graph.side(vertex)));
        return VirtualEntities.node(label(graph.label(graph.side(vertex)), sizes[graph.side(vertex)]), properties);
    }

    /** Browser's legend puts the number of drawn nodes after each label, so a label says if there are more. */
    private String label(String name, long all) {
        return isPart ? name + ": " + Values.count(all, "node") + ", of which drawn" : name;
    }
}
