package io.github.fairbisection.store.values;

import io.github.fairbisection.model.Buckets;
import io.github.fairbisection.model.Groups;
import io.github.fairbisection.run.Run;
import io.github.fairbisection.store.InputLimit;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.IntConsumer;

/** Gives the groups that each node is in, so that new {@link Groups} can be built from existing ones. */
@FunctionalInterface
public interface Memberships {
    /** Passes on each group of a node once, in any order. */
    void forEachGroup(int node, IntConsumer groups);

    /** Copies groups: new group i has the members of the group {@code originals[i]}. */
    static Groups copies(Groups groups, int[] originals, Run run) {
        Buckets copiesOf = Buckets.of(originals, groups.count());
        long total = Arrays.stream(originals).mapToLong(groups::size).sum();
        return collect(groups.nodeCount(), originals.length, total, run, (node, copies) -> {
            for (int i = groups.firstMembership(node); i < groups.endMembership(node); i++) {
                copiesOf.items(groups.group(i)).forEach(copies);
            }
        });
    }

    /** Builds groups from at most {@code most} memberships. Their memory stays reserved until the call ends. */
    static Groups collect(int nodeCount, int groupCount, long most, Run run, Memberships source) {
        run.reserve(Integer.BYTES * ((long) nodeCount + InputLimit.MEMBERSHIPS.check(most)));
        int[] offsets = new int[nodeCount + 1];
        IntArrayList groups = new IntArrayList((int) most);
        IntConsumer add = groups::add;
        for (int node = 0; node < nodeCount; node++) {
            run.pollAt(node);
            source.forEachGroup(node, add);
            offsets[node + 1] = groups.size();
            Arrays.sort(groups.elements(), offsets[node], offsets[node + 1]);
        }
        return new Groups(groupCount, offsets, groups.elements());
    }
}
