package io.github.fairbisection.procedure.keys;

import io.github.fairbisection.model.Effort;
import io.github.fairbisection.procedure.config.Config;
import io.github.fairbisection.solver.Method;
import io.github.fairbisection.store.CallException;
import io.github.fairbisection.store.Reading;
import io.github.fairbisection.store.Values;
import io.github.fairbisection.store.values.ColourSelection;
import io.github.fairbisection.store.values.SideValues;
import io.github.fairbisection.store.write.WriteTarget;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The checked arguments of a procedure that splits, apart from its {@link Selection}.
 *
 * @param timeLimitSeconds positive infinity for no limit
 * @param target null unless the call writes
 * @param inForce the {@code configuration} column
 */
public record SplitSettings(
        Fairness fairness,
        boolean widen,
        Method method,
        Effort effort,
        double timeLimitSeconds,
        @Nullable WriteTarget target,
        long randomSeed,
        int concurrency,
        Map<String, @Nullable Object> inForce) {
    /** The default time limit of the methods that prove, which could otherwise run for ever. */
    public static final double PROOF_SECONDS = 60;

    private static final String DEFAULT_WRITE_PROPERTY = "fairSide";
    private static final String SIDES = "an integer from 2 to " + SideValues.MOST
            + ", or a list of as many different names, such as ['train', 'validation', 'test']";

    public static SplitSettings of(
            ColourSelection colour,
            SideValues sides,
            Selection selection,
            Config config,
            boolean writes,
            Reading reading) {
        Fairness fairness = Fairness.of(colour, sides, selection, config, reading);
        Method method = config.choice("method", Method.AUTO);
        boolean proves = method != Method.AUTO && method != Method.MULTILEVEL;
        return new SplitSettings(
                fairness,
                config.flag("widen", false),
                method,
                config.choice("effort", Effort.DEFAULT),
                config.timeLimitSeconds(proves ? PROOF_SECONDS : Double.POSITIVE_INFINITY),
                writes ? target(config) : null,
                config.integer("randomSeed", 0, Long.MIN_VALUE, Long.MAX_VALUE),
                config.concurrency(),
                config.inForce());
    }

    public int sides() {
        return fairness.sides().count();
    }

    /** Checks the argument {@code sides}. */
    public static SideValues sides(@Nullable Object argument) {
        List<?> names = Values.asList(argument);
        Long count = names == null ? Values.asInteger(argument) : Long.valueOf(names.size());
        if (count == null || count < 2 || count > SideValues.MOST) {
            throw CallException.mustBe("sides", SIDES, argument);
        }
        if (names == null) {
            return SideValues.numbered(count.intValue());
        }
        Set<Object> seen = new HashSet<>();
        Values.requireEach("sides", SIDES, names, name -> name instanceof String && seen.add(name));
        return new SideValues(names);
    }

    private static WriteTarget target(Config config) {
        String name = Objects.requireNonNullElse(config.property("writeProperty"), DEFAULT_WRITE_PROPERTY);
        config.requireNoInput("writeProperty", name);
        boolean isSeed = name.equals(config.property("seedProperty"));
        boolean holdsSides = isSeed || name.equals(DEFAULT_WRITE_PROPERTY);
        return new WriteTarget(
                config.use("writeProperty", name), config.flag("overwrite", false) || holdsSides, isSeed);
    }
}
