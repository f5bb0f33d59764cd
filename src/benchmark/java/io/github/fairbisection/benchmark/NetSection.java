package io.github.fairbisection.benchmark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The safety net for a change to the search: one score for each family of cases, beside the baseline.
 *
 * @param isShort whether to take every third case, with one seed at the default effort
 */
record NetSection(boolean isShort) implements Section {
    private static final int SEEDS = 3;
    private static final int SHORT_STRIDE = 3;

    @Override
    public void run(Path data) throws IOException, InterruptedException {
        List<Object[]> rows = new ArrayList<>();
        for (Family family : Family.OF_THE_SEARCH) {
            if (Settings.list("families", family.name()).contains(family.name())) {
                System.out.printf("%n### %s%n", family.name());
                Comparison comparison =
                        isShort ? new Comparison("default", 1, null) : new Comparison(family.efforts(), SEEDS, null);
                for (Comparison.Score score :
                        comparison.run(chosen(family.cases().in(data)))) {
                    rows.add(new Object[] {
                        family.name(),
                        score.effort(),
                        score.calls(),
                        score.splits(),
                        score.baselineSplits(),
                        score.cut(),
                        score.time()
                    });
                }
            }
        }
        Figures.header(
                "Family",
                "Effort",
                "Calls",
                "With a split",
                "In the baseline",
                "Cut over the baseline's",
                "Time over the baseline's");
        rows.forEach(Figures::row);
    }

    private List<Case> chosen(List<Case> cases) {
        return IntStream.range(0, cases.size())
                .filter(index -> !isShort || index % SHORT_STRIDE == 0)
                .mapToObj(cases::get)
                .toList();
    }
}
