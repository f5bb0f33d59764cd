package io.github.fairbisection.graph;

import io.github.fairbisection.model.Buckets;
import io.github.fairbisection.run.Run;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.stream.IntStream;

/** Numbers the sides of a split so that as many nodes as possible are on their previous side. */
public final class Renumbering {
    private Renumbering() {}

    /** The most memory that it takes, with the result and with previous sides of one arc for each node. */
    public static long bytes(long nodes, int sides) {
        return 40 * nodes + 80L * sides;
    }

    /**
     * Returns the same split under the new numbers.
     *
     * @param previous for each node, its previous sides, each with what it is worth to be there
     * @param classes a side may take the number of another only if both have the same value here
     */
    public static int[] of(int[] sides, Adjacency previous, long[] classes, Run run) {
        Buckets members = Buckets.of(sides, classes.length);
        RatingMap overlaps = new RatingMap(classes.length);
        int[] offsets = new int[classes.length + 1];
        IntArrayList targets = new IntArrayList();
        IntArrayList weights = new IntArrayList();
        for (int side = 0; side < classes.length; side++) {
            for (int at = members.start(side); at < members.end(side); at++) {
                run.pollAt(at);
                int node = members.items()[at];
                for (int arc = previous.start(node); arc < previous.end(node); arc++) {
                    overlaps.add(previous.target(arc), previous.weight(arc));
                }
            }
            for (int i = 0; i < overlaps.size(); i++) {
                if (classes[overlaps.key(i)] == classes[side]) {
                    targets.add(overlaps.key(i));
                    weights.add(overlaps.get(overlaps.key(i)));
                }
            }
            offsets[side + 1] = targets.size();
            overlaps.clear();
        }
        int[] numbers = Matching.heaviest(new Adjacency(offsets, targets.elements(), weights.elements()), run);
        return IntStream.of(sides).map(side -> numbers[side]).toArray();
    }
}
