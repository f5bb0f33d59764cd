package io.github.fairbisection.procedure.translation;

import io.github.fairbisection.check.input.Measure;
import io.github.fairbisection.check.input.Network;
import io.github.fairbisection.check.input.Relationships;
import io.github.fairbisection.check.input.Requirements;
import io.github.fairbisection.check.input.SharedItems;
import io.github.fairbisection.model.Graph;
import io.github.fairbisection.model.Items;
import io.github.fairbisection.model.NegativeTies;
import io.github.fairbisection.model.Problem;
import io.github.fairbisection.model.Term;
import io.github.fairbisection.model.constraint.Constraint;
import io.github.fairbisection.model.constraint.Origin;
import io.github.fairbisection.model.constraint.Sums;
import io.github.fairbisection.run.Run;
import io.github.fairbisection.store.ties.GraphBuild;
import io.github.fairbisection.store.ties.WeightUnits;
import java.util.ArrayList;
import java.util.List;

/** Puts the caller's requirements into the solvers' form: a list of terms, and a list of constraints. */
public record Translation(Requirements requirements, WeightUnits units, Run run) {
    /**
     * Builds the problem, adding the ready-made constraints in {@code rules}. Its memory stays reserved until the call
     * ends.
     */
    public Problem problem(List<Term> terms, List<Constraint> rules) {
        List<Constraint> constraints = new ArrayList<>();
        constraints.add(new CountTranslation(requirements.groups(), requirements.counts(), requirements.quotas(), run)
                .counts());
        List<Measure> measures = requirements.measures();
        for (int i = 0; i < measures.size(); i++) {
            Measure measure = measures.get(i);
            constraints.add(new Sums(
                    measure.key(),
                    new Origin(measure.kind(), i),
                    BalanceUnits.of(measure, requirements.shares(), run)));
        }
        constraints.addAll(rules);
        Number maxCut = requirements.maxCut();
        return new Problem(terms, constraints, maxCut == null ? Problem.NO_MAX_CUT : units.limit(maxCut));
    }

    /** What adds up to the cut. Its memory stays reserved until the call ends. */
    public List<Term> terms(Graph graph, Network network) {
        List<Term> terms = new ArrayList<>(List.of(graph));
        SharedItems items = network.items();
        if (items.count() > 0) {
            run.reserve((long) Long.BYTES * items.count());
            terms.add(new Items(items.members(), units.toUnits(items.weights(), items.count(), run)));
        }
        Relationships negative = network.negative();
        if (negative.count() > 0) {
            run.reserve(GraphBuild.leastBytes(graph.nodeCount(), negative.count(), true)
                    + GraphBuild.extraBytes(negative.count(), true));
            long[] weights = units.toUnits(negative.weights(), negative.count(), run);
            Graph pairs = Graph.of(
                    graph.nodeCount(), negative.count(), negative.sources(), negative.targets(), weights, run::poll);
            if (pairs.arcCount() > 0) {
                terms.add(new NegativeTies(pairs));
            }
        }
        return terms;
    }
}
