package io.github.fairbisection.run;

import java.util.function.Consumer;

/**
 * An allowance of work within a {@link Run}, for a computation that has no use for a half-done result. One unit is
 * about one visit of an arc. Work is counted, not timed, so the same input always gets equally far. One thread only.
 */
public final class Budget {
    private final Run run;
    private final Watch watch;
    private final long limit;
    private long spent;
    private long paced;

    public Budget(Run run, long limit) {
        this.run = run;
        this.watch = new Watch(run);
        this.limit = limit;
    }

    /** A budget without a limit on work. The run's time limit and termination still apply. */
    public static Budget unlimited(Run run) {
        return new Budget(run, Long.MAX_VALUE);
    }

    /** Runs a task until it ends or the work, the time or the memory runs out, and returns the work that it spent. */
    public static long attempt(Run run, long limit, Consumer<Budget> task) {
        Budget budget = new Budget(run, limit);
        try {
            task.accept(budget);
            return budget.spent;
        } catch (BudgetException | MemoryLimitException e) {
            return limit;
        }
    }

    public Run run() {
        return run;
    }

    /** Counts work, and throws {@link BudgetException} once the allowance or the run's time is used up. */
    public void spend(long work) {
        spent += work;
        if (spent > limit) {
            throw new BudgetException("the work allowed is used up");
        }
        pace(0);
    }

    /** Polls as {@link #spend} does and charges nothing, within work that was paid for in advance. */
    public void pace(long work) {
        paced += work;
        if (watch.expired(spent + paced)) {
            throw new BudgetException("the time limit has passed");
        }
    }

    public long spent() {
        return spent;
    }

    public long left() {
        return Math.max(0, limit - spent);
    }
}
