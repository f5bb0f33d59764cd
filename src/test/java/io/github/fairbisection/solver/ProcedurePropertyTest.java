package io.github.fairbisection.solver;

import static io.github.fairbisection.solver.Judge.NO_SPLIT;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.fairbisection.testing.Sweep;
import io.github.fairbisection.testing.TestDatabase;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.neo4j.driver.Record;
import org.neo4j.driver.Value;

/** Every method through the procedure, against a brute force that works out the windows from the configuration. */
class ProcedurePropertyTest {
    private static final int CASES = Sweep.cases(250);

    /** Stores a scenario, and binds the arguments of its call. */
    static final String STORE = """
        UNWIND range(0, size($nodes) - 1) AS index
        CREATE (node:Drawn) SET node = $nodes[index], node.index = index
        WITH collect(node) AS made, $config AS config
        CALL (made, config) {
          UNWIND $ties AS tie
          WITH made[tie[0]] AS a, made[tie[1]] AS b, tie WHERE config.relationshipWeightProperty IS NOT NULL
          CREATE (a)-[stored:TIE {weight: tie[2]}]->(b)
          RETURN collect(stored) AS stored
        }
        WITH made[..$nodeCount] AS nodes, config,
             CASE WHEN config.relationshipWeightProperty IS NOT NULL THEN stored
                  ELSE [tie IN $ties | [made[tie[0]], made[tie[1]]] + tie[2..]] END AS ties,
             CASE WHEN size(made) > $nodeCount THEN made[$nodeCount..] END AS via,
             [pairs IN $rules | CASE WHEN pairs <> [] THEN [pair IN pairs | [made[pair[0]], made[pair[1]]]] END] AS rules
        WITH nodes, ties, config {.*, via, together: rules[0], apart: rules[1], neighbours: rules[2]} AS config
        """;

    private static final String CALL = STORE + """
        CALL fair.audit(nodes, ties, 'colour', 'guess', config {.*, widen: null, effort: null, sides: range(0, $sides - 1)})
        YIELD violations, cut AS guessedCut
        UNWIND ['auto', 'multilevel', 'exact', 'decomposition', 'bound'] AS asked
        CALL fair.partition.stats(nodes, ties, 'colour', $sides, config {.*, method: asked})
        YIELD status, cut, lowerBound, violationCount, warnings, conflict
        RETURN asked, status, cut, lowerBound, violationCount, warnings, guessedCut,
               [entry IN conflict | entry {.*, nodes: [node IN entry.nodes | node.index]}] AS conflict,
               [entry IN violations | entry {.*, nodes: [node IN entry.nodes | node.index]}] AS violations\
        """;

    private static final String WRITE = STORE + """
        CALL fair.partition(nodes, ties, 'colour', $sides, config) YIELD status, cut, lowerBound
        RETURN status, cut, lowerBound, [node IN nodes | node.fairSide] AS sides\
        """;

    private static final String STATS = STORE + """
        CALL fair.partition.stats(nodes, ties, 'colour', $sides, config) YIELD status, cut, warnings, conflict
        RETURN status, cut, warnings, [entry IN conflict | entry {.*, nodes: [node IN entry.nodes | node.index]}] AS conflict\
        """;

    private final TestDatabase db = TestDatabase.shared();

    @AfterEach
    void clearDatabase() {
        db.clear();
    }

    @Test
    void everyClaimIsTrue() {
        Set<Status> seen = EnumSet.noneOf(Status.class);
        for (int seed = 0; seed < CASES; seed++) {
            Scenario call = Scenario.draw(new SplittableRandom(seed));
            Judge truth = Judge.ofEverySplit(call);
            List<Record> rows = db.run(CALL, call.parameters());
            assertThat(rows).hasSameSizeAs(Method.values());
            Judge guess = new Judge(
                    call,
                    call.nodes().stream()
                            .limit(call.nodeCount())
                            .mapToInt(node -> node.get("guess"))
                            .toArray());
            assertThat(rows.get(0).get("guessedCut").asDouble())
                    .as("seed " + seed)
                    .isEqualTo(guess.cut());
            assertThat(demands(rows.get(0), "violations"))
                    .as("seed " + seed + ": " + call)
                    .hasSameElementsAs(guess.broken());
            for (Record row : rows) {
                seen.add(confirm(call, truth, row, "seed " + seed + ": " + row + " of " + call));
            }
        }
        assertThat(seen).contains(Status.OPTIMAL, Status.FEASIBLE, Status.WIDENED, Status.INFEASIBLE);
    }

