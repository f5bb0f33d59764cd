package io.github.fairbisection.procedure;

import io.github.fairbisection.model.Shares;
import io.github.fairbisection.model.Tolerance;
import io.github.fairbisection.store.CallException;
import io.github.fairbisection.store.ColourSelection;
import io.github.fairbisection.store.Colouring;
import io.github.fairbisection.store.Missing;
import io.github.fairbisection.store.Reading;
import io.github.fairbisection.store.Values;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The arguments that decide which splits are fair. The procedures that split and the audit share them. */
record Fairness(
        ColourSelection colour,
        Shares shares,
        Tolerance epsilon,
        @Nullable Targets targets) {
    static final int MOST_SIDES = 1024;

    static ColourSelection colour(@Nullable Object argument, Config config) {
        return ColourSelection.of(
                argument, config.choice(Key.MISSING, Missing.GROUP), config.flag(Key.INTERSECT, false));
    }

    static Fairness of(ColourSelection colour, int sides, Config config) {
        Object targets = config.raw(Key.TARGETS);
        return new Fairness(
                colour,
                shares(sides, config),
                epsilon(config),
                targets == null ? null : Targets.of(targets, colour, sides));
    }

    int sides() {
        return shares.sides();
    }

    /** Each group's count on side 0, as {@link Windows#of} takes it. */
    int @Nullable [] targetCounts(Colouring colouring, Reading reading) {
        return targets == null ? null : targets.counts(colouring, reading);
    }

    private static Tolerance epsilon(Config config) {
        Number epsilon = config.number(
                Key.EPSILON, "a number from 0 up to but not including 1", value -> value >= 0 && value < 1);
        return Tolerance.of(config.use(Key.EPSILON, epsilon == null ? 0 : epsilon.doubleValue()));
    }

    private static Shares shares(int sides, Config config) {
        Object argument = config.raw(Key.SHARES);
        if (argument == null) {
            config.use(Key.SHARES, Collections.nCopies(sides, 1.0 / sides));
            return Shares.equal(sides);
        }
        String expected = "a list of " + sides + " numbers above 0, one for each side";
        List<?> parts = Values.asList(argument);
        if (parts == null || parts.size() != sides) {
            throw CallException.mustBe("shares", expected, argument);
        }
        Values.requireEach(
                "shares",
                expected,
                parts,
                part -> part instanceof Number number
                        && number.doubleValue() > 0
                        && Double.isFinite(number.doubleValue()));
        return new Shares(
                parts.stream().map(part -> new BigDecimal(part.toString())).toList());
    }
}
