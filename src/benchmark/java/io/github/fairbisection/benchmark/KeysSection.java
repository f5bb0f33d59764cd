package io.github.fairbisection.benchmark;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/** Two jobs that need the rarer keys: districts that keep counties whole, and shards that some nodes may not join. */
final class KeysSection implements Section {
    private static final String COUNTIES = """
        MATCH (tract:tract_nm)
        MERGE (county:tract_nm_County {id: tract.county, weight: 1000})
        CREATE (tract)-[:tract_nm_IN]->(county)\
        """;

    private static final String DISTRICTS = """
        CALL fair.partition.stats('tract_nm', ['tract_nm_TIE', 'tract_nm_IN'], null, 7, {
          nodeWeightProperty: 'population', balanceSums: {population: 0.01}, via: 'tract_nm_County',
          viaWeightProperty: 'weight', connected: true, neighbours: 'tract_nm_TIE', effort: $effort, randomSeed: $seed})
        YIELD cut, sideStats, computeMillis
        RETURN cut, reduce(sum = 0, side IN sideStats | sum + side.components) AS pieces, computeMillis\
        """;

    /** A third of the papers get two to four allowed sides out of eight, and each gets a weight from 1 to 100. */
    private static final String PAPERS = """
        MATCH (paper:dblp_papers)
        WITH paper, paper.id * 2654435761 % 1000003 AS hash
        SET paper.bytes = 1 + hash % 100,
            paper.allowed = CASE paper.id % 3 WHEN 0 THEN [i IN range(0, 1 + hash % 3) | (hash / 3 + i * (1 + 2 * (hash / 24 % 4))) % 8] END\
        """;

    private static final String SHARDS = """
        CALL fair.partition('dblp_papers', 'dblp_papers_TIE', null, $sides, $config)
        YIELD cut, moved, computeMillis RETURN cut, moved, computeMillis\
        """;

    @Override
    public void run(Path data) {
        Store store = Store.ofCases();
        if (Settings.selects("tract_nm")) {
            store.require("tract_nm", () -> Network.read(data, "tract_nm"));
            store.require("tract_nm_County", (Runnable) () -> store.rows(COUNTIES, Map.of()));
            districts(store);
        }
        if (Settings.selects("dblp_papers")) {
            store.require("dblp_papers", () -> Network.read(data, "dblp_papers"));
            store.rows(PAPERS, Map.of());
            shards(store);
        }
    }

    private static void districts(Store store) {
        Figures.header("Effort", "Seed", "Cut", "Pieces", "ms");
        for (String effort : Settings.list("efforts", "default,strong")) {
            for (int seed = 0; seed < Settings.number("seeds", 3); seed++) {
                Map<String, Object> row = store.rows(DISTRICTS, Map.of("effort", effort, "seed", seed))
                        .get(0);
                Figures.row(effort, seed, row.get("cut"), row.get("pieces"), row.get("computeMillis"));
            }
        }
    }

    /** The calls with and without allowed sides take turns, so that a slow spell of the machine hits both. */
    private static void shards(Store store) {
        Figures.header("Call", "Cut", "Moved", "ms");
        for (int round = 0; round < Settings.number("repeats", 3); round++) {
            shards(store, "8 shards", 8, Map.of());
            shards(store, "8 shards, allowed sides", 8, Map.of("fixedProperty", "allowed"));
        }
        long most = (long) store.rows("MATCH (p:dblp_papers) RETURN sum(p.bytes) / 15 AS most", Map.of())
                .get(0)
                .get("most");
        shards(
                store,
                "A ninth, moving at most " + most,
                9,
                Map.of("seedProperty", "fairSide", "moveWeightProperty", "bytes", "maxMoves", most));
    }

    private static void shards(Store store, String name, int sides, Map<String, Object> keys) {
        Map<String, Object> config = new HashMap<>(keys);
        config.putAll(Map.of("via", "dblp_papers" + Store.ITEM, "epsilon", 0.03));
        config.putAll(Settings.keys());
        Map<String, Object> row =
                store.rows(SHARDS, Map.of("sides", sides, "config", config)).get(0);
        Figures.row(name, row.get("cut"), Objects.requireNonNullElse(row.get("moved"), ""), row.get("computeMillis"));
    }
}
