package io.github.fairbisection.benchmark;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The search beside METIS on graphs that no table lists, to see whether a gain carries over. */
final class OthersSection implements Section {
    private static final List<String> CASES = List.of(
            "fb100_amherst41 year",
            "fb100_oberlin44 major",
            "fb100_princeton12 gender+dorm",
            "hamsterster pet_species",
            "twitch_engb mature",
            "twitch_fr mature",
            "us_airports state",
            "grid_1888_rte role",
            "grid_2869_pegase bus_type",
            "crack -",
            "fe_body -",
            "fe_sphere -");

    @Override
    public void run(Path data) throws Exception {
        List<StoredCase> cases = new ArrayList<>();
        for (String name : CASES) {
            String[] words = name.split(" ", -1);
            cases.add(StoredCase.of(data, new Row(Map.of("graph", words[0], "colour", words[1]))));
        }
        Trial.warmUp(cases);
        System.out.println("Cut and time over those of METIS with the repair.");
        Figures.header("Case", "fast: cut", "fast: time", "default: cut", "default: time");
        List<double[]> lines = new ArrayList<>();
        for (StoredCase stored : cases) {
            Trial metis = Trial.metis(stored);
            Trial fast = Trial.search(stored, "fast");
            Trial usual = Trial.search(stored, "default");
            double[] line = {
                fast.cut() / metis.cut(), fast.millis() / metis.millis(),
                usual.cut() / metis.cut(), usual.millis() / metis.millis()
            };
            lines.add(line);
            Figures.row(stored.row().name(), line[0], line[1], line[2], line[3]);
        }
        Figures.row("Geometric mean", mean(lines, 0), mean(lines, 1), mean(lines, 2), mean(lines, 3));
    }

    private static double mean(List<double[]> lines, int column) {
        return Figures.geometricMean(lines, line -> line[column]);
    }
}
