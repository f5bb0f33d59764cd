package io.github.fairbisection.procedure.report;

import io.github.fairbisection.check.input.Network;
import io.github.fairbisection.check.input.SelectedTies;
import io.github.fairbisection.check.input.StoredWeight;
import io.github.fairbisection.model.Buckets;
import io.github.fairbisection.run.Run;
import io.github.fairbisection.store.Values;
import io.github.fairbisection.store.ties.NetworkReader;
import io.github.fairbisection.store.values.SideValues;
import io.github.fairbisection.store.values.StoredSplit;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What lies around each node of a split: its ties to each side, and its distance from another side. A path may lead
 * through shared items and through nodes without a side. Here both are vertices without a side; the items come last.
 */
public final class Surroundings {
    private static final int NONE = StoredSplit.UNASSIGNED;

    private final int[] sides;
    private final List<String> names;
    private final boolean hasFloats;
    private final Run run;
    private final int[] offsets;
    private final int[] targets;

    /** A {@link StoredWeight} for each arc, or null for 1 each. */
    private final long @Nullable [] weights;

    /** 0 where no path leads to another side. */
    private final int[] distances;

    /** Takes linear time. The memory stays reserved until the call ends. */
    public Surroundings(NetworkReader.Read read, int[] split, SideValues values, Run run) {
        Network network = read.network();
        int vertices = split.length + network.items().count();
        long arcs = 2L * (read.list().count() + network.items().members().items().length);
        boolean isWeighted = read.list().weights() != null;
        // The search for the distances holds a second side for each vertex, and two frontiers.
        run.reserve(bytes(vertices, arcs, isWeighted) + 5L * Integer.BYTES * vertices);
        this.sides = Arrays.copyOf(split, vertices);
        Arrays.fill(sides, split.length, vertices, NONE);
        this.names = names(values.values());
        this.hasFloats = read.list().hasFloats();
        this.run = run;
        this.offsets = new int[vertices + 1];
        forEachArc(network, (from, to, weight) -> offsets[from]++);
        for (int vertex = 1; vertex <= vertices; vertex++) {
            offsets[vertex] += offsets[vertex - 1];
        }
        this.targets = new int[offsets[vertices]];
        long[] arcWeights = isWeighted ? new long[targets.length] : null;
        forEachArc(network, (from, to, weight) -> {
            targets[--offsets[from]] = to;
            if (arcWeights != null) {
                arcWeights[offsets[from]] = weight;
            }
        });
        this.weights = arcWeights;
        this.distances = distances();
    }

    /** The memory that this holds once it is built. */
    public long bytes() {
        return bytes(sides.length, targets.length, weights != null);
    }

    private static long bytes(long vertices, long arcs, boolean isWeighted) {
        return 3L * Integer.BYTES * vertices + (Integer.BYTES + (isWeighted ? Long.BYTES : 0)) * arcs;
    }

    /** The weight of a node's relationships to each side that it has any to. */
    public Map<String, Object> ties(int node) {
        run.pollAt(node);
        Map<String, Object> ties = new HashMap<>();
        for (int arc = offsets[node]; arc < offsets[node + 1]; arc++) {
            int side = sides[targets[arc]];
            long weight = weights == null ? 1 : weights[arc];
            if (side != NONE && hasFloats) {
                ties.merge(
                        names.get(side),
                        StoredWeight.nearestFloat(weight),
                        (sum, more) -> (Double) sum + (Double) more);
            } else if (side != NONE) {
                ties.merge(names.get(side), weight, (sum, more) -> (Long) sum + (Long) more);
            }
        }
        return ties;
    }

    /** The fewest relationships from a node with a side to one on another; null if there is no such path. */
    public @Nullable Long distance(int node) {
        return distances[node] == 0 ? null : Long.valueOf(distances[node]);
    }

    private void forEachArc(Network network, SelectedTies.Visitor arcs) {
        SelectedTies.Visitor bothWays = (one, other, weight) -> {
            arcs.visit(one, other, weight);
            arcs.visit(other, one, weight);
        };
        network.ties().forEach(run, bothWays);
        Buckets members = network.items().members();
        for (int item = 0; item < members.count(); item++) {
            run.pollAt(item);
            int vertex = network.nodeCount() + item;
            members.items(item).forEach(member -> bothWays.visit(member, vertex, 0));
        }
    }

    /**
     * A breadth-first search from all sides at once, in which a vertex passes on the first two sides that reach it. A
     * node's first is its own, so its second gives the distance. A frontier holds {@code ~vertex} for a second side.
     */
    private int[] distances() {
        int[] found = new int[sides.length];
        int[] first = sides.clone();
        int[] second = new int[sides.length];
        IntList frontier =
                IntArrayList.toList(IntStream.range(0, sides.length).filter(vertex -> sides[vertex] != NONE));
        for (int distance = 1, step = 0; !frontier.isEmpty(); distance++) {
            IntList next = new IntArrayList();
            for (int i = 0; i < frontier.size(); i++) {
                run.pollAt(step++);
                int entry = frontier.getInt(i);
                int vertex = entry < 0 ? ~entry : entry;
                int side = entry < 0 ? second[vertex] : first[vertex];
                for (int arc = offsets[vertex]; arc < offsets[vertex + 1]; arc++) {
                    int other = targets[arc];
                    if (first[other] == NONE) {
                        first[other] = side;
                        next.add(other);
                    } else if (first[other] != side && found[other] == 0) {
                        second[other] = side;
                        found[other] = distance;
                        next.add(~other);
                    }
                }
            }
            frontier = next;
        }
        return found;
    }

    /** Each side as text. If two would read the same, as 1 and '1' do, strings get quotes. */
    private static List<String> names(List<Object> values) {
        List<String> plain = values.stream()
                .map(value -> Values.text(Objects.requireNonNullElse(Values.asList(value), value)))
                .toList();
        return Set.copyOf(plain).size() == plain.size()
                ? plain
                : IntStream.range(0, plain.size())
                        .mapToObj(side -> values.get(side) instanceof String text ? "'" + text + "'" : plain.get(side))
                        .toList();
    }
}
