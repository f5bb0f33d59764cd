package io.github.fairbisection.proof.conflict;

import io.github.fairbisection.model.Problem;
import io.github.fairbisection.model.Split;
import io.github.fairbisection.model.constraint.Conflict;
import io.github.fairbisection.model.constraint.Constraint;
import io.github.fairbisection.model.constraint.Counts;
import io.github.fairbisection.model.constraint.Demand;
import io.github.fairbisection.model.constraint.Domains;
import io.github.fairbisection.model.constraint.MaxCut;
import io.github.fairbisection.model.constraint.Moves;
import io.github.fairbisection.model.constraint.Sums;
import io.github.fairbisection.proof.Proof;
import io.github.fairbisection.proof.Prover;
import io.github.fairbisection.run.Budget;
import io.github.fairbisection.run.Fault;
import io.github.fairbisection.run.Reservation;
import io.github.fairbisection.run.Run;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds a fair split, or demands that cannot all hold, given enough work. It starts from a split that breaks few
 * demands. It solves for those alone, adds the demands that the solution breaks in turn, and goes on until none is
 * broken or the chosen ones cannot hold. So its time depends on the size of the conflict, and not of the graph.
 *
 * <p>Rules are added before windows. If the rules contradict each other, the conflict therefore holds no window.
 */
public final class CompleteSearch implements Prover, AutoCloseable {
    /** A rule of which one demand is broken is added whole, if its demands times the sides are at most this number. */
    private static final long WHOLE_RULE = 50_000;

    /** Judging a split takes about this many visits of each node and arc. */
    private static final long JUDGING_PASSES = 3;

    /** What a demand holds while it is in a list or two, and among the chosen. */
    private static final long BYTES_PER_DEMAND = Demand.BYTES + 64;

    private final Problem problem;
    private final Proof proof;
    private final List<Constraint> constraints;
    private final long size;
    private final Set<Demand> chosen = new LinkedHashSet<>();
    private final Reservation memory;
    private int[] hint = IntArrays.EMPTY_ARRAY;
    private int @Nullable [] withinRules;
    private List<Demand> refuted = List.of();

    public CompleteSearch(Problem problem, Proof proof, Run run) {
        this.memory = run.reserve(0);
        this.problem = problem;
        this.proof = proof;
        this.constraints = new ArrayList<>(problem.constraints());
        this.size = (long) problem.nodeCount()
                + problem.graph().arcCount()
                + problem.items().membershipCount();
    }

    /** The work of checking one split against all constraints. A useful budget is a multiple of it. */
    public long workPerRound() {
        return JUDGING_PASSES * size;
    }

    /** Sets the split from which the search goes on. It must be called before the first call of {@link #prove}. */
    public void startFrom(int[] attempt) {
        hint = attempt;
    }

    /**
     * The first split that the search met which obeys every rule, though perhaps not the windows; null if it met none.
     */
    public int @Nullable [] withinRules() {
        return withinRules;
    }

    /** Whether it is proven that no split is fair, whatever it cuts. */
    public boolean hasRefuted() {
        return !refuted.isEmpty() && refuted.stream().noneMatch(demand -> demand.constraint() instanceof MaxCut);
    }

    /** The search's latest split. It is fair only if the search has succeeded. */
    public int[] split() {
        return hint;
    }

    /** Whether it is proven that no split obeys the rules, even if all windows are ignored. */
    public boolean hasRefutedTheRules() {
        return hasRefuted() && withinRules == null;
    }

    /** Searches until it finds a fair split or proves that there is none. It proves nothing about the least cut. */
    @Override
    public void prove(Budget budget) {
        if (!hasRefuted() && proof.best() == null && grow(budget)) {
            proof.offer(Split.of(problem, hint));
        }
        if (hasRefuted()) {
            proof.complete();
        }
    }

    /**
     * Explains a proof that no split exists by a set of conflicting demands, made as small as the work allows. If
     * another prover gave the proof and this search cannot repeat it, the shrinking starts from all demands.
     */
    public Conflict conflict(Run run, long work) {
        if (!hasRefuted() && problem.maxCut() < problem.largestCut()) {
            constraints.add(new MaxCut(problem.terms(), problem.maxCut()));
        }
        if (!hasRefuted()) {
            Budget.attempt(run, work, budget -> {
                if (grow(budget)) {
                    throw Fault.ofProof();
                }
            });
        }
        forgetLists();
        return new MinimalConflict(hint, problem.sides(), run, work)
                .within(refuted.isEmpty() ? listed(constraints.stream(), Constraint::demands) : refuted);
    }

