package io.github.fairbisection.model.constraint;

import io.github.fairbisection.model.Names;
import io.github.fairbisection.model.Term;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.List;
import java.util.Optional;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;

/**
 * The cut is at most {@code most}. It is a single demand. Only a conflict needs it as a constraint: the search and the
 * provers lower the cut anyway, and take {@link Problem#maxCut} as their ceiling.
 */
public record MaxCut(List<Term> terms, long most) implements Constraint {
    @Override
    public void accept(Visitor visitor) {
        visitor.visit(this);
    }

    @Override
    public String key() {
        return Kind.MAX_CUT.text();
    }

    @Override
    public IntStream demands() {
        return IntStream.of(0);
    }

    @Override
    public IntStream brokenBy(int[] sides, int sideCount) {
        return demands()
                .filter(demand -> terms.stream()
                                .mapToLong(term -> term.cut(sides, sideCount))
                                .sum()
                        > most);
    }

    @Override
    public Origin origin(int demand) {
        return new Origin(Kind.MAX_CUT, Origin.NONE);
    }

    @Override
    public String words(int demand, Names names) {
        return "the cut must stay within `maxCut`";
    }

    /**
     * Limits the total weight of the terms' charges. Charges beyond a total of 2^62 count as 0, which only weakens the
     * formula.
     */
    @Override
    public void encode(int demand, Formula formula) {
        IntList paid = new IntArrayList();
        LongList weights = new LongArrayList();
        long[] room = {Balance.NO_MAX};
        Term.Charges charges = weight -> {
            long counted = Math.min(room[0], Math.min(weight, most + 1));
            room[0] -= counted;
            weights.add(counted);
            paid.add(formula.fresh());
            return paid.getInt(paid.size() - 1);
        };
        terms.forEach(term -> term.encode(formula, charges));
        formula.atMost(most, paid, weights);
    }

    @Override
    public void singleOut(int demand, ObjIntConsumer<Object> askedOfSide) {}

    @Override
    public Optional<Constraint> relaxation(int sideCount) {
        return Optional.empty();
    }
}
