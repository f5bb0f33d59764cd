package io.github.fairbisection.procedure.memory;

import io.github.fairbisection.model.Groups;
import io.github.fairbisection.store.values.Colouring;
import java.util.BitSet;
import java.util.IntSummaryStatistics;
import java.util.stream.IntStream;

/**
 * The groups of the first nodes of a selection, and what they suggest for all of it. Further nodes are taken to bring
 * new values as often as the sample's last quarter did. That holds too where nodes are stored group by group.
 */
final class Sample {
    private static final int PARTS = 4;

    private final Colouring colouring;
    private final Groups groups;
    private final double scale;
    private final BitSet seenEarly = new BitSet();

    Sample(Colouring colouring, long nodes) {
        this.colouring = colouring;
        this.groups = colouring.groups();
        this.scale = (double) nodes / Math.max(1, groups.nodeCount());
        for (int node = 0; node < groups.nodeCount() - groups.nodeCount() / PARTS; node++) {
            IntStream.range(groups.firstMembership(node), groups.endMembership(node))
                    .forEach(i -> seenEarly.set(groups.group(i)));
        }
    }

    GroupSizes ofAll(int columns) {
        return of(IntStream.range(0, groups.count()), columns);
    }

    GroupSizes ofProperty(String property) {
        return of(colouring.groupsOf(property), 1);
    }

    /** A value that the sample lacks gets one of so many equal parts of the nodes that the sample leaves out. */
    GroupSizes ofValue(String property, Object value, long parts) {
        long unseen = (long) ((scale - 1) * groups.nodeCount()) / parts;
        return colouring
                .find(property, value)
                .map(group -> new GroupSizes(1, 1, (long) (scale * groups.size(group)), most(groups.size(group))))
                .orElse(new GroupSizes(1, 1, unseen, unseen));
    }

    private GroupSizes of(IntStream some, int columns) {
        int[] chosen = some.toArray();
        long late = IntStream.of(chosen).filter(group -> !seenEarly.get(group)).count();
        IntSummaryStatistics sizes = IntStream.of(chosen).map(groups::size).summaryStatistics();
        return new GroupSizes(
                columns,
                chosen.length + (long) (PARTS * late * (scale - 1)),
                (long) (scale * (double) sizes.getSum()),
                most(Math.max(0, sizes.getMax())));
    }

    /** The size of a group with so many nodes in the sample, with room for chance. */
    private long most(int sampled) {
        return (long) (scale * (sampled + (scale > 1 ? 3 + 3 * Math.sqrt(sampled) : 0)));
    }
}
