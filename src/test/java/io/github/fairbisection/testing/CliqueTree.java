package io.github.fairbisection.testing;

import io.github.fairbisection.model.Graph;
import io.github.fairbisection.model.Problem;
import io.github.fairbisection.model.Shares;
import io.github.fairbisection.model.Tolerance;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * Graphs with a planted fair cut: a tree of small cliques for each side, and a few relationships between the trees.
 * Every link within a tree is a cut of its own, which is small and nearly always unfair.
 *
 * @param clique the number of nodes in a clique
 * @param link the number of relationships between a clique and its parent
 * @param reach a clique's parent is one of this many before it: 1 makes a path, and more a shallower tree
 * @param scattered whether the planted relationships end anywhere, which makes long cycles, or at the trees' roots
 */
public record CliqueTree(Range clique, Range link, int reach, Colouring colouring, boolean scattered) {
    /** Both ends are included. */
    public record Range(int least, int most) {
        int draw(RandomGenerator random) {
            return random.nextInt(least, most + 1);
        }

        @Override
        public String toString() {
            return least == most ? String.valueOf(least) : least + " to " + most;
        }
    }

    /** Which nodes tend to share a colour. */
    public enum Colouring {
        /** None. */
        NODES,
        /** Those of a clique. */
        CLIQUES,
        /** Those of a branch. */
        BRANCHES,
        /** Those at the same distance from the root. */
        DEPTH
    }

    /**
     * Node v lies on side {@code v / (nodeCount / sides)} of the planted split, which is fair at {@code epsilon: 0}.
     *
     * @param nodeCount rounded down to a multiple of the sides
     * @param colours for each property, the number of its values
     */
    public Problem plant(int nodeCount, int sides, int cut, double epsilon, long seed, int... colours) {
        Builder builder = new Builder(this, nodeCount / sides, sides, colours, seed);
        IntStream.range(0, sides).forEach(builder::addTree);
        IntStream.range(0, cut).forEach(i -> builder.join(i % sides, (i + 1) % sides));
        int total = nodeCount / sides * sides;
        Graph graph = Graph.of(total, builder.sources.toIntArray(), builder.targets.toIntArray(), null);
        return Problems.of(
                graph, Problems.groups(total, builder.values), Shares.equal(sides), Tolerance.of(epsilon), null);
    }

    private static final class Builder {
        private final CliqueTree shape;
        private final int treeSize;
        private final int[] colours;
        private final int[][] values;
        private final RandomGenerator random;
        private final IntArrayList sources = new IntArrayList();
        private final IntArrayList targets = new IntArrayList();

        Builder(CliqueTree shape, int treeSize, int sides, int[] colours, long seed) {
            this.shape = shape;
            this.treeSize = treeSize;
            this.colours = colours;
            this.values = new int[colours.length][treeSize * sides];
            this.random = new SplittableRandom(seed);
        }

        void addTree(int side) {
            int end = (side + 1) * treeSize;
            IntArrayList starts = IntArrayList.of(side * treeSize);
            IntArrayList parents = new IntArrayList();
            for (int index = 0; starts.getInt(index) < end; index++) {
                int start = starts.getInt(index);
                starts.add(Math.min(end, start + shape.clique.draw(random)));
                addClique(start, starts.getInt(index + 1));
                int parent = index == 0 ? 0 : random.nextInt(Math.max(0, index - shape.reach), index);
                parents.add(parent);
                for (int left = index == 0 ? 0 : shape.link.draw(random); left > 0; left--) {
                    sources.add(random.nextInt(start, starts.getInt(index + 1)));
                    targets.add(random.nextInt(starts.getInt(parent), starts.getInt(parent + 1)));
                }
            }
            for (int property = 0; property < colours.length; property++) {
                paint(property, side, ranks(property == 0 ? shape.colouring : Colouring.CLIQUES, starts, parents));
            }
        }

        private void addClique(int start, int end) {
            for (int node = start; node < end; node++) {
                for (int other = start; other < node; other++) {
                    sources.add(node);
                    targets.add(other);
                }
            }
        }

        /** A number for each node of a tree. Nodes with close numbers get the same colour. */
        private double[] ranks(Colouring colouring, IntArrayList starts, IntArrayList parents) {
            double[] ofCliques = new double[parents.size()];
            double[] ranks = new double[treeSize];
            for (int index = 0; index < ofCliques.length; index++) {
                double inherited = ofCliques[parents.getInt(index)];
                ofCliques[index] = switch (colouring) {
                    case NODES -> 0;
                    case CLIQUES -> random.nextGaussian();
                    case BRANCHES -> inherited + random.nextGaussian();
                    case DEPTH -> inherited + 1;
                };
                for (int node = starts.getInt(index); node < starts.getInt(index + 1); node++) {
                    ranks[node % treeSize] = ofCliques[index] + random.nextDouble() / treeSize;
                }
            }
            return ranks;
        }

        private void paint(int property, int side, double[] ranks) {
            int[] order = new int[treeSize];
            Arrays.setAll(order, node -> node);
            IntArrays.mergeSort(order, (a, b) -> Double.compare(ranks[a], ranks[b]));
            for (int i = 0; i < treeSize; i++) {
                values[property][side * treeSize + order[i]] = (int) ((long) i * colours[property] / treeSize);
            }
        }

        void join(int side, int other) {
            int among = shape.scattered ? treeSize : shape.clique.least;
            sources.add(side * treeSize + random.nextInt(among));
            targets.add(other * treeSize + random.nextInt(among));
        }
    }
}
