package io.github.fairbisection.procedure.keys;

import io.github.fairbisection.check.Conditions;
import io.github.fairbisection.check.input.Relationships;
import io.github.fairbisection.model.Buckets;
import io.github.fairbisection.store.Reading;
import io.github.fairbisection.store.nodes.SelectedNodes;
import io.github.fairbisection.store.ties.Orientation;
import io.github.fairbisection.store.ties.RelationshipCollector;
import io.github.fairbisection.store.ties.RelationshipSelection;
import io.github.fairbisection.store.values.SameValues;
import io.github.fairbisection.store.values.SideReader;
import io.github.fairbisection.store.values.SideValues;
import org.jspecify.annotations.Nullable;

/**
 * The keys of the pins, the seed and the rules. The pairs of {@code together} and {@code apart} are in the
 * {@link Selection}.
 *
 * @param minNeighbours 0 without the key
 */
public record RuleKeys(
        @Nullable String fixedProperty,
        @Nullable String seedProperty,
        @Nullable String togetherProperty,
        int minNeighbours,
        Orientation neighbourDirection,
        boolean connected,
        @Nullable Integer maxMoves) {
    static RuleKeys of(Config config) {
        config.requireWith(Key.MAX_MOVES, Key.SEED_PROPERTY);
        return new RuleKeys(
                config.property(Key.FIXED_PROPERTY),
                config.property(Key.SEED_PROPERTY),
                config.property(Key.TOGETHER_PROPERTY),
                config.count(Key.MIN_NEIGHBOURS),
                config.choice(Key.NEIGHBOUR_DIRECTION, Orientation.BOTH),
                config.flag(Key.CONNECTED, false),
                config.has(Key.MAX_MOVES) ? config.count(Key.MAX_MOVES) : null);
    }

    /** Whether the check needs a row of neighbours for each node. The graph does not keep directions. */
    public boolean listsNeighbours() {
        return minNeighbours > 0 || neighbourDirection != Orientation.BOTH;
    }

    Conditions read(
            Selection selection,
            SideValues sides,
            SelectedNodes nodes,
            Relationships relationships,
            @Nullable SameValues sameValues,
            Reading reading) {
        return new Conditions(
                fixedProperty == null ? null : SideReader.pins(fixedProperty, sides, nodes, reading),
                seedProperty == null ? null : SideReader.seeds(seedProperty, sides, nodes, reading),
                partners(selection.together(), nodes, reading),
                sameValues == null ? null : sameValues.members(),
                partners(selection.apart(), nodes, reading),
                listsNeighbours() ? neighbourDirection.rows(nodes.count(), relationships, false, reading) : null,
                minNeighbours,
                connected,
                maxMoves);
    }

    /** Null if there is no pair, so that a rule that binds nothing costs nothing. */
    private static @Nullable Buckets partners(
            @Nullable RelationshipSelection rule, SelectedNodes nodes, Reading reading) {
        if (rule == null) {
            return null;
        }
        Relationships pairs = RelationshipCollector.readRule(rule, nodes, reading);
        Buckets partners = pairs.count() == 0 ? null : Orientation.BOTH.rows(nodes.count(), pairs, true, reading);
        reading.memory().shrink(pairs.bytes());
        return partners;
    }
}
