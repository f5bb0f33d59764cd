/**
 * Turns the caller's values into the solvers' problem. It works out the windows independently of {@code check}, so that
 * each catches the other's faults.
 */
package io.github.fairbisection.procedure.translation;
