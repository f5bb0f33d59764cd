package io.github.fairbisection.explain;

import io.github.fairbisection.model.Effort;
import io.github.fairbisection.model.Names;
import io.github.fairbisection.model.Problem;
import io.github.fairbisection.model.constraint.Apart;
import io.github.fairbisection.model.constraint.Constraint;
import io.github.fairbisection.model.constraint.Constraint.Kind;
import io.github.fairbisection.model.constraint.Counts;
import io.github.fairbisection.model.constraint.Demand;
import io.github.fairbisection.model.constraint.Domains;
import io.github.fairbisection.model.constraint.Moves;
import io.github.fairbisection.model.constraint.Sums;
import io.github.fairbisection.solver.Method;
import io.github.fairbisection.solver.Options;
import io.github.fairbisection.solver.Outcome;
import io.github.fairbisection.solver.Status;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Suggests what may lead to a split where there is none. It suggests no setting that the call already has. */
record Remedies(Problem problem, Options options, Outcome outcome) {
    private static final String EPSILON = "a larger `epsilon`";
    private static final int MOST_DEMANDS = 100;

    /** The least useful limit on moves is worked out from at most this many windows. */
    private static final int MOST_WINDOWS = 12;

    /** @param blamed the demands that conflict, or else those that the best attempt missed */
    List<String> sentences(List<Demand> blamed) {
        List<String> looser = blamed.stream()
                .limit(MOST_DEMANDS)
                .flatMap(demand -> loosening(demand, blamed).stream())
                .distinct()
                .toList();
        if (outcome.status() == Status.INFEASIBLE) {
            return looser.isEmpty() ? List.of() : List.of("Or try " + anyOf(looser.stream()) + ".");
        }
        // An attempt gives up windows to keep the rules, so the demands that it misses do not show the cause.
        List<String> rules = problem.constraints().stream()
                .filter(each -> each.demands()
                        .limit(1)
                        .anyMatch(demand -> each.origin(demand).kind().isRule()))
                .map(rule -> "`" + rule.key() + "`")
                .toList();
        if (!rules.isEmpty() && !blamed.isEmpty()) {
            // A tolerance seldom makes up for nodes that may not move.
            boolean holdsNodes = problem.domains().restricts()
                    || !problem.constraints(Moves.class).isEmpty();
            Stream<String> others = looser.stream().filter(remedy -> !holdsNodes || !remedy.equals(EPSILON));
            return List.of(
                    "The cause may be " + Names.list(rules, "and") + ".",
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

    private Optional<String> loosening(Demand demand, List<Demand> all) {
        Constraint constraint = demand.constraint();
        if (constraint instanceof Moves moves) {
            long least = all.stream()
                    .limit(MOST_WINDOWS)
                    .flatMap(each -> each.sums().stream())
                    .mapToLong(moves::leastFor)
                    .max()
                    .orElse(0);
            return Optional.of(least > moves.most() ? "a `maxMoves` of at least " + least : "a larger `maxMoves`");
        }
        if (constraint instanceof Domains) {
            return Optional.of("fewer pins in `fixedProperty`");
        }
        if (constraint instanceof Sums) {
            return Optional.of(
                    constraint.key().equals("nodeWeightProperty")
                            ? "a larger `epsilon`, or looser `minSize` and `maxSize` if you gave them"
                            : "a larger tolerance in `" + constraint.key() + "`");
        }
        if (constraint instanceof Counts counts && demand.kind() == Kind.COUNT) {
            return counts.hasGivenSizes(demand.number())
                    ? Optional.of("looser `minSize` and `maxSize`")
                    : Optional.of(EPSILON).filter(text -> counts.widensWithEpsilon(demand.number()));
        }
        return Optional.of("more sides")
                .filter(text -> constraint instanceof Apart
                        && all.size() > 2
                        && all.stream().allMatch(each -> each.constraint() instanceof Apart));
    }
}
