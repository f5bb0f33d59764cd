package io.github.fairbisection.proof.dp;

import io.github.fairbisection.proof.dp.Enumeration.Region;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The step of the dynamic program: a bag's table from those of its children. */
final class Bags {
    private final Workspace space;
    private final int smallBag;
    private final @Nullable LagrangianBounds bounds;
    private final Knapsack knapsack;
    private final MinPlusConvolution convolution;

    /**
     * Prepares the steps of one pass.
     *
     * @param smallBag a bag of at most this many nodes is enumerated even if {@link LargeBag} could handle it
     */
    Bags(Workspace space, int smallBag, @Nullable LagrangianBounds bounds) {
        this.bounds = bounds;
        this.space = space;
        this.smallBag = smallBag;
        this.knapsack = new Knapsack(space);
        this.convolution = new MinPlusConvolution(space);
    }

    /** Computes a bag's table from its children's tables, and releases the children's memory. */
    Table table(int bag, List<Table> children) {
        int[] nodes = space.instance().nodes(bag);
        int shared = space.instance().tree().adhesionSize(bag);
        List<Table> tables = children.size() <= 2 ? children : joinEqualScopes(children);
        Table result = new Table(Arrays.copyOf(nodes, shared), space);
        int smallSide =
                nodes.length <= smallBag ? nodes.length : space.instance().smallSide(bag, smallBag);
        if (nodes.length > (long) space.sides() * smallSide) {
            LargeBag.fill(result, nodes, tables, smallSide, space, this);
        } else {
            int firstOwn = shared == nodes.length ? Integer.MAX_VALUE : nodes[shared];
            enumerate(result, Region.free(nodes, firstOwn, tables, bounds == null ? null : bounds.from(bag)));
        }
        tables.forEach(Table::drop);
        return result;
    }

    void enumerate(Table result, Region region) {
        Enumeration.fill(result, region, space, knapsack, convolution);
    }

    Knapsack knapsack() {
        return knapsack;
    }

    int smallBag() {
        return smallBag;
    }

    /**
     * Merges the tables of children that have the same adhesion, as the leaves of a hub do. They are then combined
     * once, and not again for each split of the bag.
     */
    private List<Table> joinEqualScopes(List<Table> children) {
        Map<IntList, List<Table>> byScope = new LinkedHashMap<>();
        for (Table child : children) {
            space.budget().spend(8);
            byScope.computeIfAbsent(IntArrayList.wrap(child.scope()), scope -> new ArrayList<>())
                    .add(child);
        }
        return byScope.values().stream().map(this::join).toList();
    }

    private Table join(List<Table> equal) {
        if (equal.size() == 1) {
            return equal.get(0);
        }
        Table joined = new Table(equal.get(0).scope(), space);
        enumerate(joined, Region.free(joined.scope(), Integer.MAX_VALUE, equal, null));
        equal.forEach(Table::drop);
        return joined;
    }
}
