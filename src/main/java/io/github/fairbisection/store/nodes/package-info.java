/** Selects nodes, and numbers them from 0. */
package io.github.fairbisection.store.nodes;
