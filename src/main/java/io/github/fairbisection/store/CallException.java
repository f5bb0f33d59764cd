package io.github.fairbisection.store;

import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.QueryExecutionException;
import org.neo4j.kernel.api.exceptions.Status;

/**
 * An error worded for the caller. It carries a status, so that Neo4j passes the message on as it is. It has no cause,
 * because Neo4j would show the cause's message instead.
 */
public final class CallException extends RuntimeException implements Status.HasStatus {
    private final Status status;

    private CallException(Status status, String message) {
        super(message);
        this.status = status;
    }

    /** An error in the caller's arguments. The message names the argument, the value and the remedy. */
    public static CallException argument(String message) {
        return new CallException(Status.Statement.ArgumentError, message);
    }

    /** A value that an argument does not accept; {@code expected} says what to pass instead. */
    public static CallException mustBe(String argument, String expected, @Nullable Object value) {
        return argument("`" + argument + "` must be " + expected + ", but is " + Values.show(value) + ".");
    }

    /** A call that is too large. This is a client error, since drivers would repeat a transient one in vain. */
    public static CallException memory(String message) {
        return new CallException(Status.General.TransactionOutOfMemoryError, message);
    }

    /** Another transaction has changed what the call read. Drivers retry this error in their managed transactions. */
    public static CallException outdated(String change) {
        return new CallException(Status.Transaction.Outdated, change + ": retry the call.");
    }

    public static CallException nodeDeleted() {
        return outdated("A selected node was deleted by another transaction");
    }

    /** Neo4j's refusal of a statement, under the status that it gave. */
    public static CallException refused(QueryExecutionException refusal, String advice) {
        Status status = Status.Code.all().stream()
                .filter(known -> known.code().serialize().equals(refusal.getStatusCode()))
                .findFirst()
                .orElseThrow(() -> refusal);
        return new CallException(status, refusal.getMessage() + advice);
    }

    @Override
    public Status status() {
        return status;
    }
}
