package io.github.fairbisection.benchmark;

import io.github.fairbisection.testing.GeneratedGraph;
import io.github.fairbisection.testing.Shape;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.DoubleSupplier;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.ResourceIterator;
import org.neo4j.graphdb.Transaction;

/** Times the procedure's read beside a scan that keeps nothing, and beside a projection by Graph Data Science. */
final class ReadSection implements Section {
    private static final GeneratedGraph GRAPH = new GeneratedGraph(Shape.SOCIAL, 200_000);
    private static final int WARM_UP_ROUNDS = 2;
    private static final int ROUNDS = 5;
    private static final String BARE_SCAN = "a bare scan";

    @Override
    public void run(Path data) throws Exception {
        try (StoredGraph store = new StoredGraph(GRAPH)) {
            // Only the benchmark profile has this class.
            store.register(Class.forName("org.neo4j.gds.catalog.GraphProjectProc"));
            store.register(Class.forName("org.neo4j.gds.catalog.GraphDropProc"));
            Map<String, DoubleSupplier> readers = new LinkedHashMap<>();
            readers.put(BARE_SCAN, () -> bareScan(store));
            readers.put("`fair.bisection`", () -> ourRead(store));
            readers.put("`gds.graph.project`, 1 thread", () -> projection(store, 1));
            readers.put("`gds.graph.project`, 4 threads", () -> projection(store, 4));
            Map<String, Double> millis = mediansInTurn(readers);

            System.out.printf("%,d nodes with ten relationships each; medians of %d.%n", GRAPH.nodes(), ROUNDS);
            Figures.header("Read by", "Milliseconds", "Over the bare scan");
            millis.forEach((name, median) -> Figures.row(name, median, median / millis.get(BARE_SCAN)));
        }
    }

    /** The readers take turns, so that a slow spell of the machine hits them all. */
    private static Map<String, Double> mediansInTurn(Map<String, DoubleSupplier> readers) {
        Map<String, double[]> times = new LinkedHashMap<>();
        for (int round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
            for (Map.Entry<String, DoubleSupplier> reader : readers.entrySet()) {
                double[] own = times.computeIfAbsent(reader.getKey(), name -> new double[ROUNDS]);
                own[Math.max(0, round)] = reader.getValue().getAsDouble();
            }
        }
        Map<String, Double> medians = new LinkedHashMap<>();
        times.forEach((name, own) -> medians.put(name, Figures.median(own)));
        return medians;
    }

    private static double ourRead(StoredGraph store) {
        String config = "{method: 'multilevel', effort: 'fast', timeLimitSeconds: 0.001}";
        return store.number(
                "CALL fair.bisection.stats(" + StoredGraph.ARGUMENTS + ", " + config + ")", "preProcessingMillis");
    }

    /** It takes no text properties, so it reads the colour as a number. */
    private static double projection(StoredGraph store, int threads) {
        double millis = store.number("""
                CALL gds.graph.project('read', {Person: {properties: 'genderCode'}},
                                       {KNOWS: {orientation: 'UNDIRECTED'}}, {readConcurrency: %d})""".formatted(threads), "projectMillis");
        store.execute("CALL gds.graph.drop('read') YIELD graphName");
        return millis;
    }

    /** Numeric ids are deprecated, but they are the fastest way to a relationship's ends, and so the fair peer. */
    @SuppressWarnings({"deprecation", "removal"})
    private static double bareScan(StoredGraph store) {
        long start = System.nanoTime();
        long checksum = 0;
        try (Transaction transaction = store.database().beginTx();
                ResourceIterator<Node> nodes = transaction.findNodes(Label.label("Person"));
                ResourceIterator<Relationship> relationships =
                        transaction.findRelationships(RelationshipType.withName("KNOWS"))) {
            while (nodes.hasNext()) {
                checksum += nodes.next().getProperty("gender").hashCode();
            }
            while (relationships.hasNext()) {
                Relationship relationship = relationships.next();
                checksum += relationship.getStartNodeId() ^ relationship.getEndNodeId();
            }
        }
        if (checksum == 0) {
            throw new IllegalStateException("The scan read nothing");
        }
        return (System.nanoTime() - start) / 1e6;
    }
}
