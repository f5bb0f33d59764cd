package io.github.fairbisection.hardness;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;

/**
 * A binary constraint satisfaction problem, where the paper's hardness proof (its section 5) starts. Each variable
 * takes a value from 1 to {@code values}.
 */
record Constraints(int variables, int values, List<Constraint> constraints) {
    /** Two variables, and the pairs of values that they may take. */
    record Constraint(int first, int second, List<Pair> allowed) {}

    record Pair(int first, int second) {}

    /**
     * A ring of at least three variables with chords across it, so that each is in two or three constraints.
     *
     * @param chance that a pair of values is allowed
     */
    static Constraints random(RandomGenerator random, int variables, int chords, int values, double chance) {
        List<Constraint> constraints = new ArrayList<>();
        for (int i = 0; i < variables + chords; i++) {
            List<Pair> allowed = new ArrayList<>();
            for (int pair = 0; pair < values * values; pair++) {
                if (random.nextDouble() < chance) {
                    allowed.add(new Pair(1 + pair / values, 1 + pair % values));
                }
            }
            int step = i < variables ? 1 : variables / 2;
            constraints.add(new Constraint(i % variables, (i + step) % variables, allowed));
        }
        return new Constraints(variables, values, constraints);
    }

    /** The answer, by backtracking. */
    boolean isSatisfiable() {
        return extend(new int[variables], 0);
    }

    private boolean extend(int[] chosen, int next) {
        for (Constraint constraint : constraints) {
            if (Math.max(constraint.first, constraint.second) == next - 1
                    && !constraint.allowed.contains(new Pair(chosen[constraint.first], chosen[constraint.second]))) {
                return false;
            }
        }
        for (int value = 1; value <= values && next < variables; value++) {
            chosen[next] = value;
            if (extend(chosen, next + 1)) {
                return true;
            }
        }
        return next == variables;
    }

    /**
     * A dimension for each end of each constraint. Its target is met only by one vector for the variable's value and
     * one for a pair that agrees with it.
     */
    SubsetSum toSubsetSum() {
        int forValue = 60 * values;
        int forPair = 40 * values;
        int[][] valueVectors = new int[variables * values][2 * constraints.size()];
        List<int[]> vectors = new ArrayList<>(Arrays.asList(valueVectors));
        for (int i = 0; i < constraints.size(); i++) {
            Constraint constraint = constraints.get(i);
            for (int value = 1; value <= values; value++) {
                valueVectors[constraint.first * values + value - 1][2 * i] = forValue + value;
                valueVectors[constraint.second * values + value - 1][2 * i + 1] = forValue + value;
            }
            for (Pair pair : constraint.allowed) {
                int[] vector = new int[2 * constraints.size()];
                vector[2 * i] = forPair - pair.first;
                vector[2 * i + 1] = forPair - pair.second;
                vectors.add(vector);
            }
        }
        int[] target = new int[2 * constraints.size()];
        Arrays.fill(target, forValue + forPair);
        return new SubsetSum(vectors, target);
    }
}
