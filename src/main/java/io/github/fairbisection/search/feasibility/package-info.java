/** Finds splits that meet tight constraints: by chains of moves, or by maximum flow where that is exact. */
package io.github.fairbisection.search.feasibility;
