package io.github.fairbisection.store;

import java.util.Locale;

/** The largest inputs that a call takes, however much memory there is. Past them, arrays could not be indexed. */
public enum InputLimit {
    NODES(1_000_000_000, "nodes", "nodes"),
    RELATIONSHIPS(1_000_000_000, "relationships", "relationships"),
    GROUPS(500_000_000, "colour", "groups"),
    MEMBERSHIPS(1_000_000_000, "colour", "memberships of a node in a group");

    private final int most;
    private final String argument;
    private final String things;

    InputLimit(int most, String argument, String things) {
        this.most = most;
        this.argument = argument;
        this.things = things;
    }

    /** Returns the count if it is within the limit, and refuses the call if not. */
    public int check(long count) {
        if (count > most) {
            throw CallException.argument(String.format(
                    Locale.ROOT,
                    "`%s` gives at least %,d %s, and the limit is %,d. Select fewer.",
                    argument,
                    count,
                    things,
                    most));
        }
        return (int) count;
    }

    /** The next length of an array that is full. Refuses the call if the array is at the limit already. */
    public int grow(int length) {
        check(length + 1L);
        return (int) Math.min(most, length + length / 2L + 16);
    }
}
