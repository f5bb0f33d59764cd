package io.github.fairbisection.procedure;

import io.github.fairbisection.model.Effort;
import io.github.fairbisection.solver.Method;
import io.github.fairbisection.store.CallException;
import io.github.fairbisection.store.Catalog;
import io.github.fairbisection.store.ColourSelection;
import io.github.fairbisection.store.Values;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The checked arguments of a procedure that splits, apart from the nodes and the relationships.
 *
 * @param timeLimitSeconds positive infinity for no limit
 * @param inForce the {@code configuration} column
 */
record SplitSettings(
        Fairness fairness,
        @Nullable Number maxCut,
        Method method,
        Effort effort,
        double timeLimitSeconds,
        @Nullable String weightProperty,
        @Nullable String fixedProperty,
        @Nullable String seedProperty,
        @Nullable String writeProperty,
        long randomSeed,
        int concurrency,
        Map<String, @Nullable Object> inForce) {
    /** A proof can take for ever, so it gets this long unless the caller says otherwise. */
    static final double PROOF_SECONDS = 60;

    private static final String DEFAULT_WRITE_PROPERTY = "fairSide";

    static SplitSettings of(SplitArguments arguments, boolean writes) {
        int sides = (int) Config.integer("sides", arguments.sides(), 2, Fairness.MOST_SIDES);
        Config config = new Config(arguments.config(), writes ? Key.ofWrite() : Key.ofSplit());
        Fairness fairness = Fairness.of(Fairness.colour(arguments.colour(), config), sides, config);
        Method method = config.choice(Key.METHOD, Method.AUTO);
        boolean proves = method == Method.EXACT || method == Method.DECOMPOSITION;
        return new SplitSettings(
                fairness,
                maxCut(config),
                method,
                config.choice(Key.EFFORT, Effort.DEFAULT),
                config.timeLimitSeconds(proves ? PROOF_SECONDS : Double.POSITIVE_INFINITY),
                config.property(Key.WEIGHT_PROPERTY),
                config.property(Key.FIXED_PROPERTY),
                config.property(Key.SEED_PROPERTY),
                writes ? writeProperty(config, fairness.colour()) : null,
                config.integer(Key.RANDOM_SEED, 0, Long.MIN_VALUE, Long.MAX_VALUE),
                config.concurrency(),
                config.inForce());
    }

    int sides() {
        return fairness.sides();
    }

    /** Catches a misspelt name before much is read. A {@code seedProperty} may well be new. */
    void requireKnownNodeProperties(Catalog catalog) {
        fairness.colour().properties().forEach(property -> catalog.requireProperty("colour", property));
        if (fixedProperty != null) {
            catalog.requireProperty(Key.FIXED_PROPERTY.text(), fixedProperty);
        }
    }

    private static @Nullable Number maxCut(Config config) {
        Number maxCut = config.number(Key.MAX_CUT, "a number of at least 0", limit -> limit >= 0);
        Long whole = Values.asInteger(maxCut);
        return whole == null ? maxCut : config.use(Key.MAX_CUT, whole);
    }

    private static String writeProperty(Config config, ColourSelection colour) {
        String name = Objects.requireNonNullElse(config.property(Key.WRITE_PROPERTY), DEFAULT_WRITE_PROPERTY);
        if (colour.properties().contains(name)) {
            throw isAnInput(name, "colour");
        }
        for (Key input : List.of(Key.FIXED_PROPERTY, Key.WEIGHT_PROPERTY)) {
            if (name.equals(config.property(input))) {
                throw isAnInput(name, input.text());
            }
        }
        return config.use(Key.WRITE_PROPERTY, name);
    }

    private static CallException isAnInput(String name, String argument) {
        return CallException.argument("`writeProperty` is " + Values.show(name) + ", and so is `" + argument
                + "`. Of the inputs only `seedProperty` may be written to: choose another `writeProperty`.");
    }
}
