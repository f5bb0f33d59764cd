package io.github.fairbisection.proof.sdp;

import io.github.fairbisection.model.Problem;
import io.github.fairbisection.proof.sdp.LowRankSdp.Phase;
import io.github.fairbisection.proof.sdp.LowRankSdp.Settings;
import io.github.fairbisection.run.Budget;
import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * The semidefinite programs that together bound the cut of a partial split's fair completions.
 *
 * <p>With two sides the cut is the weight that leaves one of them, so one program is enough. With more there is either
 * one for the simplex, or one for each side, since the cut is half of what leaves them all. A <em>coupling</em>
 * multiplier for each node then makes the sides agree that it joins just one (Lagrangian decomposition). These cancel
 * in every split, so any values are sound.
 */
public final class Relaxation {
    /**
     * The step size of a coupling multiplier for each unit of its node's excess, in units of the mean weighted degree.
     */
    private static final double COUPLING_RATE = 0.01;

    /**
     * A coupling multiplier also moves by this factor times the change in its node's excess, which damps oscillation.
     */
    private static final double COUPLING_DAMPING = 0.04;

    /** The bytes that a {@link Remainder} and a certificate's matrix take for each node, arc and coefficient. */
    private static final long SHARED_BYTES = 80;

    /** The bytes for each arc that one program's {@link EdgeFlows} take. */
    private static final long BYTES_PER_ARC = 3 * Double.BYTES;

    /** The bytes for one entry of a matrix and for its two copies in a {@link ScaledForm}. */
    private static final long BYTES_PER_ENTRY = 3 * (Integer.BYTES + Double.BYTES);

    private final Remainder rest;
    private final LowRankSdp[] programs;

    /** The programs' values add up to at most the cut times this. */
    private final double perCut;

    private final double[] couplings;

    /**
     * For each node, the sum of its fractional values over all sides after the last step, less 2 - sides. It is 0 for a
     * node that is on exactly one side.
     */
    private final double[] excesses;

    private Relaxation(double perCut, LowRankSdp... programs) {
        this.programs = programs;
        this.perCut = perCut;
        rest = programs[0].program.rest;
        couplings = programs[0].program.couplings;
        excesses = new double[programs.length == 1 ? 0 : couplings.length];
        Arrays.setAll(excesses, this::excess);
    }

    /**
     * The relaxation with a program for each side against the rest, or a single program if there are two sides.
     *
     * @param start the warm start, or null for random vectors
     */
    static Relaxation ofSides(
            PartialSplit split,
            Remainder rest,
            Settings settings,
            @Nullable Iterate start,
            RandomGenerator random,
            Budget budget) {
        double[] couplings = new double[rest.nodes.length];
        if (start != null) {
            Iterate.gather(start.couplings, rest.nodes, 1, couplings);
        }
        LowRankSdp[] programs = new LowRankSdp[count(split.problem().sides())];
        for (int side = 0; side < programs.length; side++) {
            budget.spend(2 * rest.size());
            QuadraticProgram program = QuadraticProgram.ofSide(split, rest, side, couplings);
            programs[side] =
                    new LowRankSdp(program, settings, start == null ? null : start.sides[side], random, budget.run());
        }
        return new Relaxation(programs.length == 1 ? 1 : 2, programs);
    }

    /**
     * The relaxation with one program for all sides at once. Its limit on eigenvalues is at least 2 n / rank, since
     * vectors of a low rank could not meet a lower limit easily.
     */
    static Relaxation ofSimplex(
            PartialSplit split,
            Remainder rest,
            int anchorSide,
            Settings settings,
            RandomGenerator random,
            Budget budget) {
        int sides = split.problem().sides();
        budget.spend(2 * rest.size());
        QuadraticProgram program =
                QuadraticProgram.ofSimplex(split, rest, anchorSide, 2.0 * rest.nodes.length / settings.rank(), budget);
        return new Relaxation(
                Math.nextUp(sides / (2.0 * (sides - 1))),
                new LowRankSdp(program, settings, null, random, budget.run()));
    }

