package io.github.fairbisection.procedure.keys;

import io.github.fairbisection.check.input.CountSettings;
import io.github.fairbisection.check.input.Measure;
import io.github.fairbisection.check.input.Quotas;
import io.github.fairbisection.check.input.Requirements;
import io.github.fairbisection.check.input.SizeLimits;
import io.github.fairbisection.model.constraint.Constraint.Kind;
import io.github.fairbisection.run.Run;
import io.github.fairbisection.store.values.Memberships;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A call's demands with some of them dropped, or with a larger {@code epsilon}. Every split that is fair for the call is
 * fair for a loosening too: no window gets narrower, and none takes the place of a dropped one.
 *
 * @param colours the colours that are dropped
 * @param numbers the properties whose sums and means are dropped
 * @param keys the other keys that are dropped
 * @param tolerances one for each sum and mean of the call
 */
public record Loosening(
        Set<String> colours, Set<String> numbers, Set<String> keys, BigDecimal epsilon, List<BigDecimal> tolerances) {

    /** What is left of the demands. Groups and sums get new numbers, so the result cannot name them. */
    public Fairness.Read of(Fairness.Read read, Run run) {
        Requirements asked = read.requirements();
        int[] kept = IntStream.range(0, asked.groups().count())
                .filter(group -> keeps(group, read))
                .toArray();
        CountSettings counts = asked.counts();
        int[] targets = counts.targets();
        Requirements left = new Requirements(
                Memberships.copies(asked.groups(), kept, run),
                new CountSettings(
                        counts.shares(),
                        epsilon,
                        targets == null
                                ? null
                                : IntStream.of(kept)
                                        .map(group -> targets[group])
                                        .toArray(),
                        limits(counts.sizes()),
                        counts.minPerGroup(),
                        keys.contains("minPerGroup")),
                keys.contains("quotas") ? Quotas.NONE : asked.quotas().beside(kept),
                measures(asked.measures()),
                asked.neighbourhood(),
                asked.seed(),
                keys.contains("maxCut") ? null : asked.maxCut());
        return new Fairness.Read(read.nodes(), read.sides(), left, read.rules().without(keys), Map.of());
    }

    private boolean keeps(int group, Fairness.Read read) {
        if (!(read.subject(Kind.COUNT, group).property() instanceof String colour)) {
            return colours.isEmpty() && !keys.contains("intersect");
        }
        int[] targets = read.requirements().counts().targets();
        // A quota replaces a group's window, whether that comes from its share or from its target.
        boolean losesItsWindow = read.requirements().quotas().replaces(group)
                ? keys.contains("quotas")
                : keys.contains("targets") && targets != null && targets[group] != CountSettings.NO_TARGET;
        return !colours.contains(colour) && !losesItsWindow;
    }

    private List<Measure> measures(List<Measure> asked) {
        List<Measure> left = new ArrayList<>();
        for (int i = 0; i < asked.size(); i++) {
            Measure old = asked.get(i);
            if (!(NumberKeys.namesProperties(old.key())
                    ? numbers.contains(old.property())
                    : keys.contains(old.key()))) {
                left.add(new Measure(
                        old.key(), old.kind(), old.property(), old.numbers(), tolerances.get(i), limits(old.sizes())));
            }
        }
        return left;
    }

    private @Nullable SizeLimits limits(@Nullable SizeLimits asked) {
        return asked == null
                ? null
                : new SizeLimits(
                        keys.contains("minSize") ? null : asked.min(), keys.contains("maxSize") ? null : asked.max());
    }
}
