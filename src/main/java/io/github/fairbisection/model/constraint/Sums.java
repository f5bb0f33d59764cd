package io.github.fairbisection.model.constraint;

import io.github.fairbisection.model.Names;
import java.util.List;
import java.util.Optional;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;

/**
 * One sum or mean that has a window on each side. It is a single demand. A sum takes one balance. A mean takes two: its
 * sum less the upper end for each node is at most 0, and its sum less the lower end for each node is at least 0.
 */
public record Sums(String key, Origin origin, List<Balance> balances) implements Constraint {
    public Sums with(List<Balance> others) {
        return new Sums(key, origin, others);
    }

    @Override
    public void accept(Visitor visitor) {
        visitor.visit(this);
    }

    @Override
    public IntStream demands() {
        return IntStream.of(0);
    }

    @Override
    public IntStream brokenBy(int[] sides, int sideCount) {
        return demands().filter(demand -> !balances.stream().allMatch(balance -> balance.admits(sides)));
    }

    @Override
    public Origin origin(int demand) {
        return origin;
    }

    @Override
    public String words(int demand, Names names) {
        return names.sum().apply(origin.subject());
    }

    @Override
    public Optional<String> remedy(int demand, List<Demand> blamed) {
        return Optional.of(
                key.equals("nodeWeightProperty")
                        ? "a larger `epsilon`, or looser `minSize` and `maxSize` if you gave them"
                        : "a larger tolerance in `" + key + "`");
    }

    @Override
    public void encode(int demand, Formula formula) {
        sums(demand).forEach(sums -> sums.encode(formula));
        for (Balance balance : balances) {
            // A node whose amount was rounded to 0 can still decide the exact test, so the solver must place it.
            IntStream.range(0, balance.slack() == 0 ? 0 : balance.amounts().length)
                    .forEach(node -> formula.on(node, 0));
        }
    }

    @Override
    public void singleOut(int demand, ObjIntConsumer<Object> askedOfSide) {
        balances.forEach(balance -> IntStream.range(0, balance.min().length)
                .forEach(side -> askedOfSide.accept(balance.window(side), side)));
    }

    @Override
    public Optional<Constraint> relaxation(int sideCount) {
        return Optional.of(this);
    }

    @Override
    public List<SideSums> sums(int demand) {
        return balances.stream().map(Balance::withSlack).toList();
    }
}
