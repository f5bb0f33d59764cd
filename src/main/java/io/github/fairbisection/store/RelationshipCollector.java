package io.github.fairbisection.store;

import io.github.fairbisection.check.Relationships;
import io.github.fairbisection.check.StoredWeight;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Relationship;

/** Gathers the relationships that have both ends among the nodes into arrays, and checks their weights. */
final class RelationshipCollector {
    private final Nodes nodes;
    private final boolean weighted;
    private final @Nullable String weightProperty;
    private final Reading reading;
    private final long expected;

    private int[] sources = new int[0];
    private int[] targets = new int[0];
    private long[] weights = new long[0];
    private int size;
    private long steps;

    private boolean hasFloats;
    private int withoutWeight;
    private double heaviest = -1;
    private @Nullable Object heaviestOwner;

    RelationshipCollector(
            Nodes nodes, RelationshipSelection selection, @Nullable String weightProperty, Reading reading) {
        Count count = selection.count();
        this.nodes = nodes;
        this.weighted = selection.isWeighted();
        this.weightProperty = weightProperty;
        this.reading = reading;
        this.expected = count.atMost();
        resize(Limits.RELATIONSHIPS.check(count.atLeast()));
    }

    /** Counts one step of about {@code total}, for polling and progress. */
    void step(long total) {
        reading.step("reading relationships", steps++, total);
    }

    void addAll(Iterator<Relationship> relationships, long totalSteps) {
        while (relationships.hasNext()) {
            step(totalSteps);
            add(relationships.next());
        }
    }

    void add(Relationship relationship) {
        if (!addEnds(Ids.start(relationship), Ids.end(relationship)) || weightProperty == null) {
            return;
        }
        try {
            weighLast(relationship.getProperty(weightProperty, null), relationship);
        } catch (NotFoundException deletedMeanwhile) {
            size--;
        }
    }

    /** Adds {@code [node, node]} or {@code [node, node, weight]}. */
    void addTie(List<?> tie) {
        if (addEnds(Ids.of((Node) tie.get(0)), Ids.of((Node) tie.get(1))) && weighted) {
            weighLast(tie.size() == 3 ? tie.get(2) : (Object) 1L, tie);
        }
    }

    Relationships finish() {
        Relationships read = new Relationships(size, sources, targets, weighted ? weights : null, hasFloats);
        if (size == 0 && nodes.count() > 0) {
            reading.warn("No relationship has both ends among the selected nodes, so every split cuts 0."
                    + " Check that `relationships` and `nodes` belong together.");
        }
        if (weighted && size > 0) {
            reviewWeights(read);
        }
        return read;
    }

    private boolean addEnds(long startId, long endId) {
        int source = nodes.numberOf(startId);
        int target = nodes.numberOf(endId);
        if (source == Nodes.ABSENT || target == Nodes.ABSENT) {
            return false;
        }
        if (size == sources.length) {
            int grown = Limits.RELATIONSHIPS.grow(size);
            resize(size < expected ? (int) Math.min(grown, expected) : grown);
        }
        sources[size] = source;
        targets[size++] = target;
        return true;
    }

    private void resize(int length) {
        long freed = Relationships.bytes(sources.length, weighted);
        reading.memory().grow(Relationships.bytes(length, weighted));
        sources = Arrays.copyOf(sources, length);
        targets = Arrays.copyOf(targets, length);
        weights = Arrays.copyOf(weights, weighted ? length : 0);
        reading.memory().shrink(freed);
    }

    private void weighLast(@Nullable Object value, Object owner) {
        if (value == null) {
            withoutWeight++;
            weights[size - 1] = 1;
            return;
        }
        if (!(value instanceof Number number) || !Double.isFinite(number.doubleValue()) || number.doubleValue() < 0) {
            throw CallException.argument(theWeight() + " must be a finite number of at least 0, but is "
                    + Values.show(value) + " on " + Values.show(owner) + ". "
                    + (value instanceof String
                            ? "Convert text with toFloat() first."
                            : "Correct it, or leave that relationship out."));
        }
        boolean isFloat = Values.isFloat(number);
        hasFloats |= isFloat;
        weights[size - 1] = isFloat ? StoredWeight.ofFloat(number.doubleValue()) : number.longValue();
        if (number.doubleValue() > heaviest) {
            heaviest = number.doubleValue();
            heaviestOwner = owner;
        }
    }

    private void reviewWeights(Relationships read) {
        if (withoutWeight == size) {
            if (weightProperty != null) {
                reading.catalog().requireProperty("relationshipWeightProperty", weightProperty);
            }
            throw CallException.argument(theWeight() + " is absent on every selected relationship."
                    + " Set it first, or leave it out so that each relationship counts as 1.");
        }
        if (withoutWeight > 0) {
            reading.warn(theWeight() + " is absent on " + Values.count(withoutWeight, "relationship")
                    + "; each counts as 1.");
        }
        if (read.totalWeight(reading.run()).compareTo(WeightUnits.MAX_TOTAL) > 0) {
            throw CallException.argument(theWeight() + " must sum to at most 2^62, but sums to more; the largest is "
                    + heaviest + ", on " + Values.show(heaviestOwner) + ". Divide the weights by a constant.");
        }
    }

    private String theWeight() {
        return weightProperty == null
                ? "The weight in `relationships`"
                : "The `relationshipWeightProperty` " + Values.show(weightProperty);
    }
}
