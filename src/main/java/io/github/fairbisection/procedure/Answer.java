package io.github.fairbisection.procedure;

import io.github.fairbisection.check.Recount;
import io.github.fairbisection.explain.OutcomeWarnings;
import io.github.fairbisection.explain.OutcomeWarnings.NearestCut;
import io.github.fairbisection.model.Names;
import io.github.fairbisection.model.Problem;
import io.github.fairbisection.model.Split;
import io.github.fairbisection.model.constraint.Conflict;
import io.github.fairbisection.model.constraint.Constraint.Kind;
import io.github.fairbisection.procedure.keys.SplitSettings;
import io.github.fairbisection.procedure.report.Demands;
import io.github.fairbisection.run.Fault;
import io.github.fairbisection.run.Run;
import io.github.fairbisection.solver.Method;
import io.github.fairbisection.solver.Options;
import io.github.fairbisection.solver.Outcome;
import io.github.fairbisection.solver.Reasons;
import io.github.fairbisection.solver.Solver;
import io.github.fairbisection.solver.Status;
import io.github.fairbisection.store.CallException;
import io.github.fairbisection.store.ties.WeightUnits;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A solver's outcome after the recount, in the stored weights.
 *
 * @param split null if the status says that there is none
 * @param conflict null unless the status is {@code INFEASIBLE}
 */
