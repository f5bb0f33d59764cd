package io.github.fairbisection.proof;

import io.github.fairbisection.model.Problem;
import io.github.fairbisection.model.Term;
import io.github.fairbisection.model.constraint.Constraint;
import io.github.fairbisection.model.constraint.Sums;
import java.util.List;
import java.util.stream.Stream;

/**
 * The part of a problem that a prover models. Every answer to the whole is an answer to this part and cuts no more
 * here, so a lower bound on the part holds for the whole.
 *
 * @param omittedKeys the keys of the terms and constraints that were left out or weakened; empty if none was
 */
public record Relaxed(Problem problem, List<String> omittedKeys) {
    /** Relaxes a problem to its graph, its pins, plain intervals on its counts, and its sums. */
    public static Relaxed withSums(Problem whole) {
        return of(whole, whole.relaxed());
    }

    /** Relaxes a problem to its graph, its pins and plain intervals on its counts. */
    public static Relaxed withoutSums(Problem whole) {
        return of(whole, whole.relaxed().without(Sums.class));
    }

    private static Relaxed of(Problem whole, Problem part) {
        Stream<String> constraints = whole.constraints().stream()
                .filter(each -> !part.constraints().contains(each))
                .map(Constraint::key);
        Stream<String> terms = whole.terms().stream()
                .filter(each -> !part.terms().contains(each))
                .map(Term::key);
        return new Relaxed(part, Stream.concat(constraints, terms).distinct().toList());
    }

    /** What a prover of this part may add to: the whole proof if nothing was left out, and else only its bounds. */
    public Proof viewOf(Proof proof) {
        return omittedKeys.isEmpty() ? proof : proof.boundsOnly();
    }
}
