package io.github.fairbisection.experiment;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fairbisection.model.Buckets;
import io.github.fairbisection.model.Graph;
import io.github.fairbisection.run.Run;
import io.github.fairbisection.testing.MeteredHost;
import io.github.fairbisection.testing.Sweep;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The interval holds the truth in about 95% of draws, on 40 circles of 50 friends. Every 25th node has no friend. */
class RegressionAdjustmentTest {
    private static final int NODES = 2000;
    private static final int CIRCLE = 50;
    private static final Run RUN = new Run(new MeteredHost(Long.MAX_VALUE), 1, Double.POSITIVE_INFINITY);
    private static final Buckets FRIENDS = friends();

    /** Each gives a node's outcome, from its own arm and its number of treated friends. */
    enum Outcome {
        NO_EFFECT,
        YES_OR_NO,
        ALIKE_AMONG_FRIENDS,
        ANY_TREATED_FRIEND,
        COUNT_OF_FRIENDS;

        double of(int node, int arm, long treated, double noise, double[] ofCircles) {
            return switch (this) {
                case NO_EFFECT -> noise;
                case YES_OR_NO -> noise > 1 ? 1 : 0;
                case ALIKE_AMONG_FRIENDS ->
                    FRIENDS.items(node)
                            .intStream()
                            .mapToDouble(friend -> ofCircles[friend / CIRCLE])
                            .average()
                            .orElse(0);
                case ANY_TREATED_FRIEND -> noise + arm + (treated > 0 ? 3 : 0);
                case COUNT_OF_FRIENDS -> noise + arm + treated;
            };
        }
    }

    @ParameterizedTest
    @CsvSource({
        "NO_EFFECT, 10",
        "NO_EFFECT, 20",
        "YES_OR_NO, 10",
        "ALIKE_AMONG_FRIENDS, 20",
        "ANY_TREATED_FRIEND, 20",
        "COUNT_OF_FRIENDS, 20"
    })
    void theIntervalHoldsTheWholeEffect(Outcome outcome, int count) {
        int[] clusters =
                IntStream.range(0, NODES).map(node -> node * count / NODES).toArray();
        double[] flat = new double[NODES / CIRCLE];
        double truth = IntStream.range(0, NODES)
                .mapToDouble(node -> outcome.of(node, 1, FRIENDS.size(node), 0, flat) - outcome.of(node, 0, 0, 0, flat))
                .average()
                .orElseThrow();
        Random random = new Random(count);
        int draws = Sweep.cases(400);
        int held = 0;
        for (int draw = 0; draw < draws; draw++) {
            Design design = Design.draw(clusters, count, FRIENDS::size, draw);
            double[] ofCircles = DoubleStream.generate(random::nextGaussian)
                    .limit(flat.length)
                    .toArray();
            double[] values = IntStream.range(0, NODES)
                    .mapToDouble(node -> outcome.of(
                            node,
                            design.arm(node),
                            FRIENDS.items(node).intStream().map(design::arm).sum(),
                            random.nextGaussian(),
                            ofCircles))
                    .toArray();
            Exposure exposure = new Exposure(design);
            exposure.addNeighbours(FRIENDS, RUN);
            RegressionAdjustment.Estimate estimate =
                    new RegressionAdjustment(design, exposure, node -> values[node], List.of(), RUN).estimate();
            held += estimate.low() <= truth && truth <= estimate.high() ? 1 : 0;
        }
        assertThat((double) held / draws).isBetween(0.92, 0.98);
    }

    /** Of 10,000 tosses, a fair coin gives from 4,800 to 5,200 heads in all but one of 10,000 trials. */
    @Test
    void theLotsAreAFairCoinAndNeighbouringSeedsDoNotShareThem() {
        int[] clusters = IntStream.range(0, 20_000).toArray();
        int[] first = Design.draw(clusters, clusters.length, node -> node, 1).arms();
        int[] second = Design.draw(clusters, clusters.length, node -> node, 2).arms();
        assertThat(IntStream.range(0, 10_000).map(pair -> first[2 * pair]).sum())
                .isBetween(4800, 5200);
        assertThat(IntStream.range(0, 10_000)
                        .map(pair -> first[2 * pair] ^ second[2 * pair])
                        .sum())
                .isBetween(4800, 5200);
    }

    private static Buckets friends() {
        SplittableRandom random = new SplittableRandom(1);
        int[] sources = random.ints(3 * NODES, 0, NODES).toArray();
        int[] targets = IntStream.of(sources)
                .map(from -> random.nextInt(6) == 0
                        ? random.nextInt(NODES)
                        : from / CIRCLE * CIRCLE + random.nextInt(CIRCLE))
                .toArray();
        Arrays.setAll(targets, i -> sources[i] % 25 == 0 || targets[i] % 25 == 0 ? sources[i] : targets[i]);
        Graph graph = Graph.of(NODES, sources, targets, null);
        return new Buckets(graph.offsets(), graph.targets());
    }
}
