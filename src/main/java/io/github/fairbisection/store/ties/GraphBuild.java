package io.github.fairbisection.store.ties;

import io.github.fairbisection.check.GraphRows;
import io.github.fairbisection.check.input.Network;
import io.github.fairbisection.check.input.Relationships;
import io.github.fairbisection.model.Graph;
import io.github.fairbisection.run.Run;
import io.github.fairbisection.store.Reading;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Makes the graph that the solvers see. Only {@link #build} does much work, and it touches neither the transaction nor
 * its memory tracker, so a worker can run it while the caller's thread goes on reading.
 */
public final class GraphBuild {
    private final Network network;
    private final Relationships list;
    private final WeightUnits units;
    private final Reading reading;
    private final boolean weighted;
    private @Nullable Graph graph;
    private boolean replacesList;
    private long checksum;

    /**
     * A graph, and the network that it was built of. If the graph holds every tie and weight exactly, the network reads
     * its ties from the graph, so that their list can be freed.
     */
    public record Built(Graph graph, Network network) {}

    /** Reserves the graph's memory, which must happen on the caller's thread. */
    public GraphBuild(NetworkReader.Read read, WeightUnits units, Reading reading) {
        this.network = read.network();
        this.list = read.list();
        this.units = units;
        this.reading = reading;
        this.weighted = list.weights() != null || !units.isOne();
        reading.memory()
                .grow(leastBytes(network.nodeCount(), list.count(), weighted) + extraBytes(list.count(), weighted));
    }

    /** The memory that the graph's adjacency lists and their weights hold. */
    public static long leastBytes(long nodes, long relationships, boolean weighted) {
        return Integer.BYTES * nodes + 2 * relationships * (Integer.BYTES + (weighted ? Long.BYTES : 0));
    }

    /**
     * The memory that may come on top of {@link #leastBytes}. With weights, it is their copy in units during the build.
     * Without, it is about a byte for each arc, which counts parallel relationships.
     */
    public static long extraBytes(long relationships, boolean weighted) {
        return weighted ? Long.BYTES * relationships : 5 * relationships / 2;
    }

    public void build() {
        Run run = reading.run();
        run.progress("building the graph", 0);
        replacesList = losesNothing();
        checksum = replacesList ? GraphRows.checksum(list, run) : 0;
        graph = Graph.of(
                network.nodeCount(),
                list.count(),
                list.sources(),
                list.targets(),
                units.toUnits(list.weights(), list.count(), run),
                run::poll);
    }

    /**
     * Gives back the memory that the result does not hold. The caller must then drop the list of relationships and this
     * object.
     */
    public Built finish() {
        Graph built = Objects.requireNonNull(graph);
        if (weighted || built.isUnweighted()) {
            reading.memory().shrink(extraBytes(list.count(), weighted));
        }
        if (!replacesList) {
            return new Built(built, network);
        }
        reading.memory().shrink(list.bytes());
        return new Built(
                built, network.withTies(new GraphRows(built, units.weight(1).longValueExact(), checksum)));
    }

    /**
     * Whether the graph can stand in for the list. It cannot if weights are floats or rounded, or if a tie weighs 0:
     * the graph drops such a tie, although its ends are neighbours.
     */
    private boolean losesNothing() {
        long[] weights = list.weights();
        return !network.hasFloats()
                && units.isExact()
                && (weights == null || Arrays.stream(weights, 0, list.count()).allMatch(weight -> weight > 0));
    }
}
