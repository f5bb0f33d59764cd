package io.github.fairbisection.benchmark;

import java.nio.file.Path;

/** One part of the benchmark. */
@FunctionalInterface
interface Section {
    /** Measures and prints, given the folder that holds {@code graphs/} and {@code cases/}. */
    void run(Path data) throws Exception;
}
