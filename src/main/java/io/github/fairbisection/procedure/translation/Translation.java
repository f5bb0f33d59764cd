package io.github.fairbisection.procedure.translation;

import io.github.fairbisection.check.Conditions;
import io.github.fairbisection.check.CountWindows;
import io.github.fairbisection.check.Measure;
import io.github.fairbisection.check.Requirements;
import io.github.fairbisection.check.input.SharedItems;
import io.github.fairbisection.model.Buckets;
import io.github.fairbisection.model.Groups;
import io.github.fairbisection.model.Items;
import io.github.fairbisection.model.Problem;
import io.github.fairbisection.model.Tolerance;
import io.github.fairbisection.model.Windows;
import io.github.fairbisection.model.constraint.Apart;
import io.github.fairbisection.model.constraint.Connected;
import io.github.fairbisection.model.constraint.Constraint;
import io.github.fairbisection.model.constraint.Constraint.Kind;
import io.github.fairbisection.model.constraint.Counts;
import io.github.fairbisection.model.constraint.Domains;
import io.github.fairbisection.model.constraint.MinNeighbours;
import io.github.fairbisection.model.constraint.Moves;
import io.github.fairbisection.model.constraint.Neighbours;
import io.github.fairbisection.model.constraint.Origin;
import io.github.fairbisection.model.constraint.Sums;
import io.github.fairbisection.model.constraint.Together;
import io.github.fairbisection.store.Reading;
import io.github.fairbisection.store.ties.GraphBuild;
import io.github.fairbisection.store.ties.WeightUnits;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Puts the caller's requirements into the solvers' terms: a list of terms, and a list of constraints.
 *
 * @param isChosen whether a node's neighbours are those that it points to
 */
public record Translation(Requirements requirements, boolean isChosen, WeightUnits units, Reading reading) {
    /** Takes each node's neighbours if the sides must be connected. */
    public Problem problem(GraphBuild.Built built, @Nullable Buckets connected) {
        BigDecimal epsilon = requirements.counts().epsilon();
        Windows exact = windows(BigDecimal.ZERO);
        Number maxCut = requirements.maxCut();
        Items items = items(built.network().items());
        List<Constraint> constraints = new ArrayList<>();
        Groups groups = requirements.groups();
        constraints.add(new Counts(
                groups,
                requirements.shares(),
                epsilon.signum() == 0 ? exact : windows(epsilon),
                exact,
                groups.count()));
        List<Measure> measures = requirements.measures();
        for (int i = 0; i < measures.size(); i++) {
            Measure measure = measures.get(i);
            constraints.add(new Sums(
                    measure.key(),
                    new Origin(measure.kind(), i),
                    BalanceUnits.of(measure, requirements.shares(), reading.run())));
        }
        addRules(items, connected, constraints);
        return new Problem(
                items.count() == 0 ? List.of(built.graph()) : List.of(built.graph(), items),
                constraints,
                maxCut == null ? Problem.NO_MAX_CUT : units.limit(maxCut));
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

    private void addRules(Items items, @Nullable Buckets connected, List<Constraint> constraints) {
        Conditions conditions = requirements.conditions();
        if (conditions.pins() != null) {
            reading.memory().grow((long) Integer.BYTES * conditions.pins().length);
            constraints.add(Domains.ofPins(conditions.pins(), requirements.sides()));
        }
        if (conditions.together() != null) {
            constraints.add(new Together(Kind.TOGETHER, pairs(conditions.together())));
        }
        if (conditions.sameValue() != null) {
            constraints.add(new Together(Kind.TOGETHER_PROPERTY, conditions.sameValue()));
        }
        if (conditions.apart() != null) {
            constraints.add(new Apart(conditions.apart()));
        }
        if (conditions.neighbours() != null && conditions.minNeighbours() > 0) {
            BigDecimal least = BigDecimal.valueOf(conditions.minNeighbours());
            constraints.add(
                    MinNeighbours.of(neighbours(conditions.neighbours(), items), least, isChosen, reading.run()::poll));
        }
        if (conditions.seeds() != null && conditions.maxMoves() != null) {
            constraints.add(new Moves(conditions.seeds(), null, conditions.maxMoves()));
        }
        if (connected != null) {
            constraints.add(new Connected(neighbours(connected, items)));
        }
        // A rule that demands nothing would still turn off the solvers that know no rules.
        constraints.removeIf(constraint -> constraint.demands().findAny().isEmpty());
    }

    private Neighbours neighbours(Buckets direct, Items items) {
        reading.memory().grow(Integer.BYTES * (2L * direct.count() + items.membershipCount()));
        return Neighbours.of(direct, items.members());
    }

    /** A set for each pair. */
    private Buckets pairs(Buckets partners) {
        reading.memory().grow(3L * Integer.BYTES * partners.start(partners.count()));
        IntArrayList members = new IntArrayList(partners.start(partners.count()));
        for (int node = 0; node < partners.count(); node++) {
            reading.run().pollAt(node);
            for (int i = partners.start(node); i < partners.end(node); i++) {
                if (partners.items()[i] > node) {
                    members.add(node);
                    members.add(partners.items()[i]);
                }
            }
        }
        return new Buckets(
                IntStream.rangeClosed(0, members.size() / 2)
                        .map(pair -> 2 * pair)
                        .toArray(),
                members.toIntArray());
    }

    private Items items(SharedItems shared) {
        if (shared.count() == 0) {
            return Items.NONE;
        }
        reading.memory().grow((long) Long.BYTES * shared.count());
        return new Items(shared.members(), units.toUnits(shared.weights(), shared.count(), reading.run()));
    }
}
