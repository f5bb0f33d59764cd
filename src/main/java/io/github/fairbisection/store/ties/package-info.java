/** Reads relationships, listed pairs and shared items with their weights, and builds the graph of them. */
package io.github.fairbisection.store.ties;
