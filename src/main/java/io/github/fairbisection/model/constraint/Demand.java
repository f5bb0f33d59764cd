package io.github.fairbisection.model.constraint;

import io.github.fairbisection.model.Names;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One demand of a constraint. The methods are those of {@link Constraint}. */
public record Demand(Constraint constraint, int number) {
    /** The memory of a demand in a list. */
    public static final long BYTES = 32;

    public static Stream<Demand> of(Constraint constraint, IntStream numbers) {
        return numbers.mapToObj(number -> new Demand(constraint, number));
    }

    public Origin origin() {
        return constraint.origin(number);
    }

    public Constraint.Kind kind() {
        return origin().kind();
    }

    public String words(Names names) {
        return constraint.words(number, names);
    }

    public List<SideSums> sums() {
        return constraint.sums(number);
    }
}
