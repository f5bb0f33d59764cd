/** A judge for each rule. A node without a side breaks no rule. */
package io.github.fairbisection.check.rules;
