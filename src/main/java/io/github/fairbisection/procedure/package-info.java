/** The {@code fair.*} procedures: their arguments, their limits on a shared server, and their result rows. */
package io.github.fairbisection.procedure;
