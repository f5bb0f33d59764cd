package io.github.fairbisection.proof.bound;

import static io.github.fairbisection.model.Problem.FREE;

import io.github.fairbisection.model.Buckets;
import io.github.fairbisection.model.Names;
import io.github.fairbisection.model.Problem;
import io.github.fairbisection.model.Rules;
import io.github.fairbisection.run.Run;
import io.github.fairbisection.run.Watch;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntConsumer;

/**
 * Finds pins and rules that contradict each other, whatever the windows. For two sides it finds every contradiction
 * among the pins, {@code together} and {@code apart}. For more sides that is graph colouring, and it looks for a clique.
 */
final class RuleConflicts {
    private static final int NONE = -1;

    /** The search for a clique gives up after so many steps. */
    private static final long CLIQUE_WORK = 1 << 23;

    private final Problem problem;
    private final Blocks blocks;
    private final String tiedBy;
    private final Names names;
    private final Run run;

    /** For each block, a node of it that is pinned, or NONE. */
    private final int[] anchors;

    private long work;

    /** @param tiedBy the keys that made the blocks */
    RuleConflicts(Problem problem, Blocks blocks, String tiedBy, Names names, Run run) {
        this.problem = problem;
        this.blocks = blocks;
        this.tiedBy = tiedBy;
        this.names = names;
        this.run = run;
        anchors = new int[blocks.count()];
        Arrays.fill(anchors, NONE);
    }

    /** The cause and a remedy. */
    Optional<String> find() {
        Buckets apart = problem.rules().apart();
        Rules.MaxMoves moves = problem.rules().maxMoves();
        Optional<String> found = inPins();
        if (apart != null) {
            found = found.or(() -> inPairs(apart)).or(() -> problem.sides() == 2 ? inParity(apart) : inClique(apart));
        }
        return moves == null ? found : found.or(() -> inMoves(moves));
    }

    /** Finds the anchors on its way. */
    private Optional<String> inPins() {
        for (int node = 0; node < problem.nodeCount(); node++) {
            int block = blocks.blockOf(node);
            if (problem.pin(node) != FREE && anchors[block] == NONE) {
                anchors[block] = node;
            } else if (problem.pin(node) != FREE && problem.pin(node) != pin(block)) {
                return Optional.of("`fixedProperty` pins " + name(anchors[block], node) + " to different sides, but "
                        + tiedBy + " keeps them on one. Unpin one of them, or drop what ties them.");
            }
        }
        return Optional.empty();
    }

    private Optional<String> inPairs(Buckets apart) {
        for (int node = 0; node < apart.count(); node++) {
            run.pollAt(node);
            for (int at = apart.start(node); at < apart.end(node); at++) {
                int other = apart.items()[at];
                int block = blocks.blockOf(node);
                if (other == node) {
                    return Optional.of("`apart` parts " + name(node) + " from itself. Leave that loop out.");
                }
                if (blocks.blockOf(other) == block) {
                    return Optional.of("`apart` parts " + name(node, other) + ", but " + tiedBy
                            + " keeps them on one side. Drop one of these rules for them.");
                }
                if (pin(block) != FREE && pin(block) == pin(blocks.blockOf(other))) {
                    int[] pinned = {anchors[block], anchors[blocks.blockOf(other)]};
                    String who = pinned[0] == node && pinned[1] == other
                            ? "both"
                            : name(pinned) + ", to which " + tiedBy + " ties them,";
                    return Optional.of("`apart` parts " + name(node, other) + ", but `fixedProperty` pins " + who
                            + " to the same side. Unpin one of them, or drop that pair.");
                }
            }
        }
        return Optional.empty();
    }

    /** Colours the blocks breadth first, from the pinned ones and then from each that is left. */
    private Optional<String> inParity(Buckets apart) {
        int[] sides = new int[blocks.count()];
        Arrays.setAll(sides, this::pin);
        int[] parents = new int[blocks.count()];
        Arrays.fill(parents, NONE);
        IntArrayList queue = new IntArrayList();
        for (int block = 0; block < sides.length; block++) {
            if (sides[block] != FREE) {
                queue.add(block);
            }
        }
        for (int next = 0, root = 0; next < sides.length; next++) {
            run.pollAt(next);
            for (; next == queue.size(); root++) {
                if (sides[root] == FREE) {
                    sides[root] = 0;
                    queue.add(root);
                }
            }
            int block = queue.getInt(next);
            for (int node : blocks.members().items(block)) {
                for (int other : apart.items(node)) {
                    int neighbour = blocks.blockOf(other);
                    if (sides[neighbour] == sides[block]) {
                        return Optional.of(describeChain(node, other, parents));
                    }
                    if (sides[neighbour] == FREE) {
                        sides[neighbour] = 1 - sides[block];
                        parents[neighbour] = node;
                        queue.add(neighbour);
                    }
                }
            }
        }
        return Optional.empty();
    }

    /** Follows both nodes back to where their paths meet, or else to the pins that they started from. */
    private String describeChain(int node, int other, int[] parents) {
        IntList first = pathToRoot(node, parents);
        IntList second = pathToRoot(other, parents);
        int shared = 0;
        while (shared < Math.min(first.size(), second.size())
                && blocks.blockOf(first.getInt(first.size() - 1 - shared))
                        == blocks.blockOf(second.getInt(second.size() - 1 - shared))) {
            shared++;
        }
        IntList chain = new IntArrayList(first.subList(0, first.size() - Math.max(0, shared - 1)));
        chain.addAll(second.subList(0, second.size() - shared));
        String nodes = Wording.nodes(chain, names) + tiesOf(chain);
        return shared == 0
                ? "`apart` makes the sides alternate along " + nodes
                        + ", and that does not fit the pins of `fixedProperty`. Unpin one of them, or drop a pair."
                : "`apart` parts " + nodes + " in a ring of odd length, which 2 sides cannot do. "
                        + "Use more sides, or drop one of these pairs.";
    }

