package io.github.fairbisection.search.rules;

import io.github.fairbisection.graph.Adjacency;
import io.github.fairbisection.graph.Components;
import io.github.fairbisection.graph.SteinerTrees;
import io.github.fairbisection.model.Buckets;
import io.github.fairbisection.model.Problem;
import io.github.fairbisection.search.state.Level;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Makes each side of a split one piece, heedless of the windows. A side keeps the paths that join its pinned nodes and
 * the pieces on them, or else its largest piece. The other nodes go to the nearest piece that was kept. It takes linear
 * time without pins, and a search for each side with them. It can fail where pins or components stand in the way.
 */
final class Reconnection {
    private final Adjacency graph;
    private final Level level;
    private final int[] sides;
    private final boolean[] kept;
    private final boolean[] placed;

    private Reconnection(Adjacency graph, Level level, int[] sides) {
        this.graph = graph;
        this.level = level;
        this.sides = sides;
        this.kept = new boolean[sides.length];
        this.placed = new boolean[level.sides()];
    }

    static void run(Adjacency graph, Level level, int[] sides) {
        Reconnection reconnection = new Reconnection(graph, level, sides);
        if (level.domains().restricts()) {
            reconnection.joinPins();
        }
        reconnection.keepPieces();
        reconnection.spread();
    }

    /** The trees share no node, so an earlier one can shut a later side's pins off from each other. */
    private void joinPins() {
        int[] pinsFromOne = IntStream.range(0, sides.length)
                .map(node -> level.pin(node) + 1)
                .toArray();
        Buckets pinned = Buckets.of(pinsFromOne, level.sides() + 1);
        SteinerTrees trees = new SteinerTrees(graph, level.run());
        for (int side = 0; side < level.sides(); side++) {
            int[] terminals = pinned.items(side + 1).toIntArray();
            if (terminals.length > 0) {
                SteinerTrees.Tree tree = trees.span(terminals, node -> level.isFree(node) && !kept[node]);
                keep(terminals, side);
                keep(tree.nodes().toIntArray(), side);
            }
        }
    }

    private void keep(int[] nodes, int side) {
        placed[side] = true;
        for (int node : nodes) {
            sides[node] = side;
            kept[node] = true;
        }
    }

    /** Every component of the graph needs a side, so each gets one before any gets a second. */
    private void keepPieces() {
        Components pieces = Components.within(graph, sides);
        Components components = Components.of(graph);
        Buckets members = Buckets.of(pieces.labels(), pieces.count());
        long[] sizes = new long[pieces.count()];
        boolean[] chosen = new boolean[pieces.count()];
        boolean[] served = new boolean[components.count()];
        for (int node = 0; node < sides.length; node++) {
            sizes[pieces.labels()[node]] += level.size(node);
            chosen[pieces.labels()[node]] |= kept[node] || !level.isFree(node);
            served[components.labels()[node]] |= kept[node];
        }
        int[] largestFirst = IntStream.range(0, pieces.count())
                .boxed()
                .sorted((a, b) -> Long.compare(sizes[b], sizes[a]))
                .mapToInt(Integer::intValue)
                .toArray();
        int spare = 0;
        for (boolean first : new boolean[] {true, false}) {
            for (int piece : largestFirst) {
                int node = members.item(piece, 0);
                while (first && spare < placed.length && placed[spare]) {
                    spare++;
                }
                int side = !placed[sides[node]] ? sides[node] : first && spare < placed.length ? spare : Problem.FREE;
                if (!chosen[piece]
                        && side != Problem.FREE
                        && !(first && served[components.labels()[node]])) {
                    chosen[piece] = true;
                    placed[side] = true;
                    served[components.labels()[node]] = true;
                    members.items(piece).forEach(member -> sides[member] = side);
                }
            }
        }
        for (int node = 0; node < sides.length; node++) {
            kept[node] = chosen[pieces.labels()[node]];
        }
    }

    private void spread() {
        int[] queue = Arrays.copyOf(
                IntStream.range(0, sides.length).filter(node -> kept[node]).toArray(), sides.length);
        int tail = (int)
                IntStream.range(0, sides.length).filter(node -> kept[node]).count();
        for (int head = 0; head < tail; head++) {
            level.run().pollAt(head);
            for (int arc = graph.start(queue[head]); arc < graph.end(queue[head]); arc++) {
                int other = graph.target(arc);
                if (!kept[other] && level.domains().allows(other, sides[queue[head]])) {
                    kept[other] = true;
                    sides[other] = sides[queue[head]];
                    queue[tail++] = other;
                }
            }
        }
    }
}
