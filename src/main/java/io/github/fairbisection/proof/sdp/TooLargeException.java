package io.github.fairbisection.proof.sdp;

/** Thrown when the graph, or the factor of a certificate, is too large for a bound to be proven in reasonable time. */
public final class TooLargeException extends RuntimeException {
    private static final long serialVersionUID = 1;
}
