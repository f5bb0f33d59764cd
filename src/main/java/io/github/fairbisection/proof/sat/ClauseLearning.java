package io.github.fairbisection.proof.sat;

import static io.github.fairbisection.model.constraint.Formula.not;

import io.github.fairbisection.model.constraint.Formula;
import io.github.fairbisection.run.Budget;
import io.github.fairbisection.run.Reservation;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Conflict-driven clause learning (Marques-Silva and Sakallah), with restarts and saved phases. It decides whether a
 * formula can be satisfied, in exponential time at worst. It uses no random numbers, so it always gives the same answer.
 */
public final class ClauseLearning {
    /** The decision level of the assumptions. No backjump goes below it. */
    private static final int BASE = 1;

    /** The conflicts between two restarts are this times a term of Luby's sequence. */
    private static final int RESTART_CONFLICTS = 64;

    /** Half of the learnt clauses are forgotten once there are this many, or once they have this many literals. */
    private static final int MOST_CLAUSES = 8000;

    private static final long MOST_LITERALS = 1 << 22;

    /**
     * After the propagators have run, they are skipped until other work reaches this share of the work that they took.
     */
    private static final double PROPAGATOR_PAUSE = 0.02;

    /**
     * A learnt clause, with the number of decision levels among its literals. The fewer, the more useful it tends to
     * be.
     */
    private record Learnt(int clause, int levelCount) {}

    private final Formula formula;
    private final Budget budget;
    private final Reservation memory;
    private final Propagation state;
    private final VariableOrder order;
    private final boolean[] seen;

    /**
     * For each variable, the literal to try first (phase saving). With more than two sides, all variables of a node
     * hold the literal of the node's last side.
     */
    private final int[] phases;

    private final List<Learnt> learnts = new ArrayList<>();
    private long learntLiterals;
    private long nextPropagators;

    /**
     * Prepares a solver that first tries each node on the side that {@code hint} gives it. Learnt clauses are added to
     * the reservation.
     */
    public ClauseLearning(Formula formula, int[] hint, Budget budget, Reservation memory) {
        this.formula = formula;
        this.budget = budget;
        this.memory = memory;
        state = new Propagation(formula, budget);
        order = new VariableOrder(formula.variableCount());
        seen = new boolean[formula.variableCount()];
        phases = IntStream.range(0, seen.length)
                .map(variable -> not(2 * variable))
                .toArray();
        formula.nodes().forEach((int node) -> savePhase(formula.on(node, hint[node])));
    }

    /**
     * Solves the formula, once.
     *
     * @param facts literals that are true throughout
     * @param assumptions literals that are true as well, but that a refutation keeps track of
     * @param accepts judges each solution, which it reads by {@link #sideOf}; the search goes on if it says no
     * @return null if there is a solution, and else assumptions that cannot all be true
     */
    public @Nullable IntSet solve(int[] facts, int[] assumptions, BooleanSupplier accepts) {
        IntStream.of(facts).forEach(fact -> state.imply(fact, IntArrays.EMPTY_ARRAY));
        if (!state.propagateFully()) {
            return IntSet.of();
        }
        for (int assumption : assumptions) {
            if (state.isFalse(assumption)) {
                return IntSet.of(assumption);
            }
        }
        state.decide(assumptions);
        for (int conflicts = 0, restarts = 1; ; ) {
            int[] conflict = propagate() ? null : state.conflict();
            if (conflict == null && !decide()) {
                conflict = state.propagateFully() ? null : state.conflict();
                if (conflict == null && accepts.getAsBoolean()) {
                    return null;
                }
                conflict = conflict == null ? presentSplitAsConflict(assumptions) : conflict;
            }
            if (conflict != null && !learn(conflict)) {
                return assumptionsBehind(conflict);
            }
            if (conflict != null && ++conflicts >= RESTART_CONFLICTS * luby(restarts) && propagate()) {
                conflicts = 0;
                restarts++;
                backtrack(BASE);
            }
        }
    }

    /** A node's side in the solution. */
    public int sideOf(int node) {
        int side = 0;
        while (!state.isTrue(formula.on(node, side))) {
            side++;
        }
        return side;
    }

    private boolean propagate() {
        long before = budget.spent();
        if (before < nextPropagators) {
            return state.propagate();
        }
        boolean isConsistent = state.propagateFully();
        nextPropagators = budget.spent() + (long) (PROPAGATOR_PAUSE * (double) (budget.spent() - before));
        return isConsistent;
    }

    /**
     * Decides the most active unassigned variable, by its saved phase if it can. It returns false if none is
     * unassigned.
     */
    private boolean decide() {
        while (!order.isEmpty()) {
            int variable = order.poll();
            budget.spend(4);
            if (!state.isTrue(2 * variable) && !state.isFalse(2 * variable)) {
                state.decide(state.isFalse(phases[variable]) ? 2 * variable : phases[variable]);
                return true;
            }
        }
        return false;
    }

