package io.github.fairbisection.solver;

import static io.github.fairbisection.solver.ProofSchedule.UNLIMITED;

import io.github.fairbisection.model.Effort;
import io.github.fairbisection.model.Problem;
import io.github.fairbisection.proof.Proof;
import io.github.fairbisection.proof.Prover;
import io.github.fairbisection.proof.branch.BranchAndBound;
import io.github.fairbisection.proof.dp.DynamicProgram;
import io.github.fairbisection.proof.dp.Tuning;
import io.github.fairbisection.proof.sdp.SdpProver;
import io.github.fairbisection.solver.ProofSchedule.Turn;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** The {@link ProofSchedule} of each method, chosen by the problem's size and by the cut that the search has found. */
final class Schedules implements AutoCloseable {
    private static final String PROGRAM = "the dynamic program";
    private static final String RELAXATION = "the semidefinite bound";
    private static final String BRANCHING = "branch and bound";

    /** What {@code auto} spends on the program if few relationships are cut: some tens of milliseconds. */
    private static final long FEW_CUTS_WORK = 8_000_000;

    /** What {@code auto} spends on a narrow graph, or on branch and bound. A proof that needs more mostly needs far more. */
    private static final long BRIEF_WORK = 2_000_000;

    /** {@code auto} tries the dynamic program on at most this many arcs. A larger graph takes too long to decompose. */
    private static final int FEW_CUTS_ARCS = 50_000;

    /** If many relationships are cut, it tries the program on at most this many arcs, however narrow the graph is. */
    private static final int NARROW_ARCS = 2_000;

    /** It tries the program only if an entry of its tables holds at most this many counts of a group on a side. */
    private static final int NEAR_COUNTS = 16;

    /** A problem is tiny if it has at most 2 to this power splits. A brief branch and bound mostly solves it. */
    private static final int TINY_BITS = 80;

    /** The work of a first semidefinite bound on a whole sparse graph, in passes over its nodes and arcs. */
    private static final long FIRST_ROOT_PASSES = 300;

    /** With at most so many nodes and arcs, the first semidefinite bound takes about ten milliseconds. */
    private static final int SIZE_FOR_A_BRIEF_ROOT = 2_500;

    /** With more nodes and arcs than this, certifying a semidefinite bound takes far longer than finding it. */
    private static final int SIZE_FOR_A_STRONG_ROOT = 100_000;

    /** With at most this many nodes and arcs, a strong search takes a few seconds. */
    private static final int SIZE_FOR_A_STRONG_SEARCH = 25_000;

    /** On a tiny problem {@code exact} runs this part of a fast search. More would take longer than the proof. */
    private static final double TINY_SEARCH_SHARE = 0.1;

    /** What branch and bound needs for most tiny problems: about as long as the program takes to start. */
    private static final long GLANCE = 200_000;

    /** The work of branch and bound, and of the root bound, before a strong search. */
    private static final long FIRST_BRANCHING = 20_000_000;

    /** The work of the first turn of each prover. Most real proofs by the program take less. */
    private static final long FIRST_TURN = 100_000_000;

    /** By how much the turns grow. The program starts its pass anew in each, so a small factor would waste more. */
    private static final int TURN_FACTOR = 8;

    /** On more nodes than this, branch and bound seldom ends. */
    private static final int NODES_FOR_A_PROOF = 1_000;

    /** On more nodes than this, neither prover is likely to end before a full search would. */
    private static final int NODES_FOR_A_QUICK_PROOF = 2_000;

    /** On more nodes than this, branch and bound is slow even to reach a split or a bound. */
    private static final int NODES_FOR_A_BOUND = 5_000;

    /** The search's cut may be this many times the minimum. The program is hopeful if the minimum could be tiny. */
    private static final int SEARCH_ERROR = 8;

    private final Problem problem;
    private final Proof proof;
    private final Options options;
    private final Feasibility feasibility;
    private final Consumer<Effort> search;

    /** All stages share this branch and bound, so that each goes on where the last one stopped. */
    private final Prover branching;

