package io.github.fairbisection.search.presolve;

import io.github.fairbisection.graph.Adjacency;
import io.github.fairbisection.graph.Contraction;
import io.github.fairbisection.graph.DisjointSets;
import io.github.fairbisection.model.Buckets;
import io.github.fairbisection.model.Graph;
import io.github.fairbisection.model.Items;
import io.github.fairbisection.model.Problem;
import io.github.fairbisection.run.Reservation;
import io.github.fairbisection.run.Run;
import io.github.fairbisection.search.coarsening.Hierarchy;
import io.github.fairbisection.search.rules.PreviousSides;
import io.github.fairbisection.search.rules.RuleSet;
import io.github.fairbisection.search.state.Candidate;
import io.github.fairbisection.search.state.Level;
import io.github.fairbisection.search.state.Loads;
import io.github.fairbisection.search.state.Nets;
import io.github.fairbisection.search.state.Rule;
import io.github.fairbisection.search.state.Size;
import io.github.fairbisection.search.state.Ties;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A problem as the finest level of the search. Nodes that must share a side are one node there, and the weights are
 * scaled by a power of two to fit an int. The scale only steers: the cut of a result is counted from the problem.
 *
 * @param problem the caller's, with its seed as a rule
 * @param steering the same with the weights that steer the search; see {@link DenseWeights}
 * @param merged which of the user's nodes are one; null if none are
 * @param isExact whether the level's weights are the problem's, so that a split's score is its cut
 */
