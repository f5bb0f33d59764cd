package io.github.fairbisection.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Solves a problem with two equal sides by the HiGHS integer solver, through SciPy's {@code milp}.
 *
 * <p>The model has a binary variable for each node, a continuous one for each edge that is at least the difference of
 * its ends, and a row for each window. As the sides can be swapped, a node of the highest degree is fixed.
 */
final class Highs implements Peer {
    /** Debian's, which sees the package python3-scipy. The property {@code python} names another. */
    private static final String PYTHON = Settings.text("python", "/usr/bin/python3");

    /** A time that meets this limit is a lower bound. */
    private static final int LIMIT_SECONDS = 30;

    private static final String SCRIPT = """
        import json, sys, time
        import numpy as np
        from scipy.optimize import Bounds, LinearConstraint, milp
        from scipy.sparse import lil_matrix

        nodes, edges, windows, limit = json.load(sys.stdin)
        rows = lil_matrix((2 * len(edges) + len(windows), nodes + len(edges)))
        degrees = np.zeros(nodes)
        for i, (a, b, _) in enumerate(edges):
            rows[2 * i, [a, b, nodes + i]] = [1, -1, 1]
            rows[2 * i + 1, [a, b, nodes + i]] = [-1, 1, 1]
            degrees[[a, b]] += 1
        for i, (_, _, members) in enumerate(windows):
            rows[2 * len(edges) + i, members] = 1
        low = [0] * 2 * len(edges) + [window[0] for window in windows]
        high = [np.inf] * 2 * len(edges) + [window[1] for window in windows]
        constraint = LinearConstraint(rows.tocsc(), low, high)
        upper = np.ones(nodes + len(edges))
        upper[degrees.argmax()] = 0
        start = time.perf_counter()
        result = milp(
            [0] * nodes + [edge[2] for edge in edges],
            constraints=constraint,
            integrality=[1] * nodes + [0] * len(edges),
            bounds=Bounds(0, upper),
            options={"time_limit": limit, "mip_rel_gap": 0},
        )
        print(1000 * (time.perf_counter() - start), round(result.fun) if result.status == 0 else -1)
        """;

    @Override
    public String name() {
        return "HiGHS";
    }

    /** Solves once, whatever the seeds. The time leaves out starting Python and building the model. */
    @Override
    public Answer solve(Case problem, int seeds) throws IOException, InterruptedException {
        Network network = problem.network().get();
        List<List<Long>> edges = network.ties.stream()
                .map(tie -> List.of(tie[0], tie[1], problem.isWeighted() ? tie[2] : 1))
                .toList();
        List<Integer> all = IntStream.range(0, network.nodes.size()).boxed().toList();
        List<List<Object>> windows = Stream.concat(network.groups(problem.colours()).stream(), Stream.of(all))
                .map(members -> List.<Object>of(members.size() / 2, (members.size() + 1) / 2, members))
                .toList();
        Process process = new ProcessBuilder(PYTHON, "-c", SCRIPT)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        try (Writer input = process.outputWriter(UTF_8)) {
            input.write(List.of(all.size(), edges, windows, LIMIT_SECONDS).toString());
        }
        List<String> lines = process.inputReader(UTF_8).lines().toList();
        if (process.waitFor() != 0) {
            throw new IOException("HiGHS failed. It needs SciPy 1.9 or later in " + PYTHON);
        }
        String[] printed = lines.get(lines.size() - 1).split(" ", -1);
        double optimum = Double.parseDouble(printed[1]);
        return new Answer(optimum < 0 ? Double.NaN : optimum, Double.parseDouble(printed[0]));
    }
}
