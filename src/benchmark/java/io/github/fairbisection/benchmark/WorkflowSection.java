package io.github.fairbisection.benchmark;

import io.github.fairbisection.model.Graph;
import io.github.fairbisection.model.Groups;
import io.github.fairbisection.model.Problem;
import io.github.fairbisection.testing.GeneratedGraph;
import io.github.fairbisection.testing.Shape;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.neo4j.driver.Config;
import org.neo4j.driver.Driver;
import org.neo4j.driver.GraphDatabase;
import org.neo4j.driver.Logging;
import org.neo4j.driver.Record;
import org.neo4j.driver.Session;

/** Times the whole job from a client: one call, beside an export over Bolt, METIS, a repair and a write back. */
final class WorkflowSection implements Section {
    private static final GeneratedGraph GRAPH = new GeneratedGraph(Shape.SOCIAL, 200_000);

    /** Seconds for each step, and the cut. */
    private record Timing(double read, double compute, double write, double whole, long cut) {
        void print(String name, Timing peer) {
            Figures.row(name, read, compute, write, whole, whole / peer.whole, cut);
        }
    }

    /** The problem as a client rebuilds it, and each node's id in the store. */
    private record Export(Problem problem, LongArrayList ids) {}

    @Override
    public void run(Path data) throws Exception {
        Config config = Config.builder()
                .withLogging(Logging.none())
                .withTelemetryDisabled(true)
                // All rows in one go, which is the fastest export.
                .withFetchSize(-1)
                .build();
        try (StoredGraph store = new StoredGraph(GRAPH);
                Driver driver = GraphDatabase.driver(store.boltAddress(), config);
                Session session = driver.session()) {
            // The first round of each warms the JVM and the page cache.
            byExport(session);
            byProcedure(session, "fast");

            Timing peer = byExport(session);
            System.out.printf("%,d nodes with ten relationships each; in seconds.%n", GRAPH.nodes());
            Figures.header("Way", "Read", "Compute", "Write", "Whole", "Over the export", "Cut");
            peer.print("export, METIS, repair, write back", peer);
            for (String effort : List.of("fast", "default")) {
                byProcedure(session, effort).print("`fair.bisection` at `" + effort + "`", peer);
            }
        }
    }

    private static Timing byProcedure(Session session, String effort) {
        double start = seconds();
        Record summary = session.run(
                        "CALL fair.bisection(" + StoredGraph.ARGUMENTS + ", {effort: $effort})",
                        Map.of("effort", effort))
                .single();
        double whole = seconds() - start;
        double read = summary.get("preProcessingMillis").asDouble() / 1000;
        double compute = summary.get("computeMillis").asDouble() / 1000;
        // The rest is the write with its commit.
        return new Timing(read, compute, whole - read - compute, whole, recountAndErase(session));
    }

    private static Timing byExport(Session session) throws IOException, InterruptedException {
        double start = seconds();
        Export export = export(session);
        double exported = seconds();
        int[] sides;
        try (Metis metis = new Metis(export.problem)) {
            sides = new Repair(export.problem, metis.run(0).sides()).run();
        }
        double computed = seconds();
        session.run("""
                        UNWIND range(0, size($ids) - 1) AS i
                        MATCH (p) WHERE id(p) = $ids[i] SET p.fairSide = $sides[i]""", Map.of("ids", export.ids, "sides", sides)).consume();
        double end = seconds();
        return new Timing(exported - start, computed - exported, end - computed, end - start, recountAndErase(session));
    }

    private static Export export(Session session) {
        LongArrayList ids = new LongArrayList();
        Long2IntOpenHashMap indexOfId = new Long2IntOpenHashMap();
        IntArrayList colours = new IntArrayList();
        session.run("MATCH (p:Person) RETURN id(p), p.genderCode").forEachRemaining(row -> {
            indexOfId.put(row.get(0).asLong(), ids.size());
            ids.add(row.get(0).asLong());
            colours.add(row.get(1).asInt());
        });
        IntArrayList sources = new IntArrayList();
        IntArrayList targets = new IntArrayList();
        session.run("MATCH (a)-[:KNOWS]->(b) RETURN id(a), id(b)").forEachRemaining(row -> {
            sources.add(indexOfId.get(row.get(0).asLong()));
            targets.add(indexOfId.get(row.get(1).asLong()));
        });
        Graph graph = Graph.of(ids.size(), sources.toIntArray(), targets.toIntArray(), null);
        return new Export(Problem.bisection(graph, Groups.ofColours(ids.size(), colours.toIntArray())), ids);
    }

    /** Returns the stored split's cut, and removes the split so that the next way has to write every node. */
    private static long recountAndErase(Session session) {
        Record audit = session.run("CALL fair.audit(" + StoredGraph.ARGUMENTS + ", 'fairSide')")
                .single();
        session.run("MATCH (p:Person) REMOVE p.fairSide").consume();
        if (!audit.get("fair").asBoolean()) {
            throw new IllegalStateException("The stored split is not fair: " + audit.get("violations"));
        }
        return audit.get("cut").asLong();
    }

    private static double seconds() {
        return System.nanoTime() / 1e9;
    }
}
