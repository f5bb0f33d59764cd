package io.github.fairbisection.solver;

import io.github.fairbisection.model.Buckets;
import io.github.fairbisection.model.Graph;
import io.github.fairbisection.model.Problem;
import io.github.fairbisection.model.Windows;
import io.github.fairbisection.model.constraint.Apart;
import io.github.fairbisection.model.constraint.Connected;
import io.github.fairbisection.model.constraint.MinNeighbours;
import io.github.fairbisection.model.constraint.Neighbours;
import io.github.fairbisection.search.Preset;
import io.github.fairbisection.search.coarsening.Hierarchy;
import io.github.fairbisection.search.cycle.MemeticSearch;
import io.github.fairbisection.search.feasibility.FlatSearch;
import io.github.fairbisection.search.presolve.DenseWeights;
import io.github.fairbisection.search.presolve.RootLevel;
import io.github.fairbisection.search.rules.RuleSet;
import io.github.fairbisection.search.state.Level;
import java.util.IdentityHashMap;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/**
 * The bytes that the search holds at its peak, counted from its arrays. The problem itself is not among them.
 *
 * @param relationships those that lead to an item too
 * @param negatives how many of the relationships have a negative weight
 * @param weighted whether the root level needs weights of its own: for weights, parallel relationships or items
 * @param memberships of a node in a group
 * @param cells the groups that get a row of cells in {@link Constraints}, times the sides
 * @param balances the constraints on numbers, in each of which every node has a load
 * @param ruleArcs the entries of the rules' rows
 */
