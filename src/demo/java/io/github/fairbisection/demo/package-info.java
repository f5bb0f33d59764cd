/** The demo: an embedded Neo4j with an example network, and a guide through the recipes for Neo4j Browser. */
package io.github.fairbisection.demo;
