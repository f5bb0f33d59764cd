package io.github.fairbisection.procedure.rules;

import io.github.fairbisection.check.input.Relationships;
import io.github.fairbisection.check.rules.PairJudge;
import io.github.fairbisection.model.Buckets;
import io.github.fairbisection.model.constraint.Apart;
import io.github.fairbisection.model.constraint.Constraint.Kind;
import io.github.fairbisection.model.constraint.Together;
import io.github.fairbisection.procedure.config.Config;
import io.github.fairbisection.search.rules.RuleSet;
import io.github.fairbisection.store.Reading;
import io.github.fairbisection.store.nodes.NodeSelection;
import io.github.fairbisection.store.ties.Orientation;
import io.github.fairbisection.store.ties.RelationshipCollector;
import io.github.fairbisection.store.ties.RelationshipSelection;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Optional;
import java.util.stream.IntStream;

/** The key {@code together} or {@code apart}. */
record PairKey(Kind kind, RelationshipSelection pairs) implements RuleKey {
    /** The bytes of a pair: in the list that is read, in both ends' adjacency lists, and as a set of two. */
    private static final long BYTES_PER_PAIR = 10 * Integer.BYTES;

    static Optional<RuleKey> of(Kind kind, Config config, NodeSelection nodes, Reading reading) {
        return Optional.ofNullable(config.pairs(kind.text(), nodes, reading)).map(pairs -> new PairKey(kind, pairs));
    }

    @Override
    public Optional<Forms> read(RuleSource source) {
        Reading reading = source.reading();
        Relationships list = RelationshipCollector.readPairs(pairs, source.nodes(), reading);
        Buckets rows =
                list.count() == 0 ? null : Orientation.BOTH.rows(source.nodes().count(), list, true, reading);
        reading.memory().shrink(list.bytes());
        return Optional.ofNullable(rows)
                .map(partners -> new Forms(
                        new PairJudge(kind, partners),
                        () -> kind == Kind.APART ? new Apart(partners) : new Together(kind, sets(partners, reading))));
    }

    @Override
    public long bytes(Extent extent) {
        long count = extent.of(pairs.count());
        return count == 0 ? 0 : BYTES_PER_PAIR * count + Integer.BYTES * extent.nodes();
    }

    @Override
    public long searchArcs(Extent extent) {
        long count = extent.of(pairs.count());
        return count == 0 ? 0 : RuleSet.arcs(extent.nodes(), 2 * count);
    }

    /** Turns each pair into a set of two nodes, which is the form that {@link Together} takes. */
    private static Buckets sets(Buckets partners, Reading reading) {
        reading.memory().grow(3L * Integer.BYTES * partners.items().length);
        IntArrayList members = new IntArrayList(partners.items().length);
        for (int node = 0; node < partners.count(); node++) {
            reading.run().pollAt(node);
            for (int i = partners.start(node); i < partners.end(node); i++) {
                if (partners.items()[i] > node) {
                    members.add(node);
                    members.add(partners.items()[i]);
                }
            }
        }
        int[] offsets = IntStream.rangeClosed(0, members.size() / 2)
                .map(pair -> 2 * pair)
                .toArray();
        return new Buckets(offsets, members.toIntArray());
    }
}
