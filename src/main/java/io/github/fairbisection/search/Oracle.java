package io.github.fairbisection.search;

/** What the search turns to when its first cycles find no fair split: a complete search, which the caller provides. */
public interface Oracle {
    /** What further searching can still achieve. */
    enum Prospect {
        /** A fair split may exist. */
        OPEN,
        /** No split is fair, and the caller wants the one that misses the windows least. */
        NEAREST,
        /** No split is an answer. */
        NONE
    }

    /**
     * Looks for a fair split near an attempt, or for a proof that there is none.
     *
     * @param persists whether to spend much work, since the search has run out of other means
     * @return a fair split if it found one, else one that obeys the rules if it found that, else the attempt
     */
    int[] improve(int[] attempt, boolean persists);

    /** Hears that a maximum flow has proven that no split meets the pins and the counts. */
    void noteNoSplit();

    Prospect prospect();
}
