package io.github.fairbisection.solver;

import static io.github.fairbisection.solver.Judge.NO_SPLIT;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.fairbisection.testing.Sweep;
import io.github.fairbisection.testing.TestDatabase;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.neo4j.driver.Record;

/** Every row of {@code fair.tradeoffs}, against a brute force that leaves out the row's demands by their names. */
class TradeoffsPropertyTest {
    private static final String CALL = ProcedurePropertyTest.STORE + """
        CALL fair.tradeoffs(nodes, ties, 'colour', $sides, config {.*, method: 'exact'})
        YIELD change, dropped, epsilon, status, cut, saving
        RETURN change, dropped, epsilon, status, cut, saving\
        """;

    /** How the names of the judge's demands start, for what is not named after its key. */
    private static final Map<String, List<String>> NAMES = Map.of(
            "quotas", List.of("quota"),
            "load", List.of("sum", "load"),
            "score", List.of("mean", "score"),
            "balanceDegree", List.of("degree"),
            "nodeWeightProperty", List.of("sum", "size"));

    private static final List<List<String>> SIZES = List.of(List.of("count", "null"), List.of("sum", "size"));

    private static final Set<String> NO_DEMANDS = Set.of(
            "epsilon",
            "shares",
            "widen",
            "effort",
            "neighbourDirection",
            "seedProperty",
            "moveWeightProperty",
            "relationshipWeightProperty",
            "viaWeightProperty");

    private final TestDatabase db = TestDatabase.shared();

    @AfterEach
    void clearDatabase() {
        db.clear();
    }

    @Test
    void everyRowHasTheLeastCutOfItsProblem() {
        Set<String> saved = new HashSet<>();
        for (int seed = 0; seed < Sweep.cases(200); seed++) {
            Scenario call = Scenario.draw(new SplittableRandom(seed));
            List<Record> rows = db.run(CALL, call.parameters());
            assertThat(rows)
                    .as("seed " + seed)
                    .map(TradeoffsPropertyTest::name)
                    .startsWith("none")
                    .containsExactlyInAnyOrderElementsOf(expectedRows(call));
            double asked = leastCut(call, rows.get(0));
            for (Record row : rows) {
                String name = "seed " + seed + ": " + row + " of " + call;
                double least = leastCut(call, row);
                assertThat(least).as(name).isLessThanOrEqualTo(asked);
                if (least == NO_SPLIT) {
                    assertThat(row.get("status").asString()).as(name).isIn("INFEASIBLE", "WIDENED");
                } else {
                    assertThat(row.get("status").asString()).as(name).isEqualTo("OPTIMAL");
                    assertThat(row.get("cut").asDouble()).as(name).isEqualTo(least);
                }
                if (least < asked) {
                    saved.add(name(row));
                }
                if (0 < asked && asked < NO_SPLIT) {
                    assertThat(row.get("saving").asDouble()).as(name).isEqualTo((asked - least) / asked);
                }
            }
        }
        assertThat(saved)
                .contains("colour", "load", "score", "quotas", "minSize", "apart", "maxCut", "0.1", "sizesOnly");
    }

    /** These are large enough to be coarsened, so each search starts from splits that break its rules. */
    @Test
    void onAPlantedProblemEveryRowHasASplitAndNoneCutsMoreThanTheFirst() {
        for (int seed = 0; seed < Sweep.cases(4); seed++) {
            Scenario call = Planted.draw(new Random(seed));
            List<Record> rows = db.run(CALL.replace("'exact'", "'auto'"), call.parameters());
            assertThat(rows)
                    .as("seed " + seed + ": " + call.config())
                    .allSatisfy(row -> assertThat(row.get("saving", -1.0)).isBetween(0.0, 1.0));
        }
    }

    private static String name(Record row) {
        String change = row.get("change").asString();
        return change.equals("epsilon") ? row.get("epsilon").toString() : row.get("dropped", change);
    }

    private static List<String> expectedRows(Scenario call) {
        List<String> names = new ArrayList<>(List.of("none", "colour", "sizesOnly"));
        call.config().keySet().stream()
                .filter(key -> !NO_DEMANDS.contains(key))
                .forEach(key -> names.add(
                        Map.of("balanceSums", "load", "balanceMeans", "score").getOrDefault(key, key)));
        names.addAll(call.together().isEmpty() ? List.of() : List.of("together"));
        names.addAll(call.apart().isEmpty() ? List.of() : List.of("apart"));
        names.addAll(call.config().get("epsilon").equals(0.0) ? List.of("0.02", "0.05", "0.1") : List.of());
        return names;
    }

    private static double leastCut(Scenario call, Record row) {
        String change = name(row);
        return switch (change) {
            case "none" -> Judge.leastCut(call, name -> true);
            // So few nodes have the same windows at 0.02 and 0.03, and sums keep their default of 0.03.
            case "0.02", "0.05", "0.1" ->
                Judge.leastCut(call.with("epsilon", Math.max(0.03, Double.parseDouble(change))), name -> true);
            case "sizesOnly" -> Judge.leastCut(call, SIZES::contains);
            case "colour" -> Judge.leastCut(call, name -> !name.get(0).equals("count") || SIZES.contains(name));
            case "minSize" -> Judge.leastCut(call.with(change, 0), name -> true);
            case "maxSize" -> Judge.leastCut(call.with(change, NO_SPLIT), name -> true);
            case "minPerGroup" -> Judge.leastCut(call.with(Judge.MINIMUM_DROPPED, true), name -> true);
            default ->
                Judge.leastCut(
                        call,
                        name -> Collections.indexOfSubList(name, NAMES.getOrDefault(change, List.of(change))) != 0);
        };
    }
}
