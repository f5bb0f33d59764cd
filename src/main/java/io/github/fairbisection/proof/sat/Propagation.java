package io.github.fairbisection.proof.sat;

import static io.github.fairbisection.model.constraint.Formula.not;

import io.github.fairbisection.model.Buckets;
import io.github.fairbisection.model.constraint.Formula;
import io.github.fairbisection.run.Budget;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A partial assignment to a formula's variables, with unit propagation. A clause is watched by two of its literals, as
 * in Chaff. An inequality keeps its slack, which is the weight of its literals that are not false, less its bound. It
 * applies only while all its <em>conditions</em>, which are further literals, are true.
 */
public final class Propagation {
    static final int NONE = -1;

    /** In the list of a literal's occurrences, the weight that marks a condition. */
    private static final long CONDITION = -1;

    private final Formula formula;
    private final Budget budget;
    private final boolean[] isTrue;
    private final int[] levels;
    private final int[] positions;
    private final IntArrayList trail = new IntArrayList();
    private final IntArrayList levelStarts = new IntArrayList();
    private int propagated;

    // For each implied variable, its reason: the clause here, or else the inequality in {@link #reasonInequalities}.
    private final int[][] reasonClauses;
    private final int[] reasonInequalities;

    /** All clauses by number. A learnt clause that was forgotten is replaced by an empty array. */
    private final List<int[]> clauses = new ArrayList<>();

    /** For each literal, the clauses to look at when it becomes false. */
    private final IntArrayList[] watches;

    private final List<Formula.Inequality> inequalities = new ArrayList<>();
    private final long[] slacks;
    private final long[] firstSlacks;

    /** For each inequality, how many of its conditions are not true. */
    private final int[] openConditions;

    /**
     * For each literal, its occurrences in the inequalities that change when it becomes true. The next two lists hold
     * each occurrence's inequality and weight.
     */
    private final Buckets occurrences;

    private final IntArrayList occurrenceOwners = new IntArrayList();
    private final LongArrayList occurrenceWeights = new LongArrayList();

    /** The present conflict, as a clause whose literals are all false; null if there is no conflict. */
    private int @Nullable [] conflict;

    public Propagation(Formula formula, Budget budget) {
        this.formula = formula;
        this.budget = budget;
        int variables = formula.variableCount();
        isTrue = new boolean[2 * variables];
        levels = new int[variables];
        positions = new int[variables];
        reasonClauses = new int[variables][];
        reasonInequalities = new int[variables];
        watches = new IntArrayList[2 * variables];
        Arrays.setAll(watches, literal -> new IntArrayList());
        IntArrayList triggers = new IntArrayList();
        formula.inequalities().forEach(inequality -> add(inequality, triggers));
        occurrences = Buckets.of(triggers.toIntArray(), 2 * variables);
        firstSlacks = new long[inequalities.size()];
        openConditions = new int[inequalities.size()];
        for (int i = 0; i < firstSlacks.length; i++) {
            Formula.Inequality inequality = inequalities.get(i);
            firstSlacks[i] = IntStream.range(0, inequality.literals().length)
                            .mapToLong(inequality::weight)
                            .sum()
                    - inequality.bound();
            openConditions[i] = inequality.conditions().length;
        }
        slacks = firstSlacks.clone();
        for (int i = 0; i < slacks.length && conflict == null; i++) {
            check(i);
        }
    }

    private void add(Formula.Inequality inequality, IntList triggers) {
        int[] literals = inequality.literals();
        int[] conditions = inequality.conditions();
        budget.spend(4L * (1 + literals.length));
        if (inequality.bound() == 1 && literals.length + conditions.length > 1) {
            int[] clause = Arrays.copyOf(literals, literals.length + conditions.length);
            for (int i = 0; i < conditions.length; i++) {
                clause[literals.length + i] = not(conditions[i]);
            }
            watch(clause);
            return;
        }
        for (int i = -conditions.length; i < literals.length; i++) {
            triggers.add(i < 0 ? conditions[-i - 1] : not(literals[i]));
            occurrenceOwners.add(inequalities.size());
            occurrenceWeights.add(i < 0 ? CONDITION : inequality.weight(i));
        }
        inequalities.add(inequality);
    }

