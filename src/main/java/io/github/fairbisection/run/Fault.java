package io.github.fairbisection.run;

/** Two parts of the product disagree about a result. It ends the call, so that neither answer reaches the user. */
public final class Fault extends IllegalStateException {
    /** @param reason a clause that says what is wrong with the result */
    public Fault(String reason) {
        super("The result was withheld, because " + reason
                + ". This is a fault in Fair Bisection: please report it, and try another randomSeed or method.");
    }

    /** The fault of a proof that rules out a split which is there. */
    public static Fault ofProof() {
        return new Fault("a split was found that a proof had ruled out");
    }
}
