/** Measures the procedures beside their peers, and prints Markdown tables. */
package io.github.fairbisection.benchmark;
