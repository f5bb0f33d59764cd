/** The pictures of {@code fair.draw}. */
package io.github.fairbisection.procedure.draw;
