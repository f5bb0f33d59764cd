package io.github.fairbisection.solver;

import static io.github.fairbisection.solver.Judge.NO_SPLIT;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.fairbisection.testing.Sweep;
import io.github.fairbisection.testing.TestDatabase;
import java.util.EnumSet;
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
    private static final String STORE = """
        UNWIND $nodes AS properties
        CREATE (node:Drawn) SET node = properties
        WITH collect(node) AS made
        WITH made[..$nodeCount] AS nodes, [tie IN $ties | [made[tie[0]], made[tie[1]]] + tie[2..]] AS ties,
            CASE WHEN size(made) > $nodeCount THEN made[$nodeCount..] END AS via,
            CASE WHEN $together <> [] THEN [pair IN $together | [made[pair[0]], made[pair[1]]]] END AS together,
            CASE WHEN $apart <> [] THEN [pair IN $apart | [made[pair[0]], made[pair[1]]]] END AS apart,
            $config AS config
        """;

    private static final String CALL = STORE + """
        UNWIND ['auto', 'multilevel', 'exact', 'decomposition', 'bound'] AS asked
        CALL fair.partition.stats(nodes, ties, 'colour', $sides, config {.*, method: asked, via, together, apart})
        YIELD status, cut, lowerBound, violationCount, warnings
        RETURN asked, status, cut, lowerBound, violationCount, warnings\
        """;

    private static final String WRITE = STORE + """
        CALL fair.partition(nodes, ties, 'colour', $sides, config {.*, via, together, apart})
        YIELD status, cut, lowerBound
        RETURN status, cut, lowerBound, [node IN nodes | node.fairSide] AS sides\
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
            for (Record row : rows) {
                seen.add(confirm(call, truth, row, "seed " + seed + ": " + row + " of " + call));
            }
        }
        assertThat(seen).contains(Status.OPTIMAL, Status.FEASIBLE, Status.WIDENED, Status.INFEASIBLE);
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
            assertThat(row.get("cut").asLong()).as(name).isEqualTo(found.cut());
            assertThat(row.get("lowerBound").asLong())
                    .as(name)
                    .isLessThanOrEqualTo(Math.min(found.cut(), planted.cut()));
            asGood += found.cut() <= planted.cut() ? 1 : 0;
        }
        assertThat(asGood).isGreaterThanOrEqualTo(cases * 8 / 10);
    }

    private static Status confirm(Scenario call, Judge truth, Record row, String name) {
        Status status = Status.valueOf(row.get("status").asString());
        long cut = row.get("cut", NO_SPLIT);
        long bound = row.get("lowerBound").asLong();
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
            case INFEASIBLE -> truth.fair == NO_SPLIT;
            case NO_EXACT_SPLIT -> truth.exactlyFair == NO_SPLIT;
            case UNKNOWN -> cut == NO_SPLIT;
        };
        assertThat(holds && bound <= truth.fair).as(name).isTrue();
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
