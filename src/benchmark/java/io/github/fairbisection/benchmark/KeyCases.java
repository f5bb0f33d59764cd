package io.github.fairbisection.benchmark;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Jobs that need the rarer keys: whole counties, allowed sides, seeds and {@code widen}. */
final class KeyCases {
    private static final String COUNTIES = """
            MATCH (tract:tracts)
            MERGE (county:tracts_Item {id: tract.county, weight: 1000})
            CREATE (tract)-[:tracts_TIE]->(county)\
            """;

    /** A third of the papers get two to four allowed sides out of eight, and each gets a weight from 1 to 100. */
    private static final String PAPERS = """
            CALL fair.partition.stream('papers', 'papers_TIE', null, 8, {via: 'papers_Item', epsilon: 0.03})
            YIELD node, side
            WITH node, side, node.id * 2654435761 % 1000003 AS hash
            SET node.old = side, node.bytes = 1 + hash % 100,
              node.allowed = CASE node.id % 3 WHEN 0 THEN [i IN range(0, 1 + hash % 3) | (hash / 3 + i * (1 + 2 * (hash / 24 % 4))) % 8] END\
            """;

    /** A twentieth of the pages are new to a good split. Another seed was dealt without a look at the ties. */
    private static final String PAGES = """
            CALL fair.partition.stream('pages', 'pages_TIE', 'page_type', 6) YIELD node, side
            SET node.old = CASE WHEN node.id % 20 > 0 THEN side END, node.dealt = node.id % 6\
            """;

    private KeyCases() {}

    static List<Case> all(Path data) {
        Source tracts = new Source(
                data,
                "tracts",
                "tract_nm",
                COUNTIES,
                Map.of(
                        "nodeWeightProperty", "population",
                        "balanceSums", Map.of("population", 0.01),
                        "via", "tracts_Item",
                        "viaWeightProperty", "weight"));
        Source papers =
                new Source(data, "papers", "dblp_papers", PAPERS, Map.of("via", "papers_Item", "epsilon", 0.03));
        Source pages = new Source(data, "pages", "facebook_pages", PAGES, Map.of());
        Source wiki = new Source(data, "wiki", "wiki_chameleon", "RETURN 1", Map.of("widen", true));
        List<String> none = List.of();
        List<String> type = List.of("page_type");
        return Stream.of(
                        tracts.call("connected", none, 7, Map.of("connected", true, "neighbours", "tracts_TIE")),
                        papers.call("items", none, 8, Map.of()),
                        papers.call("allowed sides", none, 8, Map.of("fixedProperty", "allowed")),
                        papers.call(
                                "weighted moves",
                                none,
                                9,
                                Map.of("seedProperty", "old", "moveWeightProperty", "bytes", "maxMoves", 250_000L)),
                        pages.call("good seed", type, 6, Map.of("seedProperty", "old")),
                        pages.call("poor seed", type, 6, Map.of("seedProperty", "dealt")),
                        pages.call("few moves", type, 6, Map.of("seedProperty", "dealt", "maxMoves", 2_000L)),
                        wiki.call("widened", none, 64, Map.of("balanceSums", Map.of("traffic", 0.03))))
                .filter(each -> Settings.selects(each.name()))
                .toList();
    }

    /** A public graph under a label of its own, with a statement that adds to it and the keys of all its calls. */
    private record Source(Path data, String label, String graph, String statement, Map<String, Object> keys) {
        Case call(String title, List<String> colours, int sides, Map<String, Object> more) {
            Store store = Store.ofCases();
            store.require(label, () -> Network.read(data, graph));
            store.require(label + "_Prepared", (Runnable) () -> store.rows(statement, Map.of()));
            Map<String, Object> config = new HashMap<>(keys);
            config.putAll(more);
            String name = graph + " " + title + " /" + sides;
            return new Case(name, label, () -> Network.read(data, graph), colours, sides, config, Double.NaN, 0);
        }
    }
}
