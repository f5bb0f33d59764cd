package io.github.fairbisection.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.fairbisection.model.Graph;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/**
 * One of the graphs in {@code graphs/}.
 *
 * @param attributes a value for each node, empty where it is missing
 */
record PublicGraph(
        String name,
        int nodeCount,
        Map<String, List<String>> attributes,
        int[] sources,
        int[] targets,
        long @Nullable [] weights) {

    static PublicGraph read(Path data, String name) throws IOException {
        Map<String, List<String>> nodes = columns(data.resolve("graphs/" + name + "/nodes.csv.gz"));
        Path file = data.resolve("graphs/" + name + "/edges.csv.gz");
        Map<String, List<String>> edges =
                Files.exists(file) ? columns(file) : Map.of("source", List.of(), "target", List.of());
        List<String> weights = edges.get("weight");
        return new PublicGraph(
                name,
                nodes.remove("id").size(),
                nodes,
                edges.get("source").stream().mapToInt(Integer::parseInt).toArray(),
                edges.get("target").stream().mapToInt(Integer::parseInt).toArray(),
                weights == null
                        ? null
                        : weights.stream().mapToLong(Long::parseLong).toArray());
    }

    Graph graph(boolean weighted) {
        return Graph.of(nodeCount, sources, targets, weighted ? weights : null);
    }

    /** The number of relationships at each node. */
    int[] degrees() {
        int[] degrees = new int[nodeCount];
        for (int i = 0; i < sources.length; i++) {
            degrees[sources[i]]++;
            degrees[targets[i]]++;
        }
        return degrees;
    }

    static Map<String, List<String>> columns(Path file) throws IOException {
        try (BufferedReader reader =
                new BufferedReader(new InputStreamReader(new GZIPInputStream(Files.newInputStream(file)), UTF_8))) {
            Map<String, List<String>> columns = new LinkedHashMap<>();
            fields(reader.readLine()).forEach(name -> columns.put(name, new ArrayList<>()));
            for (String line = reader.readLine(); line != null; line = reader.readLine()) {
                var values = fields(line).iterator();
                columns.values().forEach(column -> column.add(values.next()));
            }
            return columns;
        }
    }

    private static List<String> fields(String line) {
        List<String> fields = new ArrayList<>();
        boolean quoted = false;
        int start = 0;
        for (int i = 0; i <= line.length(); i++) {
            if (i == line.length() || (line.charAt(i) == ',' && !quoted)) {
                fields.add(line.substring(start, i).replace("\"", ""));
                start = i + 1;
            } else if (line.charAt(i) == '"') {
                quoted = !quoted;
            }
        }
        return fields;
    }
}
