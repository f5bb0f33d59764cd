package io.github.fairbisection.search.rules;

import io.github.fairbisection.graph.Adjacency;
import io.github.fairbisection.graph.Contraction;
import io.github.fairbisection.graph.DisjointSets;
import io.github.fairbisection.graph.RatingMap;
import io.github.fairbisection.model.Buckets;
import io.github.fairbisection.model.Problem;
import io.github.fairbisection.model.Rules;
import io.github.fairbisection.run.Run;
import io.github.fairbisection.search.state.Rule;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns a problem's rules into those of its finest level. */
public final class RuleSet {
    /** The neighbours through items that the search knows of, on average for each membership. */
    private static final int LEAST_REACH = 3;

    /** A small problem can afford this many in all. */
    private static final int AFFORDABLE = 2_000_000;

    private RuleSet() {}

    /** Takes each node's previous side or {@link Problem#FREE}; null without a seed. */
    public static List<Rule> of(Problem problem, int @Nullable [] previous, Run run) {
        Rules rules = problem.rules();
        List<Rule> list = new ArrayList<>();
        if (rules.apart() != null) {
            // A contraction drops the loops, which no split can mend.
            list.add(new Apart(Adjacency.of(rules.apart())).contract(Contraction.identity(problem.nodeCount(), run)));
        }
        Rules.MinNeighbours company = rules.minNeighbours();
        if (company != null && company.least() > 0) {
            list.add(MinNeighbours.of(company.least(), withItems(company.neighbours(), problem, company.least(), run)));
        }
        if (rules.maxMoves() != null) {
            list.add(Migration.of(
                    rules.maxMoves().previous(),
                    problem.sides(),
                    rules.maxMoves().most()));
        } else if (previous != null) {
            list.add(Migration.of(previous, problem.sides(), previous.length));
        }
        Buckets members = problem.items().members();
        boolean joinedByOneItem =
                IntStream.range(0, members.count()).anyMatch(item -> members.size(item) == problem.nodeCount());
        if (rules.connected() != null && !joinedByOneItem) {
            list.add(new Connected(withItems(rules.connected(), problem, 1, run)));
        }
        return list;
    }

    /** The nodes that must share a side; null if the problem has no such rule. */
    public static @Nullable DisjointSets together(Problem problem) {
        Buckets together = problem.rules().together();
        if (together == null) {
            return null;
        }
        DisjointSets sets = new DisjointSets(problem.nodeCount());
        for (int set = 0; set < together.count(); set++) {
            for (int i = 1; i < together.size(set); i++) {
                sets.join(together.item(set, i), together.item(set, 0));
            }
        }
        return sets;
    }

    /** The most arcs that a rule gains through items, if each node needs so many neighbours. */
    public static long ringArcs(long memberships, int least) {
        return Math.max(AFFORDABLE, 2 * memberships * Math.max(LEAST_REACH, least));
    }

    /**
     * Adds to each node's neighbours the members that stand near it in each of its items, taken as a ring. For a large
     * item that is stricter than the rule, so whatever obeys it obeys the rule, and memory follows the memberships.
     */
    static Adjacency withItems(Buckets neighbours, Problem problem, int least, Run run) {
        Buckets members = problem.items().members();
        if (members.count() == 0) {
            return Adjacency.of(neighbours);
        }
        int memberships = problem.items().membershipCount();
        long reach = ringArcs(memberships, least) / (2L * memberships);
        Buckets itemsOf = members.transposed(problem.nodeCount());
        RatingMap met = new RatingMap(problem.nodeCount());
        int[] offsets = new int[problem.nodeCount() + 1];
        IntArrayList targets = new IntArrayList();
        for (int node = 0; node < problem.nodeCount(); node++) {
            run.poll();
            met.add(node, 1);
            neighbours.items(node).forEach(other -> met.add(other, 1));
            for (int item : itemsOf.items(node)) {
                int size = members.size(item);
                int place = Arrays.binarySearch(members.items(), members.start(item), members.end(item), node)
                        - members.start(item);
                for (int step = 1; step <= Math.min(reach, size / 2); step++) {
                    met.add(members.item(item, (place + step) % size), 1);
                    met.add(members.item(item, (place + size - step) % size), 1);
                }
            }
            for (int i = 1; i < met.size(); i++) {
                targets.add(met.key(i));
            }
            offsets[node + 1] = targets.size();
            met.clear();
        }
        return new Adjacency(offsets, targets.toIntArray(), null);
    }
}
