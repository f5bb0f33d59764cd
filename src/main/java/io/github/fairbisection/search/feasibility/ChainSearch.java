package io.github.fairbisection.search.feasibility;

import io.github.fairbisection.search.feasibility.Neighbourhoods.Opening;
import io.github.fairbisection.search.feasibility.Neighbourhoods.Shape;
import io.github.fairbisection.search.refinement.Exponential;
import io.github.fairbisection.search.state.Candidate;
import io.github.fairbisection.search.state.Checkpoint;
import io.github.fairbisection.search.state.PartitionState;
import io.github.fairbisection.search.state.Rule;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * Local search by chains of moves, which make progress where tight constraints block every single move. A chain that
 * costs c is made with the probability {@code exp(-c / temperature)}.
 *
 * <p>Each kind of chain gets a share of a sweep in proportion to how much it has lately changed the energy per unit of
 * work (Hustin's move selection).
 */
final class ChainSearch {
    private static final int WORK_PER_PROPOSAL = 12;

    /** The share of a sweep that each kind of chain gets on top of what its results earn. */
    private static final double LEAST_SHARE = 0.03;

    /** The factor by which a kind's totals of energy change and work decay in each sweep. */
    private static final double MEMORY = 0.997;

    /** A kind of chain, with how much it has lately changed the energy and the work that it spent. */
    private static final class Kind {
        final Opening opening;
        final Shape shape;
        double change;
        double spent = 1;

        /** The work that this kind may still spend, which is negative if its last chain overran. */
        double credit;

        Kind(Opening opening, Shape shape) {
            this.opening = opening;
            this.shape = shape;
            // An exchange is dear, so a short search makes none.
            this.credit = shape == Shape.EXCHANGE ? -Exchange.USUAL_WORK : 0;
        }
    }

    private final PartitionState state;
    private final Chain chain;
    private final Neighbourhoods neighbourhoods;
    private final SplittableRandom random;
    private final List<Kind> kinds;
    private final Comparator<Candidate> order;

    /** It holds the sides of {@link #best}, and is offered ever smaller values. */
    private final Checkpoint checkpoint;

    private int offers;
    private Candidate best;
    private boolean hasMetFairSplit;

    /** @param order ranks the splits that it meets */
    ChainSearch(Chain chain, List<Opening> openings, Comparator<Candidate> order, SplittableRandom random) {
        this.state = chain.state();
        this.chain = chain;
        this.neighbourhoods = new Neighbourhoods(chain, random);
        this.order = order;
        this.random = random;
        this.kinds = Stream.of(Shape.values())
                .flatMap(shape -> openings.stream().map(opening -> new Kind(opening, shape)))
                .filter(kind -> neighbourhoods.offers(kind.opening, kind.shape))
                .toList();
        this.checkpoint = new Checkpoint(state);
        forgetBest();
    }

    /** The best of the feasible splits, and of those at which the windows were taught. Its sides change with it. */
    Candidate best() {
        return best;
    }

    void forgetBest() {
        best = new Candidate(checkpoint.sides(), Long.MAX_VALUE, 0, 0);
    }

    /** Whether time is up or nothing is left to gain. */
    boolean isOver() {
        return (best.isFeasible() && best.score() == 0) || chain.isLate();
    }

    /** See {@link Rule.Tracker#learn}. */
    void teachRules(double strength, double retention) {
        for (Rule.Tracker rule : state.rules()) {
            rule.learn(strength, retention);
        }
    }

    /** The same for the windows. It returns the present split's rank. */
    Candidate teachWindows(double strength, double retention) {
        hasMetFairSplit = false;
        return offer(chain.penalties().learn(strength, retention));
    }

    /** Makes a chain at a violation whatever it costs. That frees a search in which every way out breaks more than it mends. */
    void kick() {
        if (neighbourhoods.propose(Opening.VIOLATION, Shape.SWAP, Double.MAX_VALUE)) {
            chain.commit(checkpoint);
        }
    }

    /** Proposes chains for so much work, and returns whether a split was feasible since the windows were taught. */
    boolean sweep(double temperature, double work) {
        double allRates = 0;
        for (Kind kind : kinds) {
            allRates += kind.change / kind.spent;
        }
        double workPerShare = work / (1 + LEAST_SHARE * kinds.size());
        for (Kind kind : kinds) {
            long begin = chain.work();
            long spent = 0;
            kind.credit += workPerShare
                    * (LEAST_SHARE + (allRates == 0 ? 1.0 / kinds.size() : kind.change / kind.spent / allRates));
            while (spent < kind.credit
                    && !(kind.opening == Opening.VIOLATION && state.isFeasible())
                    && !chain.isLate()) {
                kind.change += step(kind, temperature);
                spent = chain.work() - begin;
            }
            kind.credit = Math.min(0, kind.credit - (double) spent);
            kind.change *= MEMORY;
            kind.spent = 1 + MEMORY * (kind.spent + (double) spent);
        }
        return hasMetFairSplit;
    }

    /** Proposes one chain, and returns the absolute change in energy, which is 0 if the chain is rejected. */
    private double step(Kind kind, double temperature) {
        chain.spend(WORK_PER_PROPOSAL);
        if (!neighbourhoods.propose(kind.opening, kind.shape, temperature * Exponential.draw(random.nextLong()))) {
            return 0;
        }
        double cost = chain.cost();
        if (!chain.commit(checkpoint)) {
            return 0;
        }
        if (state.isFeasible()) {
            offer(0);
        }
        return Math.abs(cost);
    }

    private Candidate offer(double badness) {
        Candidate present = new Candidate(checkpoint.sides(), state.brokenRules(), badness, state.score());
        hasMetFairSplit |= present.isFeasible();
        if (order.compare(present, best) < 0) {
            best = present;
            checkpoint.offer(--offers);
        }
        return present;
    }
}
