package io.github.fairbisection.search;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fairbisection.model.Graph;
import io.github.fairbisection.model.Groups;
import io.github.fairbisection.model.Problem;
import io.github.fairbisection.run.Run;
import io.github.fairbisection.search.coarsening.Hierarchy;
import io.github.fairbisection.search.state.Candidate;
import io.github.fairbisection.search.state.Level;
import io.github.fairbisection.testing.Problems;
import io.github.fairbisection.testing.RandomKeys;
import io.github.fairbisection.testing.RandomProblems;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class HierarchyTest {
    private static final Run RUN = Run.unlimited(1);
    private static final Hierarchy.Clustering PLAIN = new Hierarchy.Clustering(2.7, false);

    private static Hierarchy coarsened(Level level, List<int[]> parents, SplittableRandom random) {
        Hierarchy hierarchy = new Hierarchy(level, parents);
        Hierarchy.Clustering clustering = new Hierarchy.Clustering(2.7, random.nextBoolean());
        for (boolean grew = true; grew && hierarchy.top().nodeCount() > 20; ) {
            grew = hierarchy.coarsen(clustering, 20, random);
        }
        return hierarchy;
    }

    @Test
    void aSplitHasTheSameCutLoadsAndRulesOnEveryLevel() {
        SplittableRandom random = new SplittableRandom(1);
        int steps = 0;
        for (int round = 0; round < 200; round++) {
            int sideCount = 2 + random.nextInt(3);
            int nodes = 1 + random.nextInt(round % 2 == 0 ? 1500 : 150);
            Problem problem = round % 2 == 0
                    ? RandomProblems.any(random, nodes, sideCount)
                    : RandomKeys.problem(random, nodes, sideCount);
            Hierarchy hierarchy = coarsened(Searches.level(problem, RUN), List.of(), random);
            Level top = hierarchy.top();
            int[] sides = IntStream.range(0, top.nodeCount())
                    .map(node -> top.isFree(node) ? random.nextInt(sideCount) : top.pin(node))
                    .toArray();
            Candidate coarse = Candidate.of(top, sides);
            for (; !hierarchy.isAtFinest(); steps++) {
                sides = Hierarchy.project(sides, hierarchy.pop());
                Candidate fine = Candidate.of(hierarchy.top(), sides);
                assertThat(fine)
                        .usingRecursiveComparison()
                        .ignoringFields("sides")
                        .isEqualTo(coarse);
            }
            for (int node = 0; node < nodes; node++) {
                assertThat(problem.pin(node)).isIn(Problem.FREE, sides[node]);
            }
        }
        assertThat(steps).isGreaterThan(200);
    }

    @Test
    void noClusterCrossesAParentsCut() {
        SplittableRandom random = new SplittableRandom(2);
        for (int round = 0; round < 50; round++) {
            int n = random.nextInt(2000);
            int sideCount = 2 + random.nextInt(3);
            List<int[]> parents = Stream.generate(
                            () -> random.ints(n, 0, sideCount).toArray())
                    .limit(2)
                    .toList();
            Hierarchy hierarchy =
                    coarsened(Searches.level(RandomProblems.any(random, n, sideCount), RUN), parents, random);
            int[] sides = hierarchy.lift(parents.get(round % 2));
            while (!hierarchy.isAtFinest()) {
                sides = Hierarchy.project(sides, hierarchy.pop());
            }
            assertThat(sides).isEqualTo(parents.get(round % 2));
        }
    }

    @Test
    void clustersKeepToCommunitiesWhoseMembersShareFewFriends() {
        int n = 40_000;
        int community = 1_000;
        SplittableRandom random = new SplittableRandom(4);
        int[] sources = IntStream.range(0, 10 * n).map(index -> index % n).toArray();
        int[] targets = IntStream.of(sources)
                .map(node -> random.nextInt(5) == 0
                        ? random.nextInt(n)
                        : node - node % community + random.nextInt(community))
                .toArray();
        Problem problem = Problems.bisection(Graph.of(n, sources, targets, null), Groups.none(n));
        Hierarchy hierarchy = new Hierarchy(Searches.level(problem, RUN), List.of());
        hierarchy.coarsen(PLAIN, 40, random);

        int[][] members = new int[hierarchy.top().nodeCount()][n / community];
        int[] clusters = hierarchy.pop();
        for (int node = 0; node < n; node++) {
            members[clusters[node]][node / community]++;
        }
        int inTheMajority = Stream.of(members)
                .mapToInt(counts -> IntStream.of(counts).max().orElseThrow())
                .sum();
        assertThat(inTheMajority).isGreaterThan(n * 88 / 100);
    }

    @Test
    void starsAndIsolatedNodesCoarsenToo() {
        int n = 20_000;
        Graph star = Graph.of(n, new int[n], IntStream.range(0, n).toArray(), null);
        for (Graph graph : List.of(star, Searches.edgeless(n))) {
            Level level = Searches.level(Problems.bisection(graph, Groups.none(n)), RUN);
            assertThat(coarsened(level, List.of(), new SplittableRandom(3))
                            .top()
                            .nodeCount())
                    .isLessThan(100);
        }
    }
}
