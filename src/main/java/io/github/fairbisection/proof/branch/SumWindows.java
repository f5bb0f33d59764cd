package io.github.fairbisection.proof.branch;

import io.github.fairbisection.model.constraint.Balance;
import java.util.Arrays;

/** The windows of one {@link Balance}, widened by {@link Balance#slack} so that they admit every fair split. */
final class SumWindows implements Pruner {
    private final long[] amounts;

    /**
     * For each side, its window's minimum less the sum that it holds. The array {@code rooms} has the same for the
     * maximum.
     */
    private final long[] needs;

    private final long[] rooms;

    /** The sums of the free nodes' positive and negative amounts. */
    private long positive;

    private long negative;

    /** Whether the entries of {@code needs} and of {@code rooms} can be added up without overflow. */
    private final boolean addsUp;

    private final double meanAmount;

    /**
     * The totals over all sides of the least sum, and of the largest sum, that each side may still get from the free
     * nodes.
     */
    private long allNeeds;

    private long allRooms;

    SumWindows(Balance balance) {
        amounts = balance.amounts();
        positive = Arrays.stream(amounts).filter(amount -> amount > 0).sum();
        negative = Arrays.stream(amounts).filter(amount -> amount < 0).sum();
        needs = Arrays.stream(balance.min())
                .map(min -> Math.min(positive + 1, Math.max(negative, min - balance.slack())))
                .toArray();
        rooms = Arrays.stream(balance.max())
                .map(max -> Math.max(negative - 1, Math.min(positive, Math.min(max, positive) + balance.slack())))
                .toArray();
        addsUp = positive - negative < Long.MAX_VALUE / (2L * needs.length + 2);
        meanAmount = Math.max(1, positive - negative) / (double) Math.max(1, amounts.length);
        addUp();
    }

    /** The least sum that the free nodes must bring to a side. */
    private long least(int side) {
        return addsUp ? Math.max(need(side), positive + negative - (allRooms - room(side))) : need(side);
    }

    /** The largest sum that the free nodes can bring to a side. */
    private long most(int side) {
        return addsUp ? Math.min(room(side), positive + negative - (allNeeds - need(side))) : room(side);
    }

    @Override
    public void count(int node, int side, int sign) {
        long amount = amounts[node];
        needs[side] -= sign * amount;
        rooms[side] -= sign * amount;
        positive -= sign * Math.max(0, amount);
        negative -= sign * Math.min(0, amount);
        addUp();
    }

    @Override
    public boolean allows(int node, int side) {
        long amount = amounts[node];
        return amount >= 0 ? negative + amount <= most(side) : positive + amount >= least(side);
    }

    @Override
    public boolean isViable() {
        for (int side = 0; side < needs.length; side++) {
            if (least(side) > most(side)) {
                return false;
            }
        }
        return true;
    }

    @Override
    public double influence(int node) {
        return Math.max(0, Math.abs(amounts[node]) / meanAmount - 1);
    }

    private void addUp() {
        allNeeds = 0;
        allRooms = 0;
        for (int side = 0; addsUp && side < needs.length; side++) {
            allNeeds += need(side);
            allRooms += room(side);
        }
    }

    private long need(int side) {
        return Math.max(needs[side], negative);
    }

    private long room(int side) {
        return Math.min(rooms[side], positive);
    }
}
