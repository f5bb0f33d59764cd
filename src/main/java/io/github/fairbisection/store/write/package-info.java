/** Writes a split to the nodes, and finds out beforehand whether that can work. */
package io.github.fairbisection.store.write;
