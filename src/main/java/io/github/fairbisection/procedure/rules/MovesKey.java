package io.github.fairbisection.procedure.rules;

import io.github.fairbisection.check.rules.MovesJudge;
import io.github.fairbisection.model.constraint.Balance;
import io.github.fairbisection.model.constraint.Moves;
import io.github.fairbisection.procedure.config.Config;
import java.util.Optional;

/** The key {@code maxMoves}. */
record MovesKey(long most) implements RuleKey {
    static Optional<RuleKey> of(Config config) {
        config.requireWith("maxMoves", "seedProperty");
        return config.has("maxMoves")
                ? Optional.of(new MovesKey(config.integer("maxMoves", 0, 0, Long.MAX_VALUE)))
                : Optional.empty();
    }

    /** All nodes together weigh at most 2^62, so the solvers lose nothing if a larger limit is lowered to that. */
    @Override
    public Optional<Forms> read(RuleSource source) {
        return Optional.ofNullable(source.seed())
                .map(seed -> new Forms(
                        new MovesJudge(seed, most),
                        () -> new Moves(seed.sides(), seed.weights(), Math.min(most, Balance.NO_MAX))));
    }

    @Override
    public long bytes(Extent extent) {
        return 0;
    }

    @Override
    public long searchArcs(Extent extent) {
        return 0;
    }
}