    /** Every third case has weights that the solvers must round. */
    @Test
    void everyRemedyThatAMessagePromisesWorks() {
        Set<String> followed = new HashSet<>();
        for (int seed = 0; seed < CASES; seed++) {
            SplittableRandom random = new SplittableRandom(-seed);
            Scenario call = Scenario.draw(random);
            call.config().put("method", List.of("auto", "multilevel", "exact").get(random.nextInt(3)));
            if (random.nextBoolean()) {
                call.config().put("maxCut", random.nextInt(3));
            }
            Advice advice = new Advice(each -> db.single(STATS, each.parameters()), "seed " + seed);
            followed.addAll(advice.follow(seed % 3 == 0 ? call.withRoughWeights() : call, random));
        }
        assertThat(followed)
                .contains("a value for maxCut", "widen", "widen without maxCut", "count", "apart", "sum", "maxCut");
    }

    /** These are large enough to be coarsened. The write fails if no split is found. */
    @Test
    void aPlantedProblemGetsAFairSplitAboutAsGoodAsThePlantedOne() {
        int cases = Sweep.cases(30);
        int asGood = 0;
        for (int seed = 0; seed < cases; seed++) {
            Scenario call = Planted.draw(new Random(seed));
            String name = "seed " + seed + ": " + call.config();
            Judge planted = new Judge(call, Planted.split(call));
            assertThat(planted.isFair()).as(name).isTrue();

            Record row = db.single(WRITE, call.parameters());
            Judge found = new Judge(
                    call,
                    row.get("sides").asList(Value::asInt).stream()
                            .mapToInt(side -> side)
                            .toArray());
            assertThat(found.isFair()).as(name).isTrue();
            assertThat(row.get("cut").asDouble()).as(name).isEqualTo(found.cut());
            assertThat(row.get("lowerBound").asDouble())
                    .as(name)
                    .isLessThanOrEqualTo(Math.min(found.cut(), planted.cut()));
            asGood += found.cut() <= planted.cut() ? 1 : 0;
        }
        assertThat(asGood).isGreaterThanOrEqualTo(cases * 8 / 10);
    }

    private static List<List<Object>> demands(Record row, String column) {
        return row.get(column).asList(entry -> Judge.nameOf(entry.asMap()));
    }

    private static Status confirm(Scenario call, Judge truth, Record row, String name) {
        Status status = Status.valueOf(row.get("status").asString());
        double cut = row.get("cut", NO_SPLIT);
        double bound = row.get("lowerBound").asDouble();
        boolean mayWiden = call.config().get("widen").equals(true);
        boolean holds = switch (status) {
            case OPTIMAL -> cut == truth.fair && bound == cut;
            case APPROXIMATE -> truth.fair <= cut && cut <= truth.exactlyFair;
            case FEASIBLE -> truth.fair <= cut && cut < NO_SPLIT;
            case WIDENED ->
                mayWiden
                        && truth.obedient <= cut
                        && bound == 0
                        && row.get("violationCount").asLong() > 0;
            case INFEASIBLE -> truth.fair == NO_SPLIT && truth.isMinimalConflict(demands(row, "conflict"));
            case NO_EXACT_SPLIT -> truth.exactlyFair == NO_SPLIT;
            case UNKNOWN -> cut == NO_SPLIT;
        };
        assertThat(holds && bound <= truth.fair).as(name).isTrue();
        assertThat(row.get("conflict").isEmpty()).as(name).isEqualTo(status != Status.INFEASIBLE);
        if (!call.config().containsKey("maxCut")) {
            assertThat(status == Status.WIDENED || cut == NO_SPLIT).as(name).isEqualTo(truth.fair == NO_SPLIT);
            assertThat(cut == NO_SPLIT).as(name).isEqualTo((mayWiden ? truth.obedient : truth.fair) == NO_SPLIT);
        }
        if (row.get("asked").asString().equals("exact")) {
            assertThat(status).as(name).isIn(Status.OPTIMAL, Status.WIDENED, Status.INFEASIBLE);
        }
        return status;
    }
}
