package io.github.fairbisection.procedure.keys;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The arguments of a procedure that splits, as they were passed. */
public record SplitArguments(
        @Nullable Object nodes,
        @Nullable Object relationships,
        @Nullable Object colour,
        @Nullable Object sides,
        @Nullable Map<String, Object> config) {}
