package io.github.fairbisection.model;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fairbisection.testing.Problems;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WindowsTest {
    @ParameterizedTest
    @CsvSource({
        "10, 1, 1, 0, 5, 5",
        "11, 1, 1, 0, 5, 6",
        "1, 1, 1, 0.9, 0, 1",
        "20, 1, 1, 0.1, 9, 11",
        "200, 1, 1, 0.15, 85, 115",
        "100, 80, 20, 0.03, 78, 82",
        "9, 1, 2, 0, 3, 3",
        "7, 1, 9, 0.1, 0, 1"
    })
    void followTheFormulaInExactArithmetic(int size, long share, long rest, double epsilon, int min, int max) {
        Windows windows = Windows.of(Groups.none(size), Shares.of(share, rest), Tolerance.of(epsilon), null);
        assertThat(windows.min(windows.all(), 0)).isEqualTo(min);
        assertThat(windows.max(windows.all(), 0)).isEqualTo(max);
    }

    @Test
    void targetsReplaceAShareAndFreeTheCountOfAllNodes() {
        Groups groups = Problems.groups(9, new int[] {0, 0, 0, 0, 0, 1, 1, 1, 1});
        Windows windows = Windows.of(groups, Shares.equal(2), Tolerance.ZERO, new int[] {1, Windows.NO_TARGET});
        assertThat(windows.row(0).min()).containsExactly(1, 4);
        assertThat(windows.row(1).max()).containsExactly(2, 2);
        assertThat(windows.row(2).min()).containsExactly(0, 0);
        assertThat(windows.row(2).max()).containsExactly(9, 9);
    }
}
