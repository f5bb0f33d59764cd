package io.github.fairbisection.check;

/** A group's count on one side that lies outside its window. */
public record Violation(int group, int side, int count, int min, int max) {
    /** By how many nodes the window is missed. */
    public int distance() {
        return Math.max(min - count, count - max);
    }
}
