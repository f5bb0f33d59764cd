package io.github.fairbisection.proof.dp;

import io.github.fairbisection.model.Graph;
import io.github.fairbisection.model.Problem;
import io.github.fairbisection.proof.OutOfReachException;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Fills a table by trying the sides of a few nodes, one node after another. A partial choice is abandoned as soon as
 * the edges that it cuts and the least cuts of the children's tables exceed k, the limit on the cut, so for small k few
 * of the choices are ever made. At worst it makes sides^nodes of them.
 */
final class Enumeration {
    /** The most nodes that are enumerated together, which bounds the depth of the recursion. */
    private static final int MOST_NODES = 1000;

    /** The fixed work that is charged for creating a profile, on top of the work for its entries. */
    private static final int STORE_WORK = 32;

    /**
     * The nodes of a bag that are enumerated together, with the children's tables that depend on their sides. A table's
     * <em>scope</em> is the nodes whose sides index it.
     *
     * @param nodes ascending; they start with the scope of the table that is being filled
     * @param fixed for each node its side, or {@link Problem#FREE}; only free nodes are counted
     * @param firstOwn nodes with a lower number belong to bags above, which count them and the edges among them
     * @param tables tables whose scopes lie within the nodes
     * @param bounds null unless the region is a whole bag
     */
    record Region(int[] nodes, int[] fixed, int firstOwn, List<Table> tables, LagrangianBounds.@Nullable View bounds) {
        static Region free(int[] nodes, int firstOwn, List<Table> tables, LagrangianBounds.@Nullable View bounds) {
            int[] fixed = new int[nodes.length];
            Arrays.fill(fixed, Problem.FREE);
            return new Region(nodes, fixed, firstOwn, tables, bounds);
        }
    }

    private final Workspace space;
    private final Knapsack knapsack;
    private final MinPlusConvolution convolution;
    private final Region region;
    private final Table result;
    private final int[] sides;

    /**
     * For each position in the region, its edges to earlier positions, as pairs of the earlier position and the arc.
     */
    private final int[][] edges;

    /**
     * For each position in the region, the tables whose scope holds its node, as pairs of a table and an index in the
     * scope.
     */
    private final int[][] readers;

    /**
     * At [table][d], the branch of the table's trie that the sides chosen for the first d nodes of its scope lead to.
     */
    private final int[][] branches;

    private final int[] counted;
    private final int[] countedNodes;
    private final int[] countedSides;
    private final List<Profile> profiles = new ArrayList<>();

    private Enumeration(
            Workspace space, Knapsack knapsack, MinPlusConvolution convolution, Region region, Table result) {
        this.space = space;
        this.knapsack = knapsack;
        this.convolution = convolution;
        this.region = region;
        this.result = result;
        int[] nodes = region.nodes;
        sides = new int[nodes.length];
        edges = new int[nodes.length][];
        Arrays.setAll(edges, this::earlierEdges);
        readers = readers();
        branches = new int[region.tables.size()][];
        Arrays.setAll(branches, table -> new int[region.tables.get(table).scope().length + 1]);
        IntArrayList positions = new IntArrayList();
        for (int at = 0; at < nodes.length; at++) {
            if (nodes[at] >= region.firstOwn && region.fixed[at] == Problem.FREE) {
                positions.add(at);
            }
        }
        counted = positions.toIntArray();
        countedNodes = new int[counted.length];
        Arrays.setAll(countedNodes, i -> nodes[counted[i]]);
        countedSides = new int[counted.length];
    }

    /** Enumerates the splits of a region and adds them to the result table, which keeps its earlier entries too. */
    static void fill(Table result, Region region, Workspace space, Knapsack knapsack, MinPlusConvolution convolution) {
        if (region.nodes.length > MOST_NODES) {
            throw new OutOfReachException("a bag of " + region.nodes.length + " nodes can be cut in too many ways");
        }
        long floor = 0;
        for (Table table : region.tables) {
            if (table.isEmpty()) {
                return;
            }
            floor += table.leastCut(Table.ROOT);
        }
        if (floor <= space.maxCut()) {
            new Enumeration(space, knapsack, convolution, region, result).extend(0, 0, 0, floor);
        }
    }

