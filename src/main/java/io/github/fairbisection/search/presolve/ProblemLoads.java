package io.github.fairbisection.search.presolve;

import io.github.fairbisection.model.Groups;
import io.github.fairbisection.model.Problem;
import io.github.fairbisection.model.Windows;
import io.github.fairbisection.model.constraint.Balance;
import io.github.fairbisection.run.Run;
import io.github.fairbisection.search.state.Constraints;
import io.github.fairbisection.search.state.Loads;
import io.github.fairbisection.search.state.Nodes;
import io.github.fairbisection.search.state.Window;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/**
 * A problem's groups and numbers as loads. The constraints are the groups, then the count of all nodes, then the
 * balances. A group that no split can violate gets no loads.
 */
record ProblemLoads(Nodes nodes, Constraints constraints) {
    static ProblemLoads of(Problem problem, Run run) {
        List<Balance> balances = problem.balances();
        int all = problem.windows().all();
        Window[] windows = new Window[all + 1 + balances.size()];
        double[] units = new double[windows.length];
        Arrays.fill(units, 1);
        IdentityHashMap<Windows.Row, Window> shared = new IdentityHashMap<>();
        for (int group = 0; group <= all; group++) {
            run.pollAt(group);
            Window window = shared.computeIfAbsent(problem.windows().row(group), row -> window(row, run));
            windows[group] = window.binds(0, problem.groups().size(group)) ? window : Window.OPEN;
        }
        int[] sizes = new int[problem.nodeCount()];
        Arrays.fill(sizes, 1);
        for (int i = 0; i < balances.size(); i++) {
            long[] amounts = balances.get(i).amounts();
            double unit =
                    Math.max(1, (double) Arrays.stream(amounts).map(Math::abs).sum() / Math.max(1, amounts.length));
            windows[all + 1 + i] =
                    new Window(balances.get(i).min(), balances.get(i).max());
            units[all + 1 + i] = unit;
            if (Arrays.stream(amounts).allMatch(amount -> amount >= 0)) {
                Arrays.setAll(sizes, node -> Math.max(sizes[node], (int) Math.round((double) amounts[node] / unit)));
            }
        }
        Loads loads = loads(problem, windows, run);
        return new ProblemLoads(
                new Nodes(loads, sizes, problem.domains()), new Constraints(shares(problem), windows, units, loads));
    }

    /** The cells of the groups that get a row. A group does if it can reach half of the sides, or if so many need a member. */
    static long cells(Problem problem) {
        IdentityHashMap<Windows.Row, Integer> needy = new IdentityHashMap<>();
        IntToLongFunction reach = group -> Math.max(
                problem.groups().size(group),
                needy.computeIfAbsent(problem.windows().row(group), row -> row.needySides().length));
        return problem.sides()
                * IntStream.range(0, problem.groups().count())
                        .filter(group -> 2 * reach.applyAsLong(group) >= problem.sides())
                        .count();
    }

    private static Window window(Windows.Row row, Run run) {
        run.poll();
        return new Window(
                Arrays.stream(row.min()).asLongStream().toArray(),
                Arrays.stream(row.max()).asLongStream().toArray(),
                row.leastIfAny());
    }

    private static Loads loads(Problem problem, Window[] windows, Run run) {
        Groups groups = problem.groups();
        List<Balance> balances = problem.balances();
        int all = groups.count();
        int[] offsets = new int[problem.nodeCount() + 1];
        int[] constraints = new int
                [Math.addExact(groups.membershipCount(), Math.multiplyExact(problem.nodeCount(), 1 + balances.size()))];
        long[] amounts = new long[balances.isEmpty() ? 0 : constraints.length];
        Arrays.fill(amounts, 1);
        int next = 0;
        for (int node = 0; node < problem.nodeCount(); node++) {
            run.pollAt(node);
            for (int i = groups.firstMembership(node), end = groups.endMembership(node); i <= end; i++) {
                int group = i < end ? groups.group(i) : all;
                if (windows[group] != Window.OPEN) {
                    constraints[next++] = group;
                }
            }
            for (int i = 0; i < balances.size(); i++) {
                if (balances.get(i).amounts()[node] != 0) {
                    amounts[next] = balances.get(i).amounts()[node];
                    constraints[next++] = all + 1 + i;
                }
            }
            offsets[node + 1] = next;
        }
        return new Loads(offsets, constraints, balances.isEmpty() ? null : amounts);
    }

    /**
     * The part of the nodes that each side should get. Two sides may have targets in place of shares. Their parts are
     * therefore read off the middles of the windows, where a narrow window counts for more than a wide one.
     */
    private static double[] shares(Problem problem) {
        Windows windows = problem.windows();
        double wanted = 0;
        double members = 0;
        for (int group = 0; group <= windows.all() && problem.sides() == 2; group++) {
            int size = problem.groups().size(group);
            int min = Math.max(windows.min(group, 1), size - windows.max(group, 0));
            int max = Math.min(windows.max(group, 1), size - windows.min(group, 0));
            double weight = 1 - (max - min) / (size + 1.0);
            wanted += weight * (min + max) / 2;
            members += weight * size;
        }
        if (wanted > 0 && wanted < members) {
            return new double[] {1 - wanted / members, wanted / members};
        }
        return IntStream.range(0, problem.sides())
                .mapToDouble(problem.counts().shares()::fraction)
                .toArray();
    }
}
