package io.github.fairbisection.experiment;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The counts of one arm.
 *
 * @param mean the mean outcome of the nodes that have one
 * @param missing the nodes that have none
 */
public record Arm(String name, long nodes, long clusters, long pure, double mean, long missing) {
    /** Both arms, the control first. An absent outcome is NaN. */
    public static List<Arm> both(Design design, Exposure exposure, IntToDoubleFunction outcome) {
        return List.of(of(0, design, exposure, outcome), of(1, design, exposure, outcome));
    }

    private static Arm of(int arm, Design design, Exposure exposure, IntToDoubleFunction outcome) {
        Supplier<IntStream> members = () -> design.members().filter(node -> design.arm(node) == arm);
        long nodes = members.get().count();
        DoubleSummaryStatistics known =
                members.get().mapToDouble(outcome).filter(Double::isFinite).summaryStatistics();
        return new Arm(
                Design.ARMS.get(arm),
                nodes,
                IntStream.of(design.arms()).filter(each -> each == arm).count(),
                members.get().filter(exposure::isPure).count(),
                known.getAverage(),
                nodes - known.getCount());
    }
}
