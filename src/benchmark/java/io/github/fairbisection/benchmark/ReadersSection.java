package io.github.fairbisection.benchmark;

import io.github.fairbisection.procedure.config.Config;
import io.github.fairbisection.testing.Shape;
import io.github.fairbisection.testing.TestDatabase;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/** The time of {@code fair.explain} and {@code fair.effect} beside that of {@code fair.audit}, on a million relationships. */
final class ReadersSection implements Section {
    private static final int TURNS = 9;
    private static final List<String> CALLS = List.of(
            "CALL fair.audit('Person', 'KNOWS', 'gender', 'fairArm')",
            "CALL fair.explain('Person', 'KNOWS', 'gender', 'fairArm') YIELD ties, distance RETURN sum(ties.control), max(distance)",
            "CALL fair.effect('Person', 'KNOWS', 'spend')");

    @Override
    public void run(Path data) {
        Figures.header("Shape", "Nodes", "Relationships", "Audit, s", "Explain over audit", "Effect over audit");
        measure(Shape.SOCIAL, 100_000);
        measure(Shape.MESH, 335_000);
    }

    private static void measure(Shape shape, int nodes) {
        SplittableRandom random = new SplittableRandom(nodes);
        IntList sources = new IntArrayList();
        IntList targets = new IntArrayList();
        shape.generate(nodes, random, (from, to) -> {
            sources.add(from);
            targets.add(to);
        });
        try (TestDatabase db = new TestDatabase()) {
            db.load(
                    "Person",
                    nodes,
                    node -> Map.of("gender", random.nextBoolean() ? "f" : "m", "spend", random.nextDouble()),
                    "KNOWS",
                    sources.toIntArray(),
                    targets.toIntArray());
            db.run("CALL fair.experiment('Person', 'KNOWS', 'gender', {effort: 'fast', randomSeed: 0})");
            double[][] turns = new double[TURNS][];
            Arrays.setAll(
                    turns,
                    turn -> CALLS.stream()
                            .mapToDouble(call -> seconds(db, call))
                            .toArray());
            IntFunction<Double> overAudit = call -> Figures.median(
                    Stream.of(turns).mapToDouble(turn -> turn[call] / turn[0]).toArray());
            double audit =
                    Figures.median(Stream.of(turns).mapToDouble(turn -> turn[0]).toArray());
            Figures.row(Config.word(shape), nodes, sources.size(), audit, overAudit.apply(1), overAudit.apply(2));
        }
    }

    private static double seconds(TestDatabase db, String statement) {
        long start = System.nanoTime();
        db.run(statement);
        return (System.nanoTime() - start) / 1e9;
    }
}
