package io.github.fairbisection.search.repair;

import io.github.fairbisection.graph.RatingMap;
import io.github.fairbisection.run.Watch;
import io.github.fairbisection.search.state.Candidate;
import io.github.fairbisection.search.state.CellTable;
import io.github.fairbisection.search.state.Checkpoint;
import io.github.fairbisection.search.state.Level;
import io.github.fairbisection.search.state.PartitionState;
import io.github.fairbisection.search.state.Rule;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.SplittableRandom;

/**
 * Makes a split feasible by constraint weighting, which is Morris's breakout method. It may miss a feasible split, and
 * gives up after a given amount of work without progress.
 *
 * <p>A step takes a missed window or a broken rule, and makes the move for it that costs least: the loss in cut, plus
 * the rules' charges, plus the penalties that {@link WindowWeights} sets. Where every single move overshoots, it
 * exchanges two nodes. A window or rule that is hard to mend gains weight, until a move mends it even by breaking
 * another. So a violation travels until it meets one that cancels it.
 */
public final class ConstraintWeighting {
    private static final int NONE = -1;

    /**
     * With at most this many sides, a node tries them all. With more, it tries its neighbours' and this many others.
     */
    private static final int FEW_SIDES = 8;

    /** An exchange is looked for among this many nodes of the other side. */
    private static final int PARTNERS = 128;

    /** The tabu tenure: a node that has moved may not move again for up to this many steps. */
    private static final int TENURE = 4;

    /** The work counted for asking a rule whether it allows a move, as a multiple of the node's arcs. */
    private static final int WORK_TO_ALLOW = 3;

    // The patience is the work allowed without progress: about half a second at most, and less if few splits exist.
    private static final double MOST_PATIENCE = 50_000_000;
    private static final double PATIENCE_PER_SPLIT = 60;
    private static final double LEAST_PATIENCE = 2000;

    /** The factor on the patience if there are rules, which make each step slower and progress rarer. */
    private static final int PATIENCE_FOR_RULES = 4;

    private final PartitionState state;
    private final Level level;
    private final SplittableRandom random;
    private final Watch watch;
    private final WindowWeights weights;
    private final Shortlists shortlists;
    private final Checkpoint best;
    private final RatingMap ties;
    private final IntArrayList offered = new IntArrayList();
    private final IntArrayList partners = new IntArrayList();
    private final int[] restsUntil;
    private final double ruleStrength;
    private int step;
    private long work;
    private Move chosen = Move.NO_MOVE;

    /**
     * A move of one node, or an exchange of two.
     *
     * @param partner the node that goes the other way, or {@link #NONE}
     */
    private record Move(int node, int to, int partner, double cost) {
        static final Move NO_MOVE = new Move(NONE, NONE, NONE, Double.POSITIVE_INFINITY);
    }

    private ConstraintWeighting(PartitionState state, double ruleStrength, SplittableRandom random) {
        this.state = state;
        this.level = state.level();
        this.ruleStrength = ruleStrength;
        this.random = random;
        this.watch = new Watch(level.run());
        this.weights = new WindowWeights(state, random);
        this.shortlists = new Shortlists(state, random);
        this.best = new Checkpoint(state);
        this.ties = new RatingMap(level.sides());
        this.restsUntil = new int[level.nodeCount()];
    }

    /**
     * Changes the state, and returns the split that broke the fewest rules and then missed the windows least.
     *
     * @param patience the work without progress after which it gives up, in visits of an arc
     * @param rulesFirst whether a rule outweighs every window. That suits a problem whose windows cannot be met.
     */
    public static Candidate repair(PartitionState state, long patience, boolean rulesFirst, SplittableRandom random) {
        if (state.isFeasible()) {
            return Candidate.of(state);
        }
        double splits = StrictMath.pow(state.level().sides(), state.level().nodeCount());
        long most = (long) Math.min(MOST_PATIENCE, PATIENCE_PER_SPLIT * splits + LEAST_PATIENCE);
        return new ConstraintWeighting(state, rulesFirst ? 1e9 : 4, random)
                .run((state.rules().length == 0 ? 1 : PATIENCE_FOR_RULES) * Math.min(most, patience));
    }

    private Candidate run(long patience) {
        teachRules();
        long fewestBroken = Long.MAX_VALUE;
        double leastBadness = 0;
        long progressAt = 0;
        for (int rank = 0; !state.isFeasible() && !level.run().expired(); step++) {
            long broken = state.brokenRules();
            if (broken < fewestBroken || (broken == fewestBroken && weights.badness() < leastBadness * (1 - 1e-9))) {
                fewestBroken = broken;
                leastBadness = weights.badness();
                best.offer(--rank);
                progressAt = work + shortlists.work();
            } else if (work + shortlists.work() - progressAt > patience) {
                break;
            }
            chosen = Move.NO_MOVE;
            offered.clear();
            if (broken > 0 && (weights.badness() == 0 || random.nextBoolean())) {
                mendRule();
            } else {
                mendWindow();
            }
            work += FEW_SIDES;
        }
        assert state.verify();
        Candidate last = Candidate.of(state);
        return last.isFeasible() ? last : last.orBetter(Candidate.of(level, best.sides()));
    }

    private void teachRules() {
        for (Rule.Tracker rule : state.rules()) {
            rule.learn(ruleStrength * weights.unit(), 1);
        }
    }

