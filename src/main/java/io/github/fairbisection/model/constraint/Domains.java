package io.github.fairbisection.model.constraint;

import static io.github.fairbisection.model.Problem.FREE;

import io.github.fairbisection.model.Names;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The sides that each node may take. A node with a single side is pinned. A demand is a node that is restricted. */
public final class Domains implements Constraint {
    /** The domain of a node that may take any side. */
    public static final int[] ANY = new int[0];

    /** No node is restricted. */
    public static final Domains NONE = new Domains(new int[0][]);

    private final int[][] lists;
    private final boolean hasLists;

    private Domains(int[][] lists) {
        this.lists = lists;
        this.hasLists = Stream.of(lists).anyMatch(list -> list.length > 1);
    }

    /** Takes each node's sides in ascending order, or {@link #ANY}. Nodes may share an array. */
    public static Domains of(int nodeCount, int sideCount, IntFunction<int[]> sides) {
        int[][] lists = new int[nodeCount][];
        boolean restricts = false;
        for (int node = 0; node < nodeCount; node++) {
            int[] list = sides.apply(node);
            lists[node] = list.length == sideCount ? ANY : list;
            restricts |= lists[node].length > 0;
        }
        return restricts ? new Domains(lists) : NONE;
    }

    /** Takes each node's side or {@link Problem#FREE}. */
    public static Domains ofPins(int[] pins, int sideCount) {
        int[][] single =
                IntStream.range(0, sideCount).mapToObj(side -> new int[] {side}).toArray(int[][]::new);
        return of(pins.length, sideCount, node -> pins[node] == FREE ? ANY : single[pins[node]]);
    }

    /** How many sides two domains have in common. Neither may be {@link #ANY}. */
    public static int overlap(int[] one, int[] other) {
        int common = 0;
        for (int side : one) {
            common += Arrays.binarySearch(other, side) >= 0 ? 1 : 0;
        }
        return common;
    }

    /** The sides that two domains have in common; the first domain if there is none. */
    public static int[] intersection(int[] one, int[] other) {
        if (one.length == 0 || other.length == 0) {
            return one.length == 0 ? other : one;
        }
        int common = overlap(one, other);
        return common == 0 || common == one.length
                ? one
                : IntStream.of(one)
                        .filter(side -> Arrays.binarySearch(other, side) >= 0)
                        .toArray();
    }

    /** Whether any node is restricted. */
    public boolean restricts() {
        return lists.length > 0;
    }

    /** Whether some node is restricted to two or more sides, and not just pinned to one. */
    public boolean hasLists() {
        return hasLists;
    }

    /** A node's sides in ascending order, or {@link #ANY}. Not a copy: do not write to it. */
    public int[] sidesOf(int node) {
        return lists.length == 0 ? ANY : lists[node];
    }

    /** The one side that a node may take, or {@link Problem#FREE} if it has a choice. */
    public int pin(int node) {
        int[] list = sidesOf(node);
        return list.length == 1 ? list[0] : FREE;
    }

    public boolean allows(int node, int side) {
        int[] list = sidesOf(node);
        return list.length == 0 || Arrays.binarySearch(list, side) >= 0;
    }

    /** The side itself if the node may take it, and else one that it may take. */
    public int confine(int node, int side) {
        return allows(node, side) ? side : lists[node][side % lists[node].length];
    }

    @Override
    public void accept(Visitor visitor) {
        visitor.visit(this);
    }

    @Override
    public String key() {
        return Kind.PIN.text();
    }

    @Override
    public IntStream demands() {
        return IntStream.range(0, lists.length).filter(node -> lists[node].length > 0);
    }

    @Override
    public IntStream brokenBy(int[] sides, int sideCount) {
        return demands().filter(node -> !allows(node, sides[node]));
    }

    @Override
    public Origin origin(int node) {
        return new Origin(Kind.PIN, Origin.NONE, node);
    }

    @Override
    public String words(int node, Names names) {
        return names.node().apply(node)
                + (lists[node].length == 1 ? " is pinned to " : " may take only ")
                + Names.list(lists[node], names.side(), "or");
    }

    @Override
    public Optional<String> remedy(int node, List<Demand> blamed) {
        return Optional.of("fewer pins in `fixedProperty`");
    }

    @Override
    public void encode(int node, Formula formula) {
        for (int side = 0; side < formula.sides(); side++) {
            if (!allows(node, side)) {
                formula.clause(Formula.not(formula.on(node, side)));
            }
        }
    }

    @Override
    public void singleOut(int node, ObjIntConsumer<Object> askedOfSide) {
        IntStream.of(lists[node]).forEach(side -> askedOfSide.accept(node, side));
    }

    /** Keeps the pins, and frees each node that has a list of several sides. */
    @Override
    public Optional<Constraint> relaxation(int sideCount) {
        return Optional.of(
                hasLists ? of(lists.length, sideCount, node -> pin(node) == FREE ? ANY : lists[node]) : this);
    }
}
