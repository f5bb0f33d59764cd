package io.github.fairbisection.model;

/** The groups that each node is in: none, one or several. Groups are 0 to {@code count() - 1}. Immutable. */
public final class Groups {
    private final int[] offsets;
    private final int[] memberships;
    private final int[] sizes;
    private final int mostPerNode;

    /**
     * Keeps the arrays. A node's groups are {@code memberships[offsets[node]]} up to {@code offsets[node + 1]}, in
     * ascending order and without repeats.
     */
    public Groups(int count, int[] offsets, int[] memberships) {
        this.offsets = offsets;
        this.memberships = memberships;
        this.sizes = new int[count];
        int most = 0;
        for (int node = 0; node < offsets.length - 1; node++) {
            most = Math.max(most, offsets[node + 1] - offsets[node]);
        }
        this.mostPerNode = most;
        for (int i = 0; i < offsets[offsets.length - 1]; i++) {
            sizes[memberships[i]]++;
        }
    }

    /** No groups: plain minimum bisection. */
    public static Groups none(int nodeCount) {
        return new Groups(0, new int[nodeCount + 1], new int[0]);
    }

    public int count() {
        return sizes.length;
    }

    public int nodeCount() {
        return offsets.length - 1;
    }

    /** The number of nodes in a group. As in {@link Windows}, the index {@code count()} is the group of all nodes. */
    public int size(int group) {
        return group == sizes.length ? nodeCount() : sizes[group];
    }

    public int firstMembership(int node) {
        return offsets[node];
    }

    /** One past the node's last membership. */
    public int endMembership(int node) {
        return offsets[node + 1];
    }

    /** The group that a membership is of. */
    public int group(int membership) {
        return memberships[membership];
    }

    public int membershipCount() {
        return offsets[offsets.length - 1];
    }

    /** The most groups that one node is in. */
    public int mostPerNode() {
        return mostPerNode;
    }
}
