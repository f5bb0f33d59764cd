package io.github.fairbisection.search.repair;

import io.github.fairbisection.model.Buckets;
import io.github.fairbisection.search.state.CellTable;
import io.github.fairbisection.search.state.IndexSet;
import io.github.fairbisection.search.state.Level;
import io.github.fairbisection.search.state.PartitionState;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;

/**
 * For each missed window, the nodes whose move would help it, the cheapest first. A list is made when it is first
 * needed and again when it has grown stale, so a step of a repair looks at a few nodes and not at a whole group.
 */
final class Shortlists {
    /** The most nodes that one step of the repair is offered. */
    private static final int OFFERED = 24;

    /**
     * With more than two sides, a list draws at least this many random members to join the side's nodes and neighbours.
     */
    private static final int DRAWN = 48;

    private static final class Shortlist {
        final int[] nodes;
        final int direction;
        int cursor;
        int usesLeft;

        Shortlist(int[] nodes, int direction, int uses) {
            this.nodes = nodes;
            this.direction = direction;
            this.usesLeft = uses;
        }
    }

    private final PartitionState state;
    private final Level level;
    private final Buckets members;
    private final SplittableRandom random;
    private final IndexSet pool;
    private final Long2ObjectMap<Shortlist> lists = new Long2ObjectOpenHashMap<>();

    /** The nodes of each side, as they were some moves ago. */
    private Buckets bySide;

    private long workAtSorting;
    private long work;

    Shortlists(PartitionState state, SplittableRandom random) {
        this.state = state;
        this.level = state.level();
        this.members = level.loads().members(level.constraints().count());
        this.random = random;
        this.pool = new IndexSet(level.nodeCount());
        this.bySide = Buckets.of(state.sides(), level.sides());
    }

    /** The work so far, as the number of nodes looked at. */
    long work() {
        return work;
    }

    /** Adds to {@code offered} a few nodes that would help a missed window, roughly those with the least key. */
    void offer(int constraint, int side, IntToDoubleFunction key, IntList offered) {
        long miss = state.miss(constraint, side);
        Shortlist list = lists.get(CellTable.key(constraint, side));
        if (list == null
                || list.usesLeft-- <= 0
                || list.direction != Long.signum(miss)
                || list.cursor == list.nodes.length) {
            int needed = (int) Math.min(
                    level.nodeCount(),
                    Math.abs((double) miss) / level.constraints().unit(constraint));
            int[] nodes = rank(constraint, side, key, 4 * OFFERED + 2 * needed);
            list = new Shortlist(nodes, Long.signum(miss), Math.min(nodes.length / 4, OFFERED) + needed / 2);
            lists.put(CellTable.key(constraint, side), list);
        }
        for (int at = list.cursor; at < list.nodes.length && offered.size() < OFFERED; at++) {
            if (helps(list.nodes[at], constraint, side, miss)) {
                offered.add(list.nodes[at]);
            } else {
                list.nodes[at] = list.nodes[list.cursor++];
            }
        }
        work += OFFERED;
    }

    /** Adds to {@code offered} a side's free nodes, from a random stretch of at most {@code most} of its nodes. */
    void sample(int side, int most, IntList offered) {
        int size = sorted().size(side);
        int first = size <= most ? 0 : random.nextInt(size - most + 1);
        for (int i = first; i < first + Math.min(size, most); i++) {
            int node = bySide.item(side, i);
            if (state.side(node) == side && level.isFree(node)) {
                offered.add(node);
            }
        }
        work += Math.min(size, most);
    }

    private Buckets sorted() {
        if (work - workAtSorting > level.nodeCount()) {
            bySide = Buckets.of(state.sides(), level.sides());
            workAtSorting = work;
        }
        return bySide;
    }

    /** Whether moving the node out of the side, or into it if it is elsewhere, shifts the load towards the window. */
    private boolean helps(int node, int constraint, int side, long miss) {
        int effect = Long.signum(level.loads().amountOf(node, constraint)) * (state.side(node) == side ? 1 : -1);
        return effect == Long.signum(miss) && level.isFree(node);
    }

    private int[] rank(int constraint, int side, IntToDoubleFunction key, int length) {
        long miss = state.miss(constraint, side);
        fillPool(constraint, side, miss < 0 || level.constraints().lowest(constraint) < 0, length);
        long[] keys = new long[pool.size()];
        int count = 0;
        for (int i = 0; i < keys.length; i++) {
            level.run().pollAt(i + 1);
            int node = pool.get(i);
            if (helps(node, constraint, side, miss)) {
                int bits = Float.floatToIntBits((float) key.applyAsDouble(node));
                keys[count++] = (long) (bits < 0 ? bits ^ Integer.MAX_VALUE : bits) << Integer.SIZE | node;
            }
        }
        work += keys.length;
        count = keepLeast(keys, count, length);
        LongArrays.unstableSort(keys, 0, count);
        return Arrays.stream(keys, 0, Math.min(count, length))
                .mapToInt(each -> (int) each)
                .toArray();
    }

    /**
     * Moves the smallest keys to the front, {@code least} of them or more if there are so many, and returns how many.
     */
    private int keepLeast(long[] keys, int count, int least) {
        int end = count;
        for (int failures = 0; end > 2 * least && failures < 2; ) {
            long pivot = keys[random.nextInt(end)];
            int below = 0;
            for (int i = 0; i < end; i++) {
                if (keys[i] < pivot) {
                    LongArrays.swap(keys, i, below++);
                }
            }
            failures += below < least ? 1 : 0;
            end = below < least ? end : below;
        }
        return end;
    }

    private void fillPool(int constraint, int side, boolean looksOutside, int length) {
        pool.clear();
        int size = members.size(constraint);
        if (level.sides() == 2 || size <= 2 * sorted().size(side) + DRAWN) {
            members.items(constraint).forEach(pool::add);
            return;
        }
        bySide.items(side).forEach(pool::add);
        for (int i = 0; looksOutside && i < bySide.size(side); i++) {
            level.forEachNeighbour(bySide.item(side, i), pool::add);
        }
        for (int i = 0; looksOutside && i < Math.max(DRAWN, length - 4 * OFFERED); i++) {
            pool.add(members.item(constraint, random.nextInt(size)));
        }
    }
}
