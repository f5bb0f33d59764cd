package io.github.fairbisection.solver;

import io.github.fairbisection.model.Groups;
import io.github.fairbisection.model.Problem;
import io.github.fairbisection.model.Split;
import io.github.fairbisection.model.Windows;
import io.github.fairbisection.proof.CountsOnly;
import io.github.fairbisection.proof.Proof;
import io.github.fairbisection.proof.bound.Wording;
import io.github.fairbisection.run.Run;
import io.github.fairbisection.solver.ProofSchedule.Hindrances;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Words why there is no split or no proof, with a remedy that can help. */
record Explanation(Problem problem, Options options, Run run) {

    /**
     * @param searched the search's best split, which cuts too much; null if it found none
     * @param searchReasons the search's own sentences, if it found no split
     */
    List<String> ofNoSplit(Status status, @Nullable Split searched, List<String> searchReasons) {
        List<String> sentences = new ArrayList<>();
        if (searched != null) {
            sentences.add(verdict(status) + " The best fair split found cuts " + run.describe(searched.cut())
                    + ": raise `maxCut` to that" + (epsilonCanHelp() ? ", or raise `epsilon`." : "."));
        } else if (status == Status.UNKNOWN && !searchReasons.isEmpty()) {
            sentences.addAll(searchReasons);
        } else {
            sentences.add(verdict(status));
            sentences.addAll(searchReasons);
        }
        if (status == Status.NO_EXACT_SPLIT || (status == Status.UNKNOWN && options.method() != Method.EXACT)) {
            sentences.add("With `method: 'exact'` the call tries to find a split or to rule one out.");
        }
        return sentences;
    }

    /** For rules that contradict each other in a way that only branch and bound has seen. */
    String ofRulesAlone(List<String> searchReasons) {
        List<String> keys = new ArrayList<>(CountsOnly.keysOf(problem.rules()));
        if (problem.pins() != null) {
            keys.add("fixedProperty");
        }
        List<String> sentences = new ArrayList<>(searchReasons);
        sentences.add(0, "No split obeys " + Wording.keys(keys) + ", whatever the windows. Drop or loosen a rule.");
        return String.join(" ", sentences);
    }

    /**
     * What {@code widen} can do for a call without a split, if the rules are not known to contradict each other.
     *
     * @param widened the split that it gave, which cuts too much; or null
     * @param said the warnings so far
     */
    List<String> ofWidening(@Nullable Split widened, List<String> said) {
        if (widened != null) {
            return List.of("With `widen`, the nearest split found cuts " + run.describe(widened.cut())
                    + ": raise `maxCut` to that.");
        }
        return options.widen() || said.stream().anyMatch(sentence -> sentence.contains("`widen"))
                ? List.of()
                : List.of("With `widen: true` the call returns the split that misses the windows least.");
    }

    private String verdict(Status status) {
        boolean limited = problem.maxCut() < problem.largestCut();
        String within = limited ? " stays within `maxCut`" : " exists";
        String split = problem.pins() == null ? "split" : "split that obeys `fixedProperty`";
        return switch (status) {
            case INFEASIBLE -> "No fair " + split + within + ".";
            case NO_EXACT_SPLIT ->
                "At `epsilon: 0` no fair " + split + within + ", and none was found in the wider windows.";
            default -> "No fair " + split + " was found" + (limited ? " within `maxCut`." : ".");
        };
    }

    /** Whether a larger epsilon can let a node move. It lowers a minimum to 1, and no further. */
    private boolean epsilonCanHelp() {
        Windows windows = problem.windows();
        IntStream free = IntStream.range(0, problem.nodeCount()).filter(node -> problem.pin(node) == Problem.FREE);
        if (IntStream.range(0, windows.all()).mapToObj(windows::row).distinct().anyMatch(Explanation::widens)) {
            return free.findAny().isPresent();
        }
        // A wider window on all nodes is of no use to those whose groups' counts are fixed.
        Map<Windows.Row, Boolean> rigid = new HashMap<>();
        return widens(windows.row(windows.all())) && free.anyMatch(node -> !isInRigidGroup(node, rigid));
    }

