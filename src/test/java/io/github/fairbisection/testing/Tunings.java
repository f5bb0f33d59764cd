package io.github.fairbisection.testing;

import io.github.fairbisection.proof.dp.Tuning;

/** Settings that send small graphs down the dynamic program's paths for large ones. */
public final class Tunings {
    /** Every entry that can reach the windows within k stays, as in the paper. */
    public static final Tuning WITHOUT_BOUNDS = new Tuning(true, false, 12, 26, 4, 2, 1);

    /** No shortcut: always the unbreakable decomposition, its splitters and its depth reduction. */
    public static final Tuning LITERAL = new Tuning(false, false, 0, 0, 0, 8, 1);

    private Tunings() {}
}
