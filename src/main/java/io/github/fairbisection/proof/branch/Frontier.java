package io.github.fairbisection.proof.branch;

import io.github.fairbisection.proof.sdp.Iterate;
import io.github.fairbisection.run.Reservation;
import io.github.fairbisection.run.Run;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * The branches that are still open, including the one being explored. The one with the least bound comes first, so that
 * the bound on the whole problem rises steadily. Once they fill their allowance of memory, new branches go depth first,
 * which needs little more.
 */
final class Frontier implements AutoCloseable {
    /**
     * The bytes of open branches beyond which the search goes depth first. It is enough for a few thousand branches of
     * a small graph.
     */
    private static final long ALLOWANCE = 64L << 20;

    /**
     * The most work for the first depth-first dive. A dive that has found no split by then is stuck, and the search
     * restarts with relaxations.
     */
    private static final long DIVE_WORK = 30_000_000;

    /** The bytes for a branch's record and its slot in the queue or the stack. */
    private static final long BYTES_PER_BRANCH = 64;

    private final Reservation memory;
    private final long allowance;
    private final PriorityQueue<Branch> queue =
            new PriorityQueue<>(Comparator.comparingLong(Branch::bound).thenComparingDouble(Branch::estimate));

    /**
     * The branches that are explored depth first, before any in the queue. A child's bound is at least its parent's, so
     * the bottom of the stack has the least bound.
     */
    private final Deque<Branch> stack = new ArrayDeque<>();

    private boolean isStarted;
    private @Nullable Path root;

    /** The branch that is being explored. It stays current across turns, until it is finished or divided. */
    private @Nullable Branch current;

    /** The proven lower bound on the cut in the current branch. */
    private long bound;

    /** The work that the first depth-first dive for any split may still spend. */
    private long diveWork = DIVE_WORK;

    private long bytes;

    Frontier(Run run) {
        memory = run.reserve(0);
        allowance = Math.min(ALLOWANCE, run.availableBytes() / 4);
    }

    boolean isStarted() {
        return isStarted;
    }

    /**
     * Starts the search at its root.
     *
     * @param pinned the path that places the pinned nodes, or null if the pins allow no split
     */
    void start(@Nullable Path pinned) {
        root = pinned;
        isStarted = true;
        restart();
    }

    /** Whether the branching still goes depth first, without bounds, in search of a first feasible split. */
    boolean isDiving() {
        return diveWork > 0;
    }

    /** Charges work to the first dive. Once the dive's allowance is used up, the search restarts from the root. */
    void spendOnDive(long work) {
        diveWork -= work;
        if (diveWork <= 0) {
            restart();
        }
    }

    void endDive() {
        spendOnDive(diveWork);
    }

    /** Drops all open branches, and makes the root the current branch. */
    private void restart() {
        stack.clear();
        queue.clear();
        bytes = 0;
        bound = 0;
        current = root == null ? null : new Branch(root, 0, 0, null);
    }

    /** The branch at hand, which is a new one if the last was finished or divided; null if none is open. */
    @Nullable
    Branch next() {
        if (current == null && !(stack.isEmpty() && queue.isEmpty())) {
            current = stack.isEmpty() ? queue.remove() : stack.pop();
            bytes -= bytes(current);
            bound = current.bound();
        }
        return current;
    }

    /** Whether the next branches would be taken in the order of their bounds. */
    boolean isOrdered() {
        return stack.isEmpty() && bytes < allowance;
    }

    /** The bound of the branch at hand. */
    long bound() {
        return bound;
    }

    void raise(long proven) {
        bound = Math.max(bound, proven);
    }

    /** The least bound of all open branches, which is a lower bound on every split that beats the best one known. */
    long leastBound() {
        long waiting = Math.min(
                stack.isEmpty() ? Long.MAX_VALUE : stack.getLast().bound(),
                queue.isEmpty() ? Long.MAX_VALUE : queue.element().bound());
        return Math.min(waiting, isStarted && current == null ? Long.MAX_VALUE : bound);
    }

    /** Closes the current branch, which holds no better split. */
    void finish() {
        current = null;
    }

    /** Replaces the branch at hand by its children, which are listed with the most promising first. */
    void divide(List<Branch> children) {
        if (isOrdered()) {
            children.forEach(child -> queue.add(admit(child)));
            finish();
        } else {
            divideDepthFirst(children);
        }
    }

    /** Replaces the current branch by its children, which are explored depth first in the given order. */
    void divideDepthFirst(List<Branch> children) {
        for (int i = children.size() - 1; i >= 0; i--) {
            stack.push(admit(children.get(i)));
        }
        finish();
    }

    @Override
    public void close() {
        memory.close();
    }

    private Branch admit(Branch offered) {
        Branch branch = bytes < 2 * allowance ? offered : offered.withoutGuess();
        long lacking = bytes + bytes(branch) - memory.bytes();
        if (lacking > 0) {
            memory.grow(lacking);
        }
        bytes += bytes(branch);
        return branch;
    }

    /**
     * An upper estimate of a branch's bytes, which counts a shared warm start and path in full. A branch without a warm
     * start is explored depth first, so it adds only one step to the assignment's own path.
     */
    private static long bytes(Branch branch) {
        Iterate guess = branch.guess();
        return BYTES_PER_BRANCH + Path.BYTES + (guess == null ? 0 : guess.bytes() + Path.BYTES * branch.path().length);
    }
}