    private void backtrack(int level) {
        state.backtrack(level, literal -> {
            order.add(literal / 2);
            savePhase(literal);
        });
    }

    private void savePhase(int literal) {
        int node = formula.nodeOf(literal);
        if (node < 0 || formula.sides() == 2) {
            phases[literal / 2] = literal;
        } else if (literal % 2 == 0) {
            int first = formula.on(node, 0) / 2;
            Arrays.fill(phases, first, first + formula.sides(), literal);
        }
    }

    private int[] presentSplitAsConflict(int[] assumptions) {
        IntStream placed = formula.nodes().intStream().map(node -> formula.on(node, sideOf(node)));
        return IntStream.concat(placed, IntStream.of(assumptions))
                .map(Formula::not)
                .toArray();
    }

    /**
     * Learns the clause of the first unique implication point, and jumps back. It returns false if the conflict follows
     * from the assumptions alone.
     */
    private boolean learn(int[] conflict) {
        // A propagator that was asked late can report a conflict of an earlier level.
        int level = IntStream.of(conflict).map(state::levelOf).max().orElse(0);
        if (level <= BASE) {
            return false;
        }
        backtrack(level);
        IntArrayList clause = IntArrayList.of(Propagation.NONE);
        int open = mark(conflict, level, clause);
        for (int at = state.trail().size() - 1; open > 0; at--) {
            int literal = state.trail().getInt(at);
            if (seen[literal / 2]) {
                clause.set(0, not(literal));
                open += open == 1 ? -1 : mark(state.reason(literal), level, clause) - 1;
                seen[literal / 2] = false;
            }
        }
        clause.forEach((int literal) -> seen[literal / 2] = false);
        order.decay();
        keep(clause.toIntArray());
        return true;
    }

    /**
     * Marks the literals that conflict analysis has not seen yet. It adds those of earlier levels to the learnt clause,
     * and returns the number of those on the given level.
     */
    private int mark(int[] literals, int level, IntList clause) {
        budget.spend(2L * literals.length);
        int open = 0;
        for (int literal : literals) {
            if (!seen[literal / 2] && state.levelOf(literal) > 0) {
                seen[literal / 2] = true;
                order.bump(literal / 2);
                if (state.levelOf(literal) == level) {
                    open++;
                } else {
                    clause.add(literal);
                }
            }
        }
        return open;
    }

    /**
     * Stores a learnt clause, jumps back to the level on which it becomes a unit clause, and sets its first literal.
     */
    private void keep(int[] clause) {
        IntSet levels = new IntOpenHashSet();
        for (int i = 1; i < clause.length; i++) {
            levels.add(state.levelOf(clause[i]));
            if (state.levelOf(clause[i]) > state.levelOf(clause[1])) {
                IntArrays.swap(clause, 1, i);
            }
        }
        backtrack(clause.length == 1 ? BASE : state.levelOf(clause[1]));
        if (learnts.size() > MOST_CLAUSES || learntLiterals > MOST_LITERALS) {
            forgetHalf();
        }
        if (clause.length > 1) {
            memory.grow(bytes(clause.length));
            learnts.add(new Learnt(state.watch(clause), levels.size()));
            learntLiterals += clause.length;
        }
        state.imply(clause[0], clause);
    }

    private void forgetHalf() {
        learnts.sort(Comparator.comparingInt(Learnt::levelCount).thenComparingInt(learnt -> -learnt.clause()));
        List<Learnt> worse = learnts.subList(learnts.size() / 2, learnts.size());
        for (Learnt learnt : worse) {
            int length = state.forget(learnt.clause());
            learntLiterals -= length;
            memory.shrink(bytes(length) - Integer.BYTES);
        }
        worse.clear();
    }

    /** The bytes for a learnt clause of this length, with its record and its two watches. */
    private static long bytes(int length) {
        return Integer.BYTES * (length + 20L);
    }

    /** Follows the reasons of a conflict on the base level back to the assumptions. */
    private IntSet assumptionsBehind(int[] conflict) {
        IntSet assumptions = new IntOpenHashSet();
        IntStream.of(conflict).forEach(literal -> seen[literal / 2] = true);
        for (int at = state.trail().size() - 1; at >= 0; at--) {
            int literal = state.trail().getInt(at);
            if (seen[literal / 2] && state.levelOf(literal) == BASE) {
                int[] reason = state.reason(literal);
                budget.spend(reason.length);
                IntStream.of(reason).forEach(other -> seen[other / 2] = true);
                if (reason.length == 0) {
                    assumptions.add(literal);
                }
            }
        }
        return assumptions;
    }

    /** The sequence 1, 1, 2, 1, 1, 2, 4 and so on, from the index 1. */
    private static int luby(int index) {
        int power = Integer.highestOneBit(index + 1);
        return power == index + 1 ? power / 2 : luby(index + 1 - power);
    }
}
