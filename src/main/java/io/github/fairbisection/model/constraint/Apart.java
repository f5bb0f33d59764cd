package io.github.fairbisection.model.constraint;

import io.github.fairbisection.model.Buckets;
import io.github.fairbisection.model.Names;
import java.util.List;
import java.util.Optional;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;

/**
 * The two nodes of each pair are on different sides. A demand is a pair, numbered by its entry in its lower node's row.
 *
 * @param others for each node, those that must be on another side; symmetric, and a loop lists the node itself
 */
public record Apart(Buckets others) implements Constraint {
    @Override
    public void accept(Visitor visitor) {
        visitor.visit(this);
    }

    @Override
    public String key() {
        return Kind.APART.text();
    }

    @Override
    public IntStream demands() {
        return pairs((node, other) -> true);
    }

    @Override
    public IntStream brokenBy(int[] sides, int sideCount) {
        return pairs((node, other) -> sides[node] == sides[other]);
    }

    private interface PairTest {
        boolean test(int node, int other);
    }

    private IntStream pairs(PairTest test) {
        return IntStream.range(0, others.count()).mapMulti((node, pairs) -> {
            for (int entry = others.start(node); entry < others.end(node); entry++) {
                if (others.items()[entry] >= node && test.test(node, others.items()[entry])) {
                    pairs.accept(entry);
                }
            }
        });
    }

    @Override
    public Origin origin(int pair) {
        return new Origin(Kind.APART, Origin.NONE, others.bucketAt(pair), others.items()[pair]);
    }

    @Override
    public String words(int pair, Names names) {
        int[] ends = origin(pair).nodes();
        return ends[0] == ends[1]
                ? names.node().apply(ends[0]) + " must be apart from itself"
                : Names.list(ends, names.node(), "and") + " must be apart";
    }

    @Override
    public Optional<String> remedy(int pair, List<Demand> blamed) {
        boolean isColouring = blamed.size() > 2 && blamed.stream().allMatch(each -> each.constraint() instanceof Apart);
        return isColouring ? Optional.of("more sides") : Optional.empty();
    }

    @Override
    public void encode(int pair, Formula formula) {
        int[] ends = origin(pair).nodes();
        if (ends[0] == ends[1]) {
            formula.clause();
        }
        for (int side = 0; ends[0] != ends[1] && side < formula.sides(); side++) {
            formula.clause(Formula.not(formula.on(ends[0], side)), Formula.not(formula.on(ends[1], side)));
        }
    }

    @Override
    public void singleOut(int demand, ObjIntConsumer<Object> askedOfSide) {}

    @Override
    public Optional<Constraint> relaxation(int sideCount) {
        return Optional.empty();
    }
}
