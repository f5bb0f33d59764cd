/** The statistics of a cluster-randomised experiment on a network: the draw, and the estimate of its effect. */
package io.github.fairbisection.experiment;
