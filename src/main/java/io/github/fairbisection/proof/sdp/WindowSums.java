package io.github.fairbisection.proof.sdp;

import io.github.fairbisection.model.Groups;
import io.github.fairbisection.model.Problem;
import io.github.fairbisection.model.constraint.Balance;
import io.github.fairbisection.run.Budget;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The sums over the free nodes that windows bound: one for each group with a free node, one for all nodes, and one for
 * each balance. A node has a coefficient in each: 1 in a count, and its amount times a power of two in a balance.
 *
 * <p>Each window becomes a {@link Ball} around the sum of coefficient times x, for the x of a {@link QuadraticProgram}.
 */
final class WindowSums {
    /** The constraint |Σ coefficient(i) x(i) - centre · a| ≤ radius, where a is the anchor. */
    record Ball(double centre, double radius) {}

    /**
     * A ball is widened by this share of the magnitudes that it was computed from, which covers all rounding errors.
     */
    private static final double WIDENING = 0x1p-48;

    /**
     * For each constraint, its number in the whole problem, where the groups come first, then all nodes, then the
     * balances.
     */
    final int[] ids;

    /** Each node's constraints, and its coefficients in them, in compressed rows. */
    final int[] offsets;

    final int[] memberships;
    final double[] coefficients;

    /** Each constraint's nodes, and their coefficients in it, in compressed rows. */
    final int[] memberStarts;

    final int[] members;
    final double[] memberCoefficients;

    /** For each constraint, the sum of the squares of its coefficients. */
    final double[] masses;

    private final PartialSplit split;
    private final Problem problem;
    private final int countConstraints;
    private final Amounts[] balances;

    WindowSums(PartialSplit split, int[] nodes, Budget budget) {
        this.split = split;
        problem = split.problem();
        Groups groups = problem.groups();
        ids = IntStream.range(0, idCount(problem))
                .filter(id -> id > groups.count() || split.freeCount(id) > 0)
                .toArray();
        balances = problem.balances().stream()
                .map(balance -> new Amounts(balance, split, budget))
                .toArray(Amounts[]::new);
        countConstraints = ids.length - balances.length;
        offsets = new int[nodes.length + 1];
        for (int node = 0; node < nodes.length; node++) {
            int own = groups.endMembership(nodes[node]) - groups.firstMembership(nodes[node]);
            offsets[node + 1] = Math.addExact(offsets[node], own + 1 + balances.length);
        }
        memberships = new int[offsets[nodes.length]];
        coefficients = new double[memberships.length];
        masses = new double[ids.length];
        memberStarts = new int[ids.length + 1];
        for (int node = 0, term = 0; node < nodes.length; node++) {
            budget.spend(offsets[node + 1] - term);
            for (int i = groups.firstMembership(nodes[node]); i < groups.endMembership(nodes[node]); i++) {
                put(term++, Arrays.binarySearch(ids, groups.group(i)), 1);
            }
            put(term++, countConstraints - 1, 1);
            for (int i = 0; i < balances.length; i++) {
                put(term++, countConstraints + i, balances[i].coefficient(nodes[node]));
            }
        }
        members = new int[memberships.length];
        memberCoefficients = new double[memberships.length];
        transpose();
    }

    private void transpose() {
        Arrays.setAll(memberStarts, i -> memberStarts[i] + (i == 0 ? 0 : memberStarts[i - 1]));
        for (int node = 0; node < offsets.length - 1; node++) {
            for (int term = offsets[node]; term < offsets[node + 1]; term++) {
                int at = --memberStarts[memberships[term]];
                members[at] = node;
                memberCoefficients[at] = coefficients[term];
            }
        }
    }

    private void put(int term, int constraint, double coefficient) {
        memberships[term] = constraint;
        coefficients[term] = coefficient;
        memberStarts[constraint]++;
        masses[constraint] += coefficient * coefficient;
    }

    /** One more than the largest of the {@link #ids} that a problem can have. */
    static int idCount(Problem problem) {
        return problem.groups().count() + 1 + problem.balances().size();
    }

    /** The most nonzero coefficients that a problem's constraints can have together. */
    static long termCount(Problem problem) {
        return problem.groups().membershipCount() + (1L + problem.balances().size()) * problem.nodeCount();
    }

    int count() {
        return ids.length;
    }

    int termCount() {
        return memberships.length;
    }

    /**
     * A window's ball when x = a on the side and x = -a off it. The sum of coefficient times x is then twice the side's
     * part less the total.
     */
    Ball ballOfSide(int constraint, int side) {
        Range range = range(constraint);
        long least = range.least(side);
        long most = Math.max(least, range.most(side));
        double centre = (double) least + (double) most - (double) range.total();
        return ball(constraint, centre, (double) most - (double) least);
    }

