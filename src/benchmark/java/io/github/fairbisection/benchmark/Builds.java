package io.github.fairbisection.benchmark;

import io.github.fairbisection.testing.Build;
import java.net.MalformedURLException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The builds to measure. Each has a class loader of its own, so that the JVM compiles them alike. */
final class Builds {
    static final Build CURRENT = new Build(Build.current(), UnaryOperator.identity());

    /** Null unless the settings name a JAR. */
    static final @Nullable Build BASELINE = baseline();

    private Builds() {}

    /** The current build, and then the baseline if there is one. */
    static List<Build> all() {
        return BASELINE == null ? List.of(CURRENT) : List.of(CURRENT, BASELINE);
    }

    /** Makes the calls round and round for the seconds that the settings give, so that the JVM has compiled them. */
    static <T> void warmUp(List<T> calls, Consumer<T> call) {
        long end = System.nanoTime() + Settings.number("warmup", 20) * 1_000_000_000L;
        for (int i = 0; !calls.isEmpty() && System.nanoTime() < end; i++) {
            call.accept(calls.get(i % calls.size()));
        }
    }

    private static @Nullable Build baseline() {
        String jar = Settings.text("baseline", "");
        if (jar.isEmpty()) {
            return null;
        }
        if (!Files.exists(Path.of(jar))) {
            throw new IllegalArgumentException("The baseline " + jar + " does not exist");
        }
        try {
            return new Build(Path.of(jar).toUri().toURL(), UnaryOperator.identity());
        } catch (MalformedURLException e) {
            throw new IllegalArgumentException(e);
        }
    }
}
