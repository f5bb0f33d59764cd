/** Makes a split feasible with few moves: by local search, or by maximum flow where that is exact. */
package io.github.fairbisection.search.repair;