public record Memory(
        long nodes,
        long relationships,
        long negatives,
        boolean weighted,
        long groups,
        long memberships,
        long cells,
        long balances,
        long ruleArcs,
        int sides) {
    /** The bytes of an arc: its target and its weight. */
    private static final int PER_ARC = 8;

    /** The bytes of a load: its constraint and its amount. */
    private static final int PER_LOAD = 12;

    /** The bytes for each node in the root level and in the result. */
    private static final int ROOT_PER_NODE = 32;

    /** The bytes for each node while the finest level is clustered. Refining or repairing it needs fewer. */
    private static final int CLUSTERING_PER_NODE = 70;

    /** The bytes, for each node of the finest level, of all coarse levels' nodes and labels and of refining the largest. */
    private static final int LEVELS_PER_NODE = 56;

    /** With a few groups, the coarse levels together have this many loads for each of the finest. */
    private static final int LOAD_COPIES = 1;

    /** The bytes for one constraint on one side: its load, penalty and weight, and a multiplier for each competing split. */
    private static final int PER_CELL = 96;

    /** The bytes for a constraint without a row, on a side that holds some of it: an entry of a hash map. */
    private static final int PER_SPARSE_CELL = 48;

    /** The further bytes that a cycle holds for each node and each balance, as measured. */
    private static final int PER_BALANCE = 24;

    /** The coarse levels together have this many of a rule's arcs for each of the finest. */
    private static final int RULE_COPIES = 2;

    /** Clusters do not swallow negative ties, so about this many further levels have nearly all of them. */
    private static final int NEGATIVE_COPIES = 6;

    /** A rule's arrays for one node take as much memory as this many arcs. */
    private static final int RULE_ARCS_PER_NODE = 2;

    static Memory of(Problem problem) {
        Graph graph = problem.graph();
        long nodes = problem.nodeCount();
        long negatives =
                problem.negativeTies().map(ties -> ties.pairs().arcCount() / 2).orElse(0);
        long others = problem.items().membershipCount() + negatives;
        long ruleArcs = 0;
        for (Apart apart : problem.constraints(Apart.class)) {
            ruleArcs += ruleArcs(nodes, apart.others().items().length);
        }
        for (MinNeighbours rule : problem.constraints(MinNeighbours.class)) {
            int most = IntStream.of(rule.needs()).max().orElse(0);
            ruleArcs += copiesOfNeighbours(most) * ruleArcs(rule.neighbours(), most);
        }
        for (Connected rule : problem.constraints(Connected.class)) {
            ruleArcs += ruleArcs(rule.neighbours(), 1);
        }
        return new Memory(
                nodes,
                graph.arcCount() / 2 + others,
                negatives,
                others > 0 || !(graph.isUnweighted() || RootLevel.ignoresParallels(graph)),
                problem.groups().count(),
                problem.groups().membershipCount(),
                cells(problem),
                problem.balances().size(),
                ruleArcs,
                problem.sides());
    }

    /** A group gets a row of cells if it can reach half of the sides, or if so many of them need a member of it. */
    private static long cells(Problem problem) {
        IdentityHashMap<Windows.Row, Long> needy = new IdentityHashMap<>();
        IntToLongFunction reach = group -> Math.max(
                problem.groups().size(group),
                needy.computeIfAbsent(problem.windows().row(group), Windows.Row::needySides));
        return problem.sides()
                * IntStream.range(0, problem.groups().count())
                        .filter(group -> 2 * reach.applyAsLong(group) >= problem.sides())
                        .count();
    }

    private static long ruleArcs(Neighbours neighbours, int least) {
        Buckets members = neighbours.members();
        long pairs = IntStream.range(0, members.count())
                .mapToLong(item -> members.size(item) * (members.size(item) - 1L))
                .sum();
        long throughItems = arcsThroughItems(neighbours.itemsOf().items().length, pairs, least);
        return ruleArcs(neighbours.nodeCount(), neighbours.direct().items().length + throughItems);
    }

    /**
     * How often the arcs of {@code minNeighbours} count. They are kept in both directions, but a need of one neighbour
     * is met within nearly every cluster, and so drops out of the coarse levels.
     */
    public static int copiesOfNeighbours(int mostNeeded) {
        return mostNeeded <= 1 ? 1 : 2;
    }

    /** What one rule with so many arcs adds to {@link #ruleArcs()}. */
    public static long ruleArcs(long nodes, long arcs) {
        return RULE_ARCS_PER_NODE * nodes + arcs;
    }

    /**
     * The most arcs that a rule on neighbours gains through items.
     *
     * @param pairs the ordered pairs of nodes that share an item, or more
     */
    public static long arcsThroughItems(long memberships, long pairs, int least) {
        return Math.min(pairs, RuleSet.ringArcs(memberships, least));
    }

    public long bytes(Preset preset, int concurrency) {
        return bytes(preset, concurrency, bulk());
    }

    /**
     * The most {@link #bytes} for up to this many relationships. Fewer can take more, since a smaller graph gets more
     * cycles side by side, and fuller levels.
     */
    public long mostBytes(Preset preset, int concurrency) {
        long most = 0;
        for (int tenths = 10; tenths > 0; tenths--) {
            Memory fewer = new Memory(
                    nodes,
                    relationships * tenths / 10,
                    negatives * tenths / 10,
                    weighted,
                    groups,
                    memberships,
                    cells,
                    balances,
                    ruleArcs,
                    sides);
            long bulk = fewer.bulk();
            most = Math.max(
                    most,
                    Math.max(
                            fewer.bytes(preset, concurrency, bulk),
                            fewer.bytes(preset, concurrency, bulk - bulk() / 10)));
        }
        return most;
    }

    /** @param bulk decides how many cycles run, and how thin their levels are */
    private long bytes(Preset preset, int concurrency, long bulk) {
        int cycles = preset.cycles(Math.max(1, bulk), 1);
        return shared(cycles)
                + MemeticSearch.sharedHierarchies(cycles, sides) * (levels(bulk) / 2 + forGroups())
                + Math.min(concurrency, MemeticSearch.lanes(cycles)) * (cycle(bulk) + forGroups());
    }

    /**
     * The most that the search takes on top of {@link #bytes} if there is room: a copy of a dense graph, and the
     * tables of the flat search.
     *
     * @param isPlain whether the problem has nothing but counts, so that only a dense graph gets the flat search
     */
    public long optionalBytes(Preset preset, long items, boolean isPlain) {
        boolean isDense = DenseWeights.isDense(nodes, 2 * relationships);
        double effort = preset.flatEffort();
        long flat = effort < 1 || (isPlain && !isDense)
                ? 0
                : FlatSearch.mostBytes(nodes, items, bulk(), 1 + groups + balances, sides, nodes + loads(), effort);
        return flat + (isDense ? DenseWeights.bytes(nodes) : 0);
    }

    private long loads() {
        return memberships + balances * nodes;
    }

    private long bulk() {
        return Level.bulk(nodes, 2 * relationships, nodes + loads(), 0);
    }

    /** What all cycles share: the root level and the population. */
    private long shared(int cycles) {
        long splits = (long) MemeticSearch.capacity(cycles) + MemeticSearch.lanes(cycles);
        return (ROOT_PER_NODE + Integer.BYTES * splits) * nodes
                + (weighted ? 2 * Integer.BYTES * relationships : 0)
                + (balances == 0 ? Integer.BYTES : PER_LOAD) * loads()
                + PER_ARC * ruleArcs;
    }

    /** The coarse levels of a cycle at their peak. The first of them exists twice while it is put together. */
    private long levels(long bulk) {
        double arcs = 2 * relationships * 2 * Hierarchy.thinning(bulk) + (double) NEGATIVE_COPIES * 2 * negatives;
        return (long) (PER_ARC * arcs) + LEVELS_PER_NODE * nodes + LOAD_COPIES * PER_LOAD * loads();
    }

    /** One cycle, on a graph with a few groups. */
    private long cycle(long bulk) {
        return Math.max(levels(bulk), CLUSTERING_PER_NODE * nodes)
                + PER_BALANCE * balances * nodes
                + RULE_COPIES * PER_ARC * ruleArcs
                + PER_CELL * (1 + balances) * sides;
    }

    /** The further bytes of a cycle with very many groups. Merging nodes then hardly reduces the number of loads. */
    private long forGroups() {
        long entries = 0;
        for (long clusters = nodes / 2; clusters > 0; clusters /= 2) {
            entries += Math.min(memberships, clusters * groups);
        }
        return PER_LOAD * Math.max(0, entries - LOAD_COPIES * memberships)
                + PER_CELL * cells
                + PER_SPARSE_CELL * Math.min(memberships, groups * sides - cells);
    }
}
