/** The complete search for a fair split, and the conflicts that it proves where there is none. */
package io.github.fairbisection.proof.conflict;
