package io.github.fairbisection.search.refinement;

import io.github.fairbisection.search.state.GainCache;
import io.github.fairbisection.search.state.Level;
import io.github.fairbisection.search.state.PartitionState;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.SplittableRandom;
import java.util.function.IntConsumer;

/**
 * Simulated annealing of single nodes (Kirkpatrick, Gelatt and Vecchi). At the temperature T, a move of the node v that
 * costs c is made with the probability {@code exp(-c / (T scale(v)))}. It guarantees nothing.
 *
 * <p>A sweep visits only the active nodes, which are those that could move at its temperature, and the temperature
 * falls with the work spent. So on a mesh the same work buys many sweeps along the cut, and on a dense graph a few over
 * all nodes. The multipliers are updated between sweeps.
 */
public final class SimulatedAnnealing {
    /** The temperature falls in a straight line to COLD. In the last part QUENCH of the work, it falls to 0. */
    private static final double COLD = 0.09;

    private static final double QUENCH = 0.07;
    private static final int FEWEST_SWEEPS = 6;

    /** The number of sweeps is at most about this times the allowed work, divided by the level's bulk. */
    private static final double SWEEPS_PER_PASS = 12;

    /** With no more nodes than this, all nodes are active. */
    private static final int FEW_NODES = 300;

    /** A node is active if its move costs less than its loss scale times (REACH * temperature + MARGIN). */
    private static final double REACH = 2;

    private static final double MARGIN = 0.12;

    /** The list of active nodes is made anew after this much work for each node of the level. */
    private static final int WORK_PER_SCAN = 24;

    /** While fewer than one node in this many is active, each move also makes its neighbours active. */
    private static final int SHORT_LIST = 4;

    /** A visit uses the costs that the node's last visit found, but one in this many works them out anew. A power of two. */
    private static final int REFRESH = 8;

    /** The loads drift between visits, so the penalty that is kept for a node is lowered by SLACK * temperature * loss scale. */
    private static final double SLACK = 0.3;

    // What things cost, in visits of an arc.
    private static final int WORK_PER_VISIT = 3;
    private static final int WORK_PER_MOVE = 16;
    private static final int WORK_PER_CELL = 6;
    private static final int WORK_PER_SWEEP = 100;

    private static final int VISITS_PER_POLL = 1024;

    private final Objective objective;
    private final PartitionState state;
    private final Level level;
    private final boolean twoWay;
    private final long workPerBias;
    private final GainCache gains;
    private final float[] biases;
    private final int[] active;
    private final boolean[] listed;

    private final IntConsumer activate = this::activate;
    private int activeCount;
    private boolean follows;
    private float temperature;
    private long seed;
    private long work;

    private SimulatedAnnealing(Objective objective, SplittableRandom random) {
        this.objective = objective;
        this.state = objective.state();
        this.level = state.level();
        this.twoWay = level.sides() == 2;
        this.gains = state.gains();
        this.biases = new float[level.nodeCount()];
        this.workPerBias = 2 + 3L * level.loads().entryCount() / Math.max(1, level.nodeCount());
        this.active = new int[level.nodeCount()];
        this.listed = new boolean[level.nodeCount()];
        this.seed = random.nextLong();
    }

    /** The {@link Refiner}. */
    public static long refine(Objective objective, Refiner.Allowance allowance, SplittableRandom random) {
        return new SimulatedAnnealing(objective, random).cool(allowance);
    }

