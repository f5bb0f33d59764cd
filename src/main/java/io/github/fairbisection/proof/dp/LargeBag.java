package io.github.fairbisection.proof.dp;

import io.github.fairbisection.model.Problem;
import io.github.fairbisection.proof.dp.Enumeration.Region;
import io.github.fairbisection.proof.dp.Pieces.Piece;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntRBTreeSet;
import it.unimi.dsi.fastutil.ints.IntSortedSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Fills the table of an unbreakable bag that is too large to enumerate (the paper's lemmas 8 to 12). It finds every
 * split that cuts at most k, with one pass over the bag for each side and each set of the {@link Splitter}.
 *
 * <p>One side holds all but a few of the bag's nodes. For each set X of the {@link Splitter} and each side, X goes to
 * that side. The components of the rest are then independent: each is enumerated alone, and the {@link Knapsack}
 * combines them with X and with the children whose adhesions lie inside X. Only the component at the bag's own adhesion
 * is tied to the bags above, so it comes last.
 */
final class LargeBag {
    private final Workspace space;
    private final Bags bags;
    private final BagGraph bag;
    private final List<Table> children;
    private final Table result;

    private LargeBag(Table result, BagGraph bag, List<Table> children, Workspace space, Bags bags) {
        this.space = space;
        this.bags = bags;
        this.bag = bag;
        this.children = children;
        this.result = result;
    }

    /**
     * Fills the result with the table of a large bag.
     *
     * @param smallSide the most nodes of the bag that a cut within the limit can part from the side that holds most of
     *     it
     */
    static void fill(Table result, int[] nodes, List<Table> children, int smallSide, Workspace space, Bags bags) {
        BagGraph bag = new BagGraph(nodes, children, space);
        List<Piece> pieces = Pieces.of(bag, smallSide, space);
        LargeBag large = new LargeBag(result, bag, children, space, bags);
        new Splitter(bag, pieces, bags.smallBag(), space).forEach(large::addSplits);
        pieces.forEach(piece -> space.ledger().drop(Pieces.bytes(piece)));
        bag.drop();
    }

    /** Adds the splits in which the splitter's set X, the nodes not marked in {@code free}, lies on a single side. */
    private void addSplits(boolean[] free) {
        space.statistics().splitterSets++;
        List<IntArrayList> components = bag.components(free, result.scope().length);
        for (int side = 0; side < space.sides(); side++) {
            if (pinsAllow(free, side)) {
                addSplits(free, components, side);
            }
        }
    }

    private boolean pinsAllow(boolean[] free, int side) {
        space.budget().spend(bag.size());
        return IntStream.range(0, bag.size())
                .filter(at -> !free[at])
                .map(at -> space.instance().pin(bag.node(at)))
                .allMatch(pin -> pin == Problem.FREE || pin == side);
    }

    private void addSplits(boolean[] free, List<IntArrayList> components, int side) {
        List<Table> loose = new ArrayList<>();
        for (IntArrayList component : components.subList(1, components.size())) {
            Table table = new Table(new int[0], space);
            bags.enumerate(table, region(component, 0, free, side));
            loose.add(table);
        }
        Profile rest = loose.stream().anyMatch(Table::isEmpty) ? null : combine(loose, free, side);
        loose.forEach(Table::drop);
        if (rest != null) {
            Table table = new Table(new int[0], space);
            table.put(new int[0], rest);
            Region region = region(components.get(0), result.scope().length, free, side);
            region.tables().add(table);
            bags.enumerate(result, region);
            table.drop();
        }
    }

    /**
     * The profile of the set X on the given side, combined with the children whose adhesions lie inside X and with the
     * components that do not touch the bag's adhesion. It is null if no combination is within the limits.
     */
    private @Nullable Profile combine(List<Table> loose, boolean[] free, int side) {
        List<Profile> profiles = new ArrayList<>();
        for (int child = 0; child < children.size(); child++) {
            if (Arrays.stream(bag.ends(child)).noneMatch(end -> free[end])) {
                Profile unbroken = children.get(child).getUnbroken(side);
                if (unbroken == null) {
                    return null;
                }
                profiles.add(unbroken);
            }
        }
        loose.forEach(table -> profiles.add(table.profile(Table.ROOT)));
        int[] nodes = IntStream.range(result.scope().length, bag.size())
                .filter(at -> !free[at])
                .map(bag::node)
                .toArray();
        int[] sides = new int[nodes.length];
        Arrays.fill(sides, side);
        profiles.add(space.placed(nodes, sides, 0));
        return bags.knapsack().combine(profiles, space.maxCut());
    }

    /**
     * The region to enumerate for a component: its nodes, its neighbours in the set X, and the first {@code shared}
     * nodes of the bag. The nodes of X are fixed to the given side.
     */
    private Region region(IntArrayList component, int shared, boolean[] free, int side) {
        IntSortedSet positions = new IntRBTreeSet(component);
        IntSortedSet touched = new IntRBTreeSet();
        IntStream.range(0, shared).forEach(positions::add);
        for (int i = 0; i < component.size(); i++) {
            for (int link : bag.links(component.getInt(i))) {
                space.budget().spend(8L * bag.ends(link).length);
                Arrays.stream(bag.ends(link)).forEach(positions::add);
                if (link < children.size()) {
                    touched.add(link);
                }
            }
        }
        return new Region(
                positions.intStream().map(bag::node).toArray(),
                positions.intStream().map(at -> free[at] ? Problem.FREE : side).toArray(),
                bag.node(result.scope().length),
                new ArrayList<>(touched.intStream().mapToObj(children::get).toList()),
                null);
    }
}
