package io.github.fairbisection.search.rules;

import io.github.fairbisection.graph.Adjacency;
import io.github.fairbisection.graph.Components;
import io.github.fairbisection.model.Buckets;
import io.github.fairbisection.model.Problem;
import io.github.fairbisection.search.state.Level;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Makes each side of a split connected, ignoring the windows. A side keeps the tree that {@link Routing} gives it and
 * the pieces on that tree, or else its largest piece. The other parts go to the nearest piece that was kept. Pins or a
 * disconnected graph can make it fail. {@link ConnectedRule} defines parts and pieces.
 */
final class Reconnection {
    private final Adjacency graph;
    private final int[] owners;
    private final Level level;

    /** The side of each part, and whether it is final. */
    private final int[] sides;

    private final boolean[] kept;

    /** Whether a side has a piece that it keeps. */
    private final boolean[] placed;

    private Reconnection(ConnectedRule rule, Level level, int[] nodeSides) {
        int[] routed = Routing.run(rule, level, nodeSides);
        this.graph = rule.graph();
        this.owners = rule.owners();
        this.level = level;
        this.sides = rule.sidesOfParts(nodeSides);
        this.kept = new boolean[sides.length];
        this.placed = new boolean[level.sides()];
        for (int part = 0; part < sides.length; part++) {
            if (routed[part] != Problem.FREE) {
                sides[part] = routed[part];
                kept[part] = true;
                placed[routed[part]] = true;
            }
        }
    }

    static void run(ConnectedRule rule, Level level, int[] nodeSides) {
        Reconnection reconnection = new Reconnection(rule, level, nodeSides);
        reconnection.keepPieces();
        reconnection.spread();
        Arrays.setAll(nodeSides, node -> reconnection.sides[rule.parts().item(node, 0)]);
    }

    /** Chooses the pieces to keep, largest first. Each component of the graph gets one before any gets a second. */
    private void keepPieces() {
        Components pieces = Components.within(graph, sides);
        Components components = Components.of(graph);
        Buckets members = Buckets.of(pieces.labels(), pieces.count());
        long[] sizes = new long[pieces.count()];
        boolean[] chosen = new boolean[pieces.count()];
        boolean[] served = new boolean[components.count()];
        for (int part = 0; part < sides.length; part++) {
            sizes[pieces.labels()[part]] += level.size(owners[part]);
            chosen[pieces.labels()[part]] |= kept[part];
            served[components.labels()[part]] |= kept[part];
        }
        int[] largestFirst = IntStream.range(0, pieces.count())
                .boxed()
                .sorted((a, b) -> Long.compare(sizes[b], sizes[a]))
                .mapToInt(Integer::intValue)
                .toArray();
        int spare = 0;
        for (boolean first : new boolean[] {true, false}) {
            for (int piece : largestFirst) {
                int part = members.item(piece, 0);
                while (first && spare < placed.length && placed[spare]) {
                    spare++;
                }
                int side = !placed[sides[part]] ? sides[part] : first && spare < placed.length ? spare : Problem.FREE;
                if (!chosen[piece]
                        && side != Problem.FREE
                        && !(first && served[components.labels()[part]])) {
                    chosen[piece] = true;
                    placed[side] = true;
                    served[components.labels()[part]] = true;
                    members.items(piece).forEach(member -> sides[member] = side);
                }
            }
        }
        for (int part = 0; part < sides.length; part++) {
            kept[part] = chosen[pieces.labels()[part]];
        }
    }

    private void spread() {
        int[] queue = Arrays.copyOf(
                IntStream.range(0, sides.length).filter(part -> kept[part]).toArray(), sides.length);
        int tail = (int)
                IntStream.range(0, sides.length).filter(part -> kept[part]).count();
        for (int head = 0; head < tail; head++) {
            level.run().pollAt(head);
            for (int arc = graph.start(queue[head]); arc < graph.end(queue[head]); arc++) {
                int other = graph.target(arc);
                if (!kept[other] && level.domains().allows(owners[other], sides[queue[head]])) {
                    kept[other] = true;
                    sides[other] = sides[queue[head]];
                    queue[tail++] = other;
                }
            }
        }
    }
}
