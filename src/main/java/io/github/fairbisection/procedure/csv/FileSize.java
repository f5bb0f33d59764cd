package io.github.fairbisection.procedure.csv;

import io.github.fairbisection.procedure.memory.HeapBudget;
import io.github.fairbisection.run.MemoryLimitException;
import io.github.fairbisection.store.CallException;
import io.github.fairbisection.store.Values;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;

/**
 * How large a file is, as {@code LOAD CSV} delivers it.
 *
 * @param pieces the parts into which the quotes cut the lines; Neo4j holds each as an object of its own
 */
record FileSize(long lines, long pieces, long characters) {
    static final long MOST_LINES = 3_000_000;

    /**
     * The bytes of one line: its lists, the map that Neo4j makes of its row, and room for the node that the caller's
     * query creates from the map.
     */
    private static final double BYTES_PER_LINE = 750;

    private static final double BYTES_PER_VALUE = 120;
    private static final double BYTES_PER_PIECE = 50;

    /** A character takes up to two bytes, three times over: in its piece, in the joined text and in its cell. */
    private static final double BYTES_PER_CHARACTER = 6;

    private static final String REMEDY =
            " Load it with plain `LOAD CSV` and `CALL { ... } IN TRANSACTIONS`, which holds one row at a time.";

    static FileSize of(List<List<?>> lines, Progress progress) {
        long pieces = 0;
        long characters = 0;
        for (List<?> line : lines) {
            pieces += line.size();
            for (Object piece : line) {
                characters += piece == null ? 0 : piece.toString().length();
                progress.add(1);
            }
        }
        return new FileSize(lines.size(), pieces, characters);
    }

    /** Runs the parser with the file's memory set aside, or refuses the file. */
    <T> T withMemory(String file, int columns, HeapBudget heap, Supplier<T> parser) {
        if (lines > MOST_LINES) {
            throw CallException.argument(String.format(
                    Locale.ROOT,
                    "%s is too large: `fair.parseCsv` takes at most %,d lines.%s",
                    file,
                    MOST_LINES,
                    REMEDY));
        }
        long bytes = (long) (lines * (BYTES_PER_LINE + columns * BYTES_PER_VALUE)
                + pieces * BYTES_PER_PIECE
                + characters * BYTES_PER_CHARACTER);
        try {
            heap.take(bytes, 0);
        } catch (MemoryLimitException e) {
            throw CallException.memory(file + " is too large: `fair.parseCsv` would need about " + Values.bytes(bytes)
                    + "." + REMEDY + " " + e.getMessage());
        }
        try {
            return parser.get();
        } finally {
            heap.giveBack(bytes);
        }
    }
}
