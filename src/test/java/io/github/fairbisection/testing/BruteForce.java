package io.github.fairbisection.testing;

import io.github.fairbisection.model.Buckets;
import io.github.fairbisection.model.Graph;
import io.github.fairbisection.model.Items;
import io.github.fairbisection.model.NegativeTies;
import io.github.fairbisection.model.Problem;
import io.github.fairbisection.model.Windows;
import io.github.fairbisection.model.constraint.Apart;
import io.github.fairbisection.model.constraint.Balance;
import io.github.fairbisection.model.constraint.Connected;
import io.github.fairbisection.model.constraint.Constraint;
import io.github.fairbisection.model.constraint.Counts;
import io.github.fairbisection.model.constraint.Demand;
import io.github.fairbisection.model.constraint.Domains;
import io.github.fairbisection.model.constraint.MaxCut;
import io.github.fairbisection.model.constraint.MinNeighbours;
import io.github.fairbisection.model.constraint.Moves;
import io.github.fairbisection.model.constraint.Neighbours;
import io.github.fairbisection.model.constraint.Sums;
import io.github.fairbisection.model.constraint.Together;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.IntStream;

/** The truth about small problems, by trying every split. It reads the constraints' data, and calls none of their judges. */
public final class BruteForce {
    private final Problem problem;
    private final List<Demand> demands;
    private final int[] sides;
    private final int[] sizes;
    private long best = Long.MAX_VALUE;

    private BruteForce(Problem problem, List<Demand> demands) {
        this.problem = problem;
        this.demands = demands;
        this.sides = new int[problem.nodeCount()];
        this.sizes = new int[problem.sides()];
    }

    /** The least cut of a split that meets every demand and the limit on the cut; empty if there is none. */
    public static OptionalLong minimum(Problem problem) {
        BruteForce search = new BruteForce(problem, problem.demands().toList());
        search.extend(0, 0);
        return search.best == Long.MAX_VALUE ? OptionalLong.empty() : OptionalLong.of(search.best);
    }

    /** Whether any split obeys the pins and the rules. */
    public static boolean rulesCanHold(Problem problem) {
        return canHold(problem, rules(problem));
    }

    /** Whether any split meets these demands. */
    public static boolean canHold(Problem problem, List<Demand> demands) {
        return new BruteForce(problem, demands).canHold(0);
    }

    /** Whether a split meets every demand, whatever it cuts. It may be of any size. */
    public static boolean isFair(Problem problem, int[] sides) {
        return problem.demands().allMatch(demand -> holds(problem, demand, sides));
    }

    /** Whether a split obeys the pins and the rules. */
    public static boolean obeysRules(Problem problem, int[] sides) {
        return rules(problem).stream().allMatch(demand -> holds(problem, demand, sides));
    }

    /** What a split cuts, of all terms together. */
    public static long cut(Problem problem, int[] sides) {
        long cut = 0;
        Graph negative = problem.negativeTies().map(NegativeTies::pairs).orElse(null);
        for (int node = 0; node < sides.length; node++) {
            cut += weightToEarlier(problem.graph(), node, sides, false);
            cut += negative == null ? 0 : weightToEarlier(negative, node, sides, true);
        }
        Items items = problem.items();
        for (int item = 0; item < items.count(); item++) {
            cut += (span(items.members(), item, sides) - 1) * items.weight(item);
        }
        return cut;
    }

    private static List<Demand> rules(Problem problem) {
        return problem.demands().filter(demand -> demand.kind().isRule()).toList();
    }

    private void extend(int node, long edgeCut) {
        if (edgeCut >= best || edgeCut > problem.maxCut()) {
            return;
        }
        if (node == sides.length) {
            long whole = meetsDemands() ? cut(problem, sides) : Long.MAX_VALUE;
            best = whole <= problem.maxCut() ? Math.min(best, whole) : best;
            return;
        }
        for (int side = 0; side < problem.sides(); side++) {
            if (isAllowed(problem.domains(), node, side)
                    && sizes[side] < problem.windows().max(problem.windows().all(), side)) {
                sides[node] = side;
                sizes[side]++;
                extend(node + 1, edgeCut + weightToEarlier(problem.graph(), node, sides, false));
                sizes[side]--;
            }
        }
    }

    private boolean canHold(int node) {
        for (int side = 0; node < sides.length && side < problem.sides(); side++) {
            sides[node] = side;
            if (canHold(node + 1)) {
                return true;
            }
        }
        return node == sides.length && meetsDemands();
    }

