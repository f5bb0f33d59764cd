/**
 * Tree decompositions: {@link io.github.fairbisection.decomposition.MinFill} for small width, {@link
 * io.github.fairbisection.decomposition.Unbreakable} for small adhesions, and {@link
 * io.github.fairbisection.decomposition.LowDepth} to make either shallow. docs/decomposition.md has the proofs.
 */
package io.github.fairbisection.decomposition;
