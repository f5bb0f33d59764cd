package io.github.fairbisection.check;

import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/** Keeps the entries that come first in an order, so that a result stays small. */
public final class Top<T> {
    /** The most groups, and the most violations, that a result lists. */
    public static final int MOST = 1000;

    private final int most;
    private final Comparator<T> order;
    private final PriorityQueue<T> lastFirst;

    /** Keeps at most {@code most} entries; {@code most} must be at least 1. */
    public Top(int most, Comparator<T> order) {
        this.most = most;
        this.order = order;
        this.lastFirst = new PriorityQueue<>(order.reversed());
    }

    public void offer(T entry) {
        if (lastFirst.size() == most && order.compare(entry, lastFirst.element()) < 0) {
            lastFirst.remove();
        }
        if (lastFirst.size() < most) {
            lastFirst.add(entry);
        }
    }

    public List<T> sorted() {
        return lastFirst.stream().sorted(order).toList();
    }
}
