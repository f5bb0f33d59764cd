package io.github.fairbisection.procedure.csv;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import io.github.fairbisection.procedure.memory.HeapBudget;
import io.github.fairbisection.store.CallException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The parser's work is linear and can be stopped, and its memory is bounded. */
class CsvLimitsTest {
    private static final int LENGTH = 400_000;
    private static final Map<String, Object> COLUMNS = Map.of("a", "text");

    /** What the plugin may use of a heap of 3 GB. */
    private static final long OF_3_GB = (long) (0.6 * ((3L << 30) - (64L << 20)));

    static Stream<Arguments> longCells() {
        String spaces = " ".repeat(LENGTH);
        return Stream.of(
                argumentSet("quotes", "\"" + "x\"\"".repeat(LENGTH / 3) + "\"", "x\"".repeat(LENGTH / 3)),
                argumentSet("bare quotes", "x" + " \"".repeat(LENGTH / 2), "x" + " \"".repeat(LENGTH / 2)),
                argumentSet("inner spaces", "x" + spaces + "x", "x" + spaces + "x"),
                argumentSet("outer spaces", spaces + "\"x\"", "x"),
                argumentSet("empty lines", "\n".repeat(LENGTH) + "x", "x"));
    }

    @ParameterizedTest
    @MethodSource("longCells")
    void theWorkIsLinearAndPolled(String written, String value) {
        AtomicInteger polls = new AtomicInteger();
        assertThat(Csv.parse("a\n" + written, COLUMNS, polls::incrementAndGet)).containsExactly(Map.of("a", value));
        assertThat(polls.get()).isBetween(LENGTH / Progress.STEP - 1, 8 * LENGTH / Progress.STEP);
        assertThatExceptionOfType(CancellationException.class)
                .isThrownBy(() -> Csv.parse("a\n" + written, COLUMNS, () -> {
                    throw new CancellationException();
                }));
    }

    @Test
    void aHugeNumberOrRowGetsAShortError() {
        for (String cell : List.of("1".repeat(LENGTH), "1" + " 000".repeat(LENGTH), "1" + ",".repeat(LENGTH) + "1")) {
            assertThatExceptionOfType(CallException.class)
                    .isThrownBy(() -> Csv.parse("a\n" + cell, Map.of("a", "number")))
                    .satisfies(error -> assertThat(error.getMessage()).hasSizeLessThan(500));
        }
    }

    @Test
    void aFilePastTheLimitIsRefusedFromItsLinesAndFromItsSizeAlone() {
        assertTooLarge(Long.MAX_VALUE, Collections.nCopies(3_000_001, List.of("x")), COLUMNS, "3,000,000 lines");
        assertTooLarge(Long.MAX_VALUE, List.of(3_000_001L, 3_000_001L, 0L), null, "3,000,000 lines");
        assertTooLarge(1 << 20, Csv.lines("a\n" + "x".repeat(LENGTH)), COLUMNS, "server.memory.heap.max_size");
        assertTooLarge(OF_3_GB, List.of(1000L, 50_000_000L, 50_000_000L), null, "server.memory.heap.max_size");
    }

    @Test
    void aMillionShortQuotedRowsFitInThreeGigabytesAndTheMemoryIsGivenBack() {
        CsvParser parser = new CsvParser("a.csv", new HeapBudget(OF_3_GB), new Progress(() -> {}));
        for (int call = 0; call < 2; call++) {
            assertThat(parser.parse(List.of(1_000_001L, 7_000_000L, 25_000_000L), null))
                    .isEmpty();
        }
    }

    private static void assertTooLarge(long heap, List<?> lines, Map<String, Object> columns, String limit) {
        CsvParser parser = new CsvParser("a.csv", new HeapBudget(heap), new Progress(() -> {}));
        assertThatExceptionOfType(CallException.class)
                .isThrownBy(() -> parser.parse(lines, columns))
                .withMessageContainingAll("a.csv is too large", "plain `LOAD CSV`", limit);
    }
}
