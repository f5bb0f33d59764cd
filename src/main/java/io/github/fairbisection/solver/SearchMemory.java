package io.github.fairbisection.solver;

import io.github.fairbisection.search.Preset;
import io.github.fairbisection.search.cycle.MemeticSearch;
import io.github.fairbisection.search.presolve.DenseWeights;
import io.github.fairbisection.search.presolve.RootLevel;
import io.github.fairbisection.search.state.Size;

/** Adds up the bytes that the parts of the search hold at its peak. The problem itself is not among them. */
public record SearchMemory(Size size, Preset preset, int concurrency) {
    /** What the search reserves before it starts. */
    public long bytes() {
        return bytes(size, size.bulk());
    }

    /**
     * The most that it may take for up to this many relationships. Fewer can take more, since a smaller graph gets more
     * cycles side by side, and fuller levels. If there is room, it also copies a dense graph.
     */
    public long mostBytes() {
        long most = 0;
        for (int percent = 100; percent > 0; percent -= 10) {
            Size fewer = size.thinned(percent);
            most = Math.max(
                    most,
                    Math.max(
                            bytes(fewer, fewer.bulk()),
                            bytes(fewer, size.thinned(percent - 10).bulk())));
        }
        return most + DenseWeights.bytes(size.nodes(), 2 * size.relationships());
    }

    private long bytes(Size of, long bulk) {
        return RootLevel.bytes(of) + MemeticSearch.bytes(of, Math.max(1, bulk), preset, concurrency);
    }
}