record Answer(
        Status status,
        Method method,
        @Nullable Recount split,
        Number lowerBound,
        List<String> warnings,
        @Nullable Conflict conflict) {
    private static final String TOO_MANY_DIGITS = "The weights have more digits than the solvers' 62 bits hold";
    private static final String ROUND_THEM = " Scale them to integers, as with toInteger(round(1000 * weight)).";

    private Answer(Status status, Method method, @Nullable Recount split, Number lowerBound, List<String> warnings) {
        this(status, method, split, lowerBound, warnings, null);
    }

    /** Solves the problem, and checks the outcome after {@code numbering} has given the sides their final numbers. */
    static Answer of(Call call, Input input, SplitSettings settings, UnaryOperator<int[]> numbering) {
        Options options = new Options(
                settings.method(),
                settings.effort(),
                settings.randomSeed(),
                input.seededSides(),
                List.of(),
                settings.widen() || input.isLoosened());
        Run timed = new Run(call, settings.concurrency(), settings.timeLimitSeconds());
        Answer answer = of(call, input, options, numbering, timed);
        call.memory().keep(0);
        return answer;
    }

    /** The same, for a call that solves several times. */
    static Answer of(Call call, Input input, Options options, UnaryOperator<int[]> numbering, Run run) {
        call.weighIn(input.units());
        Names names = new Demands(input.read(), call.reading()).names();
        Problem problem = input.problem();
        if (problem.nodeCount() == 0) {
            return ofNoNodes(input, options, run);
        }
        Outcome outcome = Solver.solve(problem, options, run);

        NearestCut nearestCut = checkedNearestCut(outcome, input, run);
        List<String> warnings =
                new OutcomeWarnings(problem, options, outcome, names, run::describe, nearestCut).sentences();
        Split split = outcome.split();
        WeightUnits units = input.units();
        Number bound = units.reportBound(outcome.lowerBound());
        if (split == null) {
            return new Answer(
                    outcome.status(),
                    outcome.method(),
                    null,
                    bound,
                    warnings,
                    outcome.conflict().orElse(null));
        }
        run.progress("checking", 0);
        Recount recount = input.recount(numbering.apply(split.sides()), run);
        recount.requireValid(input.isLoosened() || (options.widen() && outcome.status() == Status.WIDENED));
        int excess = recount.stats().cut().compareTo(units.weight(split.cut()));
        if (excess < 0 || (excess > 0 && units.isExact()) || split.cut() > problem.maxCut()) {
            throw new Fault("its cut is not what the solver reports, or passes `maxCut`");
        }
        if (outcome.lowerBound() > split.cut()
                || (outcome.status() == Status.OPTIMAL && outcome.lowerBound() < split.cut())) {
            throw new Fault("its lower bound does not fit its cut");
        }
        Answer answer = new Answer(outcome.status(), outcome.method(), recount, bound, warnings);
        if (excess > 0) {
            answer = answer.ofRoundedCut(betterOfSeedAnd(recount, input, run));
        } else if (outcome.status() == Status.OPTIMAL) {
            Number cut = input.network().report(recount.stats().cut());
            answer = new Answer(Status.OPTIMAL, outcome.method(), recount, cut, warnings);
        }
        return answer;
    }

    /**
     * Returns the split, or throws the error that says why there is none.
     *
     * @param ofReading the warnings about what was read, which may show the cause
     */
    Recount requireSplit(List<String> ofReading) {
        if (split == null) {
            throw CallException.argument(Stream.concat(warnings.stream(), ofReading.stream())
                    .collect(Collectors.joining(" ", status + ": ", "")));
        }
        return split;
    }

    /** Recounts the best attempt of an outcome without a split. A fair attempt beside INFEASIBLE is a fault. */
    private static NearestCut checkedNearestCut(Outcome outcome, Input input, Run run) {
        Reasons.NoSplit noSplit = outcome.reasons().noSplit();
        if (noSplit == null || outcome.split() != null) {
            return NearestCut.NONE;
        }
        Recount nearest = input.recount(noSplit.nearest().sides(), run);
        if (nearest.isFair() && outcome.status() == Status.INFEASIBLE) {
            throw Fault.ofProof();
        }
        return new NearestCut(
                input.network().report(nearest.stats().cut()).toString(),
                !nearest.violations().hasAny(kind -> kind == Kind.MAX_CUT));
    }

    /** The answer for an empty selection. The only demand that the empty split can miss is {@code minSize}. */
    private static Answer ofNoNodes(Input input, Options options, Run run) {
        Recount empty = input.recount(new int[0], run);
        Answer answer = new Answer(
                Status.OPTIMAL, Method.MULTILEVEL, empty, input.units().report(0), List.of());
        if (empty.isFair()) {
            return answer;
        }
        if (options.widen()) {
            return new Answer(Status.WIDENED, answer.method, empty, answer.lowerBound, List.of());
        }
        Conflict conflict =
                new Conflict(input.problem().brokenBy(new int[0]).limit(1).toList(), true);
        List<String> warnings = List.of("Without nodes no side reaches its `minSize`. Select some.");
        return new Answer(Status.INFEASIBLE, answer.method, null, answer.lowerBound, warnings, conflict);
    }

    /**
     * The answer where rounding the weights down made the cut lighter for the solver than it is in the store. The
     * solver's lower bound still holds, but its status does not.
     */
    private Answer ofRoundedCut(Recount recount) {
        if (recount.violations().hasAny(kind -> kind == Kind.MAX_CUT)) {
            return with(
                    Status.UNKNOWN,
                    null,
                    TOO_MANY_DIGITS + ", and the best split found passes `maxCut` by what was rounded away."
                            + ROUND_THEM);
        }
        if (status == Status.FEASIBLE || status == Status.WIDENED) {
            return new Answer(status, method, recount, lowerBound, warnings);
        }
        return with(
                Status.FEASIBLE,
                recount,
                TOO_MANY_DIGITS + ", so the split is " + status
                        + " only for weights that are rounded down, and that is not claimed." + ROUND_THEM);
    }

    private Answer with(Status newStatus, @Nullable Recount newSplit, String warning) {
        List<String> all = Stream.concat(warnings.stream(), Stream.of(warning)).toList();
        return new Answer(newStatus, method, newSplit, lowerBound, all);
    }

    /**
     * The split of {@code seedProperty} if it is fair and cuts less than {@code found} in the stored weights, and else
     * {@code found}. Rounded weights can hide the difference from the solver.
     */
    private static Recount betterOfSeedAnd(Recount found, Input input, Run run) {
        int[] seeds = input.seededSides();
        if (seeds == null) {
            return found;
        }
        Recount seed = input.recount(seeds, run);
        return seed.isFair() && seed.stats().cut().compareTo(found.stats().cut()) < 0 ? seed : found;
    }
}