    private void mendRule() {
        Rule.Tracker[] rules = state.rules();
        int index = random.nextInt(rules.length);
        while (rules[index].violations() == 0) {
            index = (index + 1) % rules.length;
        }
        rules[index].blame(offered, random);
        offered.forEach(node -> tryEverySide(node, NONE, NONE));
        if (chosen.cost() >= 0) {
            weights.noteSetback();
            teachRules();
        }
        if (chosen.cost() <= 0 || random.nextInt(TENURE) == 0) {
            carryOut();
        }
    }

    private void mendWindow() {
        long cell = weights.drawMissed();
        int constraint = CellTable.constraint(cell);
        int side = CellTable.side(cell);
        shortlists.offer(constraint, side, node -> roughCost(node, side), offered);
        for (int i = 0; i < offered.size(); i++) {
            int node = offered.getInt(i);
            if (state.side(node) == side) {
                tryEverySide(node, constraint, side);
            } else {
                consider(node, side, state.gains().loss(node, side), weights.leave(node));
            }
        }
        if (chosen.cost() >= 0 && level.loads().amounts() != null && !offered.isEmpty()) {
            Move single = chosen;
            int node = offered.getInt(random.nextInt(offered.size()));
            tryExchanges(single.node(), single.to());
            tryExchanges(node, state.side(node) == side ? weights.promisingSide(constraint, side) : side);
        }
        if (chosen.cost() >= 0) {
            weights.raise(constraint, side);
        }
        // A rare uphill move breaks the loops that small problems fall into. In large ones it would only undo progress.
        if (chosen.cost() <= 0 || random.nextInt(FEW_SIDES + level.nodeCount()) == 0) {
            carryOut();
        }
    }

    /** Estimates the cost of moving a node into the side, or out of it, without choosing where it then goes. */
    private double roughCost(int node, int side) {
        if (level.sides() == 2 || state.side(node) != side) {
            int to = state.side(node) != side ? side : 1 - side;
            return state.gains().loss(node, to) + weights.leave(node) + weights.join(node, to) + ruleCost(node, to);
        }
        return Math.max(-level.volume(node), state.gains().leastLoss(node)) + weights.leave(node);
    }

    /** Considers moving the node to other sides. The constraint and side name the window being mended, or are NONE. */
    private void tryEverySide(int node, int constraint, int side) {
        if (!level.isFree(node) || watch.expired(work)) {
            return;
        }
        int from = state.side(node);
        double leave = weights.leave(node);
        if (level.sides() == 2) {
            consider(node, 1 - from, state.gains().loss(node, 1 - from), leave);
            return;
        }
        int tied = state.rateSides(node, ties);
        work += level.reach(node);
        boolean few = level.sides() <= FEW_SIDES;
        int count = few ? level.sides() : tied + FEW_SIDES;
        for (int i = 0; i < count; i++) {
            int to = few ? i : i < tied ? ties.key(i) : untiedSide(node, i - tied, constraint, side);
            if (to != from) {
                consider(node, to, ties.get(from) - ties.get(to), leave);
            }
        }
        ties.clear();
    }

    private int untiedSide(int node, int index, int constraint, int side) {
        int hint = index < state.rules().length ? state.rules()[index].hint(node) : NONE;
        return hint >= 0
                ? hint
                : constraint == NONE ? random.nextInt(level.sides()) : weights.promisingSide(constraint, side);
    }

    private void consider(int node, int to, int loss, double leave) {
        work += 2L * (level.loads().end(node) - level.loads().start(node)) + 1;
        double cost = loss + leave + weights.join(node, to) + ruleCost(node, to);
        if (cost < chosen.cost() && restsUntil[node] <= step && allows(node, to)) {
            chosen = new Move(node, to, NONE, cost);
        }
    }

    /** Moves the node on trial, and considers the nodes of its new side as partners for an exchange. */
    private void tryExchanges(int node, int to) {
        if (node == NONE || to == state.side(node) || !allows(node, to)) {
            return;
        }
        int from = state.side(node);
        double first = exactCost(node, to);
        partners.clear();
        shortlists.sample(to, PARTNERS, partners);
        state.move(node, to);
        for (int i = 0; i < partners.size(); i++) {
            int partner = partners.getInt(i);
            double cost = first + exactCost(partner, from);
            if (cost < Math.min(0, chosen.cost()) && restsUntil[partner] <= step && allows(partner, from)) {
                chosen = new Move(node, to, partner, cost);
            }
        }
        state.move(node, from);
    }

    private double exactCost(int node, int to) {
        work += level.sides() == 2 ? FEW_SIDES : level.reach(node) + FEW_SIDES;
        return state.gains().loss(node, to) + weights.leave(node) + weights.join(node, to) + ruleCost(node, to);
    }

    private double ruleCost(int node, int to) {
        work += (long) state.rules().length * level.reach(node);
        return state.ruleCost(node, to);
    }

    private boolean allows(int node, int to) {
        work += (long) state.rules().length * level.reach(node) * WORK_TO_ALLOW;
        return state.allows(node, to);
    }

    private void carryOut() {
        if (chosen.node() != NONE) {
            int from = state.side(chosen.node());
            move(chosen.node(), chosen.to());
            if (chosen.partner() != NONE) {
                move(chosen.partner(), from);
            }
        }
    }

    private void move(int node, int to) {
        weights.move(node, to);
        best.follow(node);
        restsUntil[node] = step + 2 + random.nextInt(TENURE);
        work += level.reach(node);
    }
}
