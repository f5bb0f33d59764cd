package io.github.fairbisection.benchmark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The nodes and relationships of a case. A relationship is its two ends, and perhaps its weight. */
final class Network {
    final List<Map<String, Object>> nodes = new ArrayList<>();
    final List<long[]> ties = new ArrayList<>();
    final List<long[]> together = new ArrayList<>();
    final List<long[]> apart = new ArrayList<>();

    /** Each is a node and the number of an item. */
    final List<long[]> memberships = new ArrayList<>();

    /** Reads one of the public graphs. An attribute whose values are all whole numbers becomes a number. */
    static Network read(Path data, String name) {
        try {
            PublicGraph graph = PublicGraph.read(data, name);
            Network network = new Network();
            IntStream.range(0, graph.nodeCount()).forEach(node -> network.nodes.add(new HashMap<>()));
            graph.attributes().forEach(network::addAttribute);
            long[] weights = graph.weights();
            for (int i = 0; i < graph.sources().length; i++) {
                long[] tie = {graph.sources()[i], graph.targets()[i], weights == null ? 0 : weights[i]};
                network.ties.add(weights == null ? Arrays.copyOf(tie, 2) : tie);
            }
            Path file = data.resolve("graphs/" + name + "/memberships.csv.gz");
            if (Files.exists(file)) {
                Map<String, List<String>> columns = PublicGraph.columns(file);
                for (int i = 0; i < columns.get("node").size(); i++) {
                    network.memberships.add(new long[] {
                        Long.parseLong(columns.get("node").get(i)),
                        Long.parseLong(columns.get("item").get(i))
                    });
                }
            }
            return network;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void addAttribute(String name, List<String> values) {
        Predicate<String> isWhole = Pattern.compile("|0|-?[1-9]\\d{0,17}").asMatchPredicate();
        boolean isNumber = values.stream().allMatch(isWhole);
        for (int node = 0; node < values.size(); node++) {
            if (!values.get(node).isEmpty()) {
                nodes.get(node).put(name, isNumber ? (Object) Long.valueOf(values.get(node)) : values.get(node));
            }
        }
    }

    /** The members of each group of these colours. A missing value makes a group too. */
    List<List<Integer>> groups(List<String> colours) {
        Map<String, List<Integer>> groups = new LinkedHashMap<>();
        for (String colour : colours) {
            for (int node = 0; node < nodes.size(); node++) {
                groups.computeIfAbsent(colour + "=" + nodes.get(node).get(colour), unused -> new ArrayList<>())
                        .add(node);
            }
        }
        return List.copyOf(groups.values());
    }

    /** Changes when the content does, so that a store never serves a stale copy of a generated network. */
    String fingerprint() {
        int[] hashes = Stream.of(ties, together, apart)
                .mapToInt(pairs -> Arrays.deepHashCode(pairs.toArray()))
                .toArray();
        return Integer.toHexString(nodes.hashCode() + Arrays.hashCode(hashes));
    }
}
