package io.github.fairbisection.benchmark;

import io.github.fairbisection.testing.Build;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs cases on the current build and on the baseline, in turns, and on a peer. It prints a row for each case and
 * effort with the means over the seeds, and then the geometric means over the cases.
 */
final class Comparison {
    private final List<String> efforts;
    private final int seeds;
    private final @Nullable Peer peer;
    private final Map<String, List<Line>> linesByEffort = new LinkedHashMap<>();

    /** One effort on all cases. The cut and the time are geometric means of the ratios to the baseline's. */
    record Score(String effort, int calls, long splits, long baselineSplits, double cut, double time) {}

    /** The means of one build's runs, and how many gave a split. The cut is NaN unless all did. */
    private record Runs(String status, long splits, double cut, double bound, double millis) {
        static final Runs NONE = new Runs("", 0, Double.NaN, Double.NaN, Double.NaN);

        static Runs of(List<Map<String, Object>> summaries, double unavoidable) {
            return new Runs(
                    summaries.stream()
                            .map(row -> (String) row.get("status"))
                            .distinct()
                            .collect(Collectors.joining("/")),
                    summaries.stream().filter(row -> row.get("cut") != null).count(),
                    mean(summaries, "cut") - unavoidable,
                    Math.max(0, mean(summaries, "lowerBound") - unavoidable),
                    mean(summaries, "computeMillis"));
        }

        private static double mean(List<Map<String, Object>> summaries, String column) {
            return summaries.stream()
                    .mapToDouble(row -> row.get(column) instanceof Number number ? number.doubleValue() : Double.NaN)
                    .average()
                    .orElseThrow();
        }
    }

    private record Line(Runs now, Runs baseline, Peer.Answer peer, double best) {
        /** The columns that hold ratios, in the order of the header. */
        double[] ratios() {
            return new double[] {
                ratio(now.cut, best), ratio(now.cut, baseline.cut), ratio(now.millis, baseline.millis),
                ratio(now.cut, peer.cut()), ratio(now.millis, peer.millis()), ratio(now.bound, now.cut)
            };
        }

        /** One is added to both where either is 0. */
        private static double ratio(double one, double other) {
            return one == 0 || other == 0 ? (one + 1) / (other + 1) : one / other;
        }
    }

    /** The settings may override the efforts, which have commas between them, and the number of seeds. */
    Comparison(String efforts, int seeds, @Nullable Peer peer) {
        this.efforts = Settings.list("efforts", efforts);
        this.seeds = Settings.number("seeds", seeds);
        this.peer = Settings.runsPeers() ? peer : null;
    }

    List<Score> run(List<Case> cases) throws IOException, InterruptedException {
        cases.forEach(each -> Store.ofCases().require(each.label(), each.network()));
        Map<String, Object> brief = Map.of("effort", efforts.get(0), "timeLimitSeconds", 1.0);
        Builds.warmUp(cases, each -> Builds.all().forEach(build -> each.call(build, brief)));
        String other = peer == null ? "a peer" : peer.name();
        Figures.header(
                "Case",
                "Effort",
                "Status",
                "Cut",
                "ms",
                "Cut over the best",
                "Cut over the baseline's",
                "Time over the baseline's",
                "Cut over " + other + "'s",
                "Time over " + other + "'s",
                "Bound over cut");
        for (Case each : cases) {
            Peer.Answer answer = peer == null ? new Peer.Answer(Double.NaN, Double.NaN) : peer.solve(each, seeds);
            efforts.forEach(effort -> measure(each, effort, answer));
        }
        linesByEffort.forEach((effort, lines) -> {
            printOverall("**Mean**", effort, column -> Figures.geometricMean(lines, line -> line.ratios()[column]));
            printOverall(
                    "Largest",
                    effort,
                    column ->
                            measured(lines, line -> line.ratios()[column]).max().orElse(Double.NaN));
        });
        System.out.println();
        linesByEffort.forEach(Comparison::printCounts);
        return linesByEffort.keySet().stream().map(this::score).toList();
    }

    private Score score(String effort) {
        List<Line> lines = linesByEffort.get(effort);
        return new Score(
                effort,
                lines.size() * seeds * Settings.number("repeats", 1),
                lines.stream().mapToLong(line -> line.now.splits).sum(),
                lines.stream().mapToLong(line -> line.baseline.splits).sum(),
                Figures.geometricMean(lines, line -> Line.ratio(line.now.cut, line.baseline.cut)),
                Figures.geometricMean(lines, line -> Line.ratio(line.now.millis, line.baseline.millis)));
    }

    private void measure(Case problem, String effort, Peer.Answer answer) {
        Map<Build, List<Map<String, Object>>> summaries = new HashMap<>();
        List<Build> turns = new ArrayList<>(Builds.all());
        List<Line> lines = linesByEffort.computeIfAbsent(effort, unused -> new ArrayList<>());
        Collections.rotate(turns, lines.size());
        for (long seed = 1; seed <= seeds; seed++) {
            for (int repeat = 0; repeat < Settings.number("repeats", 1); repeat++) {
                // The builds go first in turns, since the second finds the caches warm and the heap full.
                Collections.reverse(turns);
                for (Build build : turns) {
                    summaries
                            .computeIfAbsent(build, unused -> new ArrayList<>())
                            .add(problem.call(build, Map.of("effort", effort, "randomSeed", seed)));
                }
            }
        }
        Runs now = Runs.of(summaries.get(Builds.CURRENT), problem.unavoidable());
        Runs baseline =
                Builds.BASELINE == null ? Runs.NONE : Runs.of(summaries.get(Builds.BASELINE), problem.unavoidable());
        Line line = new Line(now, baseline, answer, problem.best() - problem.unavoidable());
        if (now.bound > line.best + 1e-6) {
            throw new IllegalStateException(problem.name() + " has a bound above a known cut: " + line);
        }
        lines.add(line);
        boolean differs = !baseline.status.isEmpty() && !baseline.status.equals(now.status);
        String status = now.status + (differs ? " (baseline: " + baseline.status + ")" : "");
        print(List.of(problem.name(), effort, status, now.cut, now.millis), column -> line.ratios()[column]);
    }

    private static void printOverall(String title, String effort, IntFunction<Double> ratio) {
        print(List.of(title, effort, "", "", ""), ratio);
    }

    private static void print(List<Object> first, IntFunction<Double> ratio) {
        Figures.row(Stream.concat(first.stream(), IntStream.range(0, 6).mapToObj(ratio))
                .toArray());
    }

    private static void printCounts(String effort, List<Line> lines) {
        double[] millis = measured(lines, line -> line.now.millis).toArray();
        System.out.printf(
                "At `%s`, of %d cases: %d lack a split on some seed, %d of which have one in the baseline; %d are"
                        + " proven. Cut over the best, a better one counting as 1: %s. Median %s ms, longest %s ms.%n",
                effort,
                lines.size(),
                lines.stream().filter(line -> Double.isNaN(line.now.cut)).count(),
                lines.stream()
                        .filter(line -> Double.isNaN(line.now.cut) && !Double.isNaN(line.baseline.cut))
                        .count(),
                lines.stream().filter(line -> line.now.status.equals("OPTIMAL")).count(),
                Figures.cell(Figures.geometricMean(lines, line -> Math.max(1, line.ratios()[0]))),
                Figures.cell(Figures.median(millis)),
                Figures.cell(DoubleStream.of(millis).max().orElseThrow()));
    }

    private static DoubleStream measured(List<Line> lines, ToDoubleFunction<Line> figure) {
        return lines.stream().mapToDouble(figure).filter(value -> !Double.isNaN(value));
    }
}
