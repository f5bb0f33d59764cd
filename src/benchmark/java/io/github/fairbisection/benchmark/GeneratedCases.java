package io.github.fairbisection.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.fairbisection.testing.Shape;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;

/** Stands in for the folder of public graphs: seeded graphs and tables of cases, in the same format. */
final class GeneratedCases {
    private static final Path FOLDER = Path.of("target", "generated-cases");
    private static final List<String> NETWORKS =
            List.of("social_6000 gender", "social_12000 country", "social_24000 gender+country");
    private static final List<String> MESHES = List.of("mesh_10000 -", "mesh_40000 -");
    private static final List<String> SMALL = List.of("mesh_36 gender", "mesh_64 gender", "mesh_49 country");

    /** Neighbouring nodes tend to share a country, in stretches of this many. */
    private static final int STRETCH = 1000;

    private GeneratedCases() {}

    /** Writes the folder, and returns it. */
    static Path write() throws IOException {
        Files.createDirectories(FOLDER.resolve("cases"));
        writeTable("cuts", NETWORKS, 2);
        writeTable("large", List.of("social_50000 -", "mesh_40000 -"), 2, 8, 64);
        writeTable("meshes", MESHES, 2);
        writeTable("proofs", SMALL, 2);
        return FOLDER;
    }

    /** The named cases, each a graph and a colour; or the generated networks, if this is their folder. */
    static List<StoredCase> orPublic(Path data, String... cases) throws IOException {
        List<StoredCase> stored = new ArrayList<>();
        for (String name : data.equals(FOLDER) ? NETWORKS : List.of(cases)) {
            stored.add(StoredCase.of(data, row(name)));
        }
        return stored;
    }

    private static void writeTable(String table, List<String> cases, int... sideCounts) throws IOException {
        List<String> lines = new ArrayList<>(List.of("graph\tcolour\tsides"));
        for (String name : cases) {
            writeGraph(row(name).graph());
            IntStream.of(sideCounts).forEach(sides -> lines.add(name.replace(' ', '\t') + "\t" + sides));
        }
        Files.write(FOLDER.resolve("cases").resolve(table + ".tsv"), lines);
    }

    private static Row row(String name) {
        String[] words = name.split(" ", -1);
        return new Row(Map.of("graph", words[0], "colour", words[1]));
    }

    /** The name gives the shape and the number of nodes. */
    private static void writeGraph(String name) throws IOException {
        Shape shape = name.startsWith("mesh") ? Shape.MESH : Shape.SOCIAL;
        int count = Integer.parseInt(name.substring(name.indexOf('_') + 1));
        SplittableRandom random = new SplittableRandom(count);
        StringBuilder nodes = new StringBuilder("id,gender,country\n");
        for (int node = 0; node < count; node++) {
            boolean isFemale = random.nextDouble() < 0.5 + 0.3 * Math.sin((double) node / STRETCH);
            int country = (node / STRETCH + random.nextInt(3)) % 5;
            nodes.append(node + (isFemale ? ",f," : ",m,") + country + "\n");
        }
        StringBuilder edges = new StringBuilder("source,target\n");
        LongSet seen = new LongOpenHashSet();
        shape.generate(count, random, (from, to) -> {
            if (seen.add((long) Math.min(from, to) * count + Math.max(from, to))) {
                edges.append(from + "," + to + "\n");
            }
        });
        Path folder = Files.createDirectories(FOLDER.resolve("graphs").resolve(name));
        compress(nodes, folder.resolve("nodes.csv.gz"));
        compress(edges, folder.resolve("edges.csv.gz"));
    }

    private static void compress(CharSequence text, Path file) throws IOException {
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
            out.write(text.toString().getBytes(UTF_8));
        }
    }
}
