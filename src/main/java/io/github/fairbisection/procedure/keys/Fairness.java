package io.github.fairbisection.procedure.keys;

import io.github.fairbisection.check.CountWindows;
import io.github.fairbisection.check.Requirements;
import io.github.fairbisection.model.Shares;
import io.github.fairbisection.model.Tolerance;
import io.github.fairbisection.store.CallException;
import io.github.fairbisection.store.Reading;
import io.github.fairbisection.store.Values;
import io.github.fairbisection.store.nodes.SelectedNodes;
import io.github.fairbisection.store.ties.NetworkReader;
import io.github.fairbisection.store.values.ColourSelection;
import io.github.fairbisection.store.values.Colouring;
import io.github.fairbisection.store.values.Missing;
import io.github.fairbisection.store.values.NumberReader;
import io.github.fairbisection.store.values.SameValues;
import io.github.fairbisection.store.values.SideValues;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The arguments that say what a split must meet. The procedures that split and the audit share them.
 *
 * @param minPerGroup 0 without the key
 */
public record Fairness(
        ColourSelection colour,
        SideValues sides,
        Shares shares,
        Tolerance epsilon,
        @Nullable Targets targets,
        int minPerGroup,
        NumberKeys numbers,
        RuleKeys rules,
        @Nullable Number maxCut) {
    /** Past so many sides, {@code configuration} does not spell out equal shares. */
    private static final int MOST_SHARES_SHOWN = 1024;

    /** The requirements as the store gives them, and what their nodes, groups and sets stand for. */
    public record Read(
            SelectedNodes nodes,
            Requirements requirements,
            Colouring colouring,
            @Nullable SameValues sameValues) {}

    public static ColourSelection colour(@Nullable Object argument, Config config) {
        return ColourSelection.of(
                argument, config.choice(Key.MISSING, Missing.GROUP), config.flag(Key.INTERSECT, false));
    }

    public static Fairness of(ColourSelection colour, SideValues sides, Config config) {
        Object targets = config.raw(Key.TARGETS);
        Tolerance epsilon = epsilon(config);
        return new Fairness(
                colour,
                sides,
                shares(sides.count(), config),
                epsilon,
                targets == null ? null : Targets.of(targets, colour, sides.count()),
                config.count(Key.MIN_PER_GROUP),
                NumberKeys.of(sides.count(), epsilon.epsilon(), config),
                RuleKeys.of(config),
                maxCut(config));
    }

    /** The properties that the nodes are judged by, each with the argument that names it. A seed is not among them. */
    Map<String, String> nodeProperties() {
        Map<String, String> properties = new LinkedHashMap<>();
        colour.properties().forEach(property -> properties.put(property, "colour"));
        for (NumberKeys.Entry entry : numbers.entries()) {
            if (entry.property() != null) {
                properties.put(entry.property(), entry.key().text());
            }
        }
        if (rules.fixedProperty() != null) {
            properties.put(rules.fixedProperty(), Key.FIXED_PROPERTY.text());
        }
        if (rules.togetherProperty() != null) {
            properties.put(rules.togetherProperty(), Key.TOGETHER_PROPERTY.text());
        }
        return properties;
    }

    /** Catches a misspelt name before much is read. */
    public void requireKnownProperties(SelectedNodes nodes) {
        nodeProperties().forEach((property, argument) -> nodes.requireKnown(argument, property));
    }

    public Read read(Selection selection, SelectedNodes nodes, NetworkReader.Read network, Reading reading) {
        Colouring colouring = Colouring.read(colour, nodes, reading);
        int[] targetCounts = targets == null ? null : targets.counts(colouring, reading);
        String property = rules.togetherProperty();
        SameValues sameValues = property == null ? null : SameValues.read(property, nodes, reading);
        Requirements requirements = new Requirements(
                colouring.groups(),
                new CountWindows.Settings(shares, epsilon.epsilon(), targetCounts, numbers.countLimits(), minPerGroup),
                numbers.read(new NumberReader(colour.missing(), nodes, reading), network.network()),
                rules.read(selection, sides, nodes, network.list(), sameValues, reading),
                maxCut);
        return new Read(nodes, requirements, colouring, sameValues);
    }

    private static @Nullable Number maxCut(Config config) {
        Number maxCut = config.number(Key.MAX_CUT, "a number of at least 0", limit -> limit >= 0);
        Long whole = Values.asInteger(maxCut);
        return whole == null ? maxCut : config.use(Key.MAX_CUT, whole);
    }

    private static Tolerance epsilon(Config config) {
        Number epsilon = config.number(
                Key.EPSILON, "a number from 0 up to but not including 1", value -> value >= 0 && value < 1);
        return Tolerance.of(config.use(Key.EPSILON, epsilon == null ? 0 : epsilon.doubleValue()));
    }

    private static Shares shares(int sides, Config config) {
        Object argument = config.raw(Key.SHARES);
        if (argument == null) {
            if (sides <= MOST_SHARES_SHOWN) {
                config.use(Key.SHARES, Collections.nCopies(sides, 1.0 / sides));
            }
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
