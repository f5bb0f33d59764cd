package io.github.fairbisection.search.state;

import io.github.fairbisection.graph.RatingMap;
import io.github.fairbisection.model.Buckets;
import io.github.fairbisection.run.Run;

/**
 * The nets' part of the gains under the connectivity metric, from each net's count of members on each side. A node
 * gains a net's weight by leaving a side as its last member there, and loses it by joining a side as its first.
 *
 * <p>A net lists only the sides that it touches, so memory is in proportion to the memberships. Its members are visited
 * only when one of its counts passes 0 or 1, as in the algorithm of Fiduccia and Mattheyses.
 */
final class NetGainCache {
    /** A net that can touch more sides than this is wide: its slots are kept sorted, for a binary search. */
    private static final int WIDE = 256;

    private final Nets nets;
    private final Buckets incidence;
    private final int[] sides;

    /** Where each net's slots start. A slot is a side followed by its count, and the used ones come first. */
    private final int[] starts;

    private final int[] ends;
    private final int[] slots;
    private final boolean manySides;

    NetGainCache(Nets nets, int[] sides, int sideCount, Run run) {
        this.nets = nets;
        this.incidence = nets.incidence();
        this.sides = sides;
        this.manySides = sideCount > WIDE;
        this.starts = new int[nets.count()];
        Buckets members = nets.members();
        int length = 0;
        for (int net = 0; net < starts.length; net++) {
            starts[net] = length;
            length += 2 * Math.min(sideCount, members.size(net));
        }
        this.ends = starts.clone();
        this.slots = new int[length];
        for (int net = 0; net < starts.length; net++) {
            for (int i = members.start(net); i < members.end(net); i++) {
                run.pollAt(i);
                add(net, sides[members.items()[i]], 1);
            }
        }
    }

    long cut() {
        long cut = 0;
        for (int net = 0; net < starts.length; net++) {
            cut += ((ends[net] - starts[net]) / 2 - 1L) * nets.weights()[net];
        }
        return cut;
    }

    int loss(int node, int to) {
        int loss = 0;
        for (int i = incidence.start(node); i < incidence.end(node); i++) {
            int net = incidence.items()[i];
            loss += nets.weights()[net] * ((count(net, to) == 0 ? 1 : 0) - (count(net, sides[node]) == 1 ? 1 : 0));
        }
        return loss;
    }

    /** A lower bound on the loss of every move, which is exact for two sides. */
    int leastLoss(int node) {
        int loss = 0;
        for (int i = incidence.start(node); i < incidence.end(node); i++) {
            int net = incidence.items()[i];
            boolean whole = ends[net] - starts[net] == 2;
            loss += nets.weights()[net] * (whole ? 1 : count(net, sides[node]) == 1 ? -1 : 0);
        }
        return loss;
    }

    /** Adds the weight of each of the node's nets to the rating of every side that holds another of its members. */
    void rate(int node, RatingMap ratings) {
        for (int i = incidence.start(node); i < incidence.end(node); i++) {
            int net = incidence.items()[i];
            if (ends[net] - starts[net] > 2 * WIDE) {
                rateKnownSides(net, sides[node], ratings);
                continue;
            }
            for (int slot = starts[net]; slot < ends[net]; slot += 2) {
                if (slots[slot] != sides[node] || slots[slot + 1] > 1) {
                    ratings.add(slots[slot], nets.weights()[net]);
                }
            }
        }
    }

    /** A net that touches very many sides counts only for the node's own side and those that it is tied to already. */
    private void rateKnownSides(int net, int own, RatingMap ratings) {
        for (int i = 0; i < ratings.size(); i++) {
            if (ratings.key(i) != own && count(net, ratings.key(i)) > 0) {
                ratings.add(ratings.key(i), nets.weights()[net]);
            }
        }
        if (count(net, own) > 1) {
            ratings.add(own, nets.weights()[net]);
        }
    }

    /** Tells the cache how the losses of the other members change. */
    void move(int node, int to, GainCache cache) {
        int from = sides[node];
        Buckets members = nets.members();
        for (int i = incidence.start(node); i < incidence.end(node); i++) {
            int net = incidence.items()[i];
            int weight = nets.weights()[net];
            int left = add(net, from, -1);
            int there = add(net, to, 1);
            int all = cache.isExact() || members.size(net) <= Nets.SMALL ? weight : 0;
            int forAll = (left == 0 ? all : 0) - (there == 1 ? all : 0);
            int forLast = left == 1 ? -weight : 0;
            int forFirst = there == 2 ? weight : 0;
            for (int at = members.start(net); (forAll | forLast | forFirst) != 0 && at < members.end(net); at++) {
                int other = members.items()[at];
                if (other != node) {
                    cache.adjust(other, forAll + (sides[other] == from ? forLast : sides[other] == to ? forFirst : 0));
                }
            }
        }
    }

    private boolean isWide(int net) {
        return manySides && nets.members().size(net) > WIDE;
    }

    /** The side's slot, or else the place where that belongs. */
    private int find(int net, int side) {
        int slot = starts[net];
        if (isWide(net)) {
            for (int end = ends[net]; slot < end; ) {
                int middle = slot + 2 * ((end - slot) / 4);
                slot = slots[middle] < side ? middle + 2 : slot;
                end = slots[middle] < side ? end : middle;
            }
            return slot;
        }
        while (slot < ends[net] && slots[slot] != side) {
            slot += 2;
        }
        return slot;
    }

    private int count(int net, int side) {
        int slot = find(net, side);
        return slot < ends[net] && slots[slot] == side ? slots[slot + 1] : 0;
    }

    /** Returns the new count. */
    private int add(int net, int side, int change) {
        int slot = find(net, side);
        if (slot == ends[net] || slots[slot] != side) {
            if (slot < ends[net]) {
                System.arraycopy(slots, slot, slots, slot + 2, ends[net] - slot);
            }
            ends[net] += 2;
            slots[slot] = side;
            slots[slot + 1] = 0;
        }
        int count = slots[slot + 1] + change;
        slots[slot + 1] = count;
        if (count == 0) {
            ends[net] -= 2;
            if (isWide(net)) {
                System.arraycopy(slots, slot + 2, slots, slot, ends[net] - slot);
            } else {
                slots[slot] = slots[ends[net]];
                slots[slot + 1] = slots[ends[net] + 1];
            }
        }
        return count;
    }
}
