/**
 * The dynamic program of Inamdar, Lokshtanov, Saurabh and Surianarayanan, <i>Parameterized Complexity of Fair
 * Bisection</i>. Start at {@link io.github.fairbisection.proof.dp.DynamicProgram}; docs/internals/algorithm.md maps the
 * paper to the classes.
 */
package io.github.fairbisection.proof.dp;
