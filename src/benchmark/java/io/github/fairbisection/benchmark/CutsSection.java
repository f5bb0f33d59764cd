package io.github.fairbisection.benchmark;

import io.github.fairbisection.testing.TestDatabase;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.neo4j.driver.Record;

/** The call with no configuration on every case of {@code cuts.tsv}, with its split recounted in Cypher. */
final class CutsSection implements Section {
    private record Line(double cut, double time, double metisCut) {}

    @Override
    public void run(Path data) throws Exception {
        List<StoredCase> cases = StoredCase.read(data, "cuts.tsv");
        Trial.warmUp(cases);
        List<Line> lines = new ArrayList<>();
        Figures.header("Case", "Cut", "Over best", "METIS over best", "ms", "METIS ms", "Time over METIS's");
        for (StoredCase stored : cases) {
            Trial metis = Trial.metis(stored);
            Record summary = stored.single("CALL fair.bisection($name, $name, $colour)", Map.of());
            long cut = summary.get("cut").asLong();
            recount(stored, cut);
            double best = stored.row().number("best");
            double millis = StoredCase.millis(summary);
            Line line = new Line(cut / best, millis / metis.millis(), metis.cut() / best);
            lines.add(line);
            Figures.row(stored.row().name(), cut, line.cut(), line.metisCut(), millis, metis.millis(), line.time());
        }
        Figures.row(
                "Geometric mean",
                "",
                Figures.geometricMean(lines, Line::cut),
                Figures.geometricMean(lines, Line::metisCut),
                "",
                "",
                Figures.geometricMean(lines, Line::time));
        System.out.printf("%nIn Cypher, every split is exactly fair and has the cut that the call gave.%n");
    }

    private static void recount(StoredCase stored, long cut) {
        String name = "`" + stored.graph().name() + "`";
        long counted = TestDatabase.shared()
                .single("MATCH (a)-[r:" + name + "]->(b) WHERE a.fairSide <> b.fairSide RETURN count(r)")
                .get(0)
                .asLong();
        long gap = stored.single(
                        "MATCH (n:" + name + ") UNWIND [[]] + [key IN $colour | [key, n[key]]] AS grouping"
                                + " WITH grouping, sum(2 * n.fairSide - 1) AS gap, count(*) - count(n.fairSide) AS lost"
                                + " RETURN max(abs(gap) + 2 * lost)",
                        Map.of())
                .get(0)
                .asLong();
        if (counted != cut || gap > 1) {
            throw new IllegalStateException(stored.row().name() + ": Cypher counts a cut of " + counted + " for " + cut
                    + ", and sides that differ by " + gap);
        }
    }
}
