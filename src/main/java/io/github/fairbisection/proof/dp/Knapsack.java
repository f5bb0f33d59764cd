package io.github.fairbisection.proof.dp;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * Combines the {@link Profile profiles} of disjoint parts of the graph: one entry of each, with cuts and counts added.
 * It takes one {@link MinPlusConvolution} for each part.
 *
 * <p>The two smallest parts are merged first. That makes a balanced tree, in which a count is rounded only a
 * logarithmic number of times. Exact counts have no error to keep small, and adding short profiles to a long one is
 * cheaper than merging two long ones; so without rounding, the tree ends where the profiles get long.
 */
final class Knapsack {
    /** With exact counts, two profiles are merged in the balanced tree only if their sizes multiply to at most this. */
    private static final long SHORT_MERGE = 64;

    private static final Comparator<Profile> SMALLEST_FIRST =
            Comparator.comparingInt(profile -> profile.part().nodes());

    private final Workspace space;
    private final MinPlusConvolution scratch;
    private final Profile nothing;

    Knapsack(Workspace space) {
        this.space = space;
        this.scratch = new MinPlusConvolution(space);
        this.nothing = new Profile(CountedNodes.empty(space.columns()), space.stride(), new long[space.stride()]);
    }

    /** The profile of all ways to take one entry of each profile within {@code maxCut}, or null if there is no way. */
    @Nullable
    Profile combine(List<Profile> profiles, long maxCut) {
        addTo(scratch, profiles, maxCut);
        return scratch.take();
    }

    /**
     * Adds to the convolution all ways to take one entry of each profile with a total cut of at most {@code maxCut}.
     */
    void addTo(MinPlusConvolution convolution, List<Profile> profiles, long maxCut) {
        List<Profile> rest = profiles.size() <= 2 ? profiles : new Reduction(profiles, maxCut).toTwo();
        if (rest != null) {
            convolution.addSums(
                    rest.isEmpty() ? nothing : rest.get(0), rest.size() < 2 ? nothing : rest.get(1), maxCut);
        }
    }

    /** Merges many profiles down to two. */
    private final class Reduction {
        private final PriorityQueue<Profile> queue = new PriorityQueue<>(SMALLEST_FIRST);

        /**
         * The limit on the cut less the sum of the profiles' least cuts: what dearer entries may add to a combination.
         */
        private long slack;

        /** The bytes by which the merged profiles are larger than the profiles that they replace. */
        private long growth;

        Reduction(List<Profile> profiles, long maxCut) {
            space.budget().spend(4L * profiles.size());
            slack = maxCut;
            for (Profile profile : profiles) {
                slack -= profile.leastCut();
                queue.add(profile);
            }
        }

        /** Merges until two profiles are left and returns them, or null if no combination is within the limits. */
        @Nullable
        List<Profile> toTwo() {
            List<Profile> two = mergeBalanced() ? mergeIntoLargest() : null;
            space.ledger().drop(growth);
            return two;
        }

        private boolean mergeBalanced() {
            while (queue.size() > 2) {
                Profile first = queue.remove();
                if (space.rounding() == null
                        && (long) first.size() * queue.element().size() > SHORT_MERGE) {
                    queue.add(first);
                    break;
                }
                Profile merged = merge(first, queue.remove());
                if (merged == null) {
                    return false;
                }
                queue.add(merged);
            }
            return true;
        }

        private @Nullable List<Profile> mergeIntoLargest() {
            List<Profile> rest = new ArrayList<>(queue);
            rest.sort(SMALLEST_FIRST);
            Profile largest = rest.remove(rest.size() - 1);
            while (rest.size() > 1) {
                largest = merge(largest, rest.remove(rest.size() - 1));
                if (largest == null) {
                    return null;
                }
            }
            return List.of(largest, rest.get(0));
        }

        private @Nullable Profile merge(Profile first, Profile second) {
            long least = first.leastCut() + second.leastCut();
            scratch.addSums(first, second, least + slack);
            Profile merged = scratch.take();
            if (merged != null) {
                slack -= merged.leastCut() - least;
                long more = Math.max(-growth, merged.bytes() - first.bytes() - second.bytes());
                space.ledger().hold(more);
                growth += more;
            }
            return merged;
        }
    }
}
