/** The {@code config} argument: which keys each procedure takes, and the checks of their values. */
package io.github.fairbisection.procedure.config;
