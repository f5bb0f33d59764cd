package io.github.fairbisection.proof.dp;

import io.github.fairbisection.model.Windows;
import io.github.fairbisection.proof.dp.Columns.Column;

/** Windows in the packed form of {@link Columns}: tells in a few operations whether a partial split can still be fair. */
final class Limits {
    private final long[] guards;

    /** The most nodes on a column's side, and the most off it. Guards are set. */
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

    /** Whether the nodes outside the part can bring some counts between those at two indices into the windows. */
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
