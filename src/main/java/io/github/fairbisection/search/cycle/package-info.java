/** One multilevel cycle, and the memetic search that runs many. */
package io.github.fairbisection.search.cycle;
