package io.github.fairbisection.server;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fairbisection.demo.Demo;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the demo in a process of its own. */
class DemoIT {
    @Test
    void withNoTerminalItPrintsTheSplitAndItsCostAndExits(@TempDir Path folder)
            throws IOException, InterruptedException {
        Path output = folder.resolve("output.txt");
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Process demo = new ProcessBuilder(
                        java,
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Demo.class.getName())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
        try {
            assertThat(demo.waitFor(3, TimeUnit.MINUTES)).isTrue();
        } finally {
            demo.destroyForcibly();
        }

        assertThat(Files.readString(output))
                .contains("The split is fair", "Browser needs a terminal")
                .containsPattern("It cuts \\d\\d of 590 relationships")
                .containsPattern("Without 'country', the cut is \\d\\d: \\d\\d% less");
        assertThat(demo.exitValue()).isZero();
    }
}
