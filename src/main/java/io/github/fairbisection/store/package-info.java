/**
 * Reads the selected part of a Neo4j store into arrays, and writes sides back. Everything here runs on the caller's
 * thread and in the caller's transaction, through the public API alone.
 */
package io.github.fairbisection.store;
