/** The caller's own values, as they were read. The check and the solvers' problem both start from them. */
package io.github.fairbisection.check.input;
