package io.github.fairbisection.store.write;

import io.github.fairbisection.experiment.Design;
import io.github.fairbisection.store.CallException;
import io.github.fairbisection.store.Reading;
import io.github.fairbisection.store.Values;
import io.github.fairbisection.store.nodes.SelectedNodes;
import io.github.fairbisection.store.values.SideValues;
import io.github.fairbisection.store.values.StoredExperiment;
import java.util.Map;
import java.util.Objects;
import org.neo4j.graphdb.ConstraintViolationException;
import org.neo4j.graphdb.Node;

/**
 * Writes an experiment in the caller's transaction. Unless it may overwrite, it changes no stored value. Like {@link
 * SideWriter}, it looks at the values before the search, and again when it holds the locks.
 */
public final class ExperimentWriter {
    private static final String PHASE = "checking the write";
    private static final String REMEDY =
            "Nothing was written. To continue an experiment, correct or remove such values. To start a new one, name other properties, or pass `overwrite: true` to replace all three.";

    private final StoredExperiment.Properties names;
    private final SelectedNodes nodes;
    private final Reading reading;
    private final boolean overwrites;
    private final StoredExperiment stored;

    /** Reads the stored values, and refuses any that is not of an experiment. It takes no lock. */
    public ExperimentWriter(
            StoredExperiment.Properties names, boolean overwrites, SelectedNodes nodes, Reading reading) {
        this.names = names;
        this.nodes = nodes;
        this.reading = reading;
        this.overwrites = overwrites;
        this.stored = overwrites ? StoredExperiment.of(new Design(new int[0], new int[0], new int[0])) : read();
    }

    /** The memory that Neo4j holds for a write that gives some of the nodes an arm. Three values on a node take half as much again as one. */
    public static long bytes(long nodes, long placed) {
        return SideWriter.bytes(nodes, 3 * placed / 2);
    }

    /** The experiment to continue; empty if there is none, or if the call overwrites it. */
    public StoredExperiment stored() {
        return stored;
    }

    /** Refuses a write of so many clusters that is sure to fail. */
    public void requireWritable(int clusters) {
        new WriteCheck("armProperty", names.arm(), StoredExperiment.ARMS, nodes, reading).requireWritable();
        new WriteCheck("clusterProperty", names.cluster(), SideValues.numbered(clusters), nodes, reading)
                .requireWritable();
        new WriteCheck("pairProperty", names.pair(), SideValues.numbered(clusters), nodes, reading).requireWritable();
    }

    /** An error fails the transaction, which undoes the whole write. */
    public void write(StoredExperiment experiment) {
        nodes.lock();
        if (!overwrites && !read().isSameAs(stored)) {
            throw CallException.outdated("Another transaction changed the experiment after this call read it");
        }
        for (int node = 0; node < nodes.count(); node++) {
            reading.step("writing", node, nodes.count());
            if (overwrites || !stored.design().includes(node)) {
                write(node, experiment.values(node, names));
            }
        }
    }

    private void write(int node, Map<String, Object> values) {
        Node target = nodes.get(node);
        values.forEach((property, value) -> {
            Object old = overwrites ? null : target.getProperty(property, null);
            if (old != null && !Values.key(old).equals(value)) {
                throw CallException.outdated(
                        "Another transaction changed " + nodes.identify(node) + " after this call read it");
            }
            try {
                target.setProperty(property, Objects.requireNonNullElse(old, value));
            } catch (ConstraintViolationException e) {
                throw SideWriter.breaksConstraint(names.keyOf(property), property, String.valueOf(e.getMessage()));
            }
        });
    }

    /** A node without an arm may have a cluster of the experiment, which it then keeps, and that cluster's pair. */
    private StoredExperiment read() {
        StoredExperiment read = StoredExperiment.read(names, REMEDY, nodes, reading);
        for (int node = 0; node < nodes.count(); node++) {
            if (!read.design().includes(node)) {
                Object cluster = nodes.property(node, names.cluster(), PHASE);
                Object pair = nodes.property(node, names.pair(), PHASE);
                int index = read.clusters().sideOf(cluster);
                if (cluster != null && index == SideValues.NONE) {
                    throw usersOwn(names.cluster(), cluster, node);
                }
                if (pair != null
                        && (cluster == null
                                || read.pairs().sideOf(pair) != read.design().pairs()[index])) {
                    throw usersOwn(names.pair(), pair, node);
                }
            }
        }
        return read;
    }

    private CallException usersOwn(String property, Object value, int node) {
        return CallException.argument("The `" + names.keyOf(property) + "` " + Values.show(property) + " is "
                + Values.show(value) + " on " + nodes.identify(node)
                + ", which has no arm. That value is no part of a stored experiment. "
                + REMEDY);
    }
}
