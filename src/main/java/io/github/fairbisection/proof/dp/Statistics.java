package io.github.fairbisection.proof.dp;

/** Counts the steps of the dynamic program over all its passes, so that tests can tell which paths it took. */
final class Statistics {
    int unbreakableDecompositions;
    int depthReductions;

    /** The number of sets that the splitters of large bags produced. */
    long splitterSets;

    /** The number of branches that {@link Branching} explored. */
    long branches;

    /** How often rounding merged two entries whose counts differ. */
    long roundings;

    /** The number of entries in the tables of all bags. */
    long entries;
}