    private IntList pathToRoot(int node, int[] parents) {
        IntList path = new IntArrayList();
        for (int at = node; at != NONE; at = parents[blocks.blockOf(at)]) {
            path.add(at);
        }
        return path;
    }

    /** From each block, takes in every neighbour that is apart from all that were taken before it. */
    private Optional<String> inClique(Buckets apart) {
        int[] apartFrom = new int[blocks.count()];
        IntList clique = new IntArrayList();
        Watch watch = new Watch(run);
        for (int start = 0; start < blocks.count() && work < CLIQUE_WORK && !watch.expired(work); start++) {
            IntList candidates = new IntArrayList(new int[] {start});
            forEachApart(apart, start, candidates::add);
            clique.clear();
            for (int block : candidates) {
                if (apartFrom[block] == clique.size() && clique.size() <= problem.sides()) {
                    int size = clique.size();
                    forEachApart(apart, block, other -> apartFrom[other] += apartFrom[other] == size ? 1 : 0);
                    clique.add(blocks.first(block));
                }
            }
            candidates.forEach((int block) -> apartFrom[block] = 0);
            if (clique.size() > problem.sides()) {
                return Optional.of("`apart` parts each of " + Wording.nodes(clique, names) + tiesOf(clique)
                        + " from all the others, which " + problem.sides()
                        + " sides cannot do. Use more sides, or drop one of these pairs.");
            }
        }
        return Optional.empty();
    }

    private void forEachApart(Buckets apart, int block, IntConsumer action) {
        for (int node : blocks.members().items(block)) {
            work += 1 + apart.size(node);
            apart.items(node).forEach((int other) -> action.accept(blocks.blockOf(other)));
        }
    }

    /** All of a block's seeded nodes move but those of one side, which is the pinned one if there is a pin. */
    private Optional<String> inMoves(Rules.MaxMoves rule) {
        int[] seeded = new int[problem.sides()];
        IntList movers = new IntArrayList();
        boolean byPins = false;
        for (int block = 0; block < blocks.count(); block++) {
            run.pollAt(block);
            IntList nodes = blocks.members().items(block);
            int kept = pin(block);
            for (int node : nodes) {
                int side = rule.previous()[node];
                if (side != FREE && ++seeded[side] > (kept == FREE ? 0 : seeded[kept]) && pin(block) == FREE) {
                    kept = side;
                }
            }
            for (int node : nodes) {
                int side = rule.previous()[node];
                if (side != FREE && side != kept) {
                    movers.add(node);
                    byPins |= pin(block) != FREE;
                }
                seeded[Math.max(0, side)] = 0;
            }
        }
        if (movers.size() <= rule.most()) {
            return Optional.empty();
        }
        boolean byTies = movers.intStream().anyMatch(this::isTied);
        String cause = byPins && byTies ? "`fixedProperty` and " + tiedBy : byPins ? "`fixedProperty`" : tiedBy;
        return Optional.of("To obey " + cause + ", " + movers.size() + " of the nodes must leave their seeded side, as "
                + Wording.nodes(movers, names) + " would. Raise `maxMoves` from " + rule.most() + " to at least "
                + movers.size() + ".");
    }

    /** Finds a node that the pins and {@code apart} leave too few neighbours. Call it after {@link #find}. */
    Optional<String> inCompany() {
        Rules.MinNeighbours rule = Objects.requireNonNull(problem.rules().minNeighbours());
        Buckets apart = problem.rules().apart();
        boolean[] hasItem = Blocks.membersOfItems(problem);
        int[] partedFrom = new int[blocks.count()];
        Arrays.fill(partedFrom, NONE);
        for (int node = 0; node < hasItem.length; node++) {
            run.pollAt(node);
            for (int i = 0; apart != null && i < apart.size(node); i++) {
                partedFrom[blocks.blockOf(apart.item(node, i))] = node;
            }
            int own = pin(blocks.blockOf(node));
            IntList lost = new IntArrayList();
            for (int other : rule.neighbours().items(node)) {
                int block = blocks.blockOf(other);
                if (partedFrom[block] == node || (own != FREE && pin(block) != FREE && pin(block) != own)) {
                    lost.add(other);
                }
            }
            if (!hasItem[node] && !lost.isEmpty() && rule.neighbours().size(node) - lost.size() < rule.least()) {
                return Optional.of(name(node) + " cannot keep the neighbours that `minNeighbours` asks for, since "
                        + (apart == null ? "`fixedProperty`" : "`apart` or a pin") + " parts it from "
                        + Wording.nodes(lost, names) + ". Lower `minNeighbours`, or drop what parts them.");
            }
        }
        return Optional.empty();
    }

    private String tiesOf(IntList nodes) {
        return nodes.intStream().anyMatch(this::isTied) ? ", or nodes that " + tiedBy + " ties to them," : "";
    }

    private boolean isTied(int node) {
        return blocks.members().size(blocks.blockOf(node)) > 1;
    }

    private int pin(int block) {
        return anchors[block] == NONE ? FREE : problem.pin(anchors[block]);
    }

    private String name(int... nodes) {
        return Wording.nodes(IntList.of(nodes), names);
    }
}
