/** Reads the nodes' properties: colours, numbers and sides. */
package io.github.fairbisection.store.values;
