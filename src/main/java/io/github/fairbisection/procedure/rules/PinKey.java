package io.github.fairbisection.procedure.rules;

import io.github.fairbisection.check.rules.PinJudge;
import io.github.fairbisection.model.constraint.Domains;
import io.github.fairbisection.procedure.config.Config;
import io.github.fairbisection.store.values.SideReader;
import java.util.Optional;

/** The key {@code fixedProperty}. */
record PinKey(String property) implements RuleKey {
    static Optional<RuleKey> of(Config config) {
        return Optional.ofNullable(config.nodeProperty("fixedProperty")).map(PinKey::new);
    }

    @Override
    public Optional<Forms> read(RuleSource source) {
        return Optional.ofNullable(new SideReader(source.sides(), source.nodes(), source.reading()).pins(property))
                .map(allowed -> new Forms(new PinJudge(allowed), () -> {
                    source.reading().memory().grow((long) Integer.BYTES * allowed.length);
                    return Domains.of(allowed.length, source.sides().count(), node -> allowed[node]);
                }));
    }

    @Override
    public long bytes(Extent extent) {
        return 2L * Integer.BYTES * extent.nodes();
    }

    @Override
    public long searchArcs(Extent extent) {
        return 0;
    }
}
