package io.github.fairbisection.search.state;

import io.github.fairbisection.graph.Adjacency;
import io.github.fairbisection.graph.Contraction;
import io.github.fairbisection.model.Buckets;
import io.github.fairbisection.model.Problem;
import io.github.fairbisection.model.constraint.Domains;
import io.github.fairbisection.run.Chunks;
import io.github.fairbisection.run.Run;
import java.util.List;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A problem in the form that the search works on, where a node may stand for a cluster of the user's nodes. The whole
 * problem, a coarse level and a part in a recursive bisection are all levels. Immutable.
 *
 * <p>A node's <em>ties</em> are its edges, nets and negative ties, and its <em>vector of weights</em> lists their
 * weights.
 */
public final class Level {
    /** Visiting a node, a load or a net's member takes about as long as visiting this many arcs. */
    private static final int ARCS_PER_NODE = 8;

    private static final int ARCS_PER_LOAD = 2;
    private static final int ARCS_PER_MEMBERSHIP = 3;

    /**
     * This part of a node's loss scale comes from its own ties. The rest is the level's mean, so that nodes with few
     * ties move too.
     */
    private static final float OWN_SHARE = 0.85f;

    private final Ties ties;
    private final Nodes nodes;
    private final Constraints constraints;
    private final List<Rule> rules;
    private final Run run;
    private final int[] volumes;
    private final float[] lossScales;
    private final float typicalLoss;
    private final double squareSize;
    private final long totalSize;
    private final long totalVolume;
    private final double[] penaltyScales;

    public Level(Ties ties, Nodes nodes, Constraints constraints, List<Rule> rules, Run run) {
        this(ties, nodes, constraints, rules, run, null);
    }

    private Level(
            Ties ties,
            Nodes nodes,
            Constraints constraints,
            List<Rule> rules,
            Run run,
            double @Nullable [] penaltyScales) {
        this.ties = ties;
        this.nodes = nodes;
        this.constraints = constraints;
        this.rules = rules;
        this.run = run;
        this.volumes = new int[nodeCount()];
        this.lossScales = new float[nodeCount()];
        new Chunks(run, nodeCount(), graph().weights() == null ? nodeCount() : bulk()).forEach(this::measure);
        double lengths = 0;
        double squares = 0;
        long total = 0;
        long volume = 0;
        int tied = 0;
        for (int node = 0; node < lossScales.length; node++) {
            lengths += lossScales[node];
            squares += (double) size(node) * size(node);
            total += size(node);
            volume += volumes[node];
            tied += Integer.signum(volumes[node]);
        }
        this.typicalLoss = tied == 0 ? 1 : (float) (lengths / tied);
        this.squareSize = Math.max(1, squares / Math.max(1, lossScales.length));
        this.totalSize = total;
        this.totalVolume = volume;
        for (int node = 0; node < lossScales.length; node++) {
            lossScales[node] = OWN_SHARE * lossScales[node] + (1 - OWN_SHARE) * typicalLoss;
        }
        this.penaltyScales = penaltyScales == null ? measurePenaltyScales() : penaltyScales;
    }

    /** The level of the clusters, with the same constraints and rules. A cluster's members must share a side that they may take. */
    public Level contract(Contraction contraction) {
        List<Rule> coarse =
                rules.stream().map(rule -> rule.contract(contraction)).toList();
        return new Level(
                ties.contract(contraction),
                nodes.contract(contraction, constraints.count(), sides()),
                constraints,
                coarse,
                run,
                penaltyScales);
    }

    /** The same level with other rules. */
    public Level withRules(List<Rule> newRules) {
        return new Level(ties, nodes, constraints, newRules, run, penaltyScales);
    }

    public Ties ties() {
        return ties;
    }

    public Nodes nodes() {
        return nodes;
    }

    /** The time that one pass over a level of this size takes, in visits of an arc. */
    public static long bulk(long nodes, long arcs, long loads, long memberships) {
        return 1 + arcs + ARCS_PER_NODE * nodes + ARCS_PER_LOAD * loads + ARCS_PER_MEMBERSHIP * memberships;
    }

    public long bulk() {
        long negativeArcs = ties.negative() == null ? 0 : ties.negative().arcCount();
        return bulk(nodeCount(), graph().arcCount() + negativeArcs, loads().entryCount(), membershipCount());
    }

    /** The memberships of all nets. */
    public int membershipCount() {
        return ties.nets() == null ? 0 : ties.nets().membershipCount();
    }

    public int nodeCount() {
        return nodes.sizes().length;
    }

    public int sides() {
        return constraints.sides();
    }

    public Adjacency graph() {
        return ties.graph();
    }

    public @Nullable Nets nets() {
        return ties.nets();
    }

    public Loads loads() {
        return nodes.loads();
    }

    public Constraints constraints() {
        return constraints;
    }

    public List<Rule> rules() {
        return rules;
    }

    public Run run() {
        return run;
    }

    public int size(int node) {
        return nodes.sizes()[node];
    }

    public long totalSize() {
        return totalSize;
    }

    public long totalVolume() {
        return totalVolume;
    }

