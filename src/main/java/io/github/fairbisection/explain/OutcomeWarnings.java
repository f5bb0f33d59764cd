package io.github.fairbisection.explain;

import io.github.fairbisection.model.Names;
import io.github.fairbisection.model.Problem;
import io.github.fairbisection.proof.Relaxed;
import io.github.fairbisection.solver.Method;
import io.github.fairbisection.solver.Options;
import io.github.fairbisection.solver.Outcome;
import io.github.fairbisection.solver.Reasons;
import io.github.fairbisection.solver.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongFunction;
import java.util.stream.Collectors;

/**
 * Words a solver's outcome: why there is no split, or no proof.
 *
 * @param describeCut gives a cut in the units that the user knows
 * @param nearestCut matters only where there is no split
 */
public record OutcomeWarnings(
        Problem problem,
        Options options,
        Outcome outcome,
        Names names,
        LongFunction<String> describeCut,
        NearestCut nearestCut) {
    /** The cut of the best attempt as the check counts it. Rounded weights can make it larger than the solver's. */
    public record NearestCut(String text, boolean fitsMaxCut) {
        public static final NearestCut NONE = new NearestCut("", true);
    }

    public List<String> sentences() {
        Reasons reasons = outcome.reasons();
        List<String> sentences = new ArrayList<>();
        Reasons.NoSplit noSplit = reasons.noSplit();
        if (noSplit != null) {
            NoSplitMessage message = new NoSplitMessage(problem, options, outcome, noSplit, names);
            if (outcome.status() == Status.WIDENED) {
                return List.of(message.besideWidenedSplit());
            }
            sentences.add(message.withoutSplit(nearestCut));
        }
        sentences.addAll(outcome.status().isProven() ? ofProof() : ofNoProof());
        if (outcome.lowerBound() > reasons.certainBound()) {
            sentences.add("`lowerBound` rests on a randomised test, whose chance of error is below 10^-12 if its draws "
                    + "are truly random. The status does not. Without the test the bound is "
                    + describeCut.apply(reasons.certainBound()) + ".");
        }
        return sentences;
    }

    private List<String> ofProof() {
        List<String> sentences = new ArrayList<>();
        String omitted = keys(Relaxed.withoutSums(problem));
        if (outcome.split() != null && options.method() == Method.DECOMPOSITION && !omitted.isEmpty()) {
            sentences.add("`method: 'decomposition'` leaves out " + omitted
                    + " when it proves. The split meets every key, and the status holds.");
        }
        if (outcome.split() != null && outcome.reasons().timedOut()) {
            sentences.add(
                    "The time limit cut the search short. The status holds, but another run may give another split.");
        }
        return sentences;
    }

    private List<String> ofNoProof() {
        boolean timedOut = outcome.reasons().timedOut();
        String answer = outcome.split() == null ? "" : " This is the best fair split found so far.";
        if (options.method() == Method.BOUND) {
            return ofBound();
        }
        if (!options.method().promisesProof()) {
            return timedOut && outcome.split() != null
                    ? List.of("The time limit was reached." + answer + " Raise `timeLimitSeconds` to search longer.")
                    : List.of();
        }
        String omitted = keys(Relaxed.withoutSums(problem));
        String cause = outcome.reasons().hindrances().stream()
                .map(hindrance -> switch (hindrance.cause()) {
                    case OMITS_KEYS -> omitted.isEmpty() ? "" : hindrance.prover() + " leaves out " + omitted;
                    case NO_MEMORY -> hindrance.prover() + " needs more memory than this call may use";
                    case OUT_OF_REACH -> hindrance.detail();
                })
                .filter(clause -> !clause.isEmpty())
                .collect(Collectors.joining("; "));
        if (timedOut) {
            cause = "the time limit (`timeLimitSeconds`) was reached"
                    + (cause.isEmpty() ? "" : ". Before that, " + cause);
        }
        // The approximation scheme's own bound is for narrower windows, so `lowerBound` cannot show it.
        String exactBound = options.method().approximates(problem)
                ? " No split that is fair at `epsilon: 0` cuts less than "
                        + describeCut.apply(outcome.reasons().exactBound()) + "."
                : "";
        return List.of("There is no proof: " + cause + "." + refusal() + answer + exactBound + advice(omitted));
    }

    private String advice(String omitted) {
        if (options.method() == Method.DECOMPOSITION && !omitted.isEmpty()) {
            boolean isSaid =
                    outcome.reasons().hindrances().stream().anyMatch(each -> each.cause() == Reasons.Cause.OMITS_KEYS);
            return (isSaid ? "" : " This method leaves out " + omitted + ".")
                    + " It proves only a bound then; `method: 'exact'` proves small cases under every key.";
        }
        return outcome.split() == null
                ? ""
                : " Proofs need a small cut or a graph close to a tree, and few groups and sides; `method:"
                        + " 'multilevel'` searches without one, and `method: 'bound'` shows how good a split is.";
    }

    private List<String> ofBound() {
        List<String> sentences = new ArrayList<>();
        String omitted = keys(Relaxed.withSums(problem));
        if (!omitted.isEmpty()) {
            sentences.add("The semidefinite bound leaves out " + omitted + ". So `lowerBound` holds, but "
                    + "may be far below the least cut; `method: 'exact'` proves small cases under every key.");
        }
        if (!refusal().isEmpty()) {
            sentences.add("The semidefinite bound needs more memory than this call may use." + refusal());
        }
        if (outcome.reasons().timedOut()) {
            sentences.add("The time limit was reached. With a larger `timeLimitSeconds`, `lowerBound` may rise.");
        }
        return sentences;
    }

    /** The message of the last refusal of memory, which names the limit to raise; empty if there was none. */
    private String refusal() {
        return outcome.reasons().hindrances().stream()
                .filter(hindrance -> hindrance.cause() == Reasons.Cause.NO_MEMORY)
                .map(hindrance -> " " + hindrance.detail())
                .reduce("", (earlier, later) -> later);
    }

    private static String keys(Relaxed relaxed) {
        return Names.list(
                relaxed.omittedKeys().stream().map(key -> "`" + key + "`").toList(), "and");
    }
}
