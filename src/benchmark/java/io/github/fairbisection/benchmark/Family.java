package io.github.fairbisection.benchmark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Cases of one kind. As a section it prints a row for each of them.
 *
 * @param efforts their names, with commas between them
 */
record Family(
        String name,
        Cases cases,
        String efforts,
        int seeds,
        @Nullable Peer peer) implements Section {
    private static final String BOTH = "fast,default";

    /** The families by which a change to the search is judged. */
    static final List<Family> OF_THE_SEARCH = List.of(
            new Family("cuts", table("cuts", "best", Map.of()), BOTH, 3, new Metis()),
            new Family("large", table("large", "", Map.of("epsilon", 0.03)), BOTH, 3, new Metis()),
            new Family("meshes", table("meshes", "best", Map.of()), BOTH, 3, new Metis()),
            new Family("known", table("known", "known", Map.of()), BOTH, 3, null),
            new Family("hard", PuzzleSections::hard, "default", 1, null),
            new Family("districts", table("districts", "optimum", districtKeys()), "strong", 1, null),
            new Family("items", table("shared_nodes", "best", Map.of()), "default", 3, null),
            new Family("keys", KeyCases::all, "default", 3, null),
            new Family("crowded", PuzzleSections::crowded, "default", 1, null));

    /** Finds the selected cases in the folder that holds {@code graphs/} and {@code cases/}. */
    @FunctionalInterface
    interface Cases {
        List<Case> in(Path data) throws IOException;
    }

    /** The rows of a table, with the best cut from a column, and further keys. */
    static Cases table(String table, String bestColumn, Map<String, Object> keys) {
        return data -> Case.ofTable(data, table, bestColumn, keys);
    }

    private static Map<String, Object> districtKeys() {
        return Map.of("nodeWeightProperty", "population", "balanceSums", Map.of("population", 0.005));
    }

    @Override
    public void run(Path data) throws IOException, InterruptedException {
        new Comparison(efforts, seeds, peer).run(cases.in(data));
    }
}
