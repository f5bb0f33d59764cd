package io.github.fairbisection.explain;

import io.github.fairbisection.model.Effort;
import io.github.fairbisection.model.Names;
import io.github.fairbisection.model.Problem;
import io.github.fairbisection.model.constraint.Constraint.Kind;
import io.github.fairbisection.model.constraint.Counts;
import io.github.fairbisection.model.constraint.Demand;
import io.github.fairbisection.solver.Method;
import io.github.fairbisection.solver.Options;
import io.github.fairbisection.solver.Outcome;
import io.github.fairbisection.solver.Status;
import java.util.List;
import java.util.stream.Stream;

/** Suggests what may lead to a split where there is none. It suggests no setting that the call already has. */
record Remedies(Problem problem, Options options, Outcome outcome) {

    private static final int MOST_DEMANDS = 100;

    /** @param blamed the demands that conflict, or else those that the best attempt missed */
    List<String> sentences(List<Demand> blamed) {
        List<String> looser = blamed.stream()
                .limit(MOST_DEMANDS)
                .flatMap(demand -> demand.constraint().remedy(demand.number(), blamed).stream())
                .distinct()
                .toList();
        if (outcome.status() == Status.INFEASIBLE) {
            return looser.isEmpty() ? List.of() : List.of("Or try " + anyOf(looser.stream()) + ".");
        }
        // An attempt gives up windows to keep the rules, so the demands that it misses do not show the cause.
        List<Demand> rules = problem.constraints().stream()
                .flatMap(each -> Demand.of(each, each.demands().limit(1)))
                .filter(demand -> demand.kind().isRule())
                .toList();
        if (!rules.isEmpty() && !blamed.isEmpty()) {
            // A tolerance seldom makes up for nodes that may not move.
            boolean holdsNodes =
                    rules.stream().anyMatch(rule -> rule.kind() == Kind.PIN || rule.kind() == Kind.MAX_MOVES);
            List<String> keys = rules.stream()
                    .map(rule -> "`" + rule.constraint().key() + "`")
                    .toList();
            Stream<String> others =
                    looser.stream().filter(remedy -> !holdsNodes || !remedy.equals(Counts.LARGER_EPSILON));
            return List.of(
                    "The cause may be " + Names.list(keys, "and") + ".",
                    "Try " + anyOf(Stream.concat(Stream.of("looser rules"), others)) + ".",
                    "If a fair split does exist, " + anyOf(harder()) + " may find it.");
        }
        return List.of("Try " + anyOf(Stream.concat(harder(), looser.stream())) + ".");
    }

    private static String anyOf(Stream<String> remedies) {
        return Names.list(remedies.toList(), "or");
    }

    private Stream<String> harder() {
        if (outcome.reasons().timedOut()) {
            return Stream.of("a larger `timeLimitSeconds`");
        }
        String search = options.effort() == Effort.STRONG ? "another `randomSeed`" : "`effort: 'strong'`";
        return options.method() == Method.EXACT ? Stream.of(search) : Stream.of(search, "`method: 'exact'`");
    }
}
