package io.github.fairbisection.solver;

import io.github.fairbisection.proof.Prover;
import io.github.fairbisection.proof.dp.DynamicProgram;

/** The ways to run the dynamic program. Each makes a {@link Prover} of it. */
enum ProgramMode {
    /** One pass at the largest cut of interest. The search's split is often the best, and one pass shows it. */
    AT_ONCE,
    /** The same, if the graph has a decomposition into small bags. */
    IF_NARROW,
    /** Passes with a rising limit on the cut, until both that and the width are large. */
    WHILE_AFFORDABLE,
    /** Passes with a rising limit on the cut, to the end: the paper's exact algorithm. */
    TO_THE_END,
    /** The paper's approximation scheme. */
    APPROXIMATION;

    Prover of(DynamicProgram program) {
        return budget -> {
            switch (this) {
                case AT_ONCE -> program.proveAtOnce(budget);
                case IF_NARROW -> program.proveIfNarrow(budget);
                case WHILE_AFFORDABLE -> program.prove(false, budget);
                case TO_THE_END -> program.prove(true, budget);
                case APPROXIMATION -> program.certify(budget);
            }
        };
    }
}
