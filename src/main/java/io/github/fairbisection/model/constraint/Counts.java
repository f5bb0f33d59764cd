package io.github.fairbisection.model.constraint;

import io.github.fairbisection.model.Buckets;
import io.github.fairbisection.model.Groups;
import io.github.fairbisection.model.Names;
import io.github.fairbisection.model.Shares;
import io.github.fairbisection.model.Tolerance;
import io.github.fairbisection.model.Windows;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The windows on how many nodes of each group a side holds. A demand is one group's windows on all sides. The groups
 * are those of the colours, then those of the quotas, then the group of all nodes.
 */
public final class Counts implements Constraint {
    /** The remedy for most windows. */
    public static final String LARGER_EPSILON = "a larger `epsilon`";

    private static final int FEW = 5;

    private final Groups groups;
    private final Shares shares;
    private final Windows windows;
    private final Windows exactWindows;
    private final int firstQuota;
    private volatile @Nullable Buckets members;

    /**
     * Keeps its arguments.
     *
     * @param shares what the windows were made from; a solver may steer by them, but only the windows bind
     * @param exactWindows the windows at {@code epsilon: 0}, which lie within the others
     * @param firstQuota the number of the colours' groups
     */
    public Counts(Groups groups, Shares shares, Windows windows, Windows exactWindows, int firstQuota) {
        this.groups = groups;
        this.shares = shares;
        this.windows = windows;
        this.exactWindows = exactWindows;
        this.firstQuota = firstQuota;
    }

    /** A copy with other windows, which also serve as its windows at {@code epsilon: 0}. */
    public Counts with(Windows others) {
        return new Counts(groups, shares, others, others, firstQuota);
    }

    public Groups groups() {
        return groups;
    }

    public Shares shares() {
        return shares;
    }

    public Windows windows() {
        return windows;
    }

    public Windows exactWindows() {
        return exactWindows;
    }

    /**
     * The nodes of a group. The lists are built at the first use, since most calls of the procedure never need them.
     */
    public IntList members(int group) {
        Buckets all = members;
        if (all == null) {
            all = Buckets.members(groups);
            members = all;
        }
        return all.items(group);
    }

    /** Whether a group is that of all nodes, and {@code minSize} or {@code maxSize} has replaced its windows. */
    private boolean hasGivenSizes(int group) {
        Windows.Row plain = Tolerance.ZERO.around(groups.nodeCount(), shares);
        Windows.Row row = exactWindows.row(group);
        return group == windows.all()
                && !(Arrays.equals(row.min(), plain.min()) && Arrays.equals(row.max(), plain.max()));
    }

    /** Whether a larger {@code epsilon} widens a group's windows. It lowers a minimum to 1, and no further. */
    private boolean widensWithEpsilon(int group) {
        return IntStream.range(0, windows.sides())
                .anyMatch(side -> windows.min(group, side) > 1
                        || windows.max(group, side)
                                < Math.min(groups.size(group), 2 * exactWindows.min(group, side) - 1));
    }

    /** The nodes of a group that has only a few, so that they can be shown with it; else none. */
    public int[] membersIfFew(int group) {
        return group < windows.all() && groups.size(group) <= FEW
                ? members(group).toIntArray()
                : new int[0];
    }

    /** A group in the words of a message, with its nodes if they are few. */
    public String describe(int group, Names names) {
        int[] few = membersIfFew(group);
        return names.group().apply(group)
                + (few.length == 0 ? "" : " (only " + Names.list(few, names.node(), "and") + ")");
    }

    /** The groups that have too few nodes to meet their windows. */
    public IntStream tooSmall() {
        IdentityHashMap<Windows.Row, Long> fewest = new IdentityHashMap<>();
        return IntStream.range(0, windows.all())
                .filter(group -> groups.size(group) > 0
                        && groups.size(group) < fewest.computeIfAbsent(windows.row(group), Windows.Row::fewest));
    }

    @Override
    public void accept(Visitor visitor) {
        visitor.visit(this);
    }

    /** The key is reported only when a prover relaxes the counts, and only a quota can cause that. */
    @Override
    public String key() {
        return "quotas";
    }

    @Override
    public IntStream demands() {
        return IntStream.rangeClosed(0, windows.all());
    }

