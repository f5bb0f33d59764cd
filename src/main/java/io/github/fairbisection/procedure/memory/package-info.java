/** Estimates the memory of a call, and counts it against the transaction's limit and the heap. */
package io.github.fairbisection.procedure.memory;
