package io.github.fairbisection.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** Each effort of the search beside METIS, on one table of cases. */
final class EffortsSection implements Section {
    private static final List<String> EFFORTS = List.of("fast", "default", "strong");
    private static final String METIS = "METIS + repair";

    /** The time over METIS's that goes with the table's cuts for Mt-KaHyPar, which we do not run. */
    private static final double MT_KAHYPAR_TIME = 8;

    private final String table;
    private final Map<String, List<Line>> lines = new LinkedHashMap<>();

    /** One contender on one case: its cut over the best known, and its times over METIS's. */
    private record Line(String name, double cut, double time, double timeAlone) {}

    EffortsSection(String table) {
        this.table = table;
    }

    @Override
    public void run(Path data) throws Exception {
        List<StoredCase> cases = StoredCase.read(data, table + ".tsv");
        Trial.warmUp(cases);
        System.out.println("Cut over the best known, and in brackets time over METIS's.");
        Figures.header("Case", "METIS ms", METIS, "fast", "default", "strong");
        for (StoredCase stored : cases) {
            measure(stored);
        }
        Figures.header("", "Cut over best", "Worst cut", "Time over METIS's", "Worst time", "Time on one thread");
        lines.forEach((contender, own) -> Figures.row(
                contender,
                Figures.geometricMean(own, Line::cut),
                worst(own, Line::cut),
                Figures.geometricMean(own, Line::time),
                worst(own, Line::time),
                Figures.geometricMean(own, Line::timeAlone)));
        if (cases.get(0).row().cells().containsKey("mtkahypar")) {
            plot(cases);
        }
    }

    private void measure(StoredCase stored) throws IOException, InterruptedException {
        String name = stored.row().name();
        double best = stored.row().number("best");
        Trial metis = Trial.metis(stored);
        add(METIS, new Line(name, metis.cut() / best, 1, 1));
        List<Object> cells = new ArrayList<>(List.of(name, metis.millis(), metis.cut() / best));
        for (String effort : EFFORTS) {
            Trial ours = Trial.search(stored, effort);
            double alone = StoredCase.millis(
                    stored.stats(Map.of("method", "multilevel", "effort", effort, "randomSeed", 1, "concurrency", 1)));
            Line line = new Line(name, ours.cut() / best, ours.millis() / metis.millis(), alone / metis.millis());
            add(effort, line);
            cells.add(Figures.cell(line.cut()) + " (" + Figures.cell(line.time()) + ")");
        }
        Figures.row(cells.toArray());
    }

    private void add(String contender, Line line) {
        lines.computeIfAbsent(contender, unused -> new ArrayList<>()).add(line);
    }

    private static String worst(List<Line> own, ToDoubleFunction<Line> figure) {
        Line worst = own.stream().max(Comparator.comparingDouble(figure)).orElseThrow();
        return Figures.cell(figure.applyAsDouble(worst)) + " (" + worst.name() + ")";
    }

    private void plot(List<StoredCase> cases) throws IOException {
        double quoted = Figures.geometricMean(
                cases, one -> one.row().number("mtkahypar") / one.row().number("best"));
        Plot plot = new Plot();
        plot.peer(point(METIS));
        plot.peer(new Plot.Point("Mt-KaHyPar + repair (quoted)", MT_KAHYPAR_TIME, quoted));
        plot.ours(EFFORTS.stream().map(this::point).toList());
        Path file = Path.of("target", "cut-against-time.svg");
        Files.writeString(file, plot.svg());
        System.out.printf("%nThe plot is in %s.%n", file);
    }

    private Plot.Point point(String contender) {
        List<Line> own = lines.get(contender);
        return new Plot.Point(contender, Figures.geometricMean(own, Line::time), Figures.geometricMean(own, Line::cut));
    }
}