    /**
     * A window's ball for x at the corners of a regular simplex, one for each of the k sides. If side s gets the part
     * p(s) of the total t, the sum's squared length is (k Σ p(s)² - t²) / (k - 1). On its window p(s)² lies below its
     * chord, and the chords' sum is largest if the steepest are filled first.
     */
    Ball ballOfSimplex(int constraint, Budget budget) {
        Range range = range(constraint);
        int sides = problem.sides();
        budget.spend(32L * sides);
        BigInteger[][] windows = new BigInteger[sides][];
        BigInteger total = BigInteger.valueOf(range.total());
        BigInteger left = total;
        BigInteger squares = BigInteger.ZERO;
        for (int side = 0; side < sides; side++) {
            BigInteger least = BigInteger.valueOf(range.least(side));
            BigInteger most = BigInteger.valueOf(range.most(side)).max(least);
            windows[side] = new BigInteger[] {least.add(most), most.subtract(least)};
            squares = squares.add(least.pow(2));
            left = left.subtract(least);
        }
        Arrays.sort(windows, (a, b) -> b[0].compareTo(a[0]));
        for (int i = 0; i < sides && left.signum() > 0; i++) {
            squares = squares.add(windows[i][0].multiply(left.min(windows[i][1])));
            left = left.subtract(windows[i][1]);
        }
        double spread = squares.multiply(BigInteger.valueOf(sides))
                .subtract(total.pow(2))
                .doubleValue();
        return ball(constraint, 0, Math.sqrt(Math.max(0, spread) / (sides - 1)) * (1 + WIDENING));
    }

    /**
     * Creates a constraint's ball. A balance's ball is scaled, and widened because a double may not hold its amounts
     * exactly.
     */
    private Ball ball(int constraint, double centre, double radius) {
        if (constraint < countConstraints) {
            return new Ball(centre, radius);
        }
        Amounts amounts = balances[constraint - countConstraints];
        double error = WIDENING * ((double) amounts.positive - (double) amounts.negative);
        return new Ball(amounts.scale * centre, amounts.scale * (radius + error));
    }

    private Range range(int constraint) {
        return constraint < countConstraints
                ? new Counts(split, ids[constraint])
                : balances[constraint - countConstraints];
    }

    /** The free nodes' total of a count or an amount, with the least and the most of it that each side may get. */
    private interface Range {
        long total();

        long least(int side);

        long most(int side);
    }

    private record Counts(PartialSplit split, int group) implements Range {
        @Override
        public long total() {
            return split.freeCount(group);
        }

        @Override
        public long least(int side) {
            return split.fewest(group, side);
        }

        @Override
        public long most(int side) {
            return split.most(group, side);
        }
    }

    /** A balance's windows with their slack, less what the placed nodes have taken. */
    private static final class Amounts implements Range {
        private final Balance balance;
        private final long[] least;
        private final long[] most;

        /** The sums of the free nodes' positive and negative amounts. */
        private long positive;

        private long negative;

        /** A power of two that brings the coefficients near 1. */
        private final double scale;

        Amounts(Balance balance, PartialSplit split, Budget budget) {
            this.balance = balance;
            int sides = split.problem().sides();
            long[] placed = new long[sides];
            long[] amounts = balance.amounts();
            budget.spend((long) amounts.length + sides);
            for (int node = 0; node < amounts.length; node++) {
                if (split.isFree(node)) {
                    positive += Math.max(0, amounts[node]);
                    negative += Math.min(0, amounts[node]);
                } else {
                    placed[split.side(node)] += amounts[node];
                }
            }
            scale = Math.scalb(1.0, -Math.getExponent((1.0 + positive - negative) / amounts.length));
            least = new long[sides];
            most = new long[sides];
            for (int side = 0; side < sides; side++) {
                least[side] = clamp(balance.min()[side], -balance.slack(), placed[side]);
                most[side] = clamp(balance.max()[side], balance.slack(), placed[side]);
            }
        }

        /** Returns end + slack - placed, clamped to the range of sums that the free nodes can reach. */
        private long clamp(long end, long slack, long placed) {
            return BigInteger.valueOf(end)
                    .add(BigInteger.valueOf(slack))
                    .subtract(BigInteger.valueOf(placed))
                    .max(BigInteger.valueOf(negative))
                    .min(BigInteger.valueOf(positive))
                    .longValueExact();
        }

        double coefficient(int node) {
            return scale * (double) balance.amounts()[node];
        }

        @Override
        public long total() {
            return positive + negative;
        }

        @Override
        public long least(int side) {
            return least.length == 2 ? Math.max(least[side], total() - most[1 - side]) : least[side];
        }

        @Override
        public long most(int side) {
            return most.length == 2 ? Math.min(most[side], total() - least[1 - side]) : most[side];
        }
    }
}