    /** Keeps a clause of at least two literals, watched by its first two, and returns its number. */
    int watch(int[] clause) {
        watches[clause[0]].add(clauses.size());
        watches[clause[1]].add(clauses.size());
        clauses.add(clause);
        return clauses.size() - 1;
    }

    /** Stops watching a learnt clause, and returns its length. Variables that it implied keep it as their reason. */
    int forget(int clause) {
        return clauses.set(clause, IntArrays.EMPTY_ARRAY).length;
    }

    public boolean isFalse(int literal) {
        return isTrue[not(literal)];
    }

    boolean isTrue(int literal) {
        return isTrue[literal];
    }

    /** The present decision level, which is 0 before the first decision. */
    public int level() {
        return levelStarts.size();
    }

    int levelOf(int literal) {
        return levels[literal / 2];
    }

    /** The true literals, in the order in which they were set. */
    IntList trail() {
        return trail;
    }

    /** Opens a decision level, on which the literals are true. It is a conflict if one of them is false already. */
    public void decide(int... literals) {
        levelStarts.add(trail.size());
        for (int literal : literals) {
            imply(literal, IntArrays.EMPTY_ARRAY);
        }
    }

    /**
     * Makes a literal true, or records a conflict if it is false.
     *
     * @param reason false literals that force it; the literal itself may be among them
     */
    void imply(int literal, int[] reason) {
        if (isFalse(literal) && conflict == null) {
            conflict = IntStream.concat(IntStream.of(literal), IntStream.of(reason))
                    .toArray();
        } else if (!isTrue[literal] && !isFalse(literal)) {
            assign(literal, reason, NONE);
        }
    }

    private void assign(int literal, int[] clause, int inequality) {
        levels[literal / 2] = level();
        positions[literal / 2] = trail.size();
        reasonClauses[literal / 2] = clause;
        reasonInequalities[literal / 2] = inequality;
        trail.add(literal);
        set(literal, true);
    }

    private void set(int literal, boolean value) {
        isTrue[literal] = value;
        int sign = value ? 1 : -1;
        for (int at = occurrences.start(literal); at < occurrences.end(literal); at++) {
            int inequality = occurrenceOwners.getInt(occurrences.items()[at]);
            long weight = occurrenceWeights.getLong(occurrences.items()[at]);
            openConditions[inequality] -= weight == CONDITION ? sign : 0;
            slacks[inequality] -= weight == CONDITION ? 0 : sign * weight;
        }
    }

    /** Undoes all levels above the given one, and with them any conflict. It reports each literal that was true. */
    public void backtrack(int level, IntConsumer undone) {
        int kept = level < level() ? levelStarts.getInt(level) : trail.size();
        while (trail.size() > kept) {
            int literal = trail.popInt();
            set(literal, false);
            undone.accept(literal);
        }
        levelStarts.size(level);
        propagated = Math.min(propagated, kept);
        conflict = null;
    }

    /** Draws all conclusions of the clauses and inequalities, and tells whether they are free of conflict. */
    public boolean propagate() {
        while (conflict == null && propagated < trail.size()) {
            int literal = trail.getInt(propagated++);
            budget.spend(2L + watches[not(literal)].size() + 2L * occurrences.size(literal));
            visitClauses(not(literal));
            for (int at = occurrences.start(literal); conflict == null && at < occurrences.end(literal); at++) {
                check(occurrenceOwners.getInt(occurrences.items()[at]));
            }
        }
        return conflict == null;
    }

    /**
     * Propagates the clauses, the inequalities and the formula's propagators until nothing new follows. It returns
     * whether they are free of conflict.
     */
    public boolean propagateFully() {
        for (int known = NONE; propagate() && known < trail.size(); ) {
            known = trail.size();
            for (Formula.Guarded guarded : formula.propagators()) {
                if (isTrue[guarded.guard()] && propagate()) {
                    budget.spend(guarded.propagator().propagate(deductions(guarded.guard())));
                }
            }
        }
        return conflict == null;
    }

