package io.github.fairbisection.check;

import io.github.fairbisection.model.Buckets;
import org.jspecify.annotations.Nullable;

/**
 * The pins and the rules of a call, as they were read. A part is null if the caller did not ask for it. Rows of nodes
 * ascend and have no repeats.
 *
 * @param pins each node's side, or a negative number
 * @param seeds the same for the seed, whether or not the moves are limited
 * @param together for each node, those that a pair ties to it
 * @param sameValue the nodes that have each value of {@code togetherProperty}
 * @param apart for each node, those that a pair parts from it
 * @param neighbours for each node, its neighbours by a relationship; there with {@code minNeighbours}, and also
 *     without it where they have a direction
 */
public record Conditions(
        int @Nullable [] pins,
        int @Nullable [] seeds,
        @Nullable Buckets together,
        @Nullable Buckets sameValue,
        @Nullable Buckets apart,
        @Nullable Buckets neighbours,
        int minNeighbours,
        boolean connected,
        @Nullable Integer maxMoves) {}
