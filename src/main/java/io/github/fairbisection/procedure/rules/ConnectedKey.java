package io.github.fairbisection.procedure.rules;

import io.github.fairbisection.check.rules.ConnectedJudge;
import io.github.fairbisection.model.Buckets;
import io.github.fairbisection.model.constraint.Connected;
import io.github.fairbisection.procedure.config.Config;
import io.github.fairbisection.store.ties.Orientation;
import java.util.Optional;

/** The key {@code connected}. */
record ConnectedKey(NeighbourKeys neighbours) implements RuleKey {
    static Optional<RuleKey> of(Config config, NeighbourKeys neighbours) {
        return config.flag("connected", false) ? Optional.of(new ConnectedKey(neighbours)) : Optional.empty();
    }

    @Override
    public Optional<Forms> read(RuleSource source) {
        return Optional.of(new Forms(new ConnectedJudge(), () -> new Connected(source.neighbours(undirected(source)))));
    }

    @Override
    public long bytes(Extent extent) {
        return neighbours.rowBytes(extent);
    }

    @Override
    public long searchArcs(Extent extent) {
        return neighbours.searchArcs(extent, 1);
    }

    private Buckets undirected(RuleSource source) {
        Buckets rows = source.neighbourhood().rows();
        return rows != null && neighbours.direction() == Orientation.BOTH
                ? rows
                : Orientation.BOTH.rows(source.nodes().count(), source.neighbourPairs(), false, source.reading());
    }
}