    private Formula.Deductions deductions(int guard) {
        return new Formula.Deductions() {
            @Override
            public boolean isFalse(int literal) {
                return Propagation.this.isFalse(literal);
            }

            @Override
            public void imply(IntList literals, IntList reasons) {
                int[] reason = IntStream.concat(reasons.intStream(), IntStream.of(not(guard)))
                        .toArray();
                literals.forEach((int literal) -> Propagation.this.imply(literal, reason));
            }
        };
    }

    private void visitClauses(int falsified) {
        IntArrayList watching = watches[falsified];
        int kept = 0;
        for (int i = 0; i < watching.size(); i++) {
            int number = watching.getInt(i);
            int[] clause = clauses.get(number);
            if (clause.length > 0 && (conflict != null || !movesWatch(number, clause, falsified))) {
                watching.set(kept++, number);
            }
        }
        watching.size(kept);
    }

    /**
     * Moves a clause's watch from a literal that became false to one that is not, and returns whether it did. If there
     * is no such literal, the other watched literal is implied.
     */
    private boolean movesWatch(int number, int[] clause, int falsified) {
        clause[0] = clause[0] == falsified ? clause[1] : clause[0];
        clause[1] = falsified;
        if (isTrue[clause[0]]) {
            return false;
        }
        int next = 2;
        while (next < clause.length && isFalse(clause[next])) {
            next++;
        }
        budget.spend(next / 4);
        if (next == clause.length) {
            imply(clause[0], clause);
            return false;
        }
        IntArrays.swap(clause, 1, next);
        watches[clause[1]].add(number);
        return true;
    }

    private void check(int number) {
        Formula.Inequality inequality = inequalities.get(number);
        if (slacks[number] < 0 && openConditions[number] == 0) {
            conflict = explain(number, NONE);
        } else if (slacks[number] < 0 && openConditions[number] == 1) {
            for (int condition : inequality.conditions()) {
                if (!isTrue[condition] && !isFalse(condition)) {
                    assign(not(condition), IntArrays.EMPTY_ARRAY, number);
                }
            }
        } else if (openConditions[number] == 0) {
            int[] literals = inequality.literals();
            int next = 0;
            for (; next < literals.length && inequality.weight(next) > slacks[number]; next++) {
                if (!isTrue[literals[next]] && !isFalse(literals[next])) {
                    assign(literals[next], IntArrays.EMPTY_ARRAY, number);
                }
            }
            budget.spend(next / 2);
        }
    }

    /** The literals of the present conflict. */
    int[] conflict() {
        return Objects.requireNonNull(conflict);
    }

    /** The false literals that forced a true literal, which may itself be in the array. It is empty for a decision. */
    int[] reason(int literal) {
        int inequality = reasonInequalities[literal / 2];
        return inequality == NONE ? reasonClauses[literal / 2] : explain(inequality, literal);
    }

    /**
     * The false literals because of which an inequality forces a literal or, given {@link #NONE}, is violated. The
     * heaviest are taken first, which keeps the reason short.
     */
    private int[] explain(int number, int implied) {
        Formula.Inequality inequality = inequalities.get(number);
        int[] literals = inequality.literals();
        budget.spend(literals.length);
        int before = implied == NONE ? trail.size() : positions[implied / 2];
        long slack = firstSlacks[number];
        for (int i = 0; i < literals.length; i++) {
            slack -= literals[i] == implied ? inequality.weight(i) : 0;
        }
        IntArrayList reason = new IntArrayList();
        for (int condition : inequality.conditions()) {
            reason.add(not(condition));
        }
        for (int i = 0; slack >= 0; i++) {
            if (isFalse(literals[i]) && positions[literals[i] / 2] < before) {
                reason.add(literals[i]);
                slack -= inequality.weight(i);
            }
        }
        return reason.toIntArray();
    }
}