    private static boolean widens(Windows.Row row) {
        return IntStream.of(row.min()).anyMatch(min -> min > 1);
    }

    private boolean isInRigidGroup(int node, Map<Windows.Row, Boolean> rigid) {
        Groups groups = problem.groups();
        return IntStream.range(groups.firstMembership(node), groups.endMembership(node))
                .mapToObj(membership -> problem.windows().row(groups.group(membership)))
                .anyMatch(row -> rigid.computeIfAbsent(row, unused -> Arrays.equals(row.min(), row.max())));
    }

    /** What is left to say of a status that is proven. */
    List<String> ofProof(boolean hasSplit) {
        List<String> sentences = new ArrayList<>();
        List<String> omitted = CountsOnly.of(problem).omittedKeys();
        if (hasSplit && options.method() == Method.DECOMPOSITION && !omitted.isEmpty()) {
            sentences.add("`method: 'decomposition'` leaves out " + Wording.keys(omitted)
                    + " when it proves. The split meets every key, and the status holds.");
        }
        if (hasSplit && run.timedOut()) {
            sentences.add(
                    "The time limit cut the search short. The status holds, but another run may give another split.");
        }
        return sentences;
    }

    List<String> ofNoProof(Hindrances hindrances, Proof proof) {
        String answer = proof.best() == null ? "" : " This is the best fair split found so far.";
        if (options.method() == Method.BOUND) {
            return ofBound(hindrances);
        }
        if (!options.method().promisesProof()) {
            return run.timedOut()
                    ? List.of("The time limit was reached." + answer + " Raise `timeLimitSeconds` to search longer.")
                    : List.of();
        }
        String cause = String.join("; ", hindrances.clauses());
        if (run.timedOut()) {
            cause = "the time limit (`timeLimitSeconds`) was reached"
                    + (cause.isEmpty() ? "" : ". Before that, " + cause);
        }
        String refusal = hindrances.refusal().isEmpty() ? "" : " " + hindrances.refusal();
        return List.of("There is no proof: " + cause + "." + refusal + answer + exactBound(proof) + advice(cause));
    }

    /** @param certain what is proven without the test */
    String ofRandomisedBound(long certain) {
        return "`lowerBound` rests on a randomised test, whose chance of error is below 10^-12 if its draws are truly "
                + "random. The status does not. Without the test the bound is " + run.describe(certain) + ".";
    }

    private List<String> ofBound(Hindrances hindrances) {
        List<String> sentences = new ArrayList<>();
        List<String> omitted = CountsOnly.of(problem.withBalances(List.of())).omittedKeys();
        if (!omitted.isEmpty()) {
            sentences.add("The semidefinite bound leaves out " + Wording.keys(omitted) + ". So `lowerBound` holds, but "
                    + "may be far below the least cut; `method: 'exact'` proves small cases under every key.");
        }
        if (!hindrances.refusal().isEmpty()) {
            sentences.add("The semidefinite bound needs more memory than this call may use. " + hindrances.refusal());
        }
        if (run.timedOut()) {
            sentences.add("The time limit was reached. With a larger `timeLimitSeconds`, `lowerBound` may rise.");
        }
        return sentences;
    }

    /** The approximation scheme's own bound, which `lowerBound` cannot show since it is for narrower windows. */
    private String exactBound(Proof proof) {
        return Schedules.approximates(options.method(), problem)
                ? " No split that is fair at `epsilon: 0` cuts less than " + run.describe(proof.exactBound()) + "."
                : "";
    }

    private String advice(String cause) {
        List<String> omitted = CountsOnly.of(problem).omittedKeys();
        if (options.method() == Method.DECOMPOSITION && !omitted.isEmpty()) {
            String keys = Wording.keys(omitted);
            return (cause.contains(keys) ? "" : " This method leaves out " + keys + ".")
                    + " It proves only a bound then; `method: 'exact'` proves small cases under every key.";
        }
        return " Proofs need a small cut or a graph close to a tree, and few groups and sides; "
                + "`method: 'multilevel'` searches without one, and `method: 'bound'` shows how good a split is.";
    }
}
