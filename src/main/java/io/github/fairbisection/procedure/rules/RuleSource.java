package io.github.fairbisection.procedure.rules;

import io.github.fairbisection.check.input.Neighbourhood;
import io.github.fairbisection.check.input.Relationships;
import io.github.fairbisection.check.input.Seed;
import io.github.fairbisection.model.Buckets;
import io.github.fairbisection.model.constraint.Constraint.Kind;
import io.github.fairbisection.model.constraint.Neighbours;
import io.github.fairbisection.store.Reading;
import io.github.fairbisection.store.nodes.SelectedNodes;
import io.github.fairbisection.store.values.SideValues;
import io.github.fairbisection.store.values.Subject;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * What the rules are read from.
 *
 * @param neighbourPairs the pairs that make direct neighbours
 * @param subjects where a rule registers how to find the {@code property} and {@code value} of its violations
 */
record RuleSource(
        SideValues sides,
        SelectedNodes nodes,
        Relationships neighbourPairs,
        Neighbourhood neighbourhood,
        @Nullable Seed seed,
        Map<Kind, IntFunction<Subject>> subjects,
        Reading reading) {

    /** The given direct neighbours together with the items, in the solvers' form. */
    Neighbours neighbours(Buckets direct) {
        Buckets items = neighbourhood.items();
        reading.memory().grow(Integer.BYTES * (2L * direct.count() + items.items().length));
        return Neighbours.of(direct, items);
    }
}
