package io.github.fairbisection.search;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fairbisection.model.Effort;
import io.github.fairbisection.model.Graph;
import io.github.fairbisection.model.Problem;
import io.github.fairbisection.model.Split;
import io.github.fairbisection.model.constraint.Balance;
import io.github.fairbisection.model.constraint.Moves;
import io.github.fairbisection.run.Run;
import io.github.fairbisection.search.feasibility.Repair;
import io.github.fairbisection.search.state.PartitionState;
import io.github.fairbisection.testing.BruteForce;
import io.github.fairbisection.testing.Problems;
import io.github.fairbisection.testing.Shape;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Rules that get in each other's way. */
class RulesTogetherTest {
    @Test
    void nodesThatStayTogetherAreJoinedByAPathOnTheirSide() {
        Graph mesh = Searches.generated(Shape.MESH, 900);
        Problem problem = Problems.connected(Searches.even(mesh, Problems.groups(900), 3))
                .with(Problems.together(new int[] {0, 899}, new int[] {29, 200, 415}));
        Split split = Searches.cold(problem, Effort.FAST, 1, Run.unlimited(2));
        assertThat(problem.admits(split.sides())).isTrue();
    }

    @Test
    void aSurplusPassesAlongAPathOfConnectedSides() {
        int nodes = 2_001;
        Graph path = Graph.of(
                nodes,
                IntStream.range(0, nodes - 1).toArray(),
                IntStream.range(1, nodes).toArray(),
                null);
        Problem problem = Problems.connected(Searches.even(path, Problems.groups(nodes), 20));
        int[] uneven = IntStream.range(0, nodes).map(node -> node / 104).toArray();

        int[] sides = Repair.run(
                        new PartitionState(Searches.level(problem, Run.unlimited(1)), uneven),
                        3e7,
                        new SplittableRandom(0))
                .sides();

        assertThat(problem.admits(sides)).isTrue();
    }

    /** A third side must get a third of the weight, and only moving the hubs does that in so few moves. */
    @Test
    void fewMovesGoToTheHeaviestNodes() {
        int nodes = 3000;
        Graph graph = Searches.generated(Shape.SOCIAL, nodes);
        long[] weights = IntStream.range(0, nodes)
                .mapToLong(node -> graph.volume(node) * graph.volume(node))
                .toArray();
        long third = Arrays.stream(weights).sum() / 3;
        long[] min = {third - third / 10, third - third / 10, third - third / 10};
        long[] max = {third + third / 10, third + third / 10, third + third / 10};
        int[] heaviestFirst = IntStream.range(0, nodes)
                .boxed()
                .sorted((a, b) -> Long.compare(weights[b], weights[a]))
                .mapToInt(Integer::intValue)
                .toArray();
        int[] previous = new int[nodes];
        long[] loads = new long[3];
        int needed = 0;
        for (int node : heaviestFirst) {
            previous[node] = loads[0] <= loads[1] ? 0 : 1;
            loads[previous[node]] += weights[node];
            needed += loads[2] < min[2] ? 1 : 0;
            loads[2] += weights[node];
        }
        Problem problem = Searches.weighed(graph, new Balance(weights, min, max))
                .with(new Moves(previous, null, needed + 1 + needed / 10));
        assertThat(BruteForce.isFair(
                        problem,
                        Searches.warm(problem, previous, Run.unlimited(2)).sides()))
                .isTrue();
    }
}
