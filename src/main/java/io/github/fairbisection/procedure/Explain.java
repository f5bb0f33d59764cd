package io.github.fairbisection.procedure;

import io.github.fairbisection.check.Recount;
import io.github.fairbisection.procedure.config.Config;
import io.github.fairbisection.procedure.config.Keys;
import io.github.fairbisection.procedure.keys.Fairness;
import io.github.fairbisection.procedure.keys.SplitSettings;
import io.github.fairbisection.procedure.report.Surroundings;
import io.github.fairbisection.run.Run;
import io.github.fairbisection.run.Seeds;
import io.github.fairbisection.solver.Method;
import io.github.fairbisection.solver.Options;
import io.github.fairbisection.solver.Status;
import io.github.fairbisection.store.CallException;
import io.github.fairbisection.store.Reading;
import io.github.fairbisection.store.nodes.SelectedNodes;
import io.github.fairbisection.store.ties.NetworkReader;
import io.github.fairbisection.store.values.StoredSplit;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** {@code fair.explain}: each node's ties and distance in a stored split, and how often new splits agree with it. */
final class Explain {
    private Explain() {}

    static Stream<Rows.Explanation> run(
            Call call,
            @Nullable Object nodeArgument,
            @Nullable Object relationshipArgument,
            @Nullable Object colourArgument,
            @Nullable String sideProperty,
            @Nullable Map<String, Object> configArgument) {
        Reading reading = call.reading();
        Config config = new Config(configArgument, Keys.OF_EXPLAIN);
        int runs = config.count("runs");
        Audit.Stored stored =
                Audit.read(call, nodeArgument, relationshipArgument, colourArgument, sideProperty, config);
        SelectedNodes nodes = stored.nodes();
        Fairness fairness = stored.settings().fairness();
        int[] sides = stored.split().sides();
        long held = nodes.bytes() + (2L * Integer.BYTES + Double.BYTES) * sides.length;
        reading.memory().grow((long) (Integer.BYTES + Double.BYTES) * sides.length);
        int[] placed = IntStream.range(0, sides.length)
                .filter(node -> sides[node] != StoredSplit.UNASSIGNED)
                .toArray();
        double[] firmness = runs == 0 || placed.length == 0 ? null : firmness(call, stored, placed, runs);
        call.memory().releaseAllBut(held);

        NetworkReader.Read network = stored.selection().readNetwork(nodes, reading);
        if (firmness == null) {
            // The rows do not depend on the demands, but a wrong one gets the audit's error.
            fairness.read(nodes, network, false, reading);
        }
        Surroundings surroundings = new Surroundings(network, sides, fairness.sides(), reading.run());
        call.holdOnly(held + surroundings.bytes());
        return Rows.lazily(
                placed.length,
                row -> new Rows.Explanation(
                        nodes.get(placed[row]),
                        fairness.sides().value(sides[placed[row]]),
                        surroundings.ties(placed[row]),
                        surroundings.distance(placed[row]),
                        firmness == null ? null : firmness[row]));
    }

    /**
     * Splits the placed nodes anew. A split that the time limit cut short would make nodes seem less firm than they
     * are, so it counts only if there is no other.
     */
    private static double[] firmness(Call call, Audit.Stored stored, int[] placed, int runs) {
        SplitSettings settings = stored.settings();
        call.secure(stored.selection(), settings.fairness().colour(), footprint -> footprint.searchBytes(settings));
        Input input = Input.read(call, stored.selection(), stored.nodes().only(placed), settings);
        int[] model =
                IntStream.of(placed).map(node -> stored.split().sides()[node]).toArray();
        double[] agreeing = new double[placed.length];
        Run clock = new Run(call, 1, settings.timeLimitSeconds());
        int made = 0;
        Status status = Status.UNKNOWN;
        for (int i = 0; i < runs && status != Status.INFEASIBLE && (i == 0 || !clock.expired()); i++) {
            Options options = Options.of(Method.AUTO, settings.effort(), Seeds.derive(settings.randomSeed(), i));
            Run run = new Run(call, settings.concurrency(), clock.secondsLeft());
            Answer answer = call.inStage(
                    "split " + (i + 1) + " of " + runs,
                    () -> Answer.of(
                            call,
                            input,
                            options,
                            sides -> Input.numberedLike(
                                    model,
                                    sides,
                                    input.problem(),
                                    call.reading().run()),
                            run));
            status = answer.status();
            Recount split = answer.split();
            if (split != null && (made == 0 || !run.timedOut())) {
                made++;
                Arrays.setAll(agreeing, node -> agreeing[node] + (split.sides()[node] == model[node] ? 1 : 0));
            }
        }
        if (made == 0) {
            throw CallException.argument(
                    status + ": No new split was found that meets these demands, so there is no firmness."
                            + " Leave out `runs`, or let fair.partition.stats tell which demands are in the way.");
        }
        double count = made;
        Arrays.setAll(agreeing, node -> agreeing[node] / count);
        return agreeing;
    }
}
