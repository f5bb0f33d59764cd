package io.github.fairbisection.benchmark;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Generates problems whose constraints leave few fair splits. Each is built round a planted split, which the nodes
 * carry as their witness. The ties know nothing of that split unless a rule needs them to, so better ones exist.
 */
final class HardPuzzles extends PlantedSplit {
    /** One of each kind. The method of a kind says what the numbers mean. */
    static final String USUAL = """
        apart_150_4_7 rounds_5_7_3 packing_20_4_0.002 sums_8_20_4_0.01 crossed_15_12_4_4 labels_5_120_20_3
        households_8_30_5_3 subjects_5_200_8_10 friends_6_24_3_1 school_6_25_3 regions_20_6_2_2 sparse_4_60_0.5
        moves_6_40_15 county_10_4_0.0005 everyone_120_5 similar_150_6 wishes_5_24\
        """;

    private HardPuzzles(Puzzle puzzle, Random random) {
        super(puzzle, random);
    }

    /** The {@link Puzzle.Generator}. */
    static void fill(Puzzle puzzle, String kind, double[] numbers, Random random) {
        HardPuzzles maker = new HardPuzzles(puzzle, random);
        int[] n = DoubleStream.of(numbers).mapToInt(number -> (int) number).toArray();
        switch (kind) {
            case "apart" -> maker.apart(n[0], n[1], numbers[2]);
            case "rounds" -> maker.rounds(n[0], n[1], n[2]);
            case "packing" -> maker.packing(n[0], n[1], numbers[2]);
            case "sums" -> maker.sums(n[0], n[1], n[2], numbers[3]);
            case "crossed" -> maker.crossed(n[0], n[1], n[2], n[3]);
            case "labels" -> maker.labels(n[0], n[1], n[2], n[3]);
            case "households" -> maker.households(n[0], n[1], n[2], n[3]);
            case "subjects" -> maker.subjects(n[0], n[1], n[2], n[3]);
            case "friends" -> maker.friends(n[0], n[1], n[2], n[3]);
            case "school" -> maker.school(n[0], n[1], n[2]);
            case "wishes" -> maker.wishes(n[0], n[1]);
            case "regions" -> maker.regions(n[0], n[1], n[2], n[3]);
            case "sparse" -> maker.sparse(n[0], n[1], numbers[2]);
            case "moves" -> maker.moves(n[0], n[1], n[2]);
            case "county" -> maker.county(n[0], n[1], numbers[2]);
            case "everyone", "similar" -> maker.fullTable(n[0], n[1], kind.equals("similar"));
            default -> throw new IllegalArgumentException("There is no kind " + kind + ". Examples: " + USUAL);
        }
        puzzle.best = (double) puzzle.network.ties.stream()
                .filter(tie ->
                        (maker.planted[(int) tie[0]] == maker.planted[(int) tie[1]]) == (tie.length > 2 && tie[2] < 0))
                .mapToLong(tie -> tie.length > 2 ? Math.abs(tie[2]) : 1)
                .sum();
    }

    private void apart(int nodes, int sides, double meanDegree) {
        plant(sides, nodes / sides);
        colour("g", 2);
        keepApart((int) (planted.length * meanDegree / 2));
        tieCircles();
    }

    /** In round r, seat s of table t moves to table t + r s. With a prime number of tables, no two meet twice. */
    private void rounds(int seats, int tables, int earlier) {
        plant(tables, seats);
        for (int round = 1; round <= earlier; round++) {
            for (int at = 0; at < tables * seats; at++) {
                int table = at / seats;
                int seat = at % seats;
                for (int other = 0; other < seat; other++) {
                    int theirs = (table + round * (seat - other)) % tables;
                    network.apart.add(new long[] {
                        members.get(table).get(seat), members.get(theirs).get(other)
                    });
                }
            }
        }
        tieCircles();
    }

    private void packing(int sides, int size, double tolerance) {
        sums(sides, size, 1, tolerance);
        puzzle.config.put("nodeWeightProperty", "x0");
    }

    private void sums(int sides, int size, int count, double tolerance) {
        plant(sides, size);
        Map<String, Object> tolerances = new HashMap<>();
        for (int sum = 0; sum < count; sum++) {
            number("x" + sum, 2000L * size);
            tolerances.put("x" + sum, tolerance);
        }
        puzzle.config.put("balanceSums", tolerances);
        tieCircles();
    }

    private void crossed(int sides, int size, int colours, int values) {
        plant(sides, size);
        IntStream.range(0, colours).forEach(colour -> colour("c" + colour, values));
        tieCircles();
    }

    private void labels(int sides, int size, int labels, int perRow) {
        plant(sides, size);
        List<List<String>> tags = Stream.<List<String>>generate(() -> new ArrayList<>(List.of("any")))
                .limit(planted.length)
                .toList();
        for (int label = 0; label < labels; label++) {
            int count = Math.min(size, 1 + random.nextInt(Math.max(1, 2 * size * perRow / labels)));
            for (List<Integer> side : members) {
                for (int node : shuffled(side).subList(0, count)) {
                    tags.get(node).add("t" + label);
                }
            }
        }
        IntStream.range(0, planted.length).forEach(node -> puzzle.set(node, "tags", tags.get(node)));
        puzzle.colours.add("tags");
    }

    private void households(int sides, int size, int largest, int values) {
        crossed(sides, size, 2, values);
        keepTogether(largest);
    }

    private void subjects(int sides, int size, int labels, int largest) {
        labels(sides, size, labels, 2);
        keepTogether(largest);
    }

