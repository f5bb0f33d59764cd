package io.github.fairbisection.benchmark;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/**
 * A small problem with tight constraints, as in the folders {@code hard} and {@code conflicts}. Generators fill one in.
 */
final class Puzzle {
    /** The property that holds a split which is known to be fair. */
    static final String WITNESS = "witness";

    final String name;
    final Network network = new Network();
    final List<String> colours = new ArrayList<>();
    final Map<String, Object> config = new HashMap<>();

    /** The nodes whose demands rule out every split. */
    final Set<Long> blamed = new TreeSet<>();

    int sides;
    double best = Double.NaN;

    Puzzle(String name) {
        this.name = name;
    }

    /** Makes a puzzle from the kind and the numbers in its name, and a seed. */
    @FunctionalInterface
    interface Generator {
        void fill(Puzzle puzzle, String kind, double[] numbers, Random random);
    }

    private record Json(
            List<Map<String, Object>> nodes,
            List<long[]> edges,
            List<long[]> together,
            List<long[]> apart,
            int sides,
            List<String> colour,
            Map<String, Object> config,
            @Nullable Double best,
            @Nullable List<Long> witness,
            @Nullable List<Long> blamed) {}

    /** The selected puzzles of a folder; or generated ones, if the settings ask for that or there is no folder. */
    static List<Puzzle> all(Path folder, String usualNames, Generator generator) throws IOException {
        List<Puzzle> puzzles = new ArrayList<>();
        String names = Settings.text("generate", Files.isDirectory(folder) ? "" : "all");
        if (names.isEmpty()) {
            try (Stream<Path> files = Files.list(folder)) {
                for (Path file : files.sorted().toList()) {
                    puzzles.add(read(file));
                }
            }
        } else {
            for (String name :
                    (names.equals("all") ? usualNames : names).strip().split("[,\\s]+", -1)) {
                for (int instance = 1; instance <= Settings.number("instances", 1); instance++) {
                    puzzles.add(generate(name, instance, generator));
                }
            }
        }
        return puzzles.stream().filter(each -> Settings.selects(each.name)).toList();
    }

    private static Puzzle generate(String name, int instance, Generator generator) {
        String kind = name.replaceFirst("_\\d.*", "");
        double[] numbers = Arrays.stream(name.substring(kind.length()).split("_", -1))
                .skip(1)
                .mapToDouble(Double::parseDouble)
                .toArray();
        Puzzle puzzle = new Puzzle(name + " #" + instance);
        generator.fill(puzzle, kind, numbers, new Random(puzzle.name.hashCode()));
        return puzzle;
    }

    private static Puzzle read(Path file) throws IOException {
        try (InputStream in = new GZIPInputStream(Files.newInputStream(file))) {
            Json json = Settings.JSON.readValue(in, Json.class);
            Puzzle puzzle = new Puzzle(file.getFileName().toString().replace(".json.gz", ""));
            puzzle.network.nodes.addAll(json.nodes);
            puzzle.network.ties.addAll(json.edges);
            puzzle.network.together.addAll(json.together);
            puzzle.network.apart.addAll(json.apart);
            puzzle.colours.addAll(json.colour);
            puzzle.config.putAll(json.config);
            puzzle.blamed.addAll(Objects.requireNonNullElse(json.blamed, List.of()));
            puzzle.sides = json.sides;
            puzzle.best = Objects.requireNonNullElse(json.best, Double.NaN);
            for (int node = 0; json.witness != null && node < json.witness.size(); node++) {
                puzzle.set(node, WITNESS, json.witness.get(node));
            }
            return puzzle;
        }
    }

    void set(int node, String property, Object value) {
        network.nodes.get(node).put(property, value);
    }

    Case toCase() {
        String label = name.replaceAll("\\W+", "_") + "_" + network.fingerprint();
        Map<String, Object> keys = new HashMap<>(config);
        if (!network.together.isEmpty()) {
            keys.put("together", label + Store.TOGETHER);
        }
        if (!network.apart.isEmpty()) {
            keys.put("apart", label + Store.APART);
        }
        boolean weighted = network.ties.stream().anyMatch(tie -> tie.length > 2);
        if (weighted) {
            keys.put("relationshipWeightProperty", "weight");
        }
        return new Case(name, label, () -> network, colours, sides, keys, best, weighted ? unavoidable() : 0);
    }

    /** Where all pairs are tied, every split into even sides cuts the least weight on the same number of pairs. */
    private double unavoidable() {
        long nodes = network.nodes.size();
        if (network.ties.size() != pairs(nodes)) {
            return 0;
        }
        long within = LongStream.range(0, sides)
                .map(side -> pairs((nodes + side) / sides))
                .sum();
        return (double) (pairs(nodes) - within)
                * network.ties.stream().mapToLong(tie -> tie[2]).min().orElse(0);
    }

    private static long pairs(long nodes) {
        return nodes * (nodes - 1) / 2;
    }
}
