package io.github.fairbisection.solver;

import io.github.fairbisection.model.Problem;
import io.github.fairbisection.model.Run;
import io.github.fairbisection.model.Split;
import java.util.List;

/** The one way in to the solvers. */
public final class Solver {
    private Solver() {}

    public static Outcome solve(Problem problem, Options options, Run run) {
        Search.Result found = Search.run(problem, options, run);
        Split split = found.split();
        if (split == null || split.cut() > problem.maxCut()) {
            Status status = found.impossible() ? Status.INFEASIBLE : Status.UNKNOWN;
            return new Outcome(status, Method.MULTILEVEL, null, 0, found.reasons());
        }
        return new Outcome(split.cut() == 0 ? Status.OPTIMAL : Status.FEASIBLE, Method.MULTILEVEL, split, 0, List.of());
    }
}
