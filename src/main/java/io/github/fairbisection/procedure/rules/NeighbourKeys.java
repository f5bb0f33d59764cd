package io.github.fairbisection.procedure.rules;

import io.github.fairbisection.check.input.Relationships;
import io.github.fairbisection.procedure.config.Config;
import io.github.fairbisection.search.rules.RuleSet;
import io.github.fairbisection.store.Reading;
import io.github.fairbisection.store.nodes.NodeSelection;
import io.github.fairbisection.store.ties.Orientation;
import io.github.fairbisection.store.ties.RelationshipSelection;
import org.jspecify.annotations.Nullable;

/**
 * The keys {@code neighbours} and {@code neighbourDirection}, which say who is a neighbour.
 *
 * @param given null if the selected relationships and items make the neighbours
 */
record NeighbourKeys(@Nullable RelationshipSelection given, Orientation direction) {
    static NeighbourKeys of(Config config, NodeSelection nodes, Reading reading) {
        return new NeighbourKeys(
                config.pairs("neighbours", nodes, reading), config.choice("neighbourDirection", Orientation.BOTH));
    }

    /** Whether a node's neighbours are those in the undirected graph that is cut, as they are by default. */
    boolean followGraph() {
        return given == null && direction == Orientation.BOTH;
    }

    /** The memory that a list of neighbours for each node holds. */
    long rowBytes(Extent extent) {
        return Orientation.bytes(extent.nodes(), pairs(extent));
    }

    /** The memory that the pairs of {@code neighbours} hold until each node's list of neighbours is built. */
    long listBytes(Extent extent) {
        return given == null ? 0 : Relationships.bytes(pairs(extent), false);
    }

    /** The arcs that the search holds for a rule under which each node needs {@code needed} neighbours. */
    long searchArcs(Extent extent, int needed) {
        long throughItems =
                given != null ? 0 : Math.min(extent.sharingPairs(), RuleSet.ringArcs(extent.relationships(), needed));
        return RuleSet.arcs(extent.nodes(), 2 * pairs(extent) + throughItems);
    }

    private long pairs(Extent extent) {
        return given == null ? extent.relationships() - extent.memberships() : extent.of(given.count());
    }
}
