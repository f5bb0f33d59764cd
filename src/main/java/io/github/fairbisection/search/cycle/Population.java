package io.github.fairbisection.search.cycle;

import io.github.fairbisection.search.state.Candidate;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** The best splits so far that differ from each other, best first. It narrows as the search goes on. */
final class Population {
    /** At first, splits that differ in no more than this part of the nodes compete for one place. */
    private static final double ALIKE = 0.05;

    /** A distance is estimated from about this many nodes, and more with many sides. */
    private static final int SAMPLE = 4096;

    private final List<Candidate> members = new ArrayList<>();
    private final int capacity;
    private final int sides;

    Population(int capacity, int sides) {
        this.capacity = capacity;
        this.sides = sides;
    }

    boolean isEmpty() {
        return members.isEmpty();
    }

    Candidate best() {
        return members.get(0);
    }

    /**
     * Takes the candidate in, unless the others are better or a better one is like it.
     *
     * @param left the part of the search that is still to come
     */
    void offer(Candidate candidate, double left) {
        int rank = 0;
        for (; rank < members.size() && Candidate.BEST_FIRST.compare(members.get(rank), candidate) < 0; rank++) {
            if (distance(candidate, members.get(rank)) <= ALIKE * left) {
                return;
            }
        }
        members.subList(rank, members.size()).removeIf(worse -> distance(candidate, worse) <= ALIKE * left);
        members.add(rank, candidate);
        int room = (int) Math.max(2, Math.ceil(capacity * Math.min(1, 2 * left)));
        members.subList(Math.min(room, members.size()), members.size()).clear();
    }

    /** The part of the nodes that lie differently, once each side is matched to the other's by Boyer and Moore's vote. */
    private double distance(Candidate one, Candidate other) {
        int[] first = one.sides();
        int[] second = other.sides();
        int stride = 1 + first.length / Math.max(SAMPLE, 32 * sides);
        int[] matches = new int[sides];
        int[] votes = new int[sides];
        for (int node = 0; node < first.length; node += stride) {
            matches[first[node]] = votes[first[node]] == 0 ? second[node] : matches[first[node]];
            votes[first[node]] += matches[first[node]] == second[node] ? 1 : -1;
        }
        int differing = 0;
        for (int node = 0; node < first.length; node += stride) {
            differing += matches[first[node]] == second[node] ? 0 : stride;
        }
        return differing / (double) Math.max(1, first.length);
    }

    /** Two members, or the only one, the better first. Good members are chosen more often. */
    List<int[]> parents(boolean withBest, SplittableRandom random) {
        if (members.size() == 1) {
            return List.of(best().sides());
        }
        int one = withBest ? 0 : betterOfTwo(members.size(), random);
        int other = betterOfTwo(members.size() - 1, random);
        other += other >= one ? 1 : 0;
        return List.of(
                members.get(Math.min(one, other)).sides(),
                members.get(Math.max(one, other)).sides());
    }

    List<int[]> parent(boolean best, SplittableRandom random) {
        return List.of(
                members.get(best ? 0 : betterOfTwo(members.size(), random)).sides());
    }

    private static int betterOfTwo(int count, SplittableRandom random) {
        return Math.min(random.nextInt(count), random.nextInt(count));
    }
}