    /** Visits only the groups that have a node on each side, so the time does not grow with groups times sides. */
    @Override
    public IntStream brokenBy(int[] sides, int sideCount) {
        Buckets bySide = Buckets.of(sides, sideCount);
        BitSet broken = new BitSet();
        int[] counts = new int[groups.count()];
        int[] needsMet = new int[groups.count()];
        IntArrayList held = new IntArrayList();
        for (int side = 0; side < sideCount; side++) {
            for (int at = bySide.start(side); at < bySide.end(side); at++) {
                int node = bySide.items()[at];
                for (int i = groups.firstMembership(node); i < groups.endMembership(node); i++) {
                    if (counts[groups.group(i)]++ == 0) {
                        held.add(groups.group(i));
                    }
                }
            }
            while (!held.isEmpty()) {
                int group = held.popInt();
                broken.set(group, broken.get(group) || !windows.row(group).admits(side, counts[group]));
                needsMet[group] += windows.min(group, side) > 0 ? 1 : 0;
                counts[group] = 0;
            }
            if (!windows.row(windows.all()).admits(side, bySide.size(side))) {
                broken.set(windows.all());
            }
        }
        IdentityHashMap<Windows.Row, Integer> needs = new IdentityHashMap<>();
        return demands()
                .filter(group -> broken.get(group)
                        || (group < needsMet.length
                                && needsMet[group]
                                        < needs.computeIfAbsent(windows.row(group), row -> row.needySides().length)));
    }

    @Override
    public Origin origin(int group) {
        return group >= firstQuota && group < windows.all()
                ? new Origin(Kind.QUOTA, group - firstQuota)
                : new Origin(Kind.COUNT, Math.min(group, firstQuota));
    }

    @Override
    public String words(int group, Names names) {
        String subject = group == windows.all() ? " nodes" : " of " + describe(group, names);
        Windows.Row row = windows.row(group);
        int size = groups.size(group);
        int[] sides = IntStream.range(0, windows.sides()).toArray();
        if (IntStream.of(sides).allMatch(side -> row.window(side).equals(row.window(0)))) {
            return "each side must hold " + row.words(0, size) + subject;
        }
        int[] bounded =
                IntStream.of(sides).filter(side -> row.bounds(side, size)).toArray();
        return Names.list(bounded, side -> names.side().apply(side) + " must hold " + row.words(side, size), "and")
                + subject;
    }

    @Override
    public Optional<String> remedy(int group, List<Demand> blamed) {
        if (origin(group).kind() == Kind.QUOTA) {
            return Optional.empty();
        }
        return hasGivenSizes(group)
                ? Optional.of("looser `minSize` and `maxSize`")
                : Optional.of(LARGER_EPSILON).filter(text -> widensWithEpsilon(group));
    }

    @Override
    public void encode(int group, Formula formula) {
        sums(group).get(0).encode(formula);
        int[] leastIfAny = windows.row(group).leastIfAny();
        for (int side = 0; leastIfAny != null && side < leastIfAny.length; side++) {
            int[] on = new int[groups.size(group)];
            for (int i = 0; i < on.length; i++) {
                on[i] = formula.on(members(group).getInt(i), side);
            }
            int hasAny = formula.fresh();
            formula.atLeast(leastIfAny[side], on, null, hasAny);
            formula.atLeast(on.length, IntStream.of(on).map(Formula::not).toArray(), null, Formula.not(hasAny));
        }
    }

    @Override
    public void singleOut(int group, ObjIntConsumer<Object> askedOfSide) {
        IntStream.range(0, windows.sides())
                .forEach(side -> askedOfSide.accept(windows.row(group).window(side), side));
    }

    /** Replaces each window of the form "none or at least m" by the interval from 0 to its maximum. */
    @Override
    public Optional<Constraint> relaxation(int sideCount) {
        return Optional.of(
                demands().allMatch(group -> windows.row(group).leastIfAny() == null)
                        ? this
                        : new Counts(groups, shares, windows.hull(), exactWindows.hull(), firstQuota));
    }

    @Override
    public List<SideSums> sums(int group) {
        Windows.Row row = windows.row(group);
        long[] min = IntStream.of(row.min()).asLongStream().toArray();
        long[] max = IntStream.of(row.max()).asLongStream().toArray();
        return List.of(new SideSums(members(group), node -> 1, min, max));
    }
}
