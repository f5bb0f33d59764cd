package io.github.fairbisection.check.input;

import io.github.fairbisection.model.Groups;
import io.github.fairbisection.model.Shares;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a split must meet, in the caller's own numbers, with the neighbours and previous sides that rules refer to. */
public record Requirements(
        Groups groups,
        CountSettings counts,
        Quotas quotas,
        List<Measure> measures,
        Neighbourhood neighbourhood,
        @Nullable Seed seed,
        @Nullable Number maxCut) {
    public Shares shares() {
        return counts.shares();
    }

    public int sides() {
        return shares().sides();
    }
}
