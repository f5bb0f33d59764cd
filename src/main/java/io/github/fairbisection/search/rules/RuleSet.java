package io.github.fairbisection.search.rules;

import io.github.fairbisection.graph.Adjacency;
import io.github.fairbisection.graph.Contraction;
import io.github.fairbisection.graph.RatingMap;
import io.github.fairbisection.model.Buckets;
import io.github.fairbisection.model.Problem;
import io.github.fairbisection.model.constraint.Apart;
import io.github.fairbisection.model.constraint.Connected;
import io.github.fairbisection.model.constraint.Constraint;
import io.github.fairbisection.model.constraint.Counts;
import io.github.fairbisection.model.constraint.Domains;
import io.github.fairbisection.model.constraint.MaxCut;
import io.github.fairbisection.model.constraint.MinNeighbours;
import io.github.fairbisection.model.constraint.Moves;
import io.github.fairbisection.model.constraint.Neighbours;
import io.github.fairbisection.model.constraint.Sums;
import io.github.fairbisection.model.constraint.Together;
import io.github.fairbisection.run.Run;
import io.github.fairbisection.search.state.Rule;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Turns a problem's constraints into the rules of its finest level. */
public final class RuleSet implements Constraint.Visitor {
    /** The neighbours through items that the search knows of, on average for each membership. */
    private static final int LEAST_REACH = 3;

    /** A small problem can afford this many arcs through items in all. */
    private static final int AFFORDABLE = 2_000_000;

    /** A rule's arrays for one node take as much memory as this many arcs. */
    private static final int ARCS_PER_NODE = 2;

    private final Problem problem;
    private final Run run;
    private final List<Rule> rules = new ArrayList<>();

    private RuleSet(Problem problem, Run run) {
        this.problem = problem;
        this.run = run;
    }

    public static List<Rule> of(Problem problem, Run run) {
        RuleSet set = new RuleSet(problem, run);
        problem.constraints().forEach(constraint -> constraint.accept(set));
        return set.rules;
    }

    @Override
    public void visit(Domains domains) {
        // A level keeps the domains with its nodes.
    }

    @Override
    public void visit(Counts counts) {
        // Counts become loads.
    }

    @Override
    public void visit(Sums sums) {
        // Sums become loads.
    }

    @Override
    public void visit(Together together) {
        // Each set becomes one node of the root level.
    }

    @Override
    public void visit(MaxCut maxCut) {
        // The search lowers the cut anyway.
    }

    @Override
    public void visit(Apart apart) {
        // A contraction drops the loops, which no split can mend.
        rules.add(new ApartRule(Adjacency.of(apart.others())).contract(Contraction.identity(problem.nodeCount(), run)));
    }

    @Override
    public void visit(MinNeighbours rule) {
        int most = IntStream.of(rule.needs()).max().orElse(0);
        rules.add(MinNeighboursRule.of(rule.needs(), withItems(rule.neighbours(), most, run)));
    }

    @Override
    public void visit(Connected connected) {
        Buckets members = connected.neighbours().members();
        if (IntStream.range(0, members.count()).noneMatch(item -> members.size(item) == problem.nodeCount())) {
            rules.add(ConnectedRule.of(withItems(connected.neighbours(), 1, run)));
        }
    }

    @Override
    public void visit(Moves moves) {
        rules.add(Migration.of(moves, problem.sides()));
    }

    /** The {@link Size#ruleArcs} of a problem. */
    public static long arcs(Problem problem) {
        long arcs = 0;
        for (Apart apart : problem.constraints(Apart.class)) {
            arcs += arcs(problem.nodeCount(), apart.others().items().length);
        }
        for (MinNeighbours rule : problem.constraints(MinNeighbours.class)) {
            int most = IntStream.of(rule.needs()).max().orElse(0);
            arcs += copiesOfNeighbours(most) * arcs(rule.neighbours(), most);
        }
        for (Connected rule : problem.constraints(Connected.class)) {
            arcs += arcs(rule.neighbours(), 1);
        }
        return arcs;
    }

    private static long arcs(Neighbours neighbours, int least) {
        Buckets members = neighbours.members();
        long pairs = IntStream.range(0, members.count())
                .mapToLong(item -> members.size(item) * (members.size(item) - 1L))
                .sum();
        long throughItems = Math.min(pairs, ringArcs(neighbours.itemsOf().items().length, least));
        return arcs(neighbours.nodeCount(), neighbours.direct().items().length + throughItems);
    }

    /** What one rule with so many arcs adds to {@link Size#ruleArcs}. */
    public static long arcs(long nodes, long arcs) {
        return ARCS_PER_NODE * nodes + arcs;
    }

    /**
     * How often the arcs of {@code minNeighbours} count. They are kept in both directions, but a need of one neighbour is
     * met within nearly every cluster, and so drops out of the coarse levels.
     */
    public static int copiesOfNeighbours(int mostNeeded) {
        return mostNeeded <= 1 ? 1 : 2;
    }

    /** The most arcs that a rule gains through items, if each node needs so many neighbours. */
    public static long ringArcs(long memberships, int least) {
        return Math.max(AFFORDABLE, 2 * memberships * Math.max(LEAST_REACH, least));
    }

    /**
     * Adds to each node's neighbours the members that stand near it in each of its items, taken as a ring. For a large
     * item that is stricter than the rule, so whatever obeys it obeys the rule, and memory follows the memberships.
     */
    private static Adjacency withItems(Neighbours neighbours, int least, Run run) {
        Buckets members = neighbours.members();
        if (members.count() == 0) {
            return Adjacency.of(neighbours.direct());
        }
        int memberships = members.start(members.count());
        long reach = ringArcs(memberships, least) / (2L * memberships);
        RatingMap met = new RatingMap(neighbours.nodeCount());
        int[] offsets = new int[neighbours.nodeCount() + 1];
        IntArrayList targets = new IntArrayList();
        for (int node = 0; node < neighbours.nodeCount(); node++) {
            run.poll();
            met.add(node, 1);
            neighbours.direct().items(node).forEach(other -> met.add(other, 1));
            for (int item : neighbours.itemsOf().items(node)) {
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
