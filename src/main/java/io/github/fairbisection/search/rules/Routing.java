package io.github.fairbisection.search.rules;

import static io.github.fairbisection.model.Problem.FREE;

import io.github.fairbisection.graph.Adjacency;
import io.github.fairbisection.model.Buckets;
import io.github.fairbisection.run.Watch;
import io.github.fairbisection.search.state.IndexSet;
import io.github.fairbisection.search.state.Level;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.LongHeapPriorityQueue;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Joins the terminals of each side by a tree that shares no part with another side's tree. A part is a connected piece
 * of a node; only a {@code together} set can have several. A terminal is a part of a pinned node, or of such a set.
 *
 * <p>The method is negotiated congestion (McMurchie and Ebeling's PathFinder): each side in turn takes its cheapest
 * paths, and a part gets dearer in every round in which two sides use it. An unpinned node whose path stays blocked
 * changes to the side that blocks it. It may fail although such trees exist.
 */
final class Routing {
    private static final int ROUNDS = 60;

    /** From this round on, a node whose path is blocked may change to the side that blocks it. */
    private static final int FIRST_CHANGE = 8;

    /**
     * No round begins once the work passes this many visits of an arc plus {@link #MOST_PASSES} passes over the graph.
     */
    private static final long MOST_WORK = 5_000_000;

    private static final long MOST_PASSES = 100;

    /** A part of another side costs this many times as much as a part of the tree's own side. */
    private static final float FOREIGN = 3;

    private final ConnectedRule rule;
    private final Adjacency graph;
    private final Level level;
    private final int[] sides;
    private final Watch watch;
    private final List<IntArrayList> trees;

    /** For each part: how many trees hold it, the side that claimed it last, and in how many rounds it was shared. */
    private final int[] users;

    private final int[] lastUsers;
    private final int[] congestion;

    private final IndexSet reached;
    private final int[] parents;
    private final LongHeapPriorityQueue queue = new LongHeapPriorityQueue();
    private long work;

    private Routing(ConnectedRule rule, Level level, int[] sides) {
        this.rule = rule;
        this.graph = rule.graph();
        this.level = level;
        this.sides = sides;
        this.watch = new Watch(level.run());
        this.trees = Stream.generate(IntArrayList::new).limit(level.sides()).toList();
        this.users = new int[graph.rowCount()];
        this.lastUsers = new int[users.length];
        this.congestion = new int[users.length];
        this.reached = new IndexSet(users.length);
        this.parents = new int[users.length];
    }

    /** Returns for each part the side whose tree holds it, or {@code FREE}. It may change the nodes' sides. */
    static int[] run(ConnectedRule rule, Level level, int[] sides) {
        return new Routing(rule, level, sides).negotiate();
    }

    private int[] negotiate() {
        int[] terminals =
                IntStream.range(0, users.length).filter(this::isTerminal).toArray();
        IntStream.of(terminals).forEach(part -> claim(part, sides[owner(part)]));
        long mostWork = MOST_WORK + MOST_PASSES * graph.arcCount();
        boolean isSettled = terminals.length == 0;
        for (int round = 0; !isSettled && round < ROUNDS && work < mostWork && !watch.expired(work); round++) {
            int[] terminalSides =
                    IntStream.of(terminals).map(part -> sides[owner(part)]).toArray();
            Buckets bySide = Buckets.of(terminalSides, level.sides());
            for (int side = 0; side < level.sides() && !watch.expired(work); side++) {
                route(
                        side,
                        bySide.items(side).intStream().map(i -> terminals[i]).toArray(),
                        round);
            }
            isSettled =
                    IntStream.range(0, terminals.length).allMatch(i -> terminalSides[i] == sides[owner(terminals[i])]);
            for (int part = 0; part < users.length; part++) {
                congestion[part] += users[part] > 1 ? 1 : 0;
                isSettled &= users[part] <= 1;
            }
            work += users.length;
        }
        int[] routed = new int[users.length];
        Arrays.setAll(routed, part -> users[part] > 0 ? lastUsers[part] : FREE);
        IntStream.of(terminals).forEach(part -> routed[part] = sides[owner(part)]);
        return routed;
    }

    /** Replaces a side's tree by the cheapest paths from its first terminal to the others. */
    private void route(int side, int[] terminals, int round) {
        IntList tree = trees.get(side);
        tree.forEach(part -> users[part]--);
        tree.clear();
        if (terminals.length > 0) {
            findPaths(side, terminals, round);
        }
        for (int terminal : terminals) {
            int node = owner(terminal);
            for (int part = terminal; reached.contains(part); part = parents[part]) {
                int rival = isTerminal(part) ? sides[owner(part)] : users[part] > 0 ? lastUsers[part] : side;
                // Even rounds yield to higher sides and odd rounds to lower, or two sides would swap for ever.
                boolean yields = round >= FIRST_CHANGE && Integer.signum(rival - side) == 1 - 2 * (round % 2);
                if (yields && sides[node] == side && level.domains().allows(node, rival)) {
                    sides[node] = rival;
                }
                reached.remove(part);
                claim(part, side);
            }
        }
    }

    /** Dijkstra's algorithm with costs on the parts. It ends once it has reached every terminal. */
    private void findPaths(int side, int[] terminals, int round) {
        reached.clear();
        queue.clear();
        reach(terminals[0], terminals[0], 0);
        for (int next = 0; next < terminals.length && !queue.isEmpty() && !watch.expired(work); ) {
            long entry = queue.dequeueLong();
            int part = (int) entry;
            float distance = Float.intBitsToFloat((int) (entry >>> Integer.SIZE));
            for (int arc = graph.start(part); arc < graph.end(part); arc++) {
                int other = graph.target(arc);
                if (!reached.contains(other)
                        && (isTerminal(other) || level.domains().allows(owner(other), side))) {
                    float base = sides[owner(other)] == side ? 1 : FOREIGN;
                    reach(other, part, distance + base * (1 + congestion[other]) * (1 + (2 + round) * users[other]));
                }
            }
            work += graph.degree(part) + 1;
            while (next < terminals.length && reached.contains(terminals[next])) {
                next++;
            }
        }
    }

    private void reach(int part, int parent, float distance) {
        reached.add(part);
        parents[part] = parent;
        queue.enqueue((long) Float.floatToIntBits(distance) << Integer.SIZE | part);
    }

    private void claim(int part, int side) {
        trees.get(side).add(part);
        users[part]++;
        lastUsers[part] = side;
    }

    private boolean isTerminal(int part) {
        return !level.isFree(owner(part)) || rule.parts().size(owner(part)) > 1;
    }

    private int owner(int part) {
        return rule.owners()[part];
    }
}
