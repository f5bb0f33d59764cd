package io.github.fairbisection.store;

import io.github.fairbisection.run.Reservation;
import io.github.fairbisection.run.Run;
import java.util.ArrayList;
import java.util.List;
import org.neo4j.graphdb.Transaction;

/** What the readers of one call share: the transaction, the limits, the memory that they hold, and their warnings. */
public final class Reading {
    /**
     * A loop polls at every 128th step. That stops it within a second even on a cold disk, and costs no measurable
     * time.
     */
    private static final int POLL_MASK = (1 << 7) - 1;

    private static final int PROGRESS_MASK = (1 << 14) - 1;

    private final Transaction tx;
    private final Catalog catalog;
    private final Ids ids;
    private final Run run;
    private final Reservation memory;
    private final List<String> warnings = new ArrayList<>();

    /**
     * Starts a call's reading. The run must have no time limit, and its host must free the memory when the call ends.
     */
    public Reading(Transaction tx, Run run) {
        this.tx = tx;
        this.catalog = new Catalog(tx);
        this.ids = new Ids(tx);
        this.run = run;
        this.memory = run.reserve(0);
    }

    public Transaction tx() {
        return tx;
    }

    public Catalog catalog() {
        return catalog;
    }

    public Ids ids() {
        return ids;
    }

    public Run run() {
        return run;
    }

    /** The call's reservation. Grow it before allocating anything that grows with the input. */
    public Reservation memory() {
        return memory;
    }

    public void warn(String sentence) {
        warnings.add(sentence);
    }

    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    /** Call it at each step of a loop. Now and then it polls for termination and shows the progress. */
    public void step(String phase, long done, long expected) {
        if ((done & POLL_MASK) == 0) {
            run.poll();
            if ((done & PROGRESS_MASK) == 0) {
                run.progress(phase, Math.min(1, (double) done / Math.max(1, expected)));
            }
        }
    }
}
