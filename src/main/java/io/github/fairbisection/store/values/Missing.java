package io.github.fairbisection.store.values;

/** What becomes of the nodes that have no colour. */
public enum Missing {
    /** They form a group of their own. */
    GROUP,
    /** They are in no group. */
    IGNORE,
    /** The call is refused. */
    ERROR
}
