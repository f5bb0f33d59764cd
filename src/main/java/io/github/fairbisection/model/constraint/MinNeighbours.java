package io.github.fairbisection.model.constraint;

import io.github.fairbisection.model.Names;
import it.unimi.dsi.fastutil.ints.IntList;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Optional;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;

/**
 * Each node has enough of its neighbours on its own side. A demand is a node that needs at least one.
 *
 * @param needs how many each node needs, which is never more than it has
 * @param isChosen whether a node's neighbours are those that it points to
 */
public record MinNeighbours(Neighbours neighbours, int[] needs, boolean isChosen) implements Constraint {
    /**
     * The rule for a value of the key.
     *
     * @param least a whole number of neighbours, or a share of them below 1, which is rounded up
     */
    public static MinNeighbours of(Neighbours neighbours, BigDecimal least, boolean isChosen, Runnable poll) {
        boolean isShare = least.compareTo(BigDecimal.ONE) < 0;
        int limit = isShare ? Integer.MAX_VALUE : least.intValueExact();
        int[] needs = new int[neighbours.nodeCount()];
        int[] countedBy = new int[needs.length];
        for (int node = 0; node < needs.length; node++) {
            poll.run();
            int count = neighbours.count(node, limit, other -> true, countedBy);
            needs[node] = isShare
                    ? least.multiply(BigDecimal.valueOf(count))
                            .setScale(0, RoundingMode.CEILING)
                            .intValue()
                    : count;
        }
        return new MinNeighbours(neighbours, needs, isChosen);
    }

    @Override
    public void accept(Visitor visitor) {
        visitor.visit(this);
    }

    @Override
    public String key() {
        return Kind.MIN_NEIGHBOURS.text();
    }

    @Override
    public IntStream demands() {
        return IntStream.range(0, needs.length).filter(node -> needs[node] > 0);
    }

    @Override
    public IntStream brokenBy(int[] sides, int sideCount) {
        Neighbours cut = neighbours.withItemsCut(sides, sideCount);
        int[] countedBy = new int[sides.length];
        return demands()
                .filter(node ->
                        cut.count(node, needs[node], other -> sides[other] == sides[node], countedBy) < needs[node]);
    }

    @Override
    public Origin origin(int node) {
        return new Origin(Kind.MIN_NEIGHBOURS, Origin.NONE, node);
    }

    @Override
    public String words(int node, Names names) {
        int[] others = neighbours.listOf(node);
        String name = names.node().apply(node);
        String list = Names.list(others, names.node(), "and");
        if (others.length == 1) {
            return name + (isChosen ? " chose only " : " must stay with its only neighbour ") + list;
        }
        String need = needs[node] == others.length ? "all" : needs[node] == 1 ? "one" : "" + needs[node];
        return name + " must stay with " + need + " of " + list;
    }

    @Override
    public IntList onward(int node) {
        return neighbours.direct().items(node);
    }

    @Override
    public void encode(int node, Formula formula) {
        int[] others = neighbours.listOf(node);
        for (int side = 0; side < formula.sides(); side++) {
            int own = formula.on(node, side);
            int[] beside = new int[others.length];
            for (int i = 0; i < others.length; i++) {
                beside[i] = formula.on(others[i], side);
            }
            formula.atLeast(needs[node], beside, null, own);
        }
    }

    @Override
    public void singleOut(int demand, ObjIntConsumer<Object> askedOfSide) {}

    @Override
    public Optional<Constraint> relaxation(int sideCount) {
        return Optional.empty();
    }
}
