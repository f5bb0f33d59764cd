package io.github.fairbisection.procedure;

import io.github.fairbisection.check.Conditions;
import io.github.fairbisection.check.CountWindows;
import io.github.fairbisection.check.Requirements;
import io.github.fairbisection.check.SharedItems;
import io.github.fairbisection.model.Buckets;
import io.github.fairbisection.model.Groups;
import io.github.fairbisection.model.Items;
import io.github.fairbisection.model.Problem;
import io.github.fairbisection.model.Rules;
import io.github.fairbisection.model.Tolerance;
import io.github.fairbisection.model.Windows;
import io.github.fairbisection.store.BalanceUnits;
import io.github.fairbisection.store.GraphBuild;
import io.github.fairbisection.store.Reading;
import io.github.fairbisection.store.WeightUnits;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.math.BigDecimal;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Puts the caller's requirements into the solvers' terms: whole units, windows and sets. */
record Translation(Requirements requirements, WeightUnits units, Reading reading) {
    /** Takes each node's neighbours if the sides must be connected. */
    Problem problem(GraphBuild.Built built, @Nullable Buckets connected) {
        BigDecimal epsilon = requirements.counts().epsilon();
        Windows exact = windows(BigDecimal.ZERO);
        Number maxCut = requirements.maxCut();
        return new Problem(
                built.graph(),
                requirements.groups(),
                requirements.shares(),
                epsilon.signum() == 0 ? exact : windows(epsilon),
                exact,
                requirements.conditions().pins(),
                maxCut == null ? Problem.NO_MAX_CUT : units.limit(maxCut),
                requirements.measures().stream()
                        .flatMap(measure -> BalanceUnits.of(measure, requirements.shares(), reading.run()).stream())
                        .toList(),
                rules(connected),
                items(built.network().items()));
    }

    /** The model's own windows, with the rows replaced that {@code minPerGroup} and the keys on sizes change. */
    private Windows windows(BigDecimal epsilon) {
        Groups groups = requirements.groups();
        CountWindows.Settings given = requirements.counts();
        IntSet sizes = new IntOpenHashSet();
        for (int group = 0; group <= groups.count(); group++) {
            sizes.add(groups.size(group));
        }
        reading.memory().grow(sizes.size() * CountWindows.rowBytes(requirements.sides()));
        Windows plain = Windows.of(groups, given.shares(), new Tolerance(epsilon), given.targets());
        CountWindows changed = new CountWindows(
                new CountWindows.Settings(given.shares(), epsilon, given.targets(), given.sizes(), given.minPerGroup()),
                reading.memory());
        Windows.Row[] rows = new Windows.Row[groups.count() + 1];
        Arrays.setAll(rows, plain::row);
        for (int group = 0; group < groups.count() && given.minPerGroup() > 0; group++) {
            reading.run().pollAt(group);
            rows[group] = changed.ofGroup(group, groups.size(group));
        }
        if (given.sizes() != null) {
            rows[groups.count()] = withinReach(changed.ofAll(groups.nodeCount()), groups.nodeCount());
        }
        return new Windows(rows);
    }

    /** Keeps sums of the ends from overflowing. A size past the number of nodes is as good as any other such. */
    private static Windows.Row withinReach(Windows.Row row, int nodes) {
        return new Windows.Row(
                Arrays.stream(row.min()).map(min -> Math.min(min, nodes + 1)).toArray(),
                Arrays.stream(row.max()).map(max -> Math.min(max, nodes + 1)).toArray());
    }

    private Rules rules(@Nullable Buckets connected) {
        Conditions conditions = requirements.conditions();
        Buckets neighbours = conditions.minNeighbours() == 0 ? null : conditions.neighbours();
        int[] seeds = conditions.seeds();
        Integer maxMoves = conditions.maxMoves();
        return new Rules(
                together(conditions.together(), conditions.sameValue()),
                conditions.apart(),
                neighbours == null ? null : new Rules.MinNeighbours(conditions.minNeighbours(), neighbours),
                connected,
                seeds == null || maxMoves == null ? null : new Rules.MaxMoves(maxMoves, seeds));
    }

    /** A set for each pair, and for each value that two or more nodes have; null if there is none. */
    private @Nullable Buckets together(@Nullable Buckets partners, @Nullable Buckets sameValue) {
        int most = (partners == null ? 0 : partners.start(partners.count()))
                + (sameValue == null ? 0 : sameValue.start(sameValue.count()));
        reading.memory().grow(3L * Integer.BYTES * most);
        IntArrayList offsets = IntArrayList.of(0);
        IntArrayList members = new IntArrayList(most);
        for (int node = 0; partners != null && node < partners.count(); node++) {
            reading.run().pollAt(node);
            for (int i = partners.start(node); i < partners.end(node); i++) {
                if (partners.items()[i] > node) {
                    members.add(node);
                    members.add(partners.items()[i]);
                    offsets.add(members.size());
                }
            }
        }
        for (int set = 0; sameValue != null && set < sameValue.count(); set++) {
            if (sameValue.size(set) > 1) {
                members.addElements(members.size(), sameValue.items(), sameValue.start(set), sameValue.size(set));
                offsets.add(members.size());
            }
        }
        return members.isEmpty() ? null : new Buckets(offsets.toIntArray(), members.toIntArray());
    }

    private Items items(SharedItems shared) {
        if (shared.count() == 0) {
            return Items.NONE;
        }
        reading.memory().grow((long) Long.BYTES * shared.count());
        return new Items(shared.members(), units.toUnits(shared.weights(), shared.count(), reading.run()));
    }
}
