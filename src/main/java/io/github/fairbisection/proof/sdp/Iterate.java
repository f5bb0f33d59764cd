package io.github.fairbisection.proof.sdp;

import io.github.fairbisection.model.Problem;
import java.util.Arrays;

/**
 * A warm start for the relaxations of a branch, indexed by the nodes, arcs and constraints of the whole problem. It
 * affects how soon a bound is found, never whether the bound holds.
 */
public final class Iterate {
    private static final int RANK = LowRankSdp.Settings.BRANCH.rank();

    /** One relaxation: a vector for each node, a flow for each arc and a multiplier for each constraint. */
    record Side(float[] vectors, float[] flows, float[] multipliers) {
        void copyTo(LowRankSdp sdp) {
            Remainder rest = sdp.program.rest;
            gather(vectors, rest.nodes, RANK, sdp.vectors.values);
            gather(flows, rest.edges, 1, sdp.edges.flows);
            gather(multipliers, rest.constraints.ids, RANK, sdp.windows.multipliers.values);
        }

        void copyFrom(LowRankSdp sdp) {
            Remainder rest = sdp.program.rest;
            scatter(sdp.vectors.values, rest.nodes, RANK, vectors);
            scatter(sdp.edges.flows, rest.edges, 1, flows);
            scatter(sdp.windows.multipliers.values, rest.constraints.ids, RANK, multipliers);
        }
    }

    final Side[] sides;
    final float[] couplings;

    Iterate(Problem problem, int sideCount) {
        sides = new Side[sideCount];
        Arrays.setAll(
                sides,
                side -> new Side(
                        new float[problem.nodeCount() * RANK],
                        new float[problem.graph().arcCount()],
                        new float[WindowSums.idCount(problem) * RANK]));
        couplings = new float[problem.nodeCount()];
    }

    Iterate(Iterate other) {
        sides = Arrays.stream(other.sides)
                .map(side -> new Side(side.vectors.clone(), side.flows.clone(), side.multipliers.clone()))
                .toArray(Side[]::new);
        couplings = other.couplings.clone();
    }

    static long bytes(Problem problem, int sides) {
        long rows = (long) problem.nodeCount() + WindowSums.idCount(problem);
        return Float.BYTES * ((RANK * rows + problem.graph().arcCount()) * sides + problem.nodeCount());
    }

    public long bytes() {
        long perSide = (long) sides[0].vectors.length + sides[0].flows.length + sides[0].multipliers.length;
        return Float.BYTES * (perSide * sides.length + couplings.length);
    }

    /** Copies the rows with the given numbers from {@code all} into consecutive rows of {@code part}. */
    static void gather(float[] all, int[] rows, int width, double[] part) {
        for (int row = 0; row < rows.length; row++) {
            for (int i = 0; i < width; i++) {
                part[row * width + i] = all[rows[row] * width + i];
            }
        }
    }

    /** Copies consecutive rows of {@code part} to the rows of {@code all} that have the given numbers. */
    static void scatter(double[] part, int[] rows, int width, float[] all) {
        for (int row = 0; row < rows.length; row++) {
            for (int i = 0; i < width; i++) {
                all[rows[row] * width + i] = (float) part[row * width + i];
            }
        }
    }
}
