package io.github.fairbisection.procedure.keys;

import io.github.fairbisection.check.input.CountSettings;
import io.github.fairbisection.model.Groups;
import io.github.fairbisection.store.CallException;
import io.github.fairbisection.store.Reading;
import io.github.fairbisection.store.Values;
import io.github.fairbisection.store.values.ColourSelection;
import io.github.fairbisection.store.values.Colouring;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The {@code targets} key: the number of nodes that some groups are to have on side 0. */
final class Targets {
    private static final String FORMS = "a map such as {f: 10, m: 12}, or a list such as [['f', 10], [null, 2]]";
    private static final int SHOWN_GROUPS = 100;

    /**
     * Whether targets name groups by the text of their values, as a map's keys do, and not by the values themselves.
     */
    private final boolean byText;

    private final List<Target> targets;

    private record Target(@Nullable Object name, long count) {}

    private Targets(boolean byText, List<Target> targets) {
        this.byText = byText;
        this.targets = targets;
    }

    static Targets of(Object argument, ColourSelection colour, int sides) {
        if (sides != 2) {
            throw CallException.argument("`targets` needs two sides, but there are " + sides + ". Use `shares`.");
        }
        if (colour.properties().size() != 1) {
            throw CallException.argument("`targets` needs one `colour` property, but `colour` is "
                    + Values.show(colour.properties().isEmpty() ? null : colour.properties())
                    + ". Name one property, or use `shares`.");
        }
        List<Target> targets = new ArrayList<>();
        if (argument instanceof Map<?, ?> map) {
            map.forEach((name, count) -> targets.add(target(name, count)));
            return new Targets(true, targets);
        }
        List<?> pairs = Values.asList(argument);
        if (pairs == null) {
            throw CallException.mustBe("targets", FORMS, argument);
        }
        Values.requireEach("targets", FORMS, pairs, Targets::isPair);
        for (Object entry : pairs) {
            List<?> pair = Objects.requireNonNull(Values.asList(entry));
            targets.add(target(pair.get(0), pair.get(1)));
        }
        return new Targets(false, targets);
    }

    /** Each group's target or {@link CountSettings#NO_TARGET}. */
    int[] counts(Colouring colouring, Reading reading) {
        if (targets.isEmpty()) {
            reading.warn("`targets` names no group, but it still leaves the sizes of the sides free."
                    + " Pass null to keep them even.");
        }
        Groups groups = colouring.groups();
        Map<@Nullable Object, IntList> matches = new HashMap<>();
        targets.forEach(target -> matches.put(key(target.name), new IntArrayList(1)));
        for (int group = 0; group < groups.count(); group++) {
            reading.run().poll();
            for (Object key : keys(colouring.subject(group).value())) {
                IntList found = matches.get(key);
                if (found != null) {
                    found.add(group);
                }
            }
        }
        int[] counts = new int[groups.count()];
        Arrays.fill(counts, CountSettings.NO_TARGET);
        for (Target target : targets) {
            int group = only(matches.getOrDefault(key(target.name), IntList.of()), target, colouring);
            if (counts[group] != CountSettings.NO_TARGET) {
                throw CallException.argument("`targets` names the group "
                        + colouring.subject(group).describe() + " twice. Remove one of them.");
            }
            if (target.count > groups.size(group)) {
                throw CallException.argument("`targets` asks for " + target.count + " nodes with "
                        + colouring.subject(group).describe() + " on side 0, but the group has " + groups.size(group)
                        + ". Give a target from 0 to " + groups.size(group) + ".");
            }
            counts[group] = (int) target.count;
        }
        return counts;
    }

    private static boolean isPair(@Nullable Object entry) {
        List<?> pair = Values.asList(entry);
        return pair != null && pair.size() == 2;
    }

    private static Target target(@Nullable Object name, @Nullable Object value) {
        Long count = Values.asInteger(value);
        if (count == null || count < 0) {
            throw CallException.argument("`targets` must give each group an integer of at least 0, its count on side 0,"
                    + " but gives " + Values.show(name) + " " + Values.show(value) + ". For fractions, use `shares`.");
        }
        return new Target(name, count);
    }

    private static @Nullable Object key(@Nullable Object name) {
        return name == null ? null : Values.key(name);
    }

    /**
     * The keys under which a target may name the group of a value. In a map, both {@code 1.0} and {@code 1} name the
     * same group.
     */
    private List<?> keys(@Nullable Object value) {
        if (!byText || value == null) {
            return Collections.singletonList(key(value));
        }
        return Stream.of(Values.text(value), Values.text(Values.key(value)))
                .distinct()
                .toList();
    }

    private int only(IntList groups, Target target, Colouring colouring) {
        if (groups.size() == 1) {
            return groups.getInt(0);
        }
        String names = "`targets` names " + Values.show(target.name) + ", which matches ";
        if (groups.size() > 1) {
            throw CallException.argument(names + "more than one group: "
                    + Values.showEach(groups.intStream()
                            .mapToObj(group -> colouring.subject(group).value())
                            .toList())
                    + ". Tell them apart with a list of [value, count].");
        }
        List<?> values = IntStream.range(
                        0, Math.min(SHOWN_GROUPS, colouring.groups().count()))
                .mapToObj(group -> colouring.subject(group).value())
                .toList();
        throw CallException.argument(names + "no group. "
                + (values.isEmpty()
                        ? "There are none: remove `targets`."
                        : "Use one of " + Values.showEach(values) + ".")
                + (byText && values.stream().anyMatch(Objects::isNull)
                        ? " For the missing, use [[null, count]]."
                        : ""));
    }
}
