package io.github.fairbisection.check.input;

import io.github.fairbisection.run.Run;

/** The selected relationships between two nodes, in whichever form a call holds them. */
public interface SelectedTies {
    /** Takes one tie. */
    @FunctionalInterface
    interface Visitor {
        /** The weight is a {@link StoredWeight}. */
        void visit(int source, int target, long weight);
    }

    /** Visits every relationship but the loops. Parallel ones may come as one tie with the sum of their weights. */
    void forEach(Run run, Visitor visitor);
}