    /** How many programs {@link #ofSides} makes for so many sides. */
    static int count(int sides) {
        return sides == 2 ? 1 : sides;
    }

    /**
     * The bytes for the given number of programs, their remainder and a certificate, but not for the certificate's
     * factor.
     */
    static long bytes(Problem problem, int programs, Settings settings) {
        long rows = (long) problem.nodeCount() + WindowSums.idCount(problem);
        long arcs = problem.graph().arcCount();
        return SHARED_BYTES * (2 * rows + arcs + WindowSums.termCount(problem))
                + programs * (Double.BYTES * (3L * settings.rank() + 6) * rows + BYTES_PER_ARC * arcs);
    }

    /** The bytes that {@link #ofSimplex} needs. Its certificate has up to one more dense row for each dimension. */
    static long simplexBytes(Problem problem, Settings settings) {
        return bytes(problem, 1, settings) + BYTES_PER_ENTRY * settings.rank() * problem.nodeCount();
    }

    /** The number of free nodes, which the relaxation numbers from 0. */
    public int size() {
        return rest.nodes.length;
    }

    /** The node of the graph that has this number. */
    public int node(int number) {
        return rest.nodes[number];
    }

    /** The weight between a free node and the other free nodes. */
    public double strength(int number) {
        return rest.strengths[number];
    }

    /**
     * How far a free node is on a side, from -1 (off) to 1 (on). It is valid only for a relaxation from {@link
     * #ofSides}.
     */
    public double fractionalValue(int number, int side) {
        return side < programs.length ? programs[side].fractionalValue(number) : -programs[0].fractionalValue(number);
    }

    /** An estimate of the lower bound on the cut that a certificate could prove from the present state. */
    public double estimate() {
        double sum = 0;
        for (LowRankSdp program : programs) {
            sum += program.estimate();
        }
        return sum / perCut;
    }

    void saveTo(Iterate iterate) {
        Iterate.scatter(couplings, rest.nodes, 1, iterate.couplings);
        for (int side = 0; side < programs.length; side++) {
            iterate.sides[side].copyFrom(programs[side]);
        }
    }

    /**
     * Caps the multipliers of the windows in all programs, which makes the windows soft. See {@link WindowMultipliers}.
     */
    void capPrices(double cap) {
        for (LowRankSdp program : programs) {
            program.windows.capPrices(cap);
        }
    }

    void step(Budget budget) {
        step(Phase.MOVING, budget);
    }

    void step(Phase phase, Budget budget) {
        for (LowRankSdp program : programs) {
            program.step(phase, budget);
            if (programs.length > 1) {
                budget.spend((long) couplings.length * programs.length / 4);
                moveCouplings();
            }
        }
    }

    private void moveCouplings() {
        for (int node = 0; node < couplings.length; node++) {
            double excess = excess(node);
            double change = COUPLING_RATE * excess / programs.length + COUPLING_DAMPING * (excess - excesses[node]);
            couplings[node] += programs[0].program.unit * change;
            excesses[node] = excess;
        }
    }

    private double excess(int node) {
        double excess = programs.length - 2;
        for (LowRankSdp program : programs) {
            excess += program.fractionalValue(node);
        }
        return excess;
    }

    /** The sparsity pattern of a certificate's factor, which is the same for all programs. */
    SparseLdl factorShape(long mostWork, Budget budget) {
        return Certificate.factorShape(programs[0], mostWork, budget);
    }

    /** Whether it is proven that every fair completion cuts more than the claim. Each program proves its share. */
    boolean prove(long claim, Certificate.Test test, Budget budget) {
        double room = perCut * (estimate() - claim) / programs.length;
        double owed = Math.nextUp(perCut * Math.nextUp((double) claim));
        for (int side = 0; side < programs.length; side++) {
            double share = side == programs.length - 1 ? owed : programs[side].estimate() - room;
            if (!test.proves(programs[side], share, budget)) {
                return false;
            }
            owed = Math.nextUp(owed - share);
        }
        return true;
    }
}
