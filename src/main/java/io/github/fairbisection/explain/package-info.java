/** Summaries and conflicts as data, and the one place that words them. It knows nothing of Neo4j. */
package io.github.fairbisection.explain;
