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
 * The branches that are still open, the one at hand among them. The one with the least bound comes first, so that the
 * bound on the whole problem rises steadily. Once they fill their allowance of memory, new branches go depth first,
 * which needs little more.
 */
final class Frontier implements AutoCloseable {
    /** Holds some thousand branches of a graph on which a proof is near. */
    private static final long ALLOWANCE = 64L << 20;

    /** A dive that has found no answer by then is lost in one corner, and the relaxations are a better guide. */
    private static final long DIVE_WORK = 30_000_000;

    /** A branch, and its slot. */
    private static final long BYTES_PER_BRANCH = 64;

    private final Reservation memory;
    private final long allowance;
    private final PriorityQueue<Branch> queue =
            new PriorityQueue<>(Comparator.comparingLong(Branch::bound).thenComparingDouble(Branch::estimate));

    /** Taken before the queue. A child's bound is no less than its parent's, so the bottom has the least. */
    private final Deque<Branch> stack = new ArrayDeque<>();

    private boolean isStarted;
    private @Nullable Path root;

    /** The branch at hand. It stays so, across turns, until it is finished or divided. */
    private @Nullable Branch current;

    /** Proven for the branch at hand. */
    private long bound;

    /** The work that the dive for a first answer has left. */
    private long diveWork = DIVE_WORK;

    private long bytes;

    Frontier(Run run) {
        memory = run.reserve(0);
        allowance = Math.min(ALLOWANCE, run.availableBytes() / 4);
    }

    boolean isStarted() {
        return isStarted;
    }

    /** @param pinned the path that all splits share, or null if there is no split */
    void start(@Nullable Path pinned) {
        root = pinned;
        isStarted = true;
        restart();
    }

    /** Whether the branching still goes depth first, without bounds, in search of any answer. */
    boolean isDiving() {
        return diveWork > 0;
    }

    /** Counts work of the dive, and ends the dive if that was all. */
    void spendOnDive(long work) {
        diveWork -= work;
        if (diveWork <= 0) {
            restart();
        }
    }

    void endDive() {
        spendOnDive(diveWork);
    }

    /** Drops all branches, and takes the root in hand. */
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

    /** No split that is of interest cuts less. */
    long leastBound() {
        long waiting = Math.min(
                stack.isEmpty() ? Long.MAX_VALUE : stack.getLast().bound(),
                queue.isEmpty() ? Long.MAX_VALUE : queue.element().bound());
        return Math.min(waiting, isStarted && current == null ? Long.MAX_VALUE : bound);
    }

    /** The branch at hand holds nothing more of interest. */
    void finish() {
        current = null;
    }

    /** Replaces the branch at hand by its children, which come the likeliest first. */
    void divide(List<Branch> children) {
        if (isOrdered()) {
            children.forEach(child -> queue.add(admit(child)));
            finish();
        } else {
            divideDepthFirst(children);
        }
    }

    /** The same, but they go depth first in any case. */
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
     * Counts what branches share as if they did not. The paths of those without a guess go depth first, so they lie
     * along the assignment's own.
     */
    private static long bytes(Branch branch) {
        Iterate guess = branch.guess();
        return BYTES_PER_BRANCH + Path.BYTES + (guess == null ? 0 : guess.bytes() + Path.BYTES * branch.path().length);
    }
}
