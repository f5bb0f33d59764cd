/** The search of a small level as a whole, with moves of several nodes at once. */
package io.github.fairbisection.search.flat;
