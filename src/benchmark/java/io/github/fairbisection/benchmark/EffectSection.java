package io.github.fairbisection.benchmark;

import io.github.fairbisection.procedure.config.Config;
import io.github.fairbisection.testing.Shape;
import io.github.fairbisection.testing.TestDatabase;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.nio.file.Path;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** The time of {@code fair.effect} beside that of {@code fair.audit}, on a million relationships. */
final class EffectSection implements Section {
    private static final int TURNS = 9;

    @Override
    public void run(Path data) {
        Figures.header("Shape", "Nodes", "Relationships", "Audit, s", "Effect, s", "Median ratio");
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
            double[] audit = new double[TURNS];
            double[] effect = new double[TURNS];
            for (int turn = 0; turn < TURNS; turn++) {
                audit[turn] = seconds(db, "CALL fair.audit('Person', 'KNOWS', 'gender', 'fairArm')");
                effect[turn] = seconds(db, "CALL fair.effect('Person', 'KNOWS', 'spend')");
            }
            Figures.row(
                    Config.word(shape),
                    nodes,
                    sources.size(),
                    Figures.median(audit),
                    Figures.median(effect),
                    Figures.median(IntStream.range(0, TURNS)
                            .mapToDouble(turn -> effect[turn] / audit[turn])
                            .toArray()));
        }
    }

    private static double seconds(TestDatabase db, String statement) {
        long start = System.nanoTime();
        db.run(statement);
        return (System.nanoTime() - start) / 1e9;
    }
}