    private final Prover root;

    /** The prover of {@link Method#BOUND}. */
    private final SdpProver bounding;

    Schedules(Problem problem, Proof proof, Options options, Feasibility feasibility, Consumer<Effort> search) {
        this.search = search;
        this.feasibility = feasibility;
        this.problem = problem;
        this.proof = proof;
        this.options = options;
        branching = new BranchAndBound(problem, proof);
        root = SdpProver.certain(problem, proof);
        bounding = SdpProver.randomised(problem, proof, options.randomSeed());
    }

    /** The schedule of the caller's method. */
    ProofSchedule ofMethod() {
        return new ProofSchedule(
                switch (options.method()) {
                    case MULTILEVEL -> List.of();
                    case AUTO -> List.of(this::ofAuto);
                    case EXACT -> List.of(this::quickProof, this::briefProof, this::strongSearch, this::ofExact);
                    case DECOMPOSITION -> List.of(this::ofDecomposition);
                    case BOUND -> List.of(this::ofBound);
                });
    }

    /** Whether {@code exact} has a good chance of a proof in less time than a full search takes. */
    boolean hasQuickProof() {
        return options.method() == Method.EXACT && problem.nodeCount() <= NODES_FOR_A_QUICK_PROOF;
    }

    /** The share of a fast search that comes before the quick proof. */
    double quickSearchShare() {
        return isTiny() ? TINY_SEARCH_SHARE : 1;
    }

    /** A brief attempt at a proof, made before the full search. Each prover gets a short turn before a longer one. */
    private List<Turn> quickProof() {
        List<Turn> turns = new ArrayList<>();
        if (!hasQuickProof()) {
            return turns;
        }
        if (isTiny()) {
            turns.add(Turn.trial(branching, GLANCE));
        }
        turns.addAll(briefProgram(BRIEF_WORK / 4));
        if (problem.nodeCount() <= NODES_FOR_A_PROOF / 4) {
            turns.add(Turn.trial(branching, BRIEF_WORK));
        }
        turns.add(searchTurn(options.effort()));
        return turns;
    }

    /** The turns of {@code exact} that take less than a strong search. They include the first root bound. */
    private List<Turn> briefProof() {
        List<Turn> turns = new ArrayList<>(onePass(newProgram(), 2 * BRIEF_WORK));
        if (problem.nodeCount() <= NODES_FOR_A_PROOF) {
            turns.add(Turn.trial(branching, FIRST_BRANCHING));
        }
        turns.add(Turn.trial(root, FIRST_BRANCHING));
        return turns;
    }

    /** A strong search, if that is short beside the time that {@code exact} has. */
    private List<Turn> strongSearch() {
        long size = (long) problem.nodeCount()
                + problem.graph().arcCount()
                + problem.items().membershipCount();
        return size <= SIZE_FOR_A_STRONG_SEARCH ? List.of(searchTurn(Effort.STRONG)) : List.of();
    }

    /** A search as a turn among the provers. A proof takes far longer for each edge that the best split cuts too many. */
    private Turn searchTurn(Effort effort) {
        return Turn.trial(budget -> search.accept(effort), UNLIMITED);
    }

    /** The bound that rests on the randomised test, and so is no part of the proof; 0 if there is none. */
    long randomisedBound() {
        return bounding.randomisedBound();
    }

    /** Gives back the memory that the provers keep between turns. */
    @Override
    public void close() {
        List.of(branching, root, bounding).forEach(Prover::close);
    }

    /** The semidefinite bound is tried only where its first round takes milliseconds, or a tenth of a strong search. */
    private List<Turn> ofAuto() {
        List<Turn> turns = cheapProofs();
        long size = (long) problem.nodeCount() + problem.graph().arcCount();
        if (options.effort() == Effort.STRONG && size <= SIZE_FOR_A_STRONG_ROOT) {
            turns.add(Turn.trial(root, 2 * FIRST_ROOT_PASSES * size));
        } else if (options.effort() == Effort.DEFAULT && size <= SIZE_FOR_A_BRIEF_ROOT && problem.sides() == 2) {
            turns.add(Turn.trial(root, FIRST_ROOT_PASSES * size));
        }
        return turns;
    }

