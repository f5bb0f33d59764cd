package io.github.fairbisection.check.input;

import io.github.fairbisection.model.Groups;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The key {@code quotas}, with a group for each value that each quota is about.
 *
 * @param groups the nodes' memberships in these groups
 * @param bounds one entry for each of the groups
 * @param replacements for each group of a colour that has quotas, the groups of those quotas
 */
public record Quotas(Groups groups, List<Bounds> bounds, Map<Integer, List<Integer>> replacements) {
    public static final Quotas NONE = new Quotas(Groups.none(0), List.of(), Map.of());

    /**
     * What one quota asks. An array has an entry for each side, or one for all. Equal bounds are one object.
     *
     * @param most null if the caller left it out
     * @param orNone whether a side may also hold none of the group
     */
    public record Bounds(int[] least, int @Nullable [] most, boolean orNone) {
        public int min(int side) {
            return least[side % least.length];
        }

        public int max(int side, int ifAbsent) {
            return most == null ? ifAbsent : most[side % most.length];
        }

        /** Whether all sides have the same bounds. */
        public boolean isUniform() {
            return least.length == 1 && (most == null || most.length == 1);
        }
    }

    public int count() {
        return bounds.size();
    }

    /** The same quotas beside only some of the colours' groups, which are numbered anew in the given order. */
    public Quotas beside(int[] colourGroups) {
        Map<Integer, List<Integer>> renumbered = IntStream.range(0, colourGroups.length)
                .filter(group -> replaces(colourGroups[group]))
                .boxed()
                .collect(Collectors.toMap(group -> group, group -> replacements.get(colourGroups[group])));
        return new Quotas(groups, bounds, renumbered);
    }

    /** Whether a quota takes the place of the window of a colour's group. */
    public boolean replaces(int colourGroup) {
        return !replacements.isEmpty() && replacements.containsKey(colourGroup);
    }
}
