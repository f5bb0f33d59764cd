package io.github.fairbisection.proof.dp;

import io.github.fairbisection.model.Groups;
import io.github.fairbisection.model.Problem;
import io.github.fairbisection.model.Windows;
import io.github.fairbisection.proof.dp.Columns.Column;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Geometric rounding (Lampis, ICALP 2014): entries whose counts round down to the same powers of 1 + δ become one.
 * Counts that round alike form a <em>class</em>.
 *
 * <p>Each column has its own δ, from the whole number of nodes by which its window is wider than at {@code epsilon: 0}.
 * Correctness does not depend on δ. The entry that stays keeps its true counts, and the range of the counts of all
 * entries merged into it, so the error is known, not estimated; {@link DynamicProgram} halves δ until that error cannot
 * change the answer.
 *
 * <p>If few relationships can be cut, then at each depth of the tree only the few subtrees that hold a cut one have an
 * error at all, provided that entries of different cuts are kept apart. That allows much wider classes for small
 * counts, which come from adding an offset before rounding. The offset grows as the square root of the subtree's size,
 * so the errors along a path form a geometric series.
 */
final class Rounding {
    private final Column[] columns;

    /** For each rounded column, a table from a count plus its offset to the number of its rounding class. */
    private final int[][] classes;

    /** For each rounded column, the offset that is added to a count of the whole graph. Smaller parts get less. */
    private final int[] fullOffsets;

    private final int nodeCount;
    private final int words;
    private final boolean fewCuts;

    /**
     * Chooses δ and the rounding classes for each column.
     *
     * @param coarseness the width of a column's widest class, divided by the nodes that its window has to spare
     * @param fewCuts whether only a few relationships can be cut
     */
    Rounding(Problem problem, Columns layout, double coarseness, boolean fewCuts, Ledger ledger) {
        this.columns = layout.list().stream()
                .filter(column -> !isImplied(problem, layout, column))
                .toArray(Column[]::new);
        this.classes = new int[columns.length][];
        this.fullOffsets = new int[columns.length];
        this.nodeCount = problem.nodeCount();
        this.words = layout.words();
        this.fewCuts = fewCuts;
        for (int i = 0; i < columns.length; i++) {
            int target = Math.max(1, layout.max(columns[i], problem.counts().exactWindows()));
            fullOffsets[i] = fewCuts ? target : 0;
            double delta = coarseness * spare(problem, layout, columns[i]) / (target + fullOffsets[i]);
            int length = layout.size(columns[i]) + fullOffsets[i] + 1;
            ledger.hold((long) Integer.BYTES * length);
            classes[i] = powers(delta, length);
        }
    }

    /** Whether a column's count follows from the other columns. Rounding such a column would only make more classes. */
    private static boolean isImplied(Problem problem, Columns layout, Column column) {
        Groups groups = problem.groups();
        int sides = problem.sides();
        if (sides > 2 && column.side() == largestSide(problem.counts().exactWindows(), column.group())) {
            return true;
        }
        return column.group() == groups.count()
                && groups.mostPerNode() == 1
                && groups.membershipCount() == groups.nodeCount()
                && layout.list().size() == (groups.count() + 1) * (sides == 2 ? 1 : sides);
    }

    /** The side with the largest maximum for a group. Among equal sides it is the last. */
    private static int largestSide(Windows windows, int group) {
        return IntStream.range(0, windows.sides())
                .reduce(0, (a, b) -> windows.max(group, b) >= windows.max(group, a) ? b : a);
    }

    /** By how many nodes a count may miss its window at {@code epsilon: 0}, in either direction, and still be fair. */
    private static int spare(Problem problem, Columns layout, Column column) {
        Windows exact = problem.counts().exactWindows();
        int min = layout.min(column, problem.windows());
        int max = layout.max(column, problem.windows());
        int size = layout.size(column);
        return Math.min(
                min == 0 ? size : layout.min(column, exact) - min,
                max == size ? size : max - layout.max(column, exact));
    }

    /**
     * The rounding class of each count below {@code length}. A class's largest count is below 1 + δ times its least.
     */
    private static int[] powers(double delta, int length) {
        int[] classes = new int[length];
        for (int start = 0, number = 0; start < length; number++) {
            int end = (int) Math.min(length, Math.max(start + 1, start * (1 + delta)));
            Arrays.fill(classes, start, end, number);
            start = end;
        }
        return classes;
    }

    /**
     * Whether rounding merges any two counts. It does not once δ is so small that every count is a class of its own.
     */
    boolean mergesCounts() {
        return Arrays.stream(classes).anyMatch(numbers -> numbers[numbers.length - 1] < numbers.length - 1);
    }

    /** The number of longs in an entry's hash key: its rounding classes, packed like counts, and one for its cut. */
    int keyWords() {
        return words + 1;
    }

    /**
     * For each column, the offset that is added to a count before rounding: the full offset times √(part's nodes / n).
     */
    int[] offsets(CountedNodes part) {
        double scale = Math.sqrt((double) part.nodes() / nodeCount);
        int[] offsets = new int[fullOffsets.length];
        for (int i = 0; i < offsets.length; i++) {
            offsets[i] = (int) (scale * fullOffsets[i]);
        }
        return offsets;
    }

    /**
     * Writes at index {@code key} the hash key of the entry at index {@code entry}. Entries with equal keys are merged.
     */
    void writeKey(long[] entries, int entry, int[] offsets, int key) {
        for (int word = 0; word < words; word++) {
            entries[key + word] = 0;
        }
        for (int i = 0; i < columns.length; i++) {
            Column column = columns[i];
            int count = column.read(entries, entry + Profile.COUNTS);
            int number = classes[i][offsets[i] + count] - classes[i][offsets[i]];
            entries[key + column.word()] |= (long) number << column.shift();
        }
        entries[key + words] = fewCuts ? entries[entry + Profile.CUT] : 0;
    }
}