    private int[] earlierEdges(int at) {
        Graph graph = space.instance().graph();
        int node = region.nodes[at];
        IntArrayList found = new IntArrayList();
        for (int earlier = 0; earlier < at; earlier++) {
            int arc = Arrays.binarySearch(
                    graph.targets(), graph.firstArc(node), graph.endArc(node), region.nodes[earlier]);
            if (arc >= 0) {
                found.add(earlier);
                found.add(arc);
            }
        }
        space.budget().spend(8 + at);
        return found.toIntArray();
    }

    private int[][] readers() {
        IntArrayList[] lists = new IntArrayList[sides.length];
        Arrays.setAll(lists, at -> new IntArrayList());
        for (int table = 0; table < region.tables.size(); table++) {
            int[] scope = region.tables.get(table).scope();
            for (int i = 0; i < scope.length; i++) {
                IntArrayList list = lists[Arrays.binarySearch(region.nodes, scope[i])];
                list.add(table);
                list.add(i);
            }
        }
        int[][] arrays = new int[lists.length][];
        Arrays.setAll(arrays, at -> lists[at].toIntArray());
        return arrays;
    }

    /**
     * Tries all sides for the nodes from position {@code at} on.
     *
     * @param above the weight cut so far among the nodes that belong to bags above
     * @param here the weight of all other edges cut so far
     * @param below the least cut that the children's tables must add
     */
    private void extend(int at, long above, long here, long below) {
        if (at != result.scope().length) {
            branch(at, above, here, below);
            return;
        }
        long outside = region.bounds == null ? above : Math.max(above, region.bounds.leastCut(sides));
        if (outside <= space.maxCut()) {
            branch(at, outside, here, below);
            store();
        }
    }

    private void branch(int at, long above, long here, long below) {
        if (at == sides.length) {
            collect(here, space.maxCut() - above);
        } else {
            int given = region.fixed[at] == Problem.FREE ? space.instance().pin(region.nodes[at]) : region.fixed[at];
            int last = given == Problem.FREE ? space.sides() - 1 : given;
            for (int side = Math.max(0, given); side <= last; side++) {
                choose(at, side, above, here, below);
            }
        }
    }

    private void choose(int at, int side, long above, long here, long below) {
        space.budget().spend(1 + (edges[at].length + readers[at].length) / 2);
        sides[at] = side;
        long cut = 0;
        for (int i = 0; i < edges[at].length; i += 2) {
            cut += sides[edges[at][i]] == side ? 0 : space.instance().graph().weight(edges[at][i + 1]);
        }
        long least = below;
        for (int i = 0; i < readers[at].length; i += 2) {
            Table table = region.tables.get(readers[at][i]);
            int[] path = branches[readers[at][i]];
            int depth = readers[at][i + 1];
            path[depth + 1] = table.step(path[depth], side);
            if (path[depth + 1] == Table.DEAD_END) {
                return;
            }
            least += table.leastCut(path[depth + 1]) - table.leastCut(path[depth]);
        }
        if (above + here + cut + least <= space.maxCut()) {
            boolean own = region.nodes[at] >= region.firstOwn;
            extend(at + 1, own ? above : above + cut, own ? here + cut : here, least);
        }
    }

    private void collect(long cut, long maxCut) {
        profiles.clear();
        for (int i = 0; i < counted.length; i++) {
            countedSides[i] = sides[counted[i]];
        }
        if (counted.length > 0 || cut > 0) {
            profiles.add(space.placed(countedNodes, countedSides, cut));
        }
        for (int table = 0; table < branches.length; table++) {
            profiles.add(region.tables.get(table).profile(branches[table][branches[table].length - 1]));
        }
        knapsack.addTo(convolution, profiles, maxCut);
    }

    private void store() {
        if (convolution.isEmpty()) {
            return;
        }
        Profile known = result.get(sides);
        if (known != null) {
            knapsack.addTo(convolution, List.of(known), space.maxCut());
        }
        if (region.bounds != null) {
            convolution.retain(region.bounds.filter(sides));
        }
        Profile profile = convolution.take();
        if (profile != null) {
            space.budget().spend(STORE_WORK + sides.length);
            result.put(sides, profile);
        }
    }
}
