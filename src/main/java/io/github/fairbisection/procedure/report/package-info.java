/** Turns a checked split, or a conflict, into columns and into the facts for the summary. */
package io.github.fairbisection.procedure.report;
