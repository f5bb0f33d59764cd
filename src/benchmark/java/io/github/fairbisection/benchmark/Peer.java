package io.github.fairbisection.benchmark;

import java.io.IOException;

/** Another program that solves a case. */
interface Peer {
    /** The cut is NaN if there is none. The time is that of the computing alone. */
    record Answer(double cut, double millis) {}

    String name();

    /** The means over the seeds from 1 up to this one. */
    Answer solve(Case problem, int seeds) throws IOException, InterruptedException;
}
