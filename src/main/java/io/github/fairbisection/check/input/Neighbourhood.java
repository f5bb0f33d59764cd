package io.github.fairbisection.check.input;

import io.github.fairbisection.model.Buckets;
import org.jspecify.annotations.Nullable;

/**
 * Who is whose neighbour, for {@code minNeighbours}, {@code connected} and the nodes that are alone.
 *
 * @param rows each node's direct neighbours in the caller's direction, ascending and without repeats; null if they are
 *     the ends of the selected relationships in both directions, and no rule needs them listed
 * @param items the members of each item that makes neighbours
 * @param isGiven whether the key {@code neighbours} takes the place of the selected relationships and items
 */
public record Neighbourhood(@Nullable Buckets rows, Buckets items, boolean isGiven) {}
