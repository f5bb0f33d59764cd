package io.github.fairbisection.proof.branch;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The sides given to nodes so far, latest first. Paths share their beginnings, and are compared by identity. */
final class Path {
    static final long BYTES = 32;
    static final Path EMPTY = new Path(null, -1, -1);

    final int node;
    final int side;
    final int length;
    private final @Nullable Path before;

    private Path(@Nullable Path before, int node, int side) {
        this.before = before;
        this.node = node;
        this.side = side;
        length = before == null ? 0 : before.length + 1;
    }

    Path then(int nextNode, int nextSide) {
        return new Path(this, nextNode, nextSide);
    }

    /** The path without its latest step. The path must not be empty. */
    Path before() {
        return Objects.requireNonNull(before);
    }
}
