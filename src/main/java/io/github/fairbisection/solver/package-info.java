/** Chooses the method, runs it, and states what is proven about the answer. */
package io.github.fairbisection.solver;
