/**
 * Recounts the groups and the cut of a split from the relationships as they were read. It shares no code with the
 * solvers, so a fault in one of them cannot hide itself.
 */
package io.github.fairbisection.check;