    private List<Turn> ofBound() {
        List<Turn> turns = cheapProofs();
        turns.add(new Turn(bounding, UNLIMITED, RELAXATION));
        return turns;
    }

    /** After the root bound, the program and branch and bound take turns that grow, so each gets half of the time. */
    private List<Turn> ofExact() {
        DynamicProgram program = newProgram();
        boolean isSmall = problem.nodeCount() <= NODES_FOR_A_PROOF;
        boolean isHopeful = proof.best() == null || program.cutsFew(proof.ceiling() / SEARCH_ERROR);
        Prover passes = budget -> program.prove(isHopeful && !isSmall, budget);
        List<Turn> turns = new ArrayList<>();
        // Where few edges are cut, the program's passes give the better bound, and give it sooner.
        if (!isHopeful) {
            turns.add(Turn.trial(root, FIRST_TURN));
        }
        turns.add(new Turn(passes, FIRST_TURN, PROGRAM));
        turns.addAll(onePass(program, isSmall ? FIRST_TURN : TURN_FACTOR * FIRST_TURN));
        if (isHopeful && problem.nodeCount() > NODES_FOR_A_BOUND) {
            turns.add(Turn.trial(root, FIRST_TURN));
            turns.add(new Turn(passes, UNLIMITED, PROGRAM));
        }
        for (long work = FIRST_TURN; work < UNLIMITED / TURN_FACTOR; work *= TURN_FACTOR) {
            if (feasibility.best() == null) {
                turns.add(Turn.trial(feasibility.complete(), TURN_FACTOR * work));
            }
            turns.add(Turn.trial(root, isSmall || isHopeful ? work : UNLIMITED));
            turns.add(new Turn(branching, work, BRANCHING));
            turns.add(new Turn(passes, TURN_FACTOR * work, PROGRAM));
        }
        return turns;
    }

    private List<Turn> ofDecomposition() {
        DynamicProgram program = newProgram();
        List<Turn> turns = new ArrayList<>(onePass(program, FIRST_TURN));
        if (Method.DECOMPOSITION.approximates(problem)) {
            turns.add(new Turn(program::certify, UNLIMITED, PROGRAM));
            turns.add(Turn.trial(program::proveAtOnce, FIRST_TURN));
        } else {
            turns.add(new Turn(budget -> program.prove(true, budget), UNLIMITED, PROGRAM));
        }
        return turns;
    }

    /** Brief turns for graphs that are easy to prove. On any other graph they end almost at once. */
    private List<Turn> cheapProofs() {
        List<Turn> turns = new ArrayList<>(briefProgram(BRIEF_WORK));
        if (isTiny()) {
            turns.add(Turn.trial(branching, BRIEF_WORK));
        }
        return turns;
    }

    private boolean isTiny() {
        return problem.nodeCount() * Math.log(problem.sides()) <= TINY_BITS * Math.log(2);
    }

    private List<Turn> briefProgram(long narrowWork) {
        int arcs = problem.graph().arcCount();
        if (arcs > FEW_CUTS_ARCS || (problem.groups().count() + 1L) * (problem.sides() - 1) > NEAR_COUNTS) {
            return List.of();
        }
        DynamicProgram program = newProgram();
        if (program.cutsFew(proof.ceiling())) {
            return List.of(Turn.trial(program::proveAtOnce, FEW_CUTS_WORK));
        }
        return arcs <= NARROW_ARCS ? List.of(Turn.trial(program::proveIfNarrow, narrowWork)) : List.of();
    }

    private List<Turn> onePass(DynamicProgram program, long work) {
        return proof.best() == null ? List.of() : List.of(Turn.trial(program::proveAtOnce, work));
    }

    private DynamicProgram newProgram() {
        return new DynamicProgram(problem, proof, Tuning.DEFAULT);
    }
}