    @Override
    public void close() {
        memory.close();
    }

    /** Gives back the memory of all listed demands, except those that are chosen or refuted. */
    private void forgetLists() {
        memory.shrink(Math.max(0, memory.bytes() - BYTES_PER_DEMAND * (chosen.size() + refuted.size())));
    }

    /** Lists some demands of each constraint. It reserves their memory first, until the next round. */
    private List<Demand> listed(Stream<Constraint> some, Function<Constraint, IntStream> numbersOf) {
        List<Demand> demands = new ArrayList<>();
        some.forEach(constraint -> {
            int[] numbers = numbersOf.apply(constraint).toArray();
            memory.grow(BYTES_PER_DEMAND * numbers.length);
            Demand.of(constraint, IntStream.of(numbers)).forEach(demands::add);
        });
        return demands;
    }

    /**
     * Adds broken demands and solves again, until the split is fair or the demands conflict. It returns whether it is
     * fair.
     */
    private boolean grow(Budget budget) {

        for (List<Demand> broken = nextBroken(budget); !broken.isEmpty(); broken = nextBroken(budget)) {
            refuted = isWindow(broken.get(0)) ? countAgainstRules(broken, budget) : List.of();
            if (!refuted.isEmpty()) {
                return false;
            }
            chosen.addAll(broken);
            Subproblem.Answer answer = new Subproblem(List.copyOf(chosen), hint, problem.sides(), budget).decide(false);
            refuted = answer.conflict();
            if (answer.split() == null) {
                return false;
            }
            hint = answer.split();
        }
        return true;
    }

    /**
     * Tries to refute the windows by counting, together with all allowed sides and the limit on moves. Counting builds
     * no formula, so it can afford demands that are not chosen yet. The result is a conflict, or empty.
     */
    private List<Demand> countAgainstRules(List<Demand> windows, Budget budget) {
        List<Demand> demands = listed(
                constraints.stream().filter(rule -> rule instanceof Domains || rule instanceof Moves),
                Constraint::demands);
        demands.addAll(windows);
        return new CountingArguments(demands, problem.sides(), budget).conflict();
    }

    /** The demands to add next: the broken rules, or else the smallest broken windows, or else the limit on the cut. */
    private List<Demand> nextBroken(Budget budget) {
        budget.spend(workPerRound());
        forgetLists();
        List<Demand> broken = listed(constraints.stream(), each -> each.brokenBy(hint, problem.sides()));
        List<Demand> rules = broken.stream()
                .filter(demand -> !isWindow(demand) && !(demand.constraint() instanceof MaxCut))
                .toList();
        if (!rules.isEmpty()) {
            return withRelated(rules);
        }
        withinRules = withinRules == null ? hint : withinRules;
        broken.sort(Comparator.comparingLong(this::nodesIn));
        return broken.stream()
                .limit(1 + chosen.stream().filter(this::isWindow).count())
                .toList();
    }

    /**
     * The broken demands and those likely to break next: all demands of a small broken rule, and the demands of a large
     * broken rule that share a node with a broken demand.
     */
    private List<Demand> withRelated(List<Demand> broken) {
        IntSet nodes = IntOpenHashSet.toSet(broken.stream()
                .flatMapToInt(demand -> IntStream.of(demand.origin().nodes())));
        List<Demand> related = listed(broken.stream().map(Demand::constraint).distinct(), rule -> {
            boolean isSmall = rule.demands().count() * problem.sides() <= WHOLE_RULE;
            return rule.demands()
                    .filter(demand ->
                            isSmall || IntStream.of(rule.origin(demand).nodes()).anyMatch(nodes::contains));
        });
        return Stream.concat(broken.stream(), related.stream()).toList();
    }

    private boolean isWindow(Demand demand) {
        return demand.constraint() instanceof Counts || demand.constraint() instanceof Sums;
    }

    private long nodesIn(Demand demand) {
        return demand.constraint() instanceof Counts counts
                ? counts.groups().size(demand.number())
                : isWindow(demand) ? problem.nodeCount() : Long.MAX_VALUE;
    }
}
