package io.github.fairbisection.search.repair;

import io.github.fairbisection.model.Groups;
import io.github.fairbisection.run.Run;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayFIFOQueue;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Brings the sides' sizes into their windows while every group stays in its own. No node may be in two groups.
 *
 * <p>This is a maximum flow in the table of groups by sides, by shortest augmenting paths, so it succeeds whenever a
 * fair split exists. The table is never built. A path is a chain of sides, each of which hands nodes to the next, and
 * the search for one costs at most the nodes plus the sides. Each path carries all that it can.
 */
final class SizeRepair {
    private static final int NONE = -1;

    /** A step ranks at most this many nodes more than it needs, so that a huge side is not sorted for each path. */
    private static final int CHOICE = 1 << 14;

    /**
     * With more sides than this, {@link #transferDirectly} runs first, and leaves a side after {@link #MISSES}
     * failures.
     */
    private static final int MANY_SIDES = 256;

    private static final int MISSES = 8;

    private final GroupCounts counts;
    private final Groups groups;
    private final Run run;
    private final int all;
    private final IntArrayList[] freeNodes;
    private final int[] positions;
    private final int[] previous;
    private final int[] lastSearchOfGroup;
    private int searches;

    private SizeRepair(GroupCounts counts, Run run) {
        this.counts = counts;
        this.groups = counts.problem().groups();
        this.run = run;
        this.all = groups.count();
        this.freeNodes = new IntArrayList[counts.problem().sides()];
        this.positions = new int[groups.nodeCount()];
        this.previous = new int[freeNodes.length];
        this.lastSearchOfGroup = new int[all + 1];
        Arrays.setAll(freeNodes, side -> new IntArrayList());
        for (int node = 0; node < positions.length; node++) {
            if (counts.isFree(node)) {
                enlist(node);
            }
        }
    }

    /**
     * For each kind of transfer, returns the sides that its last search for a path reached. If the repair fails, one of
     * these sets holds too many nodes.
     */
    static List<BitSet> mend(GroupCounts counts, Run run) {
        SizeRepair repair = new SizeRepair(counts, run);
        List<BitSet> closed = new ArrayList<>();
        for (Transfer transfer : Transfer.values()) {
            if (repair.previous.length > MANY_SIDES) {
                repair.transferDirectly(transfer);
            }
            for (int end = repair.findPath(transfer); end != NONE; end = repair.findPath(transfer)) {
                repair.push(end, transfer);
            }
            BitSet reached = new BitSet();
            for (int side = 0; side < repair.previous.length; side++) {
                reached.set(side, repair.previous[side] != NONE || transfer.supply(counts, repair.all, side) > 0);
            }
            closed.add(reached);
        }
        return closed;
    }

    /**
     * Moves nodes straight from giving to taking sides in one pass, where a path search for each would be quadratic.
     */
    private void transferDirectly(Transfer transfer) {
        IntArrayFIFOQueue takers = new IntArrayFIFOQueue();
        for (int side = 0; side < previous.length; side++) {
            if (transfer.demand(counts, all, side) > 0) {
                takers.enqueue(side);
            }
        }
        for (int from = 0; from < previous.length; from++) {
            for (int misses = 0; misses < MISSES && !takers.isEmpty() && transfer.supply(counts, all, from) > 0; ) {
                run.poll();
                int to = takers.dequeueInt();
                int wanted = Math.min(transfer.supply(counts, all, from), transfer.demand(counts, all, to));
                IntList movers = to == from || wanted <= 0 ? IntList.of() : movers(from, to, wanted);
                movers.forEach((int node) -> move(node, to));
                misses += movers.isEmpty() ? 1 : 0;
                if (transfer.demand(counts, all, to) > 0) {
                    takers.enqueue(to);
                }
            }
        }
    }

