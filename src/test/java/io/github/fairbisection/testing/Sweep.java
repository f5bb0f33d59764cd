package io.github.fairbisection.testing;

/** The length of the seeded sweeps. The Maven profile {@code sweep} multiplies it, through a property of that name. */
public final class Sweep {
    private static final int FACTOR = Integer.getInteger("sweep", 1);

    private Sweep() {}

    /** The cases to try, given those of an ordinary run. */
    public static int cases(int usual) {
        return FACTOR * usual;
    }
}
