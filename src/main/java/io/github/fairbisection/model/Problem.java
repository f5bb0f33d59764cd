package io.github.fairbisection.model;

import io.github.fairbisection.model.constraint.Balance;
import io.github.fairbisection.model.constraint.Constraint;
import io.github.fairbisection.model.constraint.Counts;
import io.github.fairbisection.model.constraint.Demand;
import io.github.fairbisection.model.constraint.Domains;
import io.github.fairbisection.model.constraint.Sums;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What a solver is asked for: a split that meets a list of constraints, and whose terms add up to the least cut. The
 * keys of a call compile to these two lists. Immutable.
 */
public final class Problem {
    /** The side of a node that has no pin, or no previous side. */
    public static final int FREE = -1;

    public static final long NO_MAX_CUT = Long.MAX_VALUE;

    private final List<Term> terms;
    private final List<Constraint> constraints;
    private final long maxCut;
    private final Graph graph;
    private final Counts counts;
    private final Domains domains;
    private final List<Balance> balances;

    /**
     * Keeps the lists.
     *
     * @param terms one {@link Graph}, and at most one of each other type; the largest cut is at most 2^62
     * @param constraints one {@link Counts}, at most one {@link Domains}, and any others
     * @param maxCut the largest cut that is an answer, or {@link #NO_MAX_CUT}
     */
    public Problem(List<Term> terms, List<Constraint> constraints, long maxCut) {
        this.terms = terms;
        this.constraints = constraints;
        this.maxCut = maxCut;
        this.graph = ofType(terms, Graph.class).findAny().orElseThrow();
        this.counts = ofType(constraints, Counts.class).findAny().orElseThrow();
        this.domains = ofType(constraints, Domains.class).findAny().orElse(Domains.NONE);
        this.balances = ofType(constraints, Sums.class)
                .flatMap(sums -> sums.balances().stream())
                .toList();
    }

    private static <T> Stream<T> ofType(List<?> parts, Class<T> type) {
        return parts.stream().filter(type::isInstance).map(type::cast);
    }

    /** The same problem with a further constraint. A {@link Counts} or {@link Domains} replaces the present one. */
    public Problem with(Constraint added) {
        boolean replaces = added instanceof Counts || added instanceof Domains;
        Stream<Constraint> kept = constraints.stream().filter(old -> !replaces || old.getClass() != added.getClass());
        return withConstraints(Stream.concat(kept, Stream.of(added)).toList());
    }

    /** The same problem with a term that replaces any of its type. */
    public Problem with(Term added) {
        Stream<Term> kept = terms.stream().filter(old -> old.getClass() != added.getClass());
        return new Problem(Stream.concat(kept, Stream.of(added)).toList(), constraints, maxCut);
    }

    /** The same problem without the constraints of a type. */
    public Problem without(Class<? extends Constraint> type) {
        return withConstraints(
                constraints.stream().filter(each -> !type.isInstance(each)).toList());
    }

    public Problem withConstraints(List<Constraint> others) {
        return new Problem(terms, others, maxCut);
    }

    /** The graph alone, with each constraint's {@link Constraint#relaxation}. A bound on it holds for this problem. */
    public Problem relaxed() {
        List<Constraint> weaker = constraints.stream()
                .flatMap(each -> each.relaxation(sides()).stream())
                .toList();
        return new Problem(List.of(graph), weaker, maxCut);
    }

    public List<Term> terms() {
        return terms;
    }

    public List<Constraint> constraints() {
        return constraints;
    }

    public <T extends Constraint> List<T> constraints(Class<T> type) {
        return ofType(constraints, type).toList();
    }

    /** The demands of all constraints. The limit on the cut is not among them. */
    public Stream<Demand> demands() {
        return constraints.stream().flatMap(each -> Demand.of(each, each.demands()));
    }

    /** The demands that a split breaks, whatever it cuts. Every node must have a side. */
    public Stream<Demand> brokenBy(int[] sides) {
        return constraints.stream().flatMap(each -> Demand.of(each, each.brokenBy(sides, sides())));
    }

    /** Whether every node has a side, and the split meets every constraint, whatever it cuts. */
    public boolean admits(int[] sides) {
        return IntStream.of(sides).noneMatch(side -> side == FREE)
                && brokenBy(sides).findAny().isEmpty();
    }

    /** Whether a split meets every constraint but the windows. */
    public boolean obeysRules(int[] sides) {
        return brokenBy(sides).allMatch(demand -> demand.kind().isWindow());
    }

    /** What a split cuts, of all terms together. */
    public long cut(int[] sides) {
        return terms.stream().mapToLong(term -> term.cut(sides, sides())).sum();
    }

    /** An upper bound on the cut of any split. */
    public long largestCut() {
        return terms.stream().mapToLong(term -> term.largestCut(sides())).sum();
    }

    public long maxCut() {
        return maxCut;
    }

    public Graph graph() {
        return graph;
    }

    public Items items() {
        return ofType(terms, Items.class).findAny().orElse(Items.NONE);
    }

    public Optional<NegativeTies> negativeTies() {
        return ofType(terms, NegativeTies.class).findAny();
    }

    public Counts counts() {
        return counts;
    }

    public Domains domains() {
        return domains;
    }

    /** The balances of all sums and means. */
    public List<Balance> balances() {
        return balances;
    }

    public Groups groups() {
        return counts.groups();
    }

    public Windows windows() {
        return counts.windows();
    }

    public int nodeCount() {
        return graph.nodeCount();
    }

    public int sides() {
        return windows().sides();
    }

    /** The side that a node must stay on, or {@link #FREE}. */
    public int pin(int node) {
        return domains.pin(node);
    }
}