    /**
     * Searches breadth first from the sides that give, and returns a side that takes, or {@link #NONE}. The array
     * {@link #previous} holds the path.
     */
    private int findPath(Transfer transfer) {
        searches++;
        Arrays.fill(previous, NONE);
        IntArrayList queue = new IntArrayList();
        IntArrayList unreached = new IntArrayList();
        for (int side = 0; side < freeNodes.length; side++) {
            (transfer.supply(counts, all, side) > 0 ? queue : unreached).add(side);
        }
        for (int head = 0; head < queue.size(); head++) {
            run.poll();
            int from = queue.getInt(head);
            for (int i = freeNodes[from].size() - 1; i >= 0 && !unreached.isEmpty(); i--) {
                int group = Cohorts.firstGroup(groups, freeNodes[from].getInt(i));
                if (lastSearchOfGroup[group] != searches && spare(group, from) > 0) {
                    lastSearchOfGroup[group] = searches;
                    int known = queue.size();
                    reach(group, unreached, queue);
                    for (int side : queue.subList(known, queue.size())) {
                        previous[side] = from;
                        if (transfer.demand(counts, all, side) > 0) {
                            return side;
                        }
                    }
                }
            }
        }
        return NONE;
    }

    /**
     * Queues the unreached sides with room for the group. A full side holds a node of the group, which bounds the work.
     */
    private void reach(int group, IntArrayList unreached, IntArrayList queue) {
        int kept = 0;
        for (int i = 0; i < unreached.size(); i++) {
            int side = unreached.getInt(i);
            if (room(group, side) > 0) {
                queue.add(side);
            } else {
                unreached.set(kept++, side);
            }
        }
        unreached.size(kept);
    }

    /**
     * Moves nodes along the path to {@code end}. No group can serve two steps of a shortest path, so each step's nodes
     * are chosen independently.
     */
    private void push(int end, Transfer transfer) {
        int start = end;
        while (previous[start] != NONE) {
            start = previous[start];
        }
        int amount = Math.min(transfer.supply(counts, all, start), transfer.demand(counts, all, end));
        List<IntList> steps = new ArrayList<>();
        for (int to = end; to != start; to = previous[to]) {
            IntList movers = movers(previous[to], to, amount);
            amount = movers.size();
            steps.add(movers);
        }
        int to = end;
        for (IntList movers : steps) {
            for (int node : movers.subList(0, amount)) {
                move(node, to);
            }
            to = previous[to];
        }
    }

    /** At most {@code wanted} nodes that may all go from one side to the other, the cheapest first. */
    private IntList movers(int from, int to, int wanted) {
        IntList candidates = new IntArrayList();
        int choice = run.expired() ? wanted : CHOICE;
        for (int i = freeNodes[from].size() - 1; i >= 0 && candidates.size() - wanted < choice; i--) {
            int node = freeNodes[from].getInt(i);
            if (capacity(Cohorts.firstGroup(groups, node), from, to) > 0) {
                candidates.add(node);
            }
        }
        IntList movers = new IntArrayList();
        Int2IntOpenHashMap taken = new Int2IntOpenHashMap();
        for (int node : counts.cheapestFirst(candidates, candidate -> counts.loss(candidate, to))) {
            int group = Cohorts.firstGroup(groups, node);
            if (movers.size() < wanted && taken.addTo(group, 1) < capacity(group, from, to)) {
                movers.add(node);
            }
        }
        return movers;
    }

    private int capacity(int group, int from, int to) {
        return Math.min(spare(group, from), room(group, to));
    }

    /** How many of a group's nodes may leave the side. The index {@code all} means the nodes in no group: no limit. */
    private int spare(int group, int side) {
        return group == all ? Integer.MAX_VALUE : counts.spare(group, side);
    }

    private int room(int group, int side) {
        return group == all ? Integer.MAX_VALUE : counts.room(group, side);
    }

    private void move(int node, int side) {
        IntArrayList old = freeNodes[counts.side(node)];
        int last = old.popInt();
        if (last != node) {
            old.set(positions[node], last);
            positions[last] = positions[node];
        }
        counts.move(node, side);
        enlist(node);
    }

    private void enlist(int node) {
        positions[node] = freeNodes[counts.side(node)].size();
        freeNodes[counts.side(node)].add(node);
    }
}
