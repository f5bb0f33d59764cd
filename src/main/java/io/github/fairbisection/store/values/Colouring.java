package io.github.fairbisection.store.values;

import io.github.fairbisection.model.Buckets;
import io.github.fairbisection.model.Groups;
import io.github.fairbisection.store.InputLimit;
import io.github.fairbisection.store.Reading;
import io.github.fairbisection.store.nodes.SelectedNodes;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The groups of the selected nodes, and the property and value that each stands for. Groups are numbered property by
 * property, sorted by name, with the combinations last. The order of the {@code colour} list thus cannot change the
 * split.
 */
public final class Colouring {
    private final ColourSelection selection;
    private final List<Colour> colours;
    private final List<ValueGroups> columns = new ArrayList<>();
    private final List<String> sortedProperties;
    private final int[] firstGroups;
    private final Groups groups;

    /**
     * A combination of one group from each colour. It has its own hash, because that of a list collides often on small
     * numbers.
     */
    private record Combination(IntList groups) {
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Combination that && groups.equals(that.groups);
        }

        @Override
        public int hashCode() {
            int hash = 0;
            for (int i = 0; i < groups.size(); i++) {
                hash = HashCommon.murmurHash3(hash + 1) + groups.getInt(i);
            }
            return hash;
        }
    }

    private Colouring(ColourSelection selection, SelectedNodes nodes, Reading reading) {
        this.selection = selection;
        this.sortedProperties = selection.properties().stream().sorted().toList();
        this.colours = selection.properties().stream()
                .map(property -> new Colour(property, selection.missing(), nodes, reading))
                .toList();
        colours.stream().sorted(Comparator.comparing(Colour::property)).forEach(colour -> columns.add(colour.column()));
        if (selection.columnCount() > colours.size()) {
            columns.add(combine(columns, nodes.count(), reading));
        }
        this.firstGroups = new int[columns.size() + 1];
        for (int c = 0; c < columns.size(); c++) {
            firstGroups[c + 1] = InputLimit.GROUPS.check(
                    (long) firstGroups[c] + columns.get(c).values().size());
        }
        this.groups = merge(columns, firstGroups, nodes.count(), reading);
    }

    /** Reads the colours, with the errors and warnings of {@link Colour#review}. */
    public static Colouring read(ColourSelection selection, SelectedNodes nodes, Reading reading) {
        Colouring colouring = new Colouring(selection, nodes, reading);
        colouring.colours.forEach(colour -> colour.review(selection.missing()));
        return colouring;
    }

    /**
     * Reads the properties that a key such as {@code quotas} names, as if they were colours. A node without a value is
     * in no group.
     */
    public static Colouring readBeside(
            Colouring colours, String key, List<String> properties, SelectedNodes nodes, Reading reading) {
        Colouring colouring = new Colouring(ColourSelection.of(properties, Missing.IGNORE, false), nodes, reading);
        for (Colour colour : colouring.colours) {
            colour.requireOnAnyNode(key);
            if (!colours.sortedProperties.contains(colour.property())) {
                colour.warnOfLookAlikes(key);
            }
        }
        return colouring;
    }

    /** The groups of a sample of the nodes. It gives no error or warning, since the other nodes may differ. */
    public static Colouring sample(ColourSelection selection, SelectedNodes sample, Reading reading) {
        return new Colouring(selection, sample, reading);
    }

    /**
     * The memory that a colouring holds: each colour's groups, their merged form if there are several colours, and the
     * groups' values.
     */
    public static long bytes(long nodes, int columns, long groups, long memberships) {
        long merged = columns == 1 ? 0 : nodes + memberships;
        return Integer.BYTES * (nodes * columns + memberships + merged) + ValueGroups.BYTES_PER_GROUP * groups;
    }

    public Groups groups() {
        return groups;
    }

    /** The groups of one of the properties. */
    public IntStream groupsOf(String property) {
        int c = sortedProperties.indexOf(property);
        return IntStream.range(firstGroups[c], firstGroups[c + 1]);
    }

    /** The group of a value, if the property is in this colouring and some node has the value. */
    public Optional<Integer> find(String property, Object value) {
        int c = sortedProperties.indexOf(property);
        int found = c < 0 ? -1 : columns.get(c).find(value);
        return found < 0 ? Optional.empty() : Optional.of(firstGroups[c] + found);
    }

    /** What a group stands for. The index one past the last group means the group of all nodes. */
    public Subject subject(int group) {
        if (group == groups.count()) {
            return Subject.NONE;
        }
        int c = columnOf(group);
        Object value = columns.get(c).values().get(group - firstGroups[c]);
        if (!(value instanceof Combination combination)) {
            return new Subject(sortedProperties.get(c), value);
        }
        List<@Nullable Object> values = new ArrayList<>();
        for (String property : selection.properties()) {
            int part = sortedProperties.indexOf(property);
            values.add(columns.get(part).values().get(combination.groups().getInt(part)));
        }
        return new Subject(selection.properties(), values);
    }

    private int columnOf(int group) {
        int c = 0;
        while (firstGroups[c + 1] <= group) {
            c++;
        }
        return c;
    }

    /** Makes a group for each combination of one of a node's groups from every colour. */
    private static ValueGroups combine(List<ValueGroups> parts, int nodeCount, Reading reading) {
        int total = InputLimit.MEMBERSHIPS.check(combinationCount(parts, nodeCount, reading));
        ValueGroups combined = new ValueGroups(nodeCount, reading.memory());
        int[] position = new int[parts.size()];
        long steps = 0;
        for (int node = 0; node < nodeCount; node++) {
            boolean more = true;
            for (int c = 0; c < position.length; c++) {
                position[c] = parts.get(c).firstMembership(node);
                more &= position[c] < parts.get(c).endMembership(node);
            }
            while (more) {
                reading.step("combining colours", steps++, total);
                int[] combination = new int[position.length];
                Arrays.setAll(combination, c -> parts.get(c).group(position[c]));
                combined.add(new Combination(IntList.of(combination)));
                more = advance(position, parts, node);
            }
            combined.endNode();
        }
        return combined;
    }

    /**
     * Counts the memberships in combinations before any is made, since a node has the product of its lists' lengths.
     */
    private static long combinationCount(List<ValueGroups> parts, int nodeCount, Reading reading) {
        double total = 0;
        for (int node = 0; node < nodeCount; node++) {
            reading.run().pollAt(node);
            double own = 1;
            for (ValueGroups part : parts) {
                own *= part.endMembership(node) - part.firstMembership(node);
            }
            total += own;
        }
        return (long) total;
    }

    /** Steps to the node's next combination, as an odometer does; false after the last. */
    private static boolean advance(int[] position, List<ValueGroups> parts, int node) {
        for (int c = 0; c < position.length; c++) {
            if (++position[c] < parts.get(c).endMembership(node)) {
                return true;
            }
            position[c] = parts.get(c).firstMembership(node);
        }
        return false;
    }

    private static Groups merge(List<ValueGroups> columns, int[] firstGroups, int nodeCount, Reading reading) {
        if (columns.size() == 1) {
            Buckets rows = columns.get(0).rows();
            return new Groups(firstGroups[1], rows.offsets(), rows.items());
        }
        long total = columns.stream().mapToLong(ValueGroups::membershipCount).sum();
        return Memberships.collect(nodeCount, firstGroups[columns.size()], total, reading.run(), (node, groups) -> {
            for (int c = 0; c < columns.size(); c++) {
                ValueGroups column = columns.get(c);
                for (int i = column.firstMembership(node); i < column.endMembership(node); i++) {
                    groups.accept(firstGroups[c] + column.group(i));
                }
            }
        });
    }
}