    private boolean meetsDemands() {
        for (Demand demand : demands) {
            if (!holds(problem, demand, sides)) {
                return false;
            }
        }
        return true;
    }

    private static boolean holds(Problem problem, Demand demand, int[] sides) {
        Constraint constraint = demand.constraint();
        int number = demand.number();
        if (constraint instanceof Counts counts) {
            return inWindows(counts, number, sides);
        } else if (constraint instanceof Domains domains) {
            return isAllowed(domains, number, sides[number]);
        } else if (constraint instanceof Sums sums) {
            return sums.balances().stream().allMatch(balance -> inWindows(balance, sides));
        } else if (constraint instanceof Together together) {
            return span(together.sets(), number, sides) <= 1;
        } else if (constraint instanceof Apart) {
            return sides[demand.origin().nodes()[0]] != sides[demand.origin().nodes()[1]];
        } else if (constraint instanceof MinNeighbours rule) {
            return neighbours(rule.neighbours(), number)
                            .intStream()
                            .filter(other -> sides[other] == sides[number])
                            .count()
                    >= rule.needs()[number];
        } else if (constraint instanceof Moves moves) {
            return IntStream.range(0, sides.length)
                            .filter(node -> moves.previous()[node] != sides[node])
                            .mapToLong(moves::weight)
                            .sum()
                    <= moves.most();
        } else if (constraint instanceof Connected connected) {
            return isConnected(connected.neighbours(), sides);
        }
        return cut(problem, sides) <= ((MaxCut) constraint).most();
    }

    private static boolean isAllowed(Domains domains, int node, int side) {
        int[] allowed = domains.sidesOf(node);
        return allowed.length == 0 || IntStream.of(allowed).anyMatch(each -> each == side);
    }

    private static boolean inWindows(Counts counts, int group, int[] sides) {
        Windows.Row row = counts.windows().row(group);
        int[] held = new int[row.min().length];
        IntList members = counts.members(group);
        for (int i = 0; i < members.size(); i++) {
            held[sides[members.getInt(i)]]++;
        }
        for (int side = 0; side < held.length; side++) {
            if (held[side] < row.min()[side]
                    || held[side] > row.max()[side]
                    || (row.leastIfAny() != null && held[side] > 0 && held[side] < row.leastIfAny()[side])) {
                return false;
            }
        }
        return true;
    }

    private static boolean inWindows(Balance balance, int[] sides) {
        return IntStream.range(0, balance.min().length).allMatch(side -> {
            IntList nodes = IntArrayList.toList(IntStream.range(0, sides.length).filter(node -> sides[node] == side));
            long sum =
                    nodes.intStream().mapToLong(node -> balance.amounts()[node]).sum();
            return balance.exact() == null
                    ? balance.min()[side] <= sum && sum <= balance.max()[side]
                    : balance.exact().admits(nodes, side);
        });
    }

    private static IntSet neighbours(Neighbours neighbours, int node) {
        IntSet all = new IntOpenHashSet(neighbours.direct().items(node));
        for (int item = 0; item < neighbours.members().count(); item++) {
            if (neighbours.members().items(item).contains(node)) {
                all.addAll(neighbours.members().items(item));
            }
        }
        all.remove(node);
        return all;
    }

    /** Spreads the lowest number through each piece of a side, and counts the numbers that are left. */
    private static boolean isConnected(Neighbours neighbours, int[] sides) {
        int[] labels = IntStream.range(0, sides.length).toArray();
        for (boolean changed = true; changed; ) {
            changed = false;
            for (int node = 0; node < sides.length; node++) {
                for (int other : neighbours(neighbours, node)) {
                    if (sides[other] == sides[node] && labels[other] < labels[node]) {
                        labels[node] = labels[other];
                        changed = true;
                    }
                }
            }
        }
        return IntStream.of(labels).distinct().count()
                == IntStream.of(sides).distinct().count();
    }

    private static long span(Buckets sets, int set, int[] sides) {
        return sets.items(set).intStream().map(node -> sides[node]).distinct().count();
    }

    private static long weightToEarlier(Graph graph, int node, int[] sides, boolean onSameSide) {
        long weight = 0;
        for (int arc = graph.firstArc(node); arc < graph.endArc(node); arc++) {
            if (graph.target(arc) < node && (sides[graph.target(arc)] == sides[node]) == onSameSide) {
                weight += graph.weight(arc);
            }
        }
        return weight;
    }
}
