/** The rules, as the search tracks and enforces them. {@code together} needs none, since its sets are contracted. */
package io.github.fairbisection.search.rules;
