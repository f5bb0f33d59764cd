package io.github.fairbisection.graph;

import io.github.fairbisection.run.Run;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.LongHeapIndirectPriorityQueue;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * A matching of the largest weight between rows and as many columns, by shortest augmenting paths (the Hungarian
 * method). It visits only the arcs that are given, and a row may stay without a column.
 *
 * <p>Each column has a price, and each row a profit. No arc weighs more than the two together, and a matched arc weighs
 * just as much. A row or a column that is not matched has 0.
 */
final class Matching {
    private static final int NONE = -1;
    private static final long UNREACHED = Long.MAX_VALUE;

    private final Adjacency arcs;
    private final int[] columnOf;
    private final int[] rowOf;
    private final long[] profits;
    private final long[] prices;

    // The search from one row: each column's distance, and the row from which it was reached.
    private final long[] distances;
    private final int[] parents;
    private final IntList reached = new IntArrayList();
    private final LongHeapIndirectPriorityQueue queue;

    // The shortest path so far ends with a row that takes a free column, or none.
    private long shortest;
    private int lastRow;
    private int lastColumn;

    private Matching(Adjacency arcs) {
        int size = arcs.rowCount();
        this.arcs = arcs;
        columnOf = IntStream.generate(() -> NONE).limit(size).toArray();
        rowOf = columnOf.clone();
        profits = new long[size];
        prices = new long[size];
        distances = LongStream.generate(() -> UNREACHED).limit(size).toArray();
        parents = new int[size];
        queue = new LongHeapIndirectPriorityQueue(distances);
    }

    /**
     * Each row's column, no two alike. A row that gains nothing by any column gets the one of its own number, or else
     * the one that is left by the rows that displaced it.
     */
    static int[] heaviest(Adjacency arcs, Run run) {
        Matching matching = new Matching(arcs);
        IntStream.range(0, arcs.rowCount()).forEach(row -> matching.add(row, run));
        return IntStream.range(0, arcs.rowCount()).map(matching::columnFor).toArray();
    }

    private int columnFor(int row) {
        int column = row;
        while (columnOf[row] == NONE && rowOf[column] != NONE) {
            column = rowOf[column];
        }
        return columnOf[row] == NONE ? column : columnOf[row];
    }

    private void add(int start, Run run) {
        run.pollAt(start);
        for (int arc = arcs.start(start); arc < arcs.end(start); arc++) {
            profits[start] = Math.max(profits[start], arcs.weight(arc) - prices[arcs.target(arc)]);
        }
        shortest = UNREACHED;
        scan(start, 0);
        while (!queue.isEmpty() && distances[queue.first()] < shortest) {
            run.poll();
            int column = queue.dequeue();
            scan(rowOf[column], distances[column]);
        }
        profits[start] -= shortest;
        while (!queue.isEmpty()) {
            queue.dequeue();
        }
        for (int column : reached) {
            long rise = Math.max(0, shortest - distances[column]);
            prices[column] += rise;
            profits[rowOf[column]] -= rise;
            distances[column] = UNREACHED;
        }
        reached.clear();
        for (int row = lastRow, column = lastColumn; row != NONE; ) {
            int vacated = columnOf[row];
            columnOf[row] = column;
            if (column != NONE) {
                rowOf[column] = row;
            }
            column = vacated;
            row = vacated == NONE ? NONE : parents[vacated];
        }
    }

    private void scan(int row, long distance) {
        offerEnd(distance + profits[row], row, NONE);
        for (int arc = arcs.start(row); arc < arcs.end(row); arc++) {
            int column = arcs.target(arc);
            long through = distance + profits[row] + prices[column] - arcs.weight(arc);
            if (rowOf[column] == NONE) {
                offerEnd(through, row, column);
            } else if (through < Math.min(shortest, distances[column])) {
                boolean isNew = distances[column] == UNREACHED;
                distances[column] = through;
                parents[column] = row;
                if (isNew) {
                    reached.add(column);
                    queue.enqueue(column);
                } else {
                    queue.changed(column);
                }
            }
        }
    }

    private void offerEnd(long length, int row, int column) {
        if (length < shortest) {
            shortest = length;
            lastRow = row;
            lastColumn = column;
        }
    }
}
