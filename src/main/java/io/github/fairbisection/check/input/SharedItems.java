package io.github.fairbisection.check.input;

import io.github.fairbisection.model.Buckets;
import io.github.fairbisection.run.Run;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * The nodes of {@code via} that two or more selected nodes share.
 *
 * @param members the selected neighbours of each item, ascending and without repeats
 * @param weights a {@link StoredWeight} for each item, or null for 1 each
 */
public record SharedItems(Buckets members, long @Nullable [] weights, boolean hasFloats) {
    public static final SharedItems NONE = new SharedItems(new Buckets(new int[1], new int[0]), null, false);

    public int count() {
        return members.count();
    }

    /** The most that the items can add to a cut, exactly. */
    public BigDecimal largestCut(int sideCount, Run run) {
        ExactSum sum = new ExactSum();
        for (int item = 0; item < count(); item++) {
            run.pollAt(item);
            sum.add(weight(item), Math.min(sideCount, members.size(item)) - 1);
        }
        return sum.value();
    }

    /** The item's {@link StoredWeight}. */
    public long weight(int item) {
        return weights == null ? 1 : weights[item];
    }
}
