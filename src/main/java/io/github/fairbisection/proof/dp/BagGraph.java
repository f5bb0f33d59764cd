package io.github.fairbisection.proof.dp;

import io.github.fairbisection.model.Graph;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The paper's H: the nodes of a bag, named by their positions in it, with a <em>link</em> for each edge and for each
 * child's adhesion. A link's <em>price</em> is the least that is cut when its ends are not all on one side.
 */
final class BagGraph {
    /** The bytes for one link: its array of ends and its entries in the growing lists. */
    private static final long BYTES_PER_LINK = 64;

    /** The bytes for one node of the bag, including the lists that {@link Pieces} and {@link Splitter} keep for it. */
    private static final long BYTES_PER_NODE = 256;

    private final int[] nodes;
    private final List<int[]> ends = new ArrayList<>();
    private final LongArrayList prices = new LongArrayList();
    private final int[][] links;
    private final Workspace space;
    private long bytes;

    /**
     * Builds the graph of a bag, in which link i is the adhesion of child i. Its memory is reserved until {@link
     * #drop}.
     */
    BagGraph(int[] nodes, List<Table> children, Workspace space) {
        this.nodes = nodes;
        this.space = space;
        hold(BYTES_PER_NODE * nodes.length);
        for (Table child : children) {
            add(Arrays.stream(child.scope()).map(this::position).toArray(), child.leastBrokenCut());
        }
        Graph graph = space.instance().graph();
        for (int at = 0; at < nodes.length; at++) {
            for (int arc = graph.firstArc(nodes[at]); arc < graph.endArc(nodes[at]); arc++) {
                if (graph.target(arc) > nodes[at]) {
                    break;
                }
                int other = position(graph.target(arc));
                if (other >= 0) {
                    add(new int[] {other, at}, graph.weight(arc));
                }
            }
        }
        IntArrayList[] lists = new IntArrayList[nodes.length];
        Arrays.setAll(lists, at -> new IntArrayList());
        for (int link = 0; link < ends.size(); link++) {
            for (int end : ends.get(link)) {
                lists[end].add(link);
            }
        }
        links = Arrays.stream(lists).map(IntArrayList::toIntArray).toArray(int[][]::new);
    }

    private int position(int node) {
        space.budget().spend(4);
        return Arrays.binarySearch(nodes, node);
    }

    private void add(int[] positions, long price) {
        hold(BYTES_PER_LINK + 4L * Integer.BYTES * positions.length);
        ends.add(positions);
        prices.add(price);
    }

    private void hold(long more) {
        space.ledger().hold(more);
        bytes += more;
    }

    int size() {
        return nodes.length;
    }

    int node(int position) {
        return nodes[position];
    }

    int linkCount() {
        return ends.size();
    }

    int[] links(int position) {
        return links[position];
    }

    int[] ends(int link) {
        return ends.get(link);
    }

    long price(int link) {
        return prices.getLong(link);
    }

    /**
     * The connected components of the subgraph on the positions that {@code among} marks.
     *
     * @param joined the positions below this number count as one component, which comes first even if it is empty
     */
    List<IntArrayList> components(boolean[] among, int joined) {
        List<IntArrayList> components = new ArrayList<>();
        boolean[] reached = new boolean[size()];
        components.add(reach(0, joined, among, reached));
        for (int start = joined; start < size(); start++) {
            if (among[start] && !reached[start]) {
                components.add(reach(start, start + 1, among, reached));
            }
        }
        space.budget().spend(size());
        return components;
    }

    private IntArrayList reach(int from, int to, boolean[] among, boolean[] reached) {
        IntArrayList component = new IntArrayList();
        for (int start = from; start < to; start++) {
            if (among[start]) {
                reached[start] = true;
                component.add(start);
            }
        }
        for (int i = 0; i < component.size(); i++) {
            for (int link : links[component.getInt(i)]) {
                space.budget().spend(ends(link).length);
                for (int end : ends(link)) {
                    if (among[end] && !reached[end]) {
                        reached[end] = true;
                        component.add(end);
                    }
                }
            }
        }
        return component;
    }

    void drop() {
        space.ledger().drop(bytes);
    }
}
