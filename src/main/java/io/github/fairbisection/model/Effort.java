package io.github.fairbisection.model;

/** How much work the search spends. */
public enum Effort {
    FAST,
    DEFAULT,
    STRONG
}
