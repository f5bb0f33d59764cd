package io.github.fairbisection.procedure.draw;

import io.github.fairbisection.check.input.ExactSum;
import io.github.fairbisection.explain.Phrases;
import io.github.fairbisection.store.Reading;
import io.github.fairbisection.store.Values;
import it.unimi.dsi.fastutil.longs.Long2ObjectAVLTreeMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;

/**
 * Draws one node for each side, and between two sides a relationship that carries their cut. An item joins the side
 * that has most of its members to each other side that has one, so the relationships add up to the cut.
 */
public final class SidesView {
    private SidesView() {}

    /** Draws the sides, or the {@code limit} largest if there are more. */
    public static Picture draw(SplitGraph graph, int limit, Reading reading) {
        long[] sizes = graph.sizes();
        reading.memory().grow(VirtualEntities.BYTES_EACH * Math.min(limit, sizes.length));
        Node[] drawn = new Node[sizes.length];
        IntStream.range(0, sizes.length)
                .boxed()
                .sorted(Comparator.comparingLong(side -> -sizes[side]))
                .limit(limit)
                .forEach(side -> drawn[side] = VirtualEntities.node(
                        graph.label(side) + ": " + Values.count(sizes[side], "node") + " in one circle",
                        Map.of(Picture.CAPTION, graph.label(side), "side", graph.value(side), "size", sizes[side])));
        List<Relationship> relationships = new ArrayList<>();
        for (Long2ObjectMap.Entry<ExactSum> pair : cuts(graph, drawn, reading).long2ObjectEntrySet()) {
            reading.run().pollAt(relationships.size());
            Number cut = graph.report(pair.getValue().value());
            // Without a style sheet, Browser writes a relationship's type on it and nothing else.
            relationships.add(VirtualEntities.relationship(
                    drawn[(int) (pair.getLongKey() / sizes.length)],
                    Phrases.number(cut),
                    drawn[(int) (pair.getLongKey() % sizes.length)],
                    Map.of("cut", cut)));
        }
        return new Picture(Arrays.stream(drawn).filter(Objects::nonNull).toList(), relationships);
    }

    /** The cut between each two drawn sides {@code a < b}, under the key {@code a * sides + b}. */
    private static Long2ObjectMap<ExactSum> cuts(SplitGraph graph, Node[] drawn, Reading reading) {
        Long2ObjectMap<ExactSum> cuts = new Long2ObjectAVLTreeMap<>();
        int[] lastItemOfSide = new int[drawn.length];
        Arrays.fill(lastItemOfSide, -1);
        graph.forEachTie((source, target, weight) -> {
            int first = graph.side(source);
            int second = graph.side(target);
            if (first == second || drawn[first] == null || drawn[second] == null || lastItemOfSide[first] == target) {
                return;
            }
            if (graph.isItem(target)) {
                lastItemOfSide[first] = target;
            }
            long pair = (long) Math.min(first, second) * drawn.length + Math.max(first, second);
            cuts.computeIfAbsent(pair, unused -> {
                        reading.memory().grow(VirtualEntities.BYTES_EACH);
                        return new ExactSum();
                    })
                    .add(weight);
        });
        return cuts;
    }
}
