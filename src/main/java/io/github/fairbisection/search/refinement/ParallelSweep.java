package io.github.fairbisection.search.refinement;

import io.github.fairbisection.graph.Adjacency;
import io.github.fairbisection.run.Chunks;
import io.github.fairbisection.search.state.GainCache;
import io.github.fairbisection.search.state.Level;
import io.github.fairbisection.search.state.PartitionState;
import java.util.concurrent.atomic.AtomicLong;

/**
 * One sweep of annealing over a large level, in the manner of Jet refinement (Gilbert and others). The nodes are taken
 * in batches, and each batch has three steps:
 *
 * <ol>
 *   <li>In parallel, each node chooses a move from the same split.
 *   <li>In parallel, each move's loss is worked out again, as if the moves before it in the batch had been made.
 *   <li>In order, a move is made if that loss and the present penalties allow it. This step reads no arc.
 * </ol>
 *
 * <p>A move does not update its neighbours' gains. A node is <em>rated</em>, which recomputes its gain from its arcs,
 * when its old gain, improved a little for each sweep since, could let it move. The moves are the same on any number of
 * threads.
 */
final class ParallelSweep {
    /** The least bulk of a level on which threads pay. */
    private static final long LEAST_BULK = 1_200_000;

    /** With two sides the gains are exact and cheap to keep, so threads pay only from this bulk. */
    private static final long LEAST_TWO_WAY_BULK = 4_000_000;

    /** Where less than this part of all weight is cut, few nodes can move, and a list of those is faster. */
    private static final double LEAST_CUT = 0.02;

    private static final int BATCHES = 12;

    /** For each sweep without a rating, a node's loss is taken to have fallen by this many loss scales. */
    private static final float DRIFT = 0.25f;

    // What things cost, in visits of an arc.
    private static final int WORK_PER_VISIT = 3;
    private static final int WORK_PER_RATING = 16;

    private final Objective objective;
    private final PartitionState state;
    private final Level level;
    private final GainCache gains;

    /** For each node, the sweeps since it was rated. */
    private final byte[] ages;

    // For each node of the batch: its move or none, and by how much the penalties may rise for it.
    private final int[] choices;
    private final float[] allowances;
    private final AtomicLong work = new AtomicLong();
    private int first;
    private float temperature;
    private long seed;

    ParallelSweep(Objective objective) {
        this.objective = objective;
        this.state = objective.state();
        this.level = state.level();
        this.gains = state.gains();
        this.ages = new byte[level.nodeCount()];
        this.choices = new int[level.nodeCount() / BATCHES + 1];
        this.allowances = new float[choices.length];
    }

    /**
     * Nets, negative ties and rules keep state that a move must update, so levels that have them are annealed on one
     * thread.
     */
    static boolean suits(PartitionState state) {
        Level level = state.level();
        return level.bulk() >= (level.sides() == 2 ? LEAST_TWO_WAY_BULK : LEAST_BULK)
                && level.ties().negative() == null
                && level.nets() == null
                && level.rules().isEmpty()
                && 2.0 * (double) state.cut() >= LEAST_CUT * (double) level.totalVolume();
    }

    /** Returns the work. The state's gains and cut are out of date afterwards, until {@link GainCache#refresh}. */
    long run(float newTemperature, long newSeed) {
        temperature = newTemperature;
        seed = newSeed;
        for (first = 0; first < ages.length && !level.run().expired(); first += choices.length) {
            int count = Math.min(choices.length, ages.length - first);
            Chunks chunks = new Chunks(level.run(), count, level.bulk() / BATCHES);
            chunks.forEach(this::choose);
            chunks.forEach(this::filter);
            for (int i = 0; i < count; i++) {
                if (choices[i] != Objective.NONE && objective.penalty(first + i, choices[i]) < allowances[i]) {
                    objective.moveWithoutGains(first + i, choices[i]);
                }
            }
        }
        return work.getAndSet(0);
    }

    private void choose(int worker, int chunk, int from, int to) {
        long spent = (long) WORK_PER_VISIT * (to - from);
        for (int i = from; i < to; i++) {
            int node = first + i;
            long bits = Exponential.bits(seed, node);
            float unit = level.lossScale(node);
            float limit = temperature * unit * Exponential.draw(bits);
            float hoped = gains.leastLoss(node) - DRIFT * unit * ages[node];
            ages[node] = (byte) Math.min(Byte.MAX_VALUE, ages[node] + 1);
            choices[i] = Objective.NONE;
            if (hoped + objective.bias(node) < limit && level.isFree(node)) {
                ages[node] = 1;
                gains.refresh(node);
                choices[i] = objective.bestSide(worker, node, limit, temperature * unit, bits);
                allowances[i] = limit;
                spent += WORK_PER_RATING + level.reach(node);
            }
        }
        work.addAndGet(spent);
    }

    private void filter(int worker, int chunk, int from, int to) {
        Adjacency graph = level.graph();
        int[] sides = state.sides();
        long spent = 0;
        for (int i = from; i < to; i++) {
            if (choices[i] != Objective.NONE) {
                int node = first + i;
                int loss = 0;
                for (int arc = graph.start(node), end = graph.end(node); arc < end; arc++) {
                    int other = graph.target(arc);
                    boolean movesFirst = other >= first && other < node && choices[other - first] != Objective.NONE;
                    int side = movesFirst ? choices[other - first] : sides[other];
                    loss += side == sides[node] ? graph.weight(arc) : side == choices[i] ? -graph.weight(arc) : 0;
                }
                allowances[i] -= (float) loss;
                spent += WORK_PER_RATING + graph.degree(node) / 2;
            }
        }
        work.addAndGet(spent);
    }
}
