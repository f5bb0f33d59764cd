package io.github.fairbisection.check;

import static io.github.fairbisection.check.Violation.MOST_NODES;
import static io.github.fairbisection.check.Violation.NONE;

import io.github.fairbisection.check.input.SharedItems;
import io.github.fairbisection.model.Buckets;
import io.github.fairbisection.model.constraint.Constraint.Kind;
import io.github.fairbisection.run.Run;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Reports each pin and rule that a split breaks. A node without a side breaks none. */
record RuleCheck(int[] sides, Violations violations, Run run) {
    void check(Conditions conditions, SideStats stats, SharedItems items) {
        if (conditions.pins() != null) {
            int[] pins = conditions.pins();
            strayedFrom(pins).forEach(node -> report(Kind.PIN, pins[node], node));
        }
        if (conditions.together() != null) {
            checkPairs(Kind.TOGETHER, conditions.together());
        }
        if (conditions.sameValue() != null) {
            checkSets(conditions.sameValue());
        }
        if (conditions.apart() != null) {
            checkPairs(Kind.APART, conditions.apart());
        }
        checkNeighbours(conditions, items);
        if (conditions.connected()) {
            checkConnected(stats);
        }
        if (conditions.seeds() != null && conditions.maxMoves() != null) {
            checkMoves(conditions.seeds(), conditions.maxMoves());
        }
    }

    /** The nodes that were given one side and have another. */
    IntStream strayedFrom(int[] given) {
        return IntStream.range(0, sides.length)
                .filter(node -> given[node] >= 0 && sides[node] >= 0 && sides[node] != given[node]);
    }

    private void checkPairs(Kind kind, Buckets partners) {
        for (int node = 0; node < sides.length; node++) {
            run.pollAt(node);
            for (int i = partners.start(node); i < partners.end(node); i++) {
                int other = partners.items()[i];
                boolean share = sides[node] == sides[other];
                if (other >= node && sides[node] >= 0 && sides[other] >= 0 && share == (kind == Kind.APART)) {
                    report(kind, share ? sides[node] : NONE, node, other);
                }
            }
        }
    }

    /** A set that is torn is shown by its first node on each side. */
    private void checkSets(Buckets sets) {
        for (int set = 0; set < sets.count(); set++) {
            run.pollAt(set);
            IntSet touched = new IntOpenHashSet(2);
            IntList firsts = new IntArrayList(2);
            for (int i = sets.start(set); i < sets.end(set); i++) {
                int node = sets.items()[i];
                if (sides[node] >= 0 && touched.add(sides[node]) && firsts.size() < MOST_NODES) {
                    firsts.add(node);
                }
            }
            if (touched.size() > 1) {
                violations.add(new Violation(
                        Kind.TOGETHER_PROPERTY, set, NONE, (long) touched.size(), 1L, 1L, firsts.toIntArray()));
            }
        }
    }

    void checkNeighbours(Conditions conditions, SharedItems items) {
        Buckets neighbours = conditions.neighbours();
        int least = conditions.minNeighbours();
        if (neighbours == null || least == 0) {
            return;
        }
        try (var memory = run.reserve(0)) {
            memory.grow(NeighbourCount.bytes(sides.length, items.members().start(items.count())));
            NeighbourCount count = new NeighbourCount(sides, neighbours, items.members(), run);
            for (int node = 0; node < sides.length; node++) {
                run.pollAt(node);
                long own = sides[node] < 0 ? least : count.upTo(least, node, true);
                long needed = own == least ? least : count.upTo(least, node, false);
                if (own < needed) {
                    violations.add(
                            new Violation(Kind.MIN_NEIGHBOURS, NONE, sides[node], own, needed, null, new int[] {node}));
                }
            }
        }
    }

    /** A side that is in pieces is shown by the first node of each. */
    private void checkConnected(SideStats stats) {
        Map<Integer, IntList> firstsBySide = new TreeMap<>();
        for (int node = 0; node < sides.length; node++) {
            run.pollAt(node);
            if (sides[node] >= 0 && stats.components(sides[node]) > 1 && stats.startsComponent(node)) {
                IntList firsts = firstsBySide.computeIfAbsent(sides[node], side -> new IntArrayList());
                if (firsts.size() < MOST_NODES) {
                    firsts.add(node);
                }
            }
        }
        firstsBySide.forEach((side, firsts) -> violations.add(
                new Violation(Kind.CONNECTED, NONE, side, (long) stats.components(side), 1L, 1L, firsts.toIntArray())));
    }

    private void checkMoves(int[] seeds, long most) {
        long moved = strayedFrom(seeds).count();
        if (moved > most) {
            int[] nodes = strayedFrom(seeds).limit(MOST_NODES).toArray();
            violations.add(new Violation(Kind.MAX_MOVES, NONE, NONE, moved, 0L, most, nodes));
        }
    }

    private void report(Kind kind, int side, int... nodes) {
        violations.add(new Violation(kind, NONE, side, null, null, null, nodes));
    }
}
