package io.github.fairbisection.procedure.rules;

import io.github.fairbisection.check.RuleJudge;
import io.github.fairbisection.model.constraint.Constraint;
import java.util.Optional;
import java.util.function.Supplier;

/** The key of one rule, with its value checked. {@link RuleKeys} lists them all. */
interface RuleKey {
    /**
     * One rule in its two forms: a judge for the check, and a constraint for the solvers.
     *
     * @param constraint makes the solvers' form, which an audit does not need
     */
    record Forms(RuleJudge judge, Supplier<Constraint> constraint) {}

    /** Reads the rule from the store. The result is empty if the rule binds nothing, so that it costs nothing. */
    Optional<Forms> read(RuleSource source);

    /** The memory that the rule's judge and constraint hold. */
    long bytes(Extent extent);

    /** The arcs that the search holds for the rule, as {@link io.github.fairbisection.search.Memory} counts them. */
    long searchArcs(Extent extent);
}
