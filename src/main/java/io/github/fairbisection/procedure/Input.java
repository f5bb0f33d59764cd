package io.github.fairbisection.procedure;

import io.github.fairbisection.check.Recount;
import io.github.fairbisection.check.input.Network;
import io.github.fairbisection.check.input.Seed;
import io.github.fairbisection.graph.Adjacency;
import io.github.fairbisection.graph.Renumbering;
import io.github.fairbisection.model.Problem;
import io.github.fairbisection.model.constraint.Moves;
import io.github.fairbisection.procedure.keys.Fairness;
import io.github.fairbisection.procedure.keys.Selection;
import io.github.fairbisection.procedure.keys.SplitSettings;
import io.github.fairbisection.procedure.translation.Translation;
import io.github.fairbisection.proof.Symmetry;
import io.github.fairbisection.run.Budget;
import io.github.fairbisection.run.Reservation;
import io.github.fairbisection.run.Run;
import io.github.fairbisection.store.Reading;
import io.github.fairbisection.store.Values;
import io.github.fairbisection.store.nodes.SelectedNodes;
import io.github.fairbisection.store.ties.GraphBuild;
import io.github.fairbisection.store.ties.NetworkReader;
import io.github.fairbisection.store.ties.WeightUnits;
import io.github.fairbisection.store.write.WriteTarget;
import org.jspecify.annotations.Nullable;

/**
 * What a procedure that splits has read: the caller's own values for the check, and the solvers' problem.
 *
 * @param isLoosened whether the problem has wider windows than the caller's
 */
record Input(Fairness.Read read, Network network, WeightUnits units, Problem problem, boolean isLoosened) {
    /** Reads the nodes' properties last, so that a worker of the run can build the graph meanwhile. */
    static Input read(Call call, Selection selection, SelectedNodes nodes, SplitSettings settings) {
        Fairness fairness = settings.fairness();
        Reading reading = call.reading();
        Run run = new Run(call, settings.concurrency(), Double.POSITIVE_INFINITY);
        int sides = fairness.sides().count();
        if (nodes.count() > 0 && nodes.count() < sides) {
            reading.warn("There are " + sides + " sides but only " + Values.count(nodes.count(), "node")
                    + ", so some sides stay empty.");
        }
        NetworkReader.Read stored = selection.readNetwork(nodes, reading);
        WeightUnits units = WeightUnits.of(stored.lists(), stored.network().items(), sides, run);
        GraphBuild build = new GraphBuild(stored, units, reading);
        Fairness.Read read = run.alongside(build::build, () -> fairness.read(nodes, stored, true, reading));
        GraphBuild.Built built = build.finish();
        Translation translation = new Translation(read.requirements(), units, reading.run());
        Problem problem = translation.problem(
                translation.terms(built.graph(), built.network()), read.rules().constraints());
        return new Input(read, built.network(), units, problem, false);
    }

    /** The same graph under other demands. */
    Input asking(Fairness.Read other, Run run) {
        Problem asked = new Translation(other.requirements(), units, run)
                .problem(problem.terms(), other.rules().constraints());
        return new Input(other, network, units, asked, false);
    }

    Input loosenedTo(Problem wider) {
        return new Input(read, network, units, wider, true);
    }

    /** Each node's previous side, from {@code seedProperty}; null if no node has one. */
    int @Nullable [] seededSides() {
        Seed seed = read.requirements().seed();
        return seed == null ? null : seed.sides();
    }

    Recount recount(int[] sides, Run run) {
        return read.recount(sides, network, run);
    }

    /**
     * The same split, numbered so that as many nodes as possible keep their stored side. Only sides that every demand
     * treats alike change places. If the seed is another property, or its moves have weights, the seeded sides keep
     * their numbers, since new ones could raise {@code moved}.
     */
    int[] numberedLike(int[] stored, int[] sides, WriteTarget target, Run run) {
        Seed seed = read.requirements().seed();
        Problem demands = seed == null || (target.isSeed() && seed.weights() == null)
                ? problem
                : problem.with(new Moves(seed.sides(), null, 0));
        return numberedLike(seed != null && target.isSeed() ? seed.sides() : stored, sides, demands, run);
    }

    /** The same split, with the sides that the problem treats alike matched to those of the model. The run must have no time limit. */
    static int[] numberedLike(int[] model, int[] sides, Problem problem, Run run) {
        Reservation memory = run.reserve(Renumbering.bytes(sides.length, problem.sides()));
        try (memory) {
            long[] classes = Symmetry.classes(problem.demands(), problem.sides(), Budget.unlimited(run));
            return Renumbering.of(sides, Adjacency.ofEach(model), classes, run);
        }
    }
}
