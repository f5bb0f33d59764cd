package io.github.fairbisection.procedure.rules;

import io.github.fairbisection.check.rules.MinNeighboursJudge;
import io.github.fairbisection.model.Buckets;
import io.github.fairbisection.model.constraint.MinNeighbours;
import io.github.fairbisection.procedure.config.Config;
import io.github.fairbisection.search.rules.RuleSet;
import io.github.fairbisection.store.ties.Orientation;
import java.math.BigDecimal;
import java.util.Objects;
import java.util.Optional;

/**
 * The key that asks for a least number of neighbours on each node's own side.
 *
 * @param least a whole number of neighbours, or, if below 1, a share of each node's neighbours
 */
record MinNeighboursKey(BigDecimal least, NeighbourKeys neighbours) implements RuleKey {
    private static final String KEY = "minNeighbours";

    static Optional<RuleKey> of(Config config, NeighbourKeys neighbours) {
        Number value = config.number(
                KEY,
                "an integer of at least 0, or a share between 0 and 1",
                number -> number >= 0 && (number < 1 || number == Math.rint(number)));
        if (value != null && value.doubleValue() > 0 && value.doubleValue() < 1) {
            return Optional.of(new MinNeighboursKey(new BigDecimal(value.toString()), neighbours));
        }
        int count = config.count(KEY);
        return count == 0 ? Optional.empty() : Optional.of(new MinNeighboursKey(BigDecimal.valueOf(count), neighbours));
    }

    @Override
    public Optional<Forms> read(RuleSource source) {
        Buckets rows = Objects.requireNonNull(source.neighbourhood().rows());
        boolean isChosen = neighbours.direction() == Orientation.OUTGOING;
        return Optional.of(new Forms(
                new MinNeighboursJudge(rows, source.neighbourhood().items(), least),
                () -> MinNeighbours.of(
                        source.neighbours(rows),
                        least,
                        isChosen,
                        source.reading().run()::poll)));
    }

    /**
     * Counts two ints for each node: how many neighbours it needs, and where its items start. {@link RuleKeys} counts
     * the lists of neighbours.
     */
    @Override
    public long bytes(Extent extent) {
        return 2L * Integer.BYTES * extent.nodes();
    }

    @Override
    public long searchArcs(Extent extent) {
        double share = least.doubleValue();
        int needed =
                (int) Math.ceil(share < 1 ? share * (double) Math.min(extent.nodes(), extent.mostNeighbours()) : share);
        return RuleSet.copiesOfNeighbours(needed) * neighbours.searchArcs(extent, needed);
    }
}
