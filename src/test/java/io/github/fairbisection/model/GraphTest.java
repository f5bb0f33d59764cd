package io.github.fairbisection.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class GraphTest {
    @Test
    void mergesParallelRelationshipsAndDropsLoopsAndZeros() {
        Graph graph = Graph.of(4, new int[] {2, 0, 1, 0, 3}, new int[] {0, 2, 1, 1, 0}, new long[] {3, 4, 9, 5, 0});
        assertThat(IntStream.range(graph.firstArc(0), graph.endArc(0)).map(graph::target))
                .containsExactly(1, 2);
        assertThat(graph.weight(graph.firstArc(2))).isEqualTo(7);
        assertThat(graph.degree(3)).isZero();
        assertThat(graph.totalWeight()).isEqualTo(12);
    }

    @Test
    void cutsWhatTheRelationshipsCut() {
        SplittableRandom random = new SplittableRandom(1);
        for (int round = 0; round < 300; round++) {
            int n = 1 + random.nextInt(30);
            int count = random.nextInt(100);
            int[] sources = random.ints(count, 0, n).toArray();
            int[] targets = random.ints(count, 0, n).toArray();
            long[] weights =
                    random.nextBoolean() ? null : random.longs(count, 0, 4).toArray();
            int[] sides = random.ints(n, 0, 3).toArray();
            long expected = IntStream.range(0, count)
                    .filter(i -> sides[sources[i]] != sides[targets[i]])
                    .mapToLong(i -> weights == null ? 1 : weights[i])
                    .sum();
            assertThat(Graph.of(n, sources, targets, weights).cut(sides)).isEqualTo(expected);
        }
    }
}
