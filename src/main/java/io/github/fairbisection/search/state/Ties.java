package io.github.fairbisection.search.state;

import io.github.fairbisection.graph.Adjacency;
import io.github.fairbisection.graph.Contraction;
import org.jspecify.annotations.Nullable;

/**
 * What a split of a level cuts.
 *
 * @param graph it may have parallel arcs; with the nets, the weights add up to less than 2^30
 * @param negative the pairs that cost their weight if they share a side; null if there are none
 * @param certain what every split pays, for the negative pairs that lie within one node
 */
public record Ties(
        Adjacency graph, @Nullable Nets nets, @Nullable Adjacency negative, long certain) {
    /** The ties between the clusters. */
    public Ties contract(Contraction contraction) {
        Adjacency edges = contraction.graph(graph);
        Adjacency between = negative == null ? null : contraction.graph(negative);
        long within = negative == null || between == null ? 0 : (negative.totalWeight() - between.totalWeight()) / 2;
        if (nets == null) {
            return new Ties(edges, null, between, certain + within);
        }
        Nets.Contracted coarse = nets.contract(contraction);
        Nets large = coarse.nets().count() == 0 ? null : coarse.nets();
        return new Ties(edges.plus(coarse.edges()), large, between, certain + within);
    }

    /** The ties between the nodes that a contraction keeps. What it leaves out costs nothing any more. */
    public Ties induced(Contraction kept) {
        Ties part = contract(kept);
        return new Ties(part.graph, part.nets, part.negative, 0);
    }
}
