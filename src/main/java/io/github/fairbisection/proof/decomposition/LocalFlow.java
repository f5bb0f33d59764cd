package io.github.fairbisection.proof.decomposition;

import io.github.fairbisection.model.Graph;
import io.github.fairbisection.run.Budget;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;

/**
 * A small flow between two changing sets of <em>terminals</em>, the sources and the sinks, at a cost that does not
 * depend on the size of the graph.
 *
 * <p>A path is sought breadth first from both ends, with equal work for each. So a search that fails costs about the
 * smaller side of the cut, and one that meets a hub is finished from the other end. Paths can be taken back, last
 * first.
 */
final class LocalFlow {
    static final long BYTES_PER_NODE = 14L * Integer.BYTES;
    static final long BYTES_PER_ARC = Integer.BYTES;

    /** How many arcs one end scans before the other has its turn. */
    private static final int TURN = 8;

    private static final int NONE = -1;

    /** How a search for an augmenting path ended. */
    enum Progress {
        AUGMENTED,
        BLOCKED,
        UNFINISHED
    }

    final End sources = new End(1);
    final End sinks = new End(-1);

    private final Graph graph;
    private final Budget budget;
    private final int[] flows;

    /** For each node, 1 if it is a source, -1 if it is a sink, and otherwise 0. */
    private final byte[] roles;

    private final int[] positions;

    /**
     * For each node, the number of the last search that reached it: positive from the sources, negative from the sinks.
     */
    private final long[] reachedIn;

    private final int[] fromNodes;
    private final int[] fromArcs;

    /**
     * The log from which {@link #restore} undoes changes: pairs of an arc and the amount that was added to its flow.
     */
    private final IntArrayList trail = new IntArrayList();

    private long search;
    private int value;
    private int wanted;

    LocalFlow(Graph graph, Budget budget) {
        this.graph = graph;
        this.budget = budget;
        flows = new int[graph.arcCount()];
        roles = new byte[graph.nodeCount()];
        positions = new int[graph.nodeCount()];
        reachedIn = new long[graph.nodeCount()];
        fromNodes = new int[graph.nodeCount()];
        fromArcs = new int[graph.nodeCount()];
    }

    int value() {
        return value;
    }

    boolean isTerminal(int node) {
        return roles[node] != 0;
    }

    /** Removes a node from the sources or the sinks. No path of the present flow may end at the node. */
    void release(int node) {
        if (isTerminal(node)) {
            IntArrayList terminals = (roles[node] > 0 ? sources : sinks).terminals;
            int last = terminals.popInt();
            if (last != node) {
                terminals.set(positions[node], last);
                positions[last] = positions[node];
            }
            roles[node] = 0;
        }
    }

    /** A token with which {@link #restore} returns to the present flow. The token 0 stands for the empty flow. */
    long checkpoint() {
        return (long) trail.size() << Integer.SIZE | value;
    }

    void restore(long checkpoint) {
        while (trail.size() > checkpoint >> Integer.SIZE) {
            int amount = trail.popInt();
            flows[trail.popInt()] -= amount;
        }
        value = (int) checkpoint;
    }

    /** Starts a search for a path, which will raise the flow to no more than the given value. */
    void begin(int mostValue) {
        search++;
        wanted = mostValue - value;
        sources.begin();
        sinks.begin();
    }

    /** Continues the search for an augmenting path, for about the given number of arcs. */
    Progress advance(long arcs) {
        for (long done = 0; done < arcs; done += 2 * TURN) {
            budget.spend(2 * TURN);
            Progress progress = sources.takeTurn();
            progress = progress == Progress.UNFINISHED ? sinks.takeTurn() : progress;
            if (progress != Progress.UNFINISHED) {
                return progress;
            }
        }
        return Progress.UNFINISHED;
    }

    /** One set of terminals, and the search that starts from it. */
    final class End {
        private final int sign;
        private final IntArrayList terminals = new IntArrayList();
        private final IntArrayList queue = new IntArrayList();

        /**
         * The number of terminals that the search has not yet scanned. There may be many, so they are not copied to the
         * queue.
         */
        private int unread;

        private int head;
        private int node;
        private int arc;

        private End(int sign) {
            this.sign = sign;
        }

        void add(int terminal) {
            roles[terminal] = (byte) sign;
            positions[terminal] = terminals.size();
            terminals.add(terminal);
        }

        IntList terminals() {
            return terminals;
        }

        int size() {
            return terminals.size();
        }

        /** Whether every terminal's arcs have been scanned. */
        boolean hasLeftTerminals() {
            return unread == 0 && (node == NONE || !isTerminal(node));
        }

        /** The nodes, other than terminals, whose arcs the search has all scanned. */
        IntList scanned() {
            return queue.subList(0, node == NONE ? head : head - 1);
        }

        /** The nodes that are reached and not yet scanned. */
        IntList pending() {
            return queue.subList(node == NONE ? head : head - 1, queue.size());
        }

        private void begin() {
            queue.clear();
            unread = terminals.size();
            head = 0;
            node = NONE;
        }

        private Progress takeTurn() {
            for (int step = 0; step < TURN; step++) {
                if (node == NONE) {
                    if (unread == 0 && head == queue.size()) {
                        return Progress.BLOCKED;
                    }
                    node = unread > 0 ? terminals.getInt(--unread) : queue.getInt(head++);
                    arc = graph.firstArc(node);
                }
                if (arc == graph.endArc(node)) {
                    node = NONE;
                } else if (follow(arc++)) {
                    return Progress.AUGMENTED;
                }
            }
            return Progress.UNFINISHED;
        }

        private boolean follow(int next) {
            int target = graph.target(next);
            if (roles[target] == sign || reachedIn[target] == sign * search || spare(next) == 0) {
                return false;
            }
            if (roles[target] == -sign || reachedIn[target] == -sign * search) {
                End other = sign > 0 ? sinks : sources;
                int amount = (int) Math.min(Math.min(wanted, spare(next)), Math.min(width(node), other.width(target)));
                send(node, next, amount);
                sendTo(node, amount);
                other.sendTo(target, amount);
                value += amount;
                return true;
            }
            reachedIn[target] = sign * search;
            fromNodes[target] = node;
            fromArcs[target] = next;
            queue.add(target);
            return false;
        }

        private long spare(int outward) {
            return graph.weight(outward) - (long) sign * flows[outward];
        }

        private long width(int end) {
            long width = Long.MAX_VALUE;
            for (int at = end; !isTerminal(at); at = fromNodes[at]) {
                width = Math.min(width, spare(fromArcs[at]));
            }
            return width;
        }

        private void sendTo(int end, int amount) {
            for (int at = end; !isTerminal(at); at = fromNodes[at]) {
                send(fromNodes[at], fromArcs[at], amount);
            }
        }

        private void send(int from, int outward, int amount) {
            int to = graph.target(outward);
            change(outward, sign * amount);
            change(Arrays.binarySearch(graph.targets(), graph.firstArc(to), graph.endArc(to), from), -sign * amount);
        }
    }

    private void change(int arc, int amount) {
        flows[arc] += amount;
        trail.add(arc);
        trail.add(amount);
    }
}
