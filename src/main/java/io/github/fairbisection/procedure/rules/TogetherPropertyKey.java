package io.github.fairbisection.procedure.rules;

import io.github.fairbisection.check.rules.SetJudge;
import io.github.fairbisection.model.constraint.Constraint.Kind;
import io.github.fairbisection.model.constraint.Together;
import io.github.fairbisection.procedure.config.Config;
import io.github.fairbisection.store.values.SameValues;
import io.github.fairbisection.store.values.Subject;
import java.util.Optional;

/** The key {@code togetherProperty}. */
record TogetherPropertyKey(String property) implements RuleKey {
    static Optional<RuleKey> of(Config config) {
        return Optional.ofNullable(config.nodeProperty("togetherProperty")).map(TogetherPropertyKey::new);
    }

    @Override
    public Optional<Forms> read(RuleSource source) {
        SameValues sets = SameValues.read(property, source.nodes(), source.reading());
        source.subjects()
                .put(
                        Kind.TOGETHER_PROPERTY,
                        set -> new Subject(property, sets.values().get(set)));
        return Optional.of(
                new Forms(new SetJudge(sets.members()), () -> new Together(Kind.TOGETHER_PROPERTY, sets.members())));
    }

    @Override
    public long bytes(Extent extent) {
        return extent.isUpperBound() ? SameValues.bytes(extent.nodes()) : 0;
    }

    @Override
    public long searchArcs(Extent extent) {
        return 0;
    }
}
