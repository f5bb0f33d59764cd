/** Tests of the packaged JAR in a stock server: the procedures, the recipes, the manual's examples and Browser. */
package io.github.fairbisection.server;
