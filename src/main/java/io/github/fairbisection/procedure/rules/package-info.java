/** A class for each rule's key. It reads the store, and yields the rule both for the check and for the solvers. */
package io.github.fairbisection.procedure.rules;
