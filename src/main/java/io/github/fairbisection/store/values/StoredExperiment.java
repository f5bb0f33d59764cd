package io.github.fairbisection.store.values;

import io.github.fairbisection.experiment.Design;
import io.github.fairbisection.store.CallException;
import io.github.fairbisection.store.Reading;
import io.github.fairbisection.store.Values;
import io.github.fairbisection.store.nodes.SelectedNodes;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An experiment as three properties of the nodes hold it. It consists of the nodes that have an arm.
 *
 * @param clusters the stored number of each cluster of the design
 * @param pairs the stored number of each pair
 */
public record StoredExperiment(Design design, SideValues clusters, SideValues pairs) {
    public static final SideValues ARMS = new SideValues(Design.ARMS);

    /** The names of the three properties. */
    public record Properties(String arm, String cluster, String pair) {
        public List<String> all() {
            return List.of(arm, cluster, pair);
        }

        /** The key that names one of the three. */
        public String keyOf(String property) {
            return List.of("armProperty", "clusterProperty", "pairProperty").get(all().indexOf(property));
        }
    }

    /** What the first node of a cluster says of it. */
    private record Cluster(int index, int node, long pair, int arm) {}

    /** A design with its clusters and pairs numbered from 0. */
    public static StoredExperiment of(Design design) {
        return new StoredExperiment(
                design, SideValues.numbered(design.arms().length), SideValues.numbered(design.pairCount()));
    }

    /**
     * Reads the experiment, and refuses values that no draw can have made.
     *
     * @param remedy the last sentence of such an error
     */
    public static StoredExperiment read(Properties names, String remedy, SelectedNodes nodes, Reading reading) {
        Reader reader = new Reader(names, remedy, nodes);
        reading.memory().grow((long) Integer.BYTES * nodes.count());
        int[] clusters = new int[nodes.count()];
        boolean exists = reading.catalog().hasProperty(names.arm);
        Arrays.setAll(clusters, node -> exists ? reader.cluster(node) : Design.NONE);
        return reader.inOrder(clusters);
    }

    /** The same pairs and arms, with each node in the given cluster. */
    public StoredExperiment withNodesIn(int[] nodeClusters) {
        return new StoredExperiment(new Design(nodeClusters, design.pairs(), design.arms()), clusters, pairs);
    }

    public boolean isEmpty() {
        return clusters.count() == 0;
    }

    /** Whether both give each node the same three values. */
    public boolean isSameAs(StoredExperiment other) {
        return clusters.values().equals(other.clusters.values())
                && pairs.values().equals(other.pairs.values())
                && Arrays.equals(design.clusters(), other.design.clusters())
                && Arrays.equals(design.pairs(), other.design.pairs())
                && Arrays.equals(design.arms(), other.design.arms());
    }

    /** The node's arm, cluster and pair, each under the name of its property. */
    public Map<String, Object> values(int node, Properties names) {
        return Map.of(
                names.arm, ARMS.value(design.arm(node)),
                names.cluster, clusters.value(design.clusters()[node]),
                names.pair, pairs.value(design.pair(node)));
    }

    private static final class Reader {
        private final Properties names;
        private final String[] keys;
        private final String remedy;
        private final SelectedNodes nodes;
        private final Map<Long, Cluster> found = new HashMap<>();

        Reader(Properties names, String remedy, SelectedNodes nodes) {
            this.names = names;
            this.keys = names.all().toArray(String[]::new);
            this.remedy = remedy;
            this.nodes = nodes;
        }

        /** The node's cluster, numbered in the order in which they are found. */
        int cluster(int node) {
            Map<String, Object> values = nodes.properties(node, keys, "reading the experiment");
            Object value = values.get(names.arm);
            if (value == null) {
                return Design.NONE;
            }
            int arm = ARMS.sideOf(value);
            if (arm == SideValues.NONE) {
                throw refusal(names.arm, value, node, "An arm is 'control' or 'treatment'.");
            }
            long number = integer(names.cluster, values, node);
            long pair = integer(names.pair, values, node);
            Cluster cluster = found.computeIfAbsent(number, first -> new Cluster(found.size(), node, pair, arm));
            if (cluster.arm != arm || cluster.pair != pair) {
                throw changed(
                        "Cluster " + number + (cluster.arm != arm ? " holds both arms" : " is in two pairs"),
                        cluster.node,
                        node);
            }
            if (found.size() > SideValues.MOST) {
                throw refusal(
                        names.cluster,
                        number,
                        node,
                        "It has more than " + SideValues.MOST + " values, which is the most clusters there can be.");
            }
            return cluster.index;
        }

        /** Renumbers the clusters in place, in the order of their stored numbers. */
        StoredExperiment inOrder(int[] clusters) {
            SideValues numbers = new SideValues(found.keySet().stream().sorted().toList());
            SideValues pairs = new SideValues(found.values().stream()
                    .map(Cluster::pair)
                    .distinct()
                    .sorted()
                    .toList());
            Design design = new Design(clusters, new int[found.size()], new int[found.size()]);
            int[] ranks = new int[found.size()];
            Map<List<Long>, Cluster> places = new HashMap<>();
            found.forEach((number, cluster) -> {
                Cluster rival = places.put(List.of(cluster.pair, (long) cluster.arm), cluster);
                if (rival != null) {
                    throw changed("Pair " + cluster.pair + " has two clusters in one arm", rival.node, cluster.node);
                }
                int rank = numbers.sideOf(number);
                ranks[cluster.index] = rank;
                design.pairs()[rank] = pairs.sideOf(cluster.pair);
                design.arms()[rank] = cluster.arm;
            });
            Arrays.setAll(clusters, node -> clusters[node] == Design.NONE ? Design.NONE : ranks[clusters[node]]);
            return new StoredExperiment(design, numbers, pairs);
        }

        private long integer(String property, Map<String, Object> values, int node) {
            Object value = values.get(property);
            Long integer = Values.asInteger(value);
            if (integer == null) {
                nodes.requireOnAny(names.keyOf(property), property);
                throw refusal(property, value, node, "A node that has an arm needs an integer there.");
            }
            return integer;
        }

        private CallException refusal(String property, @Nullable Object value, int node, String rule) {
            return CallException.argument("The `" + names.keyOf(property) + "` " + Values.show(property) + " is "
                    + Values.show(value) + " on " + nodes.identify(node) + ". " + rule + " " + remedy);
        }

        private CallException changed(String fault, int one, int other) {
            return CallException.argument(fault + ", as " + nodes.identify(one) + " and " + nodes.identify(other)
                    + " show. So " + Values.show(names.cluster) + ", " + Values.show(names.pair) + " and "
                    + Values.show(names.arm)
                    + " are not from one draw: one of them was changed afterwards, or two experiments are selected. "
                    + remedy);
        }
    }
}
