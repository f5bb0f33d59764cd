package io.github.fairbisection.search.cycle;

import io.github.fairbisection.search.state.Candidate;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** The best splits so far, best first, and one for each score. */
final class Population {
    private final List<Candidate> members = new ArrayList<>();
    private final int capacity;

    Population(int capacity) {
        this.capacity = capacity;
    }

    boolean isEmpty() {
        return members.isEmpty();
    }

    Candidate best() {
        return members.get(0);
    }

    /** Takes the candidate in, unless the others are better. */
    void offer(Candidate candidate) {
        members.removeIf(member -> Candidate.BEST_FIRST.compare(member, candidate) == 0);
        members.add(candidate);
        members.sort(Candidate.BEST_FIRST);
        members.subList(Math.min(capacity, members.size()), members.size()).clear();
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

    private static int betterOfTwo(int count, SplittableRandom random) {
        return Math.min(random.nextInt(count), random.nextInt(count));
    }
}