    private long cool(Refiner.Allowance allowance) {
        boolean few = level.nodeCount() <= FEW_NODES;
        double leastStep = (double) level.bulk() / (SWEEPS_PER_PASS * allowance.work());
        long nextScan = 0;
        double done = 0;
        ParallelSweep parallel = ParallelSweep.suits(state) ? new ParallelSweep(objective) : null;
        for (boolean last = false; !last && !level.run().expired(); ) {
            objective.update(1 + (allowance.tightness() - 1) * done * done * done * done, allowance.learningRate());
            temperature = (float) temperature(allowance.temperature(), done);
            seed = HashCommon.murmurHash3(seed + 1);
            // The last sweeps need exact gains, so that the best fair split among their moves is kept.
            if (parallel != null && done > 1 - QUENCH) {
                parallel = null;
                gains.refresh();
            }
            if (parallel != null) {
                work += parallel.run(temperature, seed);
            } else {
                if (work >= nextScan) {
                    scan(few ? Double.POSITIVE_INFINITY : REACH * temperature + MARGIN);
                    nextScan = work + (long) WORK_PER_SCAN * level.nodeCount();
                }
                sweep();
            }
            work += WORK_PER_SWEEP + (long) WORK_PER_CELL * level.constraints().cellCount();
            last = done == 1;
            double paced = Math.max(done + leastStep, (double) work / allowance.work());
            done = Math.min(1, Math.min(done + 1.0 / FEWEST_SWEEPS, paced));
        }
        if (parallel != null) {
            gains.refresh();
        }
        return work;
    }

    private double temperature(double hot, double done) {
        double cold = Math.min(hot, COLD);
        return done > 1 - QUENCH ? cold * (1 - done) / QUENCH : hot + (cold - hot) * done;
    }

    /** Lists the free nodes whose move costs less than {@code limit} times their loss scale. */
    private void scan(double limit) {
        double steepest = objective.steepest();
        activeCount = 0;
        for (int node = 0; node < listed.length; node++) {
            double room = limit * level.lossScale(node) - gains.leastLoss(node);
            listed[node] = !level.isFree(node);
            if (!listed[node] && room > -steepest * level.size(node)) {
                double bias = objective.bias(node);
                if (bias < room) {
                    list(node, bias);
                }
                work += workPerBias;
            }
        }
        work += listed.length;
    }

    private void list(int node, double bias) {
        listed[node] = true;
        biases[activeCount] = (float) bias;
        active[activeCount++] = node;
    }

    private void sweep() {
        int count = activeCount;
        follows = (long) SHORT_LIST * count < listed.length;
        for (int from = 0; from < count && (from == 0 || !level.run().expired()); from += VISITS_PER_POLL) {
            visit(from, Math.min(count, from + VISITS_PER_POLL));
        }
        work += (long) WORK_PER_VISIT * count;
    }

    /** A move is made if it costs less than a limit that is exponentially distributed. */
    private void visit(int from, int end) {
        for (int index = from; index < end; index++) {
            int node = active[index];
            long bits = Exponential.bits(seed, index);
            float limit = temperature * level.lossScale(node) * Exponential.draw(bits);
            if (gains.leastLoss(node) + biases[index] < limit || isDue(bits)) {
                int to = choose(index, limit, bits);
                if (to != Objective.NONE && objective.allows(node, to)) {
                    move(index, to);
                }
            }
        }
    }

    private int choose(int index, float limit, long bits) {
        int node = active[index];
        double bias = objective.bias(node);
        biases[index] = (float) (bias - SLACK * temperature * level.lossScale(node));
        work += workPerBias;
        if (gains.leastLoss(node) + bias >= limit && (twoWay || !isDue(bits))) {
            return Objective.NONE;
        }
        if (twoWay && level.rules().isEmpty()) {
            return 1 - state.side(node);
        }
        work += level.reach(node) + WORK_PER_MOVE;
        return objective.bestSide(0, node, limit, temperature * level.lossScale(node), bits);
    }

    private void move(int index, int to) {
        int node = active[index];
        objective.move(node, to);
        biases[index] = Float.NEGATIVE_INFINITY;
        work += level.reach(node) + WORK_PER_MOVE;
        if (follows) {
            level.forEachAffected(node, activate);
        }
    }

    private static boolean isDue(long bits) {
        return ((bits >>> Integer.SIZE) & (REFRESH - 1)) == 0;
    }

    private void activate(int node) {
        if (!listed[node] && gains.leastLoss(node) < 2 * level.lossScale(node)) {
            list(node, Float.NEGATIVE_INFINITY);
        }
    }
}
