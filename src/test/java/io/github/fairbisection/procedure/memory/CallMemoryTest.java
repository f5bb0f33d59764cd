package io.github.fairbisection.procedure.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fairbisection.procedure.memory.TransactionMemory.Account;
import io.github.fairbisection.store.InputLimit;
import org.junit.jupiter.api.Test;

/** The heap's budget, which holds where no transaction limit is set. */
class CallMemoryTest {
    private static final long MIB = 1 << 20;

    private final HeapBudget heap = new HeapBudget(100 * MIB);

    @Test
    void theHeapAloneLimitsACallWhereNeo4jGivesNoTracker() {
        TransactionMemory api = new TransactionMemory();
        assertThat(api.openAccount()).isSameAs(Account.UNLIMITED);
        try (CallMemory memory = new CallMemory(api.openAccount(), heap)) {
            memory.reserve(100 * MIB);
            assertThatThrownBy(() -> memory.reserve(1)).hasMessageContaining("server.memory.heap.max_size");
        }
    }

    @Test
    void callsShareOneBudget() {
        try (CallMemory first = new CallMemory(Account.UNLIMITED, heap);
                CallMemory second = new CallMemory(Account.UNLIMITED, heap)) {
            first.keep(70 * MIB);
            assertThatThrownBy(() -> second.reserve(40 * MIB))
                    .hasMessageContainingAll("other calls hold 70.0 MiB", "retry");
            assertThatThrownBy(() -> second.reserve(101 * MIB))
                    .hasMessageContaining("server.memory.heap.max_size")
                    .hasMessageNotContaining("retry");
            second.reserve(30 * MIB);
            first.reserve(70 * MIB);
            assertThat(first.available()).isZero();
            first.releaseAllBut(MIB);
            second.lend(60 * MIB);
            assertThat(heap.free()).isBetween(8 * MIB, 9 * MIB);
        }
        assertThat(heap.free()).isEqualTo(100 * MIB);
    }

    @Test
    void countsPastTheLimitsAreRefused() {
        assertThat(InputLimit.NODES.check(1_000_000_000)).isEqualTo(1_000_000_000);
        assertThatThrownBy(() -> InputLimit.RELATIONSHIPS.check(3_000_000_000L))
                .hasMessageContainingAll("`relationships`", "3,000,000,000", "the limit is 1,000,000,000");
    }
}
