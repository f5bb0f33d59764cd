/** Turns the caller's values into the solvers' problem. It works out every window by formulas of its own. */
package io.github.fairbisection.procedure.translation;
