package io.github.fairbisection.proof.dp;

import io.github.fairbisection.model.Windows;
import io.github.fairbisection.proof.dp.Columns.Column;

/** Windows in the packed form of {@link Columns}, for a quick test of whether a partial split can still be fair. */
final class Limits {
    private final long[] guards;

    /**
     * For each column, the most nodes of its group that may be on its side, and the most that may be on other sides.
     * Both vectors have their guard bits set.
     */
    private final long[] mostOn;

    private final long[] mostOff;

    /** Whether some window holds no count at all, as when a quota asks for more nodes than its group has. */
    private final boolean isEmpty;

    Limits(Columns columns, Windows windows) {
        isEmpty =
                columns.list().stream().anyMatch(column -> columns.min(column, windows) > columns.max(column, windows));
        guards = columns.guards();
        mostOn = guards.clone();
        mostOff = guards.clone();
        for (Column column : columns.list()) {
            mostOn[column.word()] |= (long) columns.max(column, windows) << column.shift();
            mostOff[column.word()] |= (long) (columns.size(column) - columns.min(column, windows)) << column.shift();
        }
    }

    /**
     * Whether a partial split can still be completed to meet the windows. Its counts lie between the packed vectors
     * that start at the indices {@code least} and {@code most}, and the nodes outside {@code part} may take any side.
     */
    boolean admit(CountedNodes part, long[] vectors, int least, int most) {
        long[] sizes = part.sizes();
        for (int word = 0; word < guards.length; word++) {
            long on = mostOn[word] - vectors[least + word];
            long off = mostOff[word] - sizes[word] + vectors[most + word];
            if ((on & off & guards[word]) != guards[word]) {
                return false;
            }
        }
        return !isEmpty;
    }
}
