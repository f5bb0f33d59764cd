package io.github.fairbisection.testing;

import io.github.fairbisection.model.Graph;
import io.github.fairbisection.model.Problem;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * A seeded graph of {@code (:Person {gender, genderCode})-[:KNOWS]->(:Person)}, which Neo4j's bulk importer turns into a
 * store. The nodes are stored in random order, so that neighbours are as far apart as in a store that grew over time.
 */
public record GeneratedGraph(Shape shape, int nodes) {
    private static final List<String> GENDERS = List.of("f", "m");

    /** The share of a gender swings between 20% and 80% over about six times this many nodes, as communities differ. */
    private static final double MIX_LENGTH = 500;

    public String name() {
        return shape.name().toLowerCase(Locale.ROOT) + "-" + nodes;
    }

    /** The same kind of graph and genders for the solvers alone, to be split into two equal sides. */
    public Problem bisection() {
        SplittableRandom random = new SplittableRandom(0);
        int[] places = storeOrder();
        int[] genders = new int[nodes];
        for (int node = 0; node < nodes; node++) {
            genders[places[node]] = gender(node, random);
        }
        IntArrayList sources = new IntArrayList();
        IntArrayList targets = new IntArrayList();
        shape.generate(nodes, random, (from, to) -> {
            sources.add(places[from]);
            targets.add(places[to]);
        });
        Graph graph = Graph.of(nodes, sources.toIntArray(), targets.toIntArray(), null);
        return Problems.bisection(graph, Problems.groups(nodes, genders));
    }

    private int[] storeOrder() {
        return IntArrays.shuffle(IntStream.range(0, nodes).toArray(), new Random(0));
    }

    private static int gender(int node, SplittableRandom random) {
        return random.nextDouble() < 0.5 + 0.3 * Math.sin(node / MIX_LENGTH) ? 0 : 1;
    }

    /** Makes the store of the server at {@code home}; {@code java} starts a JVM with Neo4j on its class path. */
    public void importInto(Path home, List<String> java) throws IOException, InterruptedException {
        Path people = Files.createDirectories(home).resolve("people.csv");
        Path knows = home.resolve("knows.csv");
        writeCsv(people, knows);
        List<String> command = new ArrayList<>(java);
        command.addAll(List.of("org.neo4j.cli.AdminTool", "database", "import", "full", "neo4j"));
        command.addAll(List.of("--id-type=integer", "--nodes=" + people, "--relationships=KNOWS=" + knows));
        Path log = home.resolve("import.log");
        ProcessBuilder importer = new ProcessBuilder(command)
                .directory(home.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        importer.environment().put("NEO4J_HOME", home.toString());
        importer.environment()
                .put("NEO4J_CONF", Files.createDirectories(home.resolve("conf")).toString());
        if (importer.start().waitFor() != 0) {
            throw new IOException("The import failed:\n" + Files.readString(log));
        }
        Files.delete(people);
        Files.delete(knows);
    }

    private void writeCsv(Path people, Path knows) throws IOException {
        SplittableRandom random = new SplittableRandom(0);
        try (PrintWriter out = new PrintWriter(Files.newBufferedWriter(people))) {
            out.println(":ID,gender,genderCode:int,:LABEL");
            for (int node : storeOrder()) {
                int code = gender(node, random);
                out.println(node + "," + GENDERS.get(code) + "," + code + ",Person");
            }
            IntStream.range(0, shape.items(nodes)).forEach(item -> out.println((nodes + item) + ",,,Item"));
        }
        try (PrintWriter out = new PrintWriter(Files.newBufferedWriter(knows))) {
            out.println(":START_ID,:END_ID");
            shape.generate(nodes, random, (from, to) -> out.println(from + "," + to));
        }
    }
}
