/** Checks the arguments and the keys of a call, and reads what they ask for from the store. */
package io.github.fairbisection.procedure.keys;
