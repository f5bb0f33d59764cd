package io.github.fairbisection.proof.sdp;

import io.github.fairbisection.run.Run;

/**
 * Holds the sums of the {@link WindowSums} in their balls by an augmented Lagrangian (Hestenes; Powell). For a sum s
 * less its centre, the radius r and the multiplier y, the vectors see the penalty ρ |s - goal|² / 2. After each sweep,
 * with p the nearest point of the ball to s + y / ρ, y moves towards y + ρ (s - p), and the goal becomes p - y / ρ.
 *
 * <p>A {@link Certificate} turns y into the price μ = |y| / (2 r) of the constraint |s|² ≤ r². Where μ has a cap, the
 * ball is soft: leaving it costs the cap times |s|² - r².
 */
final class WindowMultipliers {
    final Vectors multipliers;

    private final QuadraticProgram program;
    private final WindowSums constraints;
    private final Vectors vectors;
    private final double[] penalties;

    /** The cap on a constraint's price μ times its mass, which is the sum of the squares of its coefficients. */
    private double priceCap = Double.POSITIVE_INFINITY;

    /** For each constraint, its sum of vectors less the centre of its ball and less its goal. */
    private final Vectors excesses;

    private final Vectors goals;
    private final Vectors nearest;

    /**
     * Creates the multipliers. The nodes' vectors must all still be zero.
     *
     * @param penalty ρ times the sum of a constraint's squared coefficients, in units of the mean weighted degree
     */
    WindowMultipliers(QuadraticProgram program, Vectors vectors, double penalty) {
        this.program = program;
        this.vectors = vectors;
        constraints = program.rest.constraints;
        multipliers = new Vectors(constraints.count(), vectors.rank);
        excesses = new Vectors(constraints.count(), vectors.rank);
        goals = new Vectors(constraints.count(), vectors.rank);
        nearest = new Vectors(1, vectors.rank);
        penalties = new double[constraints.count()];
        for (int constraint = 0; constraint < penalties.length; constraint++) {
            penalties[constraint] = penalty * program.unit / mass(constraint);
            excesses.set(constraint, 0, -program.balls[constraint].centre());
        }
    }

    void capPrices(double cap) {
        priceCap = cap;
    }

    private double mass(int constraint) {
        return Math.max(1, constraints.masses[constraint]);
    }

    /**
     * Subtracts the gradient of the windows' penalties at a node from a direction, and returns their curvature at the
     * node.
     */
    double subtractGradient(int node, Vectors direction, int row) {
        double curvature = 0;
        for (int term = constraints.offsets[node]; term < constraints.offsets[node + 1]; term++) {
            int constraint = constraints.memberships[term];
            double factor = penalties[constraint] * constraints.coefficients[term];
            direction.add(row, -factor, excesses, constraint);
            curvature += factor * constraints.coefficients[term];
        }
        return curvature;
    }

    /** Updates the constraints' sums after a node's vector has changed by the given row of {@code change}. */
    void moved(int node, Vectors change, int row) {
        for (int term = constraints.offsets[node]; term < constraints.offsets[node + 1]; term++) {
            excesses.add(constraints.memberships[term], constraints.coefficients[term], change, row);
        }
    }

    /** Moves the multipliers at this rate, and returns their terms of the Lagrangian. */
    double step(double rate, Run run) {
        double value = 0;
        Vectors sums = excesses;
        for (int i = 0; i < penalties.length; i++) {
            run.poll();
            double penalty = penalties[i];
            double radius = program.balls[i].radius();
            double cap = priceCap / mass(i);
            sums.add(i, 1, goals, i);
            nearest.combine(0, 0, 1, sums, i);
            nearest.add(0, 1 / penalty, multipliers, i);
            double length = nearest.length(0);
            double kept = length <= radius ? 1 : Math.max(radius / length, penalty / (penalty + 2 * cap));
            multipliers.add(i, rate * penalty, sums, i);
            multipliers.add(i, -rate * penalty * kept, nearest, 0);
            double size = multipliers.length(i);
            boolean capped = size / (2 * cap) > radius;
            value += multipliers.dot(i, sums, i)
                    - (capped ? size * size / (4 * cap) + cap * radius * radius : radius * size);
            goals.combine(i, 0, kept, nearest, 0);
            goals.add(i, -1 / penalty, multipliers, i);
            excesses.add(i, -1, goals, i);
        }
        return value;
    }

    /** The multiplier μ of a constraint's squared form. It is infinite for a radius of 0 and no cap. */
    double price(int constraint) {
        double radius = program.balls[constraint].radius();
        double cap = priceCap / mass(constraint);
        return radius == 0 ? cap : Math.min(cap, multipliers.length(constraint) / (2 * radius));
    }

    /** The dot product of a node's vector with the gradient of the windows' multiplier terms at the node. */
    double radialGradient(int node) {
        double sum = 0;
        for (int term = constraints.offsets[node]; term < constraints.offsets[node + 1]; term++) {
            sum += constraints.coefficients[term] * multipliers.dot(constraints.memberships[term], vectors, node);
        }
        return sum;
    }
}
