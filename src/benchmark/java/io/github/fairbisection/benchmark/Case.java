package io.github.fairbisection.benchmark;

import io.github.fairbisection.testing.Build;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * One call to measure.
 *
 * @param label that of the nodes in the store, and the start of the relationships' types
 * @param network asked only if the store lacks the label, or a peer runs
 * @param best the cut to compare with; NaN if none is known
 * @param unavoidable the part of every cut that no split can save, which comparisons leave out
 */
record Case(
        String name,
        String label,
        Supplier<Network> network,
        List<String> colours,
        long sides,
        Map<String, Object> config,
        double best,
        double unavoidable) {

    /** The selected rows of a table in {@code cases/}, with the best cut from a column, and further keys. */
    static List<Case> ofTable(Path data, String table, String bestColumn, Map<String, Object> keys) throws IOException {
        return Row.read(data, table + ".tsv").stream()
                .map(row -> ofRow(data, row, bestColumn, keys))
                .filter(each -> Settings.selects(each.name))
                .toList();
    }

    static Case ofRow(Path data, Row row, String bestColumn, Map<String, Object> keys) {
        Map<String, Object> config = new HashMap<>(keys);
        StringBuilder name = new StringBuilder(row.name());
        if (row.text("weighted").equals("yes")) {
            config.put("relationshipWeightProperty", "weight");
        }
        if (!row.text("weight").matches("-?")) {
            config.put("nodeWeightProperty", row.text("weight"));
            name.append(' ').append(row.text("weight"));
        }
        if (row.text("connected").equals("yes")) {
            config.put("connected", true);
            name.append(" connected");
        }
        if (Files.exists(data.resolve("graphs/" + row.graph() + "/memberships.csv.gz"))) {
            config.put("via", row.graph() + Store.ITEM);
        }
        if (!row.text("epsilon").isEmpty()) {
            double epsilon = row.number("epsilon");
            Object weight = config.get("nodeWeightProperty");
            config.putAll(weight == null ? Map.of("epsilon", epsilon) : Map.of("balanceSums", Map.of(weight, epsilon)));
            name.append(' ').append(epsilon);
        }
        long sides = row.text("sides").isEmpty() ? 2 : (long) row.number("sides");
        name.append(row.text("sides").isEmpty() ? "" : " /" + sides);
        Supplier<Network> network = () -> Network.read(data, row.graph());
        return new Case(name.toString(), row.graph(), network, row.colours(), sides, config, row.number(bestColumn), 0);
    }

    /** The same case with further keys. */
    Case with(Map<String, Object> keys) {
        Map<String, Object> all = new HashMap<>(config);
        all.putAll(keys);
        return new Case(name, label, network, colours, sides, all, best, unavoidable);
    }

    boolean isWeighted() {
        return config.containsKey("relationshipWeightProperty");
    }

    /** Calls {@code fair.partition.stats} with further keys, and returns the summary. */
    Map<String, Object> call(Build build, Map<String, Object> keys) {
        return call(build, "fair.partition.stats", sides, with(keys).with(Settings.keys()).config);
    }

    /** Calls a procedure whose first three arguments are the nodes, the relationships and the colour. */
    Map<String, Object> call(Build build, String procedure, Object fourth, Map<String, Object> keys) {
        return rows(build, procedure, fourth, keys).get(0);
    }

    List<Map<String, Object>> rows(Build build, String procedure, Object fourth, Map<String, Object> keys) {
        Store store = Store.ofCases();
        store.require(label, network);
        Object colour = colours.isEmpty() ? null : colours;
        return build.call(store.database(), () -> {}, procedure, label, label + Store.TIE, colour, fourth, keys);
    }
}
