/** The problem and its answer as plain arrays, and the limits that a run obeys. Imports no other package of ours. */
package io.github.fairbisection.model;
