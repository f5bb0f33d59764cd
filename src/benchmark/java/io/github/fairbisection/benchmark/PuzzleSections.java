package io.github.fairbisection.benchmark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The problems with tight constraints: those that have a fair split, and those that have none. */
final class PuzzleSections {
    private static final String CROWDED = "apart_20000_4_6 crossed_500_20_3_5 friends_400_25_3_1 school_200_25_3";

    private PuzzleSections() {}

    static List<Case> hard(Path data) throws IOException {
        return audited(Puzzle.all(data.resolve("cases/hard"), HardPuzzles.USUAL, HardPuzzles::fill));
    }

    /** Like kinds on 5,000 to 20,000 nodes. They get a time limit, since a call that finds no split can take minutes. */
    static List<Case> crowded(Path data) throws IOException {
        List<Puzzle> puzzles = Puzzle.all(data.resolve("cases/crowded"), CROWDED, HardPuzzles::fill);
        return audited(puzzles).stream()
                .map(each -> each.with(Map.of("timeLimitSeconds", 15L)))
                .toList();
    }

    /** The puzzles as cases, once the audit has confirmed that each one's witness is fair. */
    private static List<Case> audited(List<Puzzle> puzzles) {
        List<Case> cases = puzzles.stream().map(Puzzle::toCase).toList();
        for (Case each : cases) {
            Map<String, Object> audit = each.call(Builds.CURRENT, "fair.audit", Puzzle.WITNESS, each.config());
            if (!audit.get("fair").equals(true)) {
                throw new IllegalStateException(each.name() + " has an unfair witness: " + audit.get("violations"));
            }
        }
        return cases;
    }

    /** Shows whether a default call proves that there is no split, and whether {@code conflict} names the culprits. */
    static void conflicts(Path data) throws IOException {
        List<Puzzle> puzzles =
                Puzzle.all(data.resolve("cases/conflicts"), ConflictPuzzles.USUAL, ConflictPuzzles::fill);
        Builds.warmUp(puzzles, each -> each.toCase().call(Builds.CURRENT, Map.of("timeLimitSeconds", 1.0)));
        Figures.header("Case", "Status", "ms", "Demands", "Blamed nodes", "Of those, named", "Others named", "Right");
        int proven = 0;
        int right = 0;
        for (Puzzle puzzle : puzzles) {
            Map<String, Object> summary = puzzle.toCase().call(Builds.CURRENT, Map.of());
            if (summary.get("cut") != null) {
                throw new IllegalStateException(puzzle.name + " has no fair split, but the summary is " + summary);
            }
            List<?> demands = (List<?>) summary.getOrDefault("conflict", List.of());
            Set<Object> named = new HashSet<>();
            for (Object demand : demands) {
                named.addAll(((Map<?, ?>) demand).get("nodes") instanceof List<?> nodes ? nodes : List.of());
            }
            long hits = named.stream().filter(puzzle.blamed::contains).count();
            // In a rare pair, the group's window stands for all but the node that chose.
            long wanted = puzzle.name.startsWith("rare_pair") ? 1 : puzzle.blamed.size();
            boolean isRight =
                    !demands.isEmpty() && (puzzle.blamed.isEmpty() || (hits == named.size() && hits >= wanted));
            proven += summary.get("status").equals("INFEASIBLE") ? 1 : 0;
            right += isRight ? 1 : 0;
            Figures.row(
                    puzzle.name,
                    summary.get("status"),
                    summary.get("computeMillis"),
                    demands.size(),
                    puzzle.blamed.size(),
                    hits,
                    named.size() - hits,
                    isRight ? "yes" : "no");
        }
        System.out.printf(
                "%nOf %d cases, %d are INFEASIBLE and %d name the right nodes.%n", puzzles.size(), proven, right);
    }
}