    private void friends(int sides, int size, int choices, int granted) {
        plant(sides, size);
        colour("g", 2);
        for (int node = 0; node < planted.length; node++) {
            Set<Integer> chosen = new LinkedHashSet<>(List.of(node));
            while (chosen.size() <= choices) {
                int friend =
                        chosen.size() <= granted ? members.get(planted[node]).get(random.nextInt(size)) : anyNode();
                if (chosen.add(friend)) {
                    network.ties.add(new long[] {node, friend});
                }
            }
        }
        puzzle.config.putAll(Map.of("minNeighbours", (long) granted, "neighbourDirection", "outgoing"));
    }

    private void school(int classes, int size, int choices) {
        friends(classes, size, choices, 1);
        for (List<Integer> side : members) {
            List<Integer> order = shuffled(side);
            IntStream.range(0, size).forEach(i -> puzzle.set(order.get(i), "needs", i < size / 6));
            network.together.add(new long[] {side.get(0), side.get(1)});
        }
        puzzle.colours.add("needs");
        number("score", 100L * size);
        puzzle.config.put("balanceMeans", Map.of("score", 0.05));
        keepApart(planted.length / 2);
    }

    /**
     * A school with three ranked choices each, of which one is granted, and with dislikes. Pupils with needs are capped,
     * a minority is never alone, and some pupils may not join some classes.
     */
    private void wishes(int classes, int size) {
        friends(classes, size, 3, 1);
        for (int first = 0; first < network.ties.size(); first += 3) {
            List<Integer> ranks = shuffled(List.of(1, 2, 3));
            for (int i = 0; i < 3; i++) {
                long[] choice = network.ties.get(first + i);
                network.ties.set(first + i, new long[] {choice[0], choice[1], ranks.get(i)});
            }
        }
        int cap = Math.max(1, size / 6);
        for (int side = 0; side < classes; side++) {
            List<Integer> order = shuffled(members.get(side));
            int needy = cap - random.nextInt(2);
            int minority = side % 2 == 0 ? 2 + random.nextInt(2) : 0;
            for (int i = 0; i < size; i++) {
                puzzle.set(order.get(i), "needs", i < needy);
                puzzle.set(order.get(i), "minority", i >= size - minority);
            }
        }
        for (int node = 0; node < planted.length; node++) {
            int disliked = (node + 1 + random.nextInt(planted.length - 1)) % planted.length;
            if (random.nextInt(4) == 0) {
                network.ties.add(new long[] {node, disliked, -2 - random.nextInt(4)});
            }
            long barred = (planted[node] + 1L + random.nextInt(classes - 1)) % classes;
            if (random.nextInt(6) == 0) {
                puzzle.set(
                        node,
                        "allowed",
                        LongStream.range(0, classes)
                                .filter(side -> side != barred)
                                .boxed()
                                .toList());
            }
        }
        puzzle.config.put("fixedProperty", "allowed");
        puzzle.config.put(
                "quotas",
                List.of(
                        Map.of("property", "needs", "value", true, "max", (long) cap),
                        Map.of("property", "minority", "value", true, "min", 2L, "orNone", true)));
    }

    private void regions(int width, int sides, int pins, int values) {
        windOverGrid(width, sides);
        if (values > 0) {
            colour("c", values);
        }
        for (int side = 0; side < sides && pins > 0; side++) {
            long pin = side;
            shuffled(members.get(side)).subList(0, pins).forEach(node -> puzzle.set(node, "pin", pin));
            puzzle.config.put("fixedProperty", "pin");
        }
    }

    private void county(int width, int sides, double tolerance) {
        windOverGrid(width, sides);
        number("population", 750_000);
        puzzle.config.putAll(
                Map.of("nodeWeightProperty", "population", "balanceSums", Map.of("population", tolerance)));
    }

    private void sparse(int sides, int size, double extraTies) {
        plant(sides, size);
        colour("g", 2);
        for (List<Integer> side : members) {
            IntStream.range(1, size)
                    .forEach(i -> network.ties.add(new long[] {side.get(i), side.get(random.nextInt(i))}));
        }
        for (int tie = 0; tie < extraTies * planted.length; tie++) {
            network.ties.add(new long[] {anyNode(), anyNode()});
        }
        puzzle.config.put("connected", true);
    }

    private void moves(int sides, int size, int moves) {
        crossed(sides, size, 3, 4);
        keepApart(planted.length / 2);
        List<Integer> order =
                shuffled(IntStream.range(0, planted.length).boxed().toList());
        for (int i = 0; i < planted.length; i++) {
            long shift = i < moves ? 1L + random.nextInt(sides - 1) : 0;
            puzzle.set(order.get(i), "old", (planted[order.get(i)] + shift) % sides);
        }
        puzzle.config.putAll(Map.of("seedProperty", "old", "maxMoves", (long) moves));
    }

    /** Ties every pair: by the nearness of random points, or else by 3, and by 4 for a few friends. */
    private void fullTable(int nodes, int sides, boolean byNearness) {
        plant(sides, nodes / sides);
        double[] x = random.doubles(planted.length).toArray();
        double[] y = random.doubles(planted.length).toArray();
        for (int one = 0; one < planted.length; one++) {
            for (int other = 0; other < one; other++) {
                double distance = Math.hypot(x[one] - x[other], y[one] - y[other]);
                long weight =
                        byNearness ? Math.round(200 - 100 * distance) : random.nextDouble() > 5 * distance ? 4 : 3;
                network.ties.add(new long[] {one, other, weight});
            }
        }
    }
}
