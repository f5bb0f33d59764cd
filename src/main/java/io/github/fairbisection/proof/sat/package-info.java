/** A solver for pseudo-Boolean formulas. It knows nothing of what the formula means. */
package io.github.fairbisection.proof.sat;
