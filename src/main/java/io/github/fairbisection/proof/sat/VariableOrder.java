package io.github.fairbisection.proof.sat;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The variables by activity, in a binary heap. Activity grows with each conflict and then fades, as in VSIDS. */
final class VariableOrder {
    private static final int ABSENT = -1;

    /** In effect, each conflict multiplies all earlier activities by this factor. */
    private static final double DECAY = 0.92;

    private static final double LARGEST_ACTIVITY = 1e100;

    private final double[] activities;
    private final int[] heap;
    private final int[] positions;
    private int size;
    private double increment = 1;

    /** Until the first conflict, lower variables come first. */
    VariableOrder(int count) {
        activities = IntStream.range(0, count)
                .mapToDouble(variable -> 1.0 / (2 + variable))
                .toArray();
        heap = IntStream.range(0, count).toArray();
        positions = heap.clone();
        size = count;
    }

    void bump(int variable) {
        activities[variable] += increment;
        if (positions[variable] != ABSENT) {
            rise(variable, positions[variable]);
        }
    }

    void decay() {
        increment /= DECAY;
        if (increment > LARGEST_ACTIVITY) {
            Arrays.setAll(activities, variable -> activities[variable] / LARGEST_ACTIVITY);
            increment /= LARGEST_ACTIVITY;
        }
    }

    void add(int variable) {
        if (positions[variable] == ABSENT) {
            rise(variable, size++);
        }
    }

    boolean isEmpty() {
        return size == 0;
    }

    int poll() {
        int first = heap[0];
        int last = heap[--size];
        int at = 0;
        for (int child = 1; child < size; child = 2 * at + 1) {
            child += child + 1 < size && activities[heap[child + 1]] > activities[heap[child]] ? 1 : 0;
            if (activities[heap[child]] <= activities[last]) {
                break;
            }
            place(heap[child], at);
            at = child;
        }
        place(last, at);
        positions[first] = ABSENT;
        return first;
    }

    private void rise(int variable, int from) {
        int at = from;
        for (; at > 0 && activities[heap[(at - 1) / 2]] < activities[variable]; at = (at - 1) / 2) {
            place(heap[(at - 1) / 2], at);
        }
        place(variable, at);
    }

    private void place(int variable, int at) {
        heap[at] = variable;
        positions[variable] = at;
    }
}
