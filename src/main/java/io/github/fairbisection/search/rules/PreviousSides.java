package io.github.fairbisection.search.rules;

import static io.github.fairbisection.model.Problem.FREE;

import io.github.fairbisection.graph.RatingMap;
import io.github.fairbisection.graph.Renumbering;
import io.github.fairbisection.model.Problem;
import io.github.fairbisection.model.Shares;
import io.github.fairbisection.model.constraint.Domains;
import io.github.fairbisection.model.constraint.Moves;
import io.github.fairbisection.search.state.IndexSet;
import io.github.fairbisection.search.state.Level;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The nodes' previous sides, as the search uses them on its finest level.
 *
 * @param shares sides with equal ones may exchange their numbers
 */
public record PreviousSides(Level level, Migration migration, Shares shares) {
    /** Null if the level has no previous sides. */
    public static @Nullable PreviousSides of(Level level, Shares shares) {
        return level.rules().stream()
                .filter(Migration.class::isInstance)
                .map(rule -> new PreviousSides(level, (Migration) rule, shares))
                .findAny()
                .orElse(null);
    }

    /**
     * The problem that the search works on. A seed becomes a limit on moves that every split meets, so that the search
     * still prefers few. A node that alone weighs more than all that may move is pinned to its previous side.
     */
    public static Problem presolve(Problem problem, int @Nullable [] previous) {
        Moves moves = problem.constraints(Moves.class).stream().findAny().orElse(null);
        if (moves == null) {
            return previous == null ? problem : problem.with(new Moves(previous, null, previous.length));
        }
        int[] homes = moves.previous();
        int[] pins = new int[homes.length];
        Arrays.setAll(
                pins,
                node -> moves.weight(node) > moves.most() && problem.domains().allows(node, homes[node])
                        ? homes[node]
                        : FREE);
        Domains stays = Domains.ofPins(pins, problem.sides());
        Problem pinned = problem.with(Domains.of(
                pins.length, problem.sides(), node -> (pins[node] == FREE ? problem.domains() : stays).sidesOf(node)));
        return Arrays.equals(pins, homes) ? pinned.without(Moves.class) : pinned;
    }

    /** The level without the previous sides. */
    public Level ignored() {
        return level.withRules(level.rules().stream()
                .filter(rule -> !(rule instanceof Migration))
                .toList());
    }

    /**
     * Gives each unseeded node the side that it is most tied to, breadth first from the seeded and pinned nodes. A
     * component with none of them goes to one side, and such components take turns.
     */
    public int[] completed() {
        int none = level.sides();
        int[] sides = new int[level.nodeCount()];
        IndexSet queue = new IndexSet(sides.length);
        for (int node = 0; node < sides.length; node++) {
            int side = level.isFree(node) ? migration.home(node) : level.pin(node);
            sides[node] = side == Problem.FREE ? none : side;
            queue.set(node, side != Problem.FREE);
        }
        RatingMap ties = new RatingMap(none + 1);
        for (int head = 0, root = 0; head < sides.length; head++) {
            level.run().pollAt(head);
            while (head == queue.size()) {
                queue.add(root++);
            }
            int node = queue.get(head);
            if (sides[node] == none) {
                level.forEachNeighbour(node, other -> ties.add(sides[other], 1));
                int best = head % none;
                for (int i = 0; i < ties.size(); i++) {
                    best = ties.key(i) != none && ties.get(ties.key(i)) > ties.get(best) ? ties.key(i) : best;
                }
                sides[node] = best;
                ties.clear();
            }
            if (queue.size() < sides.length) {
                level.forEachNeighbour(node, queue::add);
            }
        }
        level.establish(sides);
        return sides;
    }

    /**
     * Renumbers the sides so that many nodes are on their previous ones. Only sides of equal shares change places, and
     * none that holds a pinned node.
     */
    public int[] renumber(int[] split) {
        long[] classes = new long[level.sides()];
        Arrays.setAll(classes, side -> Double.doubleToLongBits(shares.fraction(side)));
        IntStream.range(0, level.nodeCount())
                .filter(node -> !level.isFree(node))
                .forEach(node -> classes[split[node]] = -1L - split[node]);
        int[] sides = Renumbering.of(split, migration.previous(), classes, level.run());
        Arrays.setAll(sides, node -> level.domains().confine(node, sides[node]));
        return sides;
    }
}
