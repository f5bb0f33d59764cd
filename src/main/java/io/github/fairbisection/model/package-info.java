/** The problem and its answer as plain arrays. It imports nothing of ours from outside {@code model}. */
package io.github.fairbisection.model;
