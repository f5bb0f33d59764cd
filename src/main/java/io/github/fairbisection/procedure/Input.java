package io.github.fairbisection.procedure;

import io.github.fairbisection.check.Recount;
import io.github.fairbisection.check.input.Network;
import io.github.fairbisection.check.input.Seed;
import io.github.fairbisection.model.Problem;
import io.github.fairbisection.procedure.keys.Fairness;
import io.github.fairbisection.procedure.keys.Selection;
import io.github.fairbisection.procedure.translation.Translation;
import io.github.fairbisection.run.Run;
import io.github.fairbisection.store.Reading;
import io.github.fairbisection.store.Values;
import io.github.fairbisection.store.nodes.SelectedNodes;
import io.github.fairbisection.store.ties.GraphBuild;
import io.github.fairbisection.store.ties.NetworkReader;
import io.github.fairbisection.store.ties.WeightUnits;
import org.jspecify.annotations.Nullable;

/** What a procedure that splits has read: the caller's own values for the check, and the solvers' problem. */
record Input(Fairness.Read read, Network network, WeightUnits units, Problem problem) {
    /** Reads the nodes' properties last, so that a worker of the run can build the graph meanwhile. */
    static Input read(Selection selection, Fairness fairness, Reading reading, Run run) {
        SelectedNodes nodes = selection.readNodes(reading);
        int sides = fairness.sides().count();
        fairness.requireKnownProperties(nodes);
        if (nodes.count() > 0 && nodes.count() < sides) {
            reading.warn("There are " + sides + " sides but only " + Values.count(nodes.count(), "node")
                    + ", so some sides stay empty.");
        }
        NetworkReader.Read stored = selection.readNetwork(nodes, reading);
        WeightUnits units = WeightUnits.of(stored.lists(), stored.network().items(), sides, run);
        GraphBuild build = new GraphBuild(stored, units, reading);
        Fairness.Read read = run.alongside(build::build, () -> fairness.read(nodes, stored, true, reading));
        GraphBuild.Built built = build.finish();
        Problem problem = new Translation(read.requirements(), units, reading.run())
                .problem(built, read.rules().constraints());
        return new Input(read, built.network(), units, problem);
    }

    /** Each node's previous side, from {@code seedProperty}; null if no node has one. */
    int @Nullable [] seededSides() {
        Seed seed = read.requirements().seed();
        return seed == null ? null : seed.sides();
    }

    Recount recount(int[] sides, Run run) {
        return read.recount(sides, network, run);
    }
}
