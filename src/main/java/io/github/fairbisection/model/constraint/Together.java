package io.github.fairbisection.model.constraint;

import io.github.fairbisection.model.Buckets;
import io.github.fairbisection.model.Names;
import java.util.Optional;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;

/**
 * The nodes of each set share a side. A demand is a set, and sets may overlap.
 *
 * @param kind {@code TOGETHER} for pairs, or {@code TOGETHER_PROPERTY} for a set of each value
 */
public record Together(Kind kind, Buckets sets) implements Constraint {
    @Override
    public void accept(Visitor visitor) {
        visitor.visit(this);
    }

    @Override
    public String key() {
        return kind.text();
    }

    @Override
    public IntStream demands() {
        return IntStream.range(0, sets.count()).filter(set -> sets.size(set) > 1);
    }

    @Override
    public IntStream brokenBy(int[] sides, int sideCount) {
        return demands()
                .filter(set -> IntStream.range(1, sets.size(set))
                        .anyMatch(i -> sides[sets.item(set, i)] != sides[sets.item(set, 0)]));
    }

    @Override
    public Origin origin(int set) {
        return new Origin(
                kind, kind == Kind.TOGETHER ? Origin.NONE : set, sets.items(set).toIntArray());
    }

    @Override
    public String words(int set, Names names) {
        return Names.list(sets.items(set).toIntArray(), names.node(), "and") + " must stay together";
    }

    @Override
    public void encode(int set, Formula formula) {
        for (int i = 1; i < sets.size(set); i++) {
            for (int side = 0; side < formula.sides(); side++) {
                int first = formula.on(sets.item(set, 0), side);
                int other = formula.on(sets.item(set, i), side);
                if (first != other) {
                    formula.clause(Formula.not(first), other);
                    formula.clause(first, Formula.not(other));
                }
            }
        }
    }

    @Override
    public void singleOut(int demand, ObjIntConsumer<Object> askedOfSide) {}

    @Override
    public Optional<Constraint> relaxation(int sideCount) {
        return Optional.empty();
    }
}
