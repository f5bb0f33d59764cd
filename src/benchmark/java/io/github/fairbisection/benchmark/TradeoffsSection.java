package io.github.fairbisection.benchmark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** How much the savings of {@code fair.tradeoffs} vary with the seed, and its cuts and time beside a call for each row. */
final class TradeoffsSection implements Section {
    private static final double STEADY = 0.01;

    /** One case. A range is that of one row's saving over the seeds; the first row has none. */
    private record Line(double[] ranges, double[] rangesOfCalls, double cutRatio, double timeRatio) {}

    @Override
    public void run(Path data) throws IOException {
        List<Case> cases = Case.ofTable(data, "cuts", "best", Map.of());
        cases.forEach(each -> Store.ofCases().require(each.label(), each.network()));
        Builds.warmUp(cases, each -> each.call(Builds.CURRENT, Map.of("timeLimitSeconds", 1.0)));
        Figures.header(
                "Case",
                "Rows",
                "Steady",
                "Steady in separate calls",
                "Largest range",
                "Cut over the calls'",
                "Time over the calls'");
        List<Line> lines = new ArrayList<>();
        for (Case each : cases) {
            lines.add(measure(each));
            print(each.name(), lines.subList(lines.size() - 1, lines.size()));
        }
        print("**All**", lines);
    }

    private static void print(String name, List<Line> lines) {
        double[] ranges = lines.stream()
                .flatMapToDouble(line -> DoubleStream.of(line.ranges))
                .toArray();
        Figures.row(
                name,
                ranges.length,
                DoubleStream.of(ranges).filter(range -> range <= STEADY).count(),
                lines.stream()
                        .flatMapToDouble(line -> DoubleStream.of(line.rangesOfCalls))
                        .filter(range -> range <= STEADY)
                        .count(),
                DoubleStream.of(ranges).max().orElseThrow(),
                Figures.geometricMean(lines, Line::cutRatio),
                Figures.geometricMean(lines, Line::timeRatio));
    }

    private static Line measure(Case problem) {
        List<double[]> together = new ArrayList<>();
        List<double[]> separate = new ArrayList<>();
        long togetherNanos = 0;
        long separateNanos = 0;
        for (long seed = 1; seed <= Settings.number("seeds", 5); seed++) {
            Map<String, Object> keys = new HashMap<>(Settings.keys());
            keys.put("randomSeed", seed);
            long start = System.nanoTime();
            List<Map<String, Object>> rows = problem.rows(Builds.CURRENT, "fair.tradeoffs", problem.sides(), keys);
            long middle = System.nanoTime();
            separate.add(rows.stream()
                    .mapToDouble(row -> cut(callFor(row, problem, keys)))
                    .toArray());
            separateNanos += System.nanoTime() - middle;
            togetherNanos += middle - start;
            together.add(rows.stream().mapToDouble(TradeoffsSection::cut).toArray());
        }
        return new Line(
                ranges(together),
                ranges(separate),
                meanCut(together) / meanCut(separate),
                (double) togetherNanos / separateNanos);
    }

    private static Map<String, Object> callFor(Map<String, Object> row, Case problem, Map<String, Object> keys) {
        List<String> colours = problem.colours().stream()
                .filter(colour -> !row.get("change").equals("sizesOnly") && !colour.equals(row.get("dropped")))
                .toList();
        Map<String, Object> config = Map.of("epsilon", row.get("epsilon"));
        return new Case("", problem.label(), problem.network(), colours, problem.sides(), config, Double.NaN, 0)
                .call(Builds.CURRENT, keys);
    }

    private static double cut(Map<String, Object> row) {
        return ((Number) row.get("cut")).doubleValue();
    }

    private static double meanCut(List<double[]> cutsBySeed) {
        return Figures.geometricMean(
                cutsBySeed.stream().flatMapToDouble(DoubleStream::of).boxed().toList(), cut -> cut);
    }

    private static double[] ranges(List<double[]> cutsBySeed) {
        return IntStream.range(1, cutsBySeed.get(0).length)
                .mapToObj(row -> cutsBySeed.stream()
                        .mapToDouble(cuts -> cuts[row] / cuts[0])
                        .summaryStatistics())
                .mapToDouble(parts -> parts.getMax() - parts.getMin())
                .toArray();
    }
}
