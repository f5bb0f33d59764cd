package io.github.fairbisection.procedure.keys;

import io.github.fairbisection.check.Recount;
import io.github.fairbisection.check.input.CountSettings;
import io.github.fairbisection.check.input.Measure;
import io.github.fairbisection.check.input.Network;
import io.github.fairbisection.check.input.Requirements;
import io.github.fairbisection.model.Shares;
import io.github.fairbisection.model.constraint.Constraint.Kind;
import io.github.fairbisection.procedure.config.Config;
import io.github.fairbisection.procedure.rules.RuleKeys;
import io.github.fairbisection.run.Run;
import io.github.fairbisection.store.CallException;
import io.github.fairbisection.store.Reading;
import io.github.fairbisection.store.Values;
import io.github.fairbisection.store.nodes.SelectedNodes;
import io.github.fairbisection.store.ties.NetworkReader;
import io.github.fairbisection.store.values.ColourSelection;
import io.github.fairbisection.store.values.Colouring;
import io.github.fairbisection.store.values.Missing;
import io.github.fairbisection.store.values.NumberReader;
import io.github.fairbisection.store.values.SideValues;
import io.github.fairbisection.store.values.Subject;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The arguments that say what a split must meet. The procedures that split and the audit share them.
 *
 * @param minPerGroup 0 without the key
 * @param nodeProperties the properties that a split is judged by, each with the argument or key that names it
 */
public record Fairness(
        ColourSelection colour,
        SideValues sides,
        Shares shares,
        BigDecimal epsilon,
        @Nullable Targets targets,
        int minPerGroup,
        QuotaKey quotas,
        NumberKeys numbers,
        RuleKeys rules,
        @Nullable Number maxCut,
        Map<String, String> nodeProperties) {
    /** With more sides than this, {@code configuration} does not spell out equal shares. */
    private static final int MOST_SHARES_SHOWN = 1024;

    /** The requirements as the store gives them, with look-ups from an index to its node, side or subject. */
    public record Read(
            SelectedNodes nodes,
            SideValues sides,
            Requirements requirements,
            RuleKeys.Read rules,
            Map<Kind, IntFunction<Subject>> subjects) {
        /** The property and the value behind the subject of a violation or of a demand. */
        public Subject subject(Kind kind, int number) {
            return subjects.getOrDefault(kind, any -> Subject.NONE).apply(number);
        }

        public Recount recount(int[] split, Network network, Run run) {
            return Recount.of(split, requirements, rules.judges(), network, run);
        }
    }

    public static ColourSelection colour(@Nullable Object argument, Config config) {
        return ColourSelection.of(argument, config.choice("missing", Missing.GROUP), config.flag("intersect", false));
    }

    public static Fairness of(
            ColourSelection colour, SideValues sides, Selection selection, Config config, Reading reading) {
        colour.properties().forEach(property -> config.noteNodeProperty("colour", property));
        Object targets = config.raw("targets");
        BigDecimal epsilon = epsilon(config);
        return new Fairness(
                colour,
                sides,
                shares(sides.count(), config),
                epsilon,
                targets == null ? null : Targets.of(targets, colour, sides.count()),
                config.count("minPerGroup"),
                new QuotaKey(sides.count(), config),
                NumberKeys.of(sides.count(), epsilon, config),
                new RuleKeys(config, selection.nodes(), reading),
                maxCut(config),
                config.nodeProperties());
    }

    /** Refuses a property that the database has never seen, so that a misspelt name is caught before much is read. */
    public void requireKnownProperties(SelectedNodes nodes) {
        nodeProperties().forEach((property, argument) -> nodes.requireKnown(argument, property));
    }

    /** Reads all that a split is judged by. With {@code forSolvers}, it also makes the rules' constraints. */
    public Read read(SelectedNodes nodes, NetworkReader.Read stored, boolean forSolvers, Reading reading) {
        Colouring colouring = Colouring.read(colour, nodes, reading);
        int[] targetCounts = targets == null ? null : targets.counts(colouring, reading);
        QuotaKey.Read ofQuotas = quotas.read(colouring, nodes, reading);
        List<Measure> measures = numbers.read(new NumberReader(colour.missing(), nodes, reading), stored.network());
        RuleKeys.Read ofRules = rules.read(sides, nodes, stored, forSolvers, reading);
        Requirements requirements = new Requirements(
                colouring.groups(),
                new CountSettings(shares, epsilon, targetCounts, numbers.countLimits(), minPerGroup, false),
                ofQuotas.quotas(),
                measures,
                ofRules.neighbourhood(),
                ofRules.seed(),
                maxCut);
        Map<Kind, IntFunction<Subject>> subjects = new HashMap<>(ofRules.subjects());
        subjects.put(Kind.COUNT, colouring::subject);
        subjects.put(Kind.QUOTA, ofQuotas.subjects()::get);
        measures.forEach(measure ->
                subjects.put(measure.kind(), i -> new Subject(measures.get(i).property(), null)));
        return new Read(nodes, sides, requirements, ofRules, subjects);
    }

    private static @Nullable Number maxCut(Config config) {
        Number maxCut = config.number("maxCut", "a number of at least 0", limit -> limit >= 0);
        Long whole = Values.asInteger(maxCut);
        return whole == null ? maxCut : config.use("maxCut", whole);
    }

    private static BigDecimal epsilon(Config config) {
        Number epsilon =
                config.number("epsilon", "a number from 0 up to but not including 1", value -> value >= 0 && value < 1);
        return BigDecimal.valueOf(config.use("epsilon", epsilon == null ? 0 : epsilon.doubleValue()));
    }

    private static Shares shares(int sides, Config config) {
        Object argument = config.raw("shares");
        if (argument == null) {
            if (sides <= MOST_SHARES_SHOWN) {
                config.use("shares", Collections.nCopies(sides, 1.0 / sides));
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
