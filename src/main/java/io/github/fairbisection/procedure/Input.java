package io.github.fairbisection.procedure;

import io.github.fairbisection.check.Requirements;
import io.github.fairbisection.check.input.Network;
import io.github.fairbisection.model.Buckets;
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
import io.github.fairbisection.store.ties.Orientation;
import io.github.fairbisection.store.ties.WeightUnits;

/** What a procedure that splits reads from the store: for the check in the caller's numbers, and as a problem. */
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
        WeightUnits units = WeightUnits.of(stored.list(), stored.network().items(), sides, run);
        GraphBuild build = new GraphBuild(stored, units, reading);
        Fairness.Read read = run.alongside(build::build, () -> fairness.read(selection, nodes, stored, reading));
        Buckets connected = fairness.rules().connected()
                ? Orientation.BOTH.rows(nodes.count(), stored.list(), false, reading)
                : null;
        GraphBuild.Built built = build.finish();
        Problem problem = new Translation(
                        read.requirements(),
                        fairness.rules().neighbourDirection() == Orientation.OUTGOING,
                        units,
                        reading)
                .problem(built, connected);
        return new Input(read, built.network(), units, problem);
    }

    SelectedNodes nodes() {
        return read.nodes();
    }

    Requirements requirements() {
        return read.requirements();
    }
}
