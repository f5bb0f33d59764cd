package io.github.fairbisection.benchmark;

import io.github.fairbisection.testing.TestDatabase;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.neo4j.driver.Record;

/** More than two sides, shares and warm starts on {@code cuts.tsv}, and many groups on many sides. */
final class SidesSection implements Section {
    private static final Map<String, Object> SEARCH = Map.of("method", "multilevel");

    /** One node in this many is new at a warm start. */
    private static final int NEW_ONE_IN = 100;

    @Override
    public void run(Path data) throws IOException {
        List<StoredCase> cases = StoredCase.read(data, "cuts.tsv");
        List<StoredCase> single =
                cases.stream().filter(next -> next.row().colours().size() == 1).toList();
        Trial.warmUp(cases);
        eightSides(single);
        exactWindows(single);
        warmStarts(cases, 2);
        warmStarts(single, 8);
        manyGroups();
        System.out.printf("%nfair.audit found every written split fair, with the cut that the call gave.%n");
    }

    private static void eightSides(List<StoredCase> cases) {
        record Line(double fast, double standard) {}
        List<Line> lines = new ArrayList<>();
        Figures.header("8 sides, epsilon 0.03", "Cut", "Over METIS's", "ms", "At fast, over METIS's", "ms");
        for (StoredCase stored : cases) {
            Record standard = split(stored, 8, Map.of("epsilon", 0.03));
            Record fast = stats(stored, 8, Map.of("epsilon", 0.03, "effort", "fast"));
            double metis = stored.row().number("metis_8");
            Line line = new Line(cut(fast) / metis, cut(standard) / metis);
            lines.add(line);
            Figures.row(
                    stored.row().name(),
                    standard.get("cut"),
                    line.standard(),
                    StoredCase.millis(standard),
                    line.fast(),
                    StoredCase.millis(fast));
        }
        Figures.row(
                "Geometric mean",
                "",
                Figures.geometricMean(lines, Line::standard),
                "",
                Figures.geometricMean(lines, Line::fast),
                "");
    }

    private static void exactWindows(List<StoredCase> cases) {
        List<Double> ratios = new ArrayList<>();
        Figures.header("Cuts at epsilon 0", "80/10/10", "3 sides", "8 sides", "64 sides", "Time of 64 over 2");
        for (StoredCase stored : cases) {
            Record two = stats(stored, 2, Map.of());
            Record many = split(stored, 64, Map.of());
            double ratio = StoredCase.millis(many) / StoredCase.millis(two);
            ratios.add(ratio);
            Figures.row(
                    stored.row().name(),
                    split(stored, 3, Map.of("shares", List.of(80, 10, 10))).get("cut"),
                    split(stored, 3, Map.of()).get("cut"),
                    split(stored, 8, Map.of()).get("cut"),
                    many.get("cut"),
                    ratio);
        }
        Figures.row("Geometric mean", "", "", "", "", Figures.geometricMean(ratios, ratio -> ratio));
    }

    /** The seed is a cold split of the graph without the new nodes. */
    private static void warmStarts(List<StoredCase> cases, int sides) {
        record Line(double moved, double cut, double time) {}
        List<Line> lines = new ArrayList<>();
        Figures.header(
                "Warm start, " + sides + " sides", "Moved, %", "Cut over a cold run's", "Time over a cold run's");
        for (StoredCase stored : cases) {
            String nodes = "MATCH (n:`" + stored.graph().name() + "`) ";
            stored.single(nodes + "REMOVE n.before RETURN count(n)", Map.of());
            stored.single(
                    nodes + "WHERE n.id % " + NEW_ONE_IN
                            + " <> 0 WITH collect(n) AS old CALL fair.partition(old, $name," + " $colour, " + sides
                            + ", $config) YIELD cut RETURN cut",
                    searching(Map.of("writeProperty", "before", "randomSeed", 1)));
            Record warm = split(stored, sides, Map.of("seedProperty", "before"));
            Record cold = stats(stored, sides, Map.of());
            double moved = stored.single(nodes + "RETURN 100 * avg(toInteger(n.before <> n.fairSide))", Map.of())
                    .get(0)
                    .asDouble();
            Line line = new Line(moved, cut(warm) / cut(cold), StoredCase.millis(warm) / StoredCase.millis(cold));
            lines.add(line);
            Figures.row(stored.row().name(), line.moved(), line.cut(), line.time());
        }
        Figures.row(
                "Mean",
                lines.stream().mapToDouble(Line::moved).average().orElseThrow(),
                lines.stream().mapToDouble(Line::cut).average().orElseThrow(),
                lines.stream().mapToDouble(Line::time).average().orElseThrow());
    }

    /** A ring in which each node is tied to three near ones, at two sizes. */
    private static void manyGroups() {
        Figures.header("1,024 sides: nodes", "Groups", "Sides that differ most", "ms", "µs a node", "bytesMax a node");
        for (int nodes : new int[] {20_000, 200_000}) {
            String name = "ring" + nodes;
            Random random = new Random(nodes);
            int[] sources = IntStream.range(0, 3 * nodes).map(i -> i / 3).toArray();
            int[] targets = IntStream.of(sources)
                    .map(node -> (node + 1 + random.nextInt(50)) % nodes)
                    .toArray();
            TestDatabase.shared()
                    .load(
                            name,
                            nodes,
                            node -> Map.of("few", node % 2, "many", node % 10_000, "salary", random.nextInt(5 * nodes)),
                            name,
                            sources,
                            targets);
            for (String colour : List.of("few", "many", "salary")) {
                manyGroups(name, nodes, colour);
            }
        }
    }

    private static void manyGroups(String name, int nodes, String colour) {
        Map<String, Object> parameters = Map.of("name", name, "colour", colour, "config", SEARCH);
        String arguments = "($name, $name, $colour, 1024, $config)";
        Record summary = TestDatabase.shared().single("CALL fair.partition.stats" + arguments, parameters);
        Record estimate = TestDatabase.shared().single("CALL fair.partition.estimate" + arguments, parameters);
        var sizes = summary.get("sideSizes").asList(size -> size.asInt()).stream()
                .mapToInt(Integer::intValue)
                .summaryStatistics();
        Figures.row(
                nodes,
                summary.get("groupCount"),
                sizes.getMin() + " and " + sizes.getMax(),
                StoredCase.millis(summary),
                1000 * StoredCase.millis(summary) / nodes,
                estimate.get("bytesMax").asDouble() / nodes);
    }

    private static Record stats(StoredCase stored, int sides, Map<String, Object> config) {
        return stored.single(
                "CALL fair.partition.stats($name, $name, $colour, " + sides + ", $config)", searching(config));
    }

    /** Writes a split, and has it audited. */
    private static Record split(StoredCase stored, int sides, Map<String, Object> config) {
        Record summary =
                stored.single("CALL fair.partition($name, $name, $colour, " + sides + ", $config)", searching(config));
        Map<String, Object> windows = new HashMap<>(config);
        windows.remove("seedProperty");
        windows.put("sides", IntStream.range(0, sides).boxed().toList());
        Record audit = stored.single("CALL fair.audit($name, $name, $colour, 'fairSide', $config)", windows);
        if (!audit.get("fair").asBoolean() || cut(audit) != cut(summary)) {
            throw new IllegalStateException(stored.row().name() + " on " + sides + " sides fails its audit: " + audit);
        }
        return summary;
    }

    private static Map<String, Object> searching(Map<String, Object> config) {
        Map<String, Object> all = new HashMap<>(config);
        all.putAll(SEARCH);
        return all;
    }

    private static double cut(Record row) {
        return row.get("cut").asDouble();
    }
}
