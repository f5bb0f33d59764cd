/** Rewrites a problem as the finest level of the search, and maps its splits back. */
package io.github.fairbisection.search.presolve;
