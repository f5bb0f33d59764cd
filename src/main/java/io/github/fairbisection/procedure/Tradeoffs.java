package io.github.fairbisection.procedure;

import io.github.fairbisection.check.Recount;
import io.github.fairbisection.explain.Saving;
import io.github.fairbisection.procedure.keys.Change;
import io.github.fairbisection.procedure.keys.Loosening;
import io.github.fairbisection.procedure.keys.SplitSettings;
import io.github.fairbisection.run.Fault;
import io.github.fairbisection.run.Run;
import io.github.fairbisection.run.Seeds;
import io.github.fairbisection.solver.Options;
import io.github.fairbisection.solver.Status;
import io.github.fairbisection.store.Values;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * {@code fair.tradeoffs}: solves the call's problem and its loosenings on one graph. Each is solved first as a call of
 * its own would be. Each search then goes on from the splits of all, so that a good shape serves every row.
 */
final class Tradeoffs {
    private final Call call;
    private final SplitSettings settings;
    private final Input asked;
    private final Run clock;
    private final Map<Loosening, Result> results = new LinkedHashMap<>();

    /** Whether a search ran out of time. Later searches then only improve the splits that are known. */
    private boolean isHurried;

    /** What is kept of an answer. The cut and the sides are null if there is no split. */
    private record Result(
            Status status,
            int @Nullable [] sides,
            @Nullable BigDecimal cut,
            @Nullable Long alone) {
        static Result of(Status status, @Nullable Recount split) {
            return split == null
                    ? new Result(status, null, null, null)
                    : new Result(status, split.sides(), split.stats().cut(), (long)
                            split.burden().alone());
        }

        /** Whether the other split would be the better answer, if it is fair here. */
        boolean isBeatenBy(Result other) {
            return other.cut != null && (cut == null || status == Status.WIDENED || other.cut.compareTo(cut) < 0);
        }
    }

    Tradeoffs(Call call, SplitSettings settings, Input asked) {
        this.call = call;
        this.settings = settings;
        this.asked = asked;
        this.clock = new Run(call, 1, settings.timeLimitSeconds());
    }

    List<Rows.Tradeoff> rows(List<Change> changes) {
        List<Loosening> problems =
                changes.stream().map(Change::loosening).distinct().toList();
        // Each problem's split is kept here, and a search copies them all.
        call.reading()
                .memory()
                .grow(2L * problems.size() * Integer.BYTES * asked.problem().nodeCount());
        // Every saving rests on the first problem's cut. So that problem is searched three times and the others twice,
        // and its first search may take half of the time limit.
        int searches = 2 * problems.size() + 1;
        for (int i = 0; i < searches; i++) {
            Loosening problem = problems.get(i % problems.size());
            long seed = i < problems.size() ? settings.randomSeed() : Seeds.derive(settings.randomSeed(), i);
            double seconds = clock.secondsLeft() / (i == 0 ? 2 : searches - i);
            results.put(
                    problem,
                    call.inStage("search " + (i + 1) + " of " + searches, () -> solve(problem, seed, seconds)));
        }
        problems.forEach(problem -> results.put(problem, call.inStage("comparing", () -> bestOfAll(problem))));
        return changes.stream().map(change -> row(change, changes.get(0))).toList();
    }

    /** Once time is up, a problem that has no result yet takes the best of the others' splits without a search. */
    private Result solve(Loosening loosening, long seed, double seconds) {
        Result known = results.get(loosening);
        isHurried |= seconds <= 0;
        if (known != null && (known.status.isProven() || known.status == Status.WIDENED || seconds <= 0)) {
            return known;
        }
        Run run = new Run(call, settings.concurrency(), seconds);
        Input input = asked.asking(loosening.of(asked.read(), run), run);
        List<int[]> splits = results.values().stream()
                .map(Result::sides)
                .filter(Objects::nonNull)
                .toList();
        Options options = new Options(
                settings.method(),
                settings.effort(),
                seed,
                known == null ? input.seededSides() : null,
                known == null && seconds > 0 && !isHurried ? List.of() : splits,
                settings.widen());
        // A split without pins is a poor start for a problem with pins, unless both number their sides alike.
        UnaryOperator<int[]> numbering = sides -> splits.isEmpty()
                ? sides
                : Input.numberedLike(
                        splits.get(0), sides, input.problem(), call.reading().run());
        Answer answer = Answer.of(call, input, options, numbering, run);
        isHurried |= run.timedOut();
        Result found = Result.of(answer.status(), answer.split());
        return known != null && found.isBeatenBy(known) ? known : found;
    }

    /** Takes another row's split if that is fair here too and cuts less. So a looser row never shows a larger cut. */
    private Result bestOfAll(Loosening loosening) {
        Run run = call.reading().run();
        Input input = asked.asking(loosening.of(asked.read(), run), run);
        Result best = result(loosening);
        for (Result other : results.values()) {
            if (other.sides != null && best.isBeatenBy(other) && input.problem().admits(other.sides)) {
                Recount split = input.recount(other.sides, run);
                if (split.isFair()) {
                    if (best.status == Status.OPTIMAL || best.status == Status.INFEASIBLE) {
                        throw Fault.ofProof();
                    }
                    best = Result.of(best.status == Status.APPROXIMATE ? best.status : Status.FEASIBLE, split);
                }
            }
        }
        return best;
    }

    private Rows.Tradeoff row(Change change, Change first) {
        Result result = result(change.loosening());
        Result base = result(first.loosening());
        Saving saving = new Saving(cut(base), cut(result));
        boolean isSure = !isHurried || (result.status.isProven() && base.status.isProven());
        int warnings = change.equals(first) ? call.reading().warnings().size() : 0;
        return new Rows.Tradeoff(
                saving.sentence(change.words(), result.status, change.equals(first))
                        + (isSure ? "" : " Time ran out.")
                        + (warnings == 0 ? "" : " See " + Values.count(warnings, "warning") + " in .stats."),
                saving.bar(),
                change.kind(),
                change.dropped(),
                change.loosening().epsilon().doubleValue(),
                result.status.name(),
                saving.cut(),
                result.alone,
                saving.part());
    }

    private Result result(Loosening loosening) {
        return Objects.requireNonNull(results.get(loosening));
    }

    private @Nullable Number cut(Result result) {
        return result.cut == null ? null : asked.network().report(result.cut);
    }
}
