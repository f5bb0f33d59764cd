package io.github.fairbisection.proof.branch;

import io.github.fairbisection.proof.sdp.Iterate;
import org.jspecify.annotations.Nullable;

/**
 * A node of the search tree: all splits that keep the sides that a {@link Path} has given.
 *
 * @param bound a proven lower bound on the cut of any such split that beats the best one known
 * @param estimate the parent relaxation's estimate of the cut, which proves nothing
 * @param guess the warm start from the parent's relaxation, or null to use the latest one
 */
record Branch(
        Path path, long bound, double estimate, @Nullable Iterate guess) {
    Branch then(int node, int side) {
        return new Branch(path.then(node, side), bound, estimate, guess);
    }

    Branch withoutGuess() {
        return new Branch(path, bound, estimate, null);
    }
}
