package io.github.fairbisection.search.initial;

import io.github.fairbisection.graph.Components;
import io.github.fairbisection.graph.Contraction;
import io.github.fairbisection.search.Preset;
import io.github.fairbisection.search.coarsening.Hierarchy;
import io.github.fairbisection.search.feasibility.Repair;
import io.github.fairbisection.search.state.Candidate;
import io.github.fairbisection.search.state.Level;
import io.github.fairbisection.search.state.Loads;
import io.github.fairbisection.search.state.PartitionState;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Packs whole components into the sides, as in bin packing. A split often cuts a small component to even its counts,
 * where an exchange of whole ones would do, and no move of a single node leads there. So every component that fits a
 * side becomes one node, a larger one becomes one node for each connected piece that the given split leaves of it, and
 * {@link Repair} packs them.
 */
public final class Packing {
    private Packing() {}

    /**
     * Returns a split that obeys the pins and need not be fair; null if the given one cuts no component that fits.
     *
     * @param effort multiplies the work that the repair may spend without progress
     */
    public static int @Nullable [] split(Level level, int[] sides, double effort, SplittableRandom random) {
        Components components = Components.of(level.graph());
        if (components.count() == 1 || level.nets() != null) {
            return null;
        }
        Contraction whole = new Contraction(components.labels(), components.count(), level.run());
        Loads loads = level.nodes()
                .contract(whole, level.constraints().count(), level.sides())
                .loads();
        boolean[] stays = new boolean[components.count()];
        for (int component = 0; component < stays.length; component++) {
            int side = sides[whole.members().item(component, 0)];
            for (int entry = loads.start(component); entry < loads.end(component); entry++) {
                int constraint = loads.constraint(entry);
                stays[component] |= level.constraints().lowest(constraint) == 0
                        && loads.amount(entry)
                                > level.constraints().window(constraint).max(side);
            }
        }
        for (int node = 0; node < sides.length; node++) {
            stays[components.labels()[node]] |= level.domains().sidesOf(node).length > 0 || level.isExclusive(node);
        }
        int[] classes = new int[sides.length];
        Arrays.setAll(classes, node -> stays[components.labels()[node]] ? sides[node] : 0);
        Components pieces = Components.within(level.graph(), classes);
        if (pieces.count() >= Components.within(level.graph(), sides).count()) {
            return null;
        }
        Contraction contraction = new Contraction(pieces.labels(), pieces.count(), level.run());
        Level packed = level.contract(contraction);
        boolean allWhole = pieces.count() == components.count();
        double passes = Preset.PACKING_PATIENCE
                + (allWhole ? Preset.PATIENCE_FOR_FEW * Math.min(1, Preset.FEW_PIECES / pieces.count()) : 0);
        double patience = effort * passes * (double) Math.min(level.bulk(), Preset.PACKING_BULK);
        Candidate best = Repair.run(new PartitionState(packed, contraction.coarsen(sides)), patience, random);
        return Hierarchy.project(best.sides(), pieces.labels());
    }
}
