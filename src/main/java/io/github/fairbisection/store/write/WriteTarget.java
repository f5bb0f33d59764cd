package io.github.fairbisection.store.write;

/**
 * The property that a call writes its sides to.
 *
 * @param mayReplaceAnything whether the write may replace a value that is none of the sides
 * @param isSeed whether the call also reads it as {@code seedProperty}
 */
public record WriteTarget(String property, boolean mayReplaceAnything, boolean isSeed) {}
