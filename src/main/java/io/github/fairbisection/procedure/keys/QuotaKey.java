package io.github.fairbisection.procedure.keys;

import io.github.fairbisection.check.input.Quotas;
import io.github.fairbisection.procedure.config.Config;
import io.github.fairbisection.store.CallException;
import io.github.fairbisection.store.Reading;
import io.github.fairbisection.store.Values;
import io.github.fairbisection.store.nodes.SelectedNodes;
import io.github.fairbisection.store.values.Colouring;
import io.github.fairbisection.store.values.Memberships;
import io.github.fairbisection.store.values.Subject;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** {@code quotas}: bounds on how many nodes with a value each side holds. */
public final class QuotaKey {
    private static final String KEY = "quotas";
    private static final String FORM =
            "a list of maps such as {property: 'gender', value: 'f', min: 2, max: 9, orNone: true}";
    private static final List<String> FIELDS = List.of("property", "value", "min", "max", "orNone");

    private final List<Entry> entries = new ArrayList<>();
    private final Map<List<Object>, Quotas.Bounds> distinctBounds = new HashMap<>();

    /** One quota. Its value is null if it holds for each value of the property. */
    public record Entry(String property, @Nullable Object value, Quotas.Bounds bounds) {}

    /** The quotas, and what each of their groups stands for. */
    record Read(Quotas quotas, List<Subject> subjects) {}

    QuotaKey(int sides, Config config) {
        Object argument = config.raw(KEY);
        List<?> maps = argument == null ? List.of() : Values.asList(argument);
        if (maps == null) {
            throw CallException.mustBe(KEY, FORM, argument);
        }
        Values.requireEach(KEY, FORM, maps, Map.class::isInstance);
        maps.forEach(map -> entries.add(entry(KEY + "[" + entries.size() + "]", (Map<?, ?>) map, sides)));
        entries.forEach(entry -> config.noteNodeProperty(KEY, entry.property));
    }

    public List<Entry> entries() {
        return entries;
    }

    /** The properties that the quotas are about. */
    public List<String> properties() {
        return entries.stream().map(Entry::property).distinct().toList();
    }

    /** Makes a group for each value that each quota is about, quota after quota. */
    Read read(Colouring colours, SelectedNodes nodes, Reading reading) {
        if (entries.isEmpty()) {
            return new Read(Quotas.NONE, List.of());
        }
        Colouring values = Colouring.readBeside(colours, KEY, properties(), nodes, reading);
        IntList valueGroups = new IntArrayList();
        List<Quotas.Bounds> bounds = new ArrayList<>();
        List<Subject> subjects = new ArrayList<>();
        Map<Integer, List<Integer>> replacements = new HashMap<>();
        for (Entry entry : entries) {
            for (int group : groupsOf(entry, values)) {
                reading.run().pollAt(bounds.size());
                reading.memory().grow(Colouring.bytes(0, 0, 1, 0));
                Subject subject = values.subject(group);
                colours.find(entry.property, Objects.requireNonNull(subject.value()))
                        .ifPresent(replaced -> replacements
                                .computeIfAbsent(replaced, key -> new ArrayList<>())
                                .add(bounds.size()));
                valueGroups.add(group);
                bounds.add(entry.bounds);
                subjects.add(subject);
            }
        }
        return new Read(
                new Quotas(
                        Memberships.copies(values.groups(), valueGroups.toIntArray(), reading.run()),
                        bounds,
                        replacements),
                subjects);
    }

    private static int[] groupsOf(Entry entry, Colouring values) {
        if (entry.value == null) {
            return values.groupsOf(entry.property).toArray();
        }
        return new int[] {
            values.find(entry.property, entry.value).orElseThrow(() -> {
                List<?> known = values.groupsOf(entry.property)
                        .mapToObj(group -> values.subject(group).value())
                        .toList();
                return CallException.argument("`quotas` names " + new Subject(entry.property, entry.value).describe()
                        + ", which no selected node has. "
                        + (known.isEmpty() ? "Remove that quota." : "Use one of " + Values.showEach(known) + "."));
            })
        };
    }

    /** Checks one quota's map. {@code name} is what errors call it, as in {@code quotas[0]}. */
    private Entry entry(String name, Map<?, ?> map, int sides) {
        Map<String, Object> fields = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        map.forEach((field, value) -> {
            boolean isKnown = FIELDS.stream().anyMatch(field.toString()::equalsIgnoreCase);
            if (value != null && (!isKnown || fields.put(field.toString(), value) != null)) {
                throw CallException.argument("`" + name + "` has the key `" + field + "`" + (isKnown ? " twice" : "")
                        + ". Its keys are " + String.join(", ", FIELDS) + ".");
            }
        });
        Object property = fields.get("property");
        if (!Config.isPropertyName(property)) {
            throw CallException.mustBe(name + ".property", "the name of a property", property);
        }
        if (!(fields.getOrDefault("orNone", false) instanceof Boolean orNone)) {
            throw CallException.mustBe(name + ".orNone", "true or false", fields.get("orNone"));
        }
        int[] min = counts(name + ".min", fields.getOrDefault("min", 0L), sides);
        Object most = fields.get("max");
        int[] max = most == null ? null : counts(name + ".max", most, sides);
        Quotas.Bounds bounds = distinctBounds.computeIfAbsent(
                List.of(IntList.of(min), max == null ? IntList.of() : IntList.of(max), orNone),
                key -> new Quotas.Bounds(min, max, orNone));
        for (int side = 0; side < (bounds.isUniform() ? 1 : sides); side++) {
            if (bounds.min(side) > bounds.max(side, Integer.MAX_VALUE)) {
                throw CallException.argument("`" + name + ".min` is " + bounds.min(side) + " for side " + side
                        + ", which is above its `max` of " + bounds.max(side, 0)
                        + ". Lower the one, or raise the other.");
            }
        }
        return new Entry(String.valueOf(property), fields.get("value"), bounds);
    }

    /**
     * A quota's count for each side, or one for all. A count past the largest int is lowered to it, since no selection
     * is that large.
     */
    private static int[] counts(String name, Object value, int sides) {
        List<Number> counts = value instanceof Number one && isCount(one)
                ? List.of(one)
                : Config.forEachSide(name, value, sides, "an integer of at least 0", QuotaKey::isCount);
        return counts.stream()
                .mapToInt(count -> (int) Math.min(count.longValue(), Integer.MAX_VALUE))
                .toArray();
    }

    private static boolean isCount(@Nullable Object value) {
        Long count = Values.asInteger(value);
        return count != null && count >= 0;
    }
}