public record RootLevel(
        Problem problem,
        Problem steering,
        Level level,
        @Nullable Contraction merged,
        boolean isExact) {
    /** The weights add up to less than two to this power, so that no sum of them overflows. */
    private static final int WEIGHT_BITS = 29;

    /** With items, weights are scaled up by as much as this, since a net's weight is shared among its members. */
    private static final int NET_BITS = 8;

    /** An item with more members than this is left out if it touches every side anyway, or may touch so many. */
    private static final int HUGE_ITEM = 1000;

    /** The bytes for each node in the level and in the result. */
    private static final int BYTES_PER_NODE = 32;

    private static final int HUGE_ARCS = 1 << 24;

    /** Parallel relationships are few if they are under one in this many. */
    private static final int FEW_PARALLELS = 32;

    /** Takes each node's previous side or {@link Problem#FREE}, or null if there is no seed. */
    public static RootLevel of(Problem problem, int @Nullable [] previous, Reservation memory, Run run) {
        Problem seeded = PreviousSides.presolve(problem, previous);
        return of(seeded, DenseWeights.centred(seeded, memory, run), DisjointSets.together(problem), run);
    }

    public static Size size(Problem problem) {
        Graph graph = problem.graph();
        long negatives =
                problem.negativeTies().map(ties -> ties.pairs().arcCount() / 2).orElse(0);
        long others = problem.items().membershipCount() + negatives;
        return new Size(
                problem.nodeCount(),
                graph.arcCount() / 2 + others,
                negatives,
                others > 0 || !(graph.isUnweighted() || ignoresParallels(graph)),
                problem.groups().count(),
                problem.groups().membershipCount(),
                ProblemLoads.cells(problem),
                problem.balances().size(),
                RuleSet.arcs(problem),
                problem.sides());
    }

    /** The level shares the graph's arcs. A load takes only its constraint unless some have amounts. */
    public static long bytes(Size size) {
        return BYTES_PER_NODE * size.nodes()
                + (size.weighted() ? 2 * Integer.BYTES * size.relationships() : 0)
                + (size.balances() == 0 ? Integer.BYTES : Loads.BYTES) * size.loads()
                + Adjacency.BYTES_PER_ARC * size.ruleArcs();
    }

    /** The same with the ends of each of a split's {@link HeavyEdges} as one node. */
    public RootLevel withHeavyEdgesOf(int[] sides) {
        DisjointSets heavy = HeavyEdges.of(steering, sides);
        return heavy == null ? this : of(problem, steering, heavy, level.run());
    }

    /** Takes the sets of nodes that must share a side, or null if none must. */
    public static RootLevel of(Problem problem, Problem steering, @Nullable DisjointSets sets, Run run) {
        int[] labels = null;
        Contraction merged = null;
        if (sets != null) {
            labels = sets.leaders();
            merged = new Contraction(labels, Buckets.renumber(labels, labels.length), run);
        }
        int shift = shift(steering, labels);
        Adjacency negative = steering.negativeTies()
                .map(term -> edges(term.pairs(), null, shift))
                .orElse(null);
        Ties ties = new Ties(edges(steering.graph(), labels, shift), nets(steering, shift), negative, 0);
        if (ties.nets() != null && merged == null) {
            ties = ties.contract(Contraction.identity(steering.nodeCount(), run));
        }
        ProblemLoads loads = ProblemLoads.of(steering, run);
        Level whole = new Level(ties, loads.nodes(), loads.constraints(), RuleSet.of(steering, run), run);
        boolean isExact = shift == 0
                && problem.terms().equals(steering.terms())
                && steering.terms().size() == 1
                && !ignoresParallels(steering.graph())
                && whole.rules().isEmpty();
        return new RootLevel(problem, steering, merged == null ? whole : whole.contract(merged), merged, isExact);
    }

    /** A split of the level as one of the user's nodes. */
    public int[] expand(int[] sides) {
        return merged == null ? sides : Hierarchy.project(sides, merged.labels());
    }

    /** A split of the user's nodes as one of the level, which keeps to the domains. */
    public int[] reduce(int[] sides) {
        int[] reduced = merged == null ? sides.clone() : merged.coarsen(sides);
        Arrays.setAll(reduced, node -> level.domains().confine(node, reduced[node]));
        return reduced;
    }

    /** What a split of the level cuts in the problem. */
    public long cut(Candidate split) {
        return isExact ? (long) split.score() : problem.cut(expand(split.sides()));
    }

    /** Null if there are no previous sides, or if no node may leave its own. */
    public @Nullable PreviousSides seed() {
        return PreviousSides.of(level, problem.counts().shares());
    }

    /** The level as it would be without previous sides. */
    public Level unseeded() {
        PreviousSides seed = seed();
        return seed == null ? level : seed.ignored();
    }

    /** The given splits of the user's nodes, and the seed if there is one, as splits of the level. */
    public List<int[]> starts(List<int[]> given) {
        return Stream.concat(
                        given.stream().map(this::reduce),
                        Stream.ofNullable(seed()).map(PreviousSides::completed))
                .toList();
    }

    /** Whether a sparse graph has only pins, a seed, and counts of a kind that flow can always meet. */
    public boolean isPlain() {
        return level.rules().stream().noneMatch(Rule::binds)
                && DisjointSets.together(problem) == null
                && problem.balances().isEmpty()
                && problem.groups().mostPerNode() <= (problem.sides() == 2 ? 2 : 1)
                && problem.negativeTies().isEmpty()
                && !problem.domains().hasLists()
                && IntStream.range(0, level.constraints().count())
                        .noneMatch(each -> level.constraints().window(each).hasGap())
                && !DenseWeights.isDense(problem.graph());
    }

    /** An edge within a merged node is never cut, so its weight takes no digits from the others. */
    private static int shift(Problem problem, int @Nullable [] labels) {
        double total = (double)
                (labels == null
                        ? problem.graph().totalWeight()
                        : problem.graph().cut(labels));
        total += (double)
                problem.negativeTies().map(term -> term.pairs().totalWeight()).orElse(0L);
        Items items = problem.items();
        for (int item = 0; item < items.count(); item++) {
            total += (double) items.weight(item) * items.members().size(item);
        }
        return Math.max(items.count() == 0 ? 0 : -NET_BITS, Math.getExponent(Math.max(1, total)) + 1 - WEIGHT_BITS);
    }

    private static int scale(long weight, int shift) {
        return (int) (shift < 0 ? weight << -shift : Math.max(1, weight >> shift));
    }

    /** In a huge graph a few parallel relationships hardly steer, and a weight for each arc would double its memory. */
    private static boolean ignoresParallels(Graph graph) {
        long parallels = graph.totalWeight() - graph.arcCount() / 2;
        return graph.hasMultiplicities()
                && graph.arcCount() > HUGE_ARCS
                && FEW_PARALLELS * parallels < graph.totalWeight();
    }

    /** Shares the graph's arrays where it can. */
    private static Adjacency edges(Graph graph, int @Nullable [] labels, int shift) {
        if (shift == 0 && (graph.isUnweighted() || ignoresParallels(graph))) {
            return new Adjacency(graph.offsets(), graph.targets(), null);
        }
        int[] weights = new int[graph.arcCount()];
        for (int node = 0; node < graph.nodeCount(); node++) {
            for (int arc = graph.firstArc(node); arc < graph.endArc(node); arc++) {
                boolean inside = labels != null && labels[node] == labels[graph.target(arc)];
                weights[arc] = inside ? 1 : scale(graph.weight(arc), shift);
            }
        }
        return new Adjacency(graph.offsets(), graph.targets(), weights);
    }

    private static @Nullable Nets nets(Problem problem, int shift) {
        Items items = problem.items();
        if (items.count() == 0) {
            return null;
        }
        double everywhere = problem.nodeCount() * (1 - 0.5 / problem.sides());
        IntArrayList offsets = IntArrayList.of(0);
        IntArrayList weights = new IntArrayList();
        int[] members = new int[items.membershipCount()];
        for (int item = 0; item < items.count(); item++) {
            int size = items.members().size(item);
            if (items.weight(item) > 0 && (size <= HUGE_ITEM || (size < everywhere && problem.sides() <= HUGE_ITEM))) {
                System.arraycopy(items.members().items(), items.members().start(item), members, offsets.topInt(), size);
                offsets.add(offsets.topInt() + size);
                weights.add(scale(items.weight(item), shift));
            }
        }
        return Nets.of(new Buckets(offsets.toIntArray(), members), weights.toIntArray(), problem.nodeCount());
    }
}
