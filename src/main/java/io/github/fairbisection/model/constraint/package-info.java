/** What a split must meet. Each key of the configuration compiles to one of these constraints. */
package io.github.fairbisection.model.constraint;