    /** The mean square of the nodes' sizes. */
    public double squareSize() {
        return squareSize;
    }

    public Domains domains() {
        return nodes.domains();
    }

    /** Mends a split that was made without the rules and the domains, where single moves could not. */
    public void establish(int[] sides) {
        confine(sides);
        rules.forEach(rule -> rule.establish(this, sides));
        confine(sides);
    }

    private void confine(int[] sides) {
        for (int node = 0; node < sides.length && domains().restricts(); node++) {
            sides[node] = domains().confine(node, sides[node]);
        }
    }

    /** The side that a node must stay on, or {@link Problem#FREE}. */
    public int pin(int node) {
        return domains().pin(node);
    }

    public boolean isFree(int node) {
        return pin(node) == Problem.FREE;
    }

    /** Whether some rule makes the node exclusive. No cluster may hold two exclusive nodes. */
    public boolean isExclusive(int node) {
        for (Rule rule : rules) {
            if (rule.isExclusive(node)) {
                return true;
            }
        }
        return false;
    }

    /** The weight of a node's edges, nets and negative ties. */
    public int volume(int node) {
        return volumes[node];
    }

    /**
     * A node's unit of temperature, mostly the Euclidean length of its vector of weights. Among neighbours on random
     * sides a move costs about that much, so at one temperature nodes of every degree move about as readily.
     */
    public float lossScale(int node) {
        return lossScales[node];
    }

    /** What a typical move costs: the mean over all nodes of the Euclidean length of their vectors of weights. */
    public float typicalLoss() {
        return typicalLoss;
    }

    /** The weight of the ties of a constraint's members, over the square of their total amount. It scales its penalty. */
    double penaltyScale(int constraint) {
        return penaltyScales[constraint];
    }

    /** The work of a look at a node's edges and nets, in visits of an arc. */
    public int reach(int node) {
        return graph().degree(node)
                + (ties.negative() == null ? 0 : ties.negative().degree(node))
                + (ties.nets() == null
                        ? 0
                        : 2 * ARCS_PER_MEMBERSHIP * ties.nets().incidence().size(node));
    }

    /** Reports the nodes whose gains a move of this one changes most: its neighbours, and those it has negative ties to. */
    public void forEachAffected(int node, IntConsumer consumer) {
        forEachNeighbour(node, consumer);
        Adjacency negative = ties.negative();
        for (int i = 0; negative != null && i < negative.degree(node); i++) {
            consumer.accept(negative.target(negative.start(node) + i));
        }
    }

    /** Reports the other ends of a node's edges and the members of its small nets, some of them many times. */
    public void forEachNeighbour(int node, IntConsumer consumer) {
        Adjacency graph = graph();
        for (int arc = graph.start(node), end = graph.end(node); arc < end; arc++) {
            consumer.accept(graph.target(arc));
        }
        Nets nets = ties.nets();
        for (int i = 0; nets != null && i < nets.incidence().size(node); i++) {
            int net = nets.incidence().item(node, i);
            Buckets members = nets.members();
            for (int at = members.start(net); at < members.end(net) && members.size(net) <= Nets.SMALL; at++) {
                consumer.accept(members.items()[at]);
            }
        }
    }

    private void measure(int worker, int chunk, int from, int to) {
        Adjacency graph = graph();
        int[] weights = graph.weights();
        Nets nets = ties.nets();
        for (int node = from; node < to; node++) {
            int volume = weights == null ? graph.degree(node) : 0;
            long square = volume;
            for (int arc = graph.start(node), end = graph.end(node); weights != null && arc < end; arc++) {
                volume += weights[arc];
                square += (long) weights[arc] * weights[arc];
            }
            for (int i = 0; nets != null && i < nets.incidence().size(node); i++) {
                int net = nets.incidence().item(node, i);
                long weight = nets.weights()[net];
                volume += (int) weight;
                // A move seldom decides whether a large net is cut.
                square += Math.max(1, 2 * weight * weight / nets.members().size(net));
            }
            Adjacency negative = ties.negative();
            for (int i = 0; negative != null && i < negative.degree(node); i++) {
                int weight = negative.weight(negative.start(node) + i);
                volume += weight;
                square += (long) weight * weight;
            }
            volumes[node] = volume;
            lossScales[node] = (float) Math.sqrt((double) square);
        }
    }

    private double[] measurePenaltyScales() {
        double[] sums = new double[constraints.count()];
        Loads loads = loads();
        for (int node = 0; node < volumes.length; node++) {
            for (int entry = loads.start(node); entry < loads.end(node); entry++) {
                // A cluster's ties belong to a group only as far as the group fills the cluster.
                int constraint = loads.constraint(entry);
                double part = Math.abs((double) loads.amount(entry)) / (constraints.unit(constraint) * size(node));
                sums[constraint] += volumes[node] * Math.min(1, part);
            }
        }
        for (int constraint = 0; constraint < sums.length; constraint++) {
            double amount = (double) constraints.highest(constraint) - (double) constraints.lowest(constraint);
            sums[constraint] /= Math.max(1, amount * amount);
        }
        return sums;
    }
}
