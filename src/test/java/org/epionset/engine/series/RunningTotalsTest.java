package org.epionset.engine.series;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RunningTotalsTest {
  @Test
  void aSmallFallIsNoNegativeCount() {
    assertThat(increments(30, 32, 31)).containsExactly(NaN, 1.0, 0.0);
  }

  @Test
  void aWithdrawnJumpDisappears() {
    assertThat(increments(9300, 9340, 9750, 9390, 9430))
        .containsExactly(NaN, 40.0, 50.0, 0.0, 40.0);
    assertThat(increments(10, 12, 500, 14, 15)).containsExactly(NaN, 2.0, 2.0, 0.0, 1.0);
    assertThat(RunningTotals.of(new double[] {9300, 9340, 9750, 9390, 9430}).corrections()).isOne();
  }

  @Test
  void aSlipOrANewCountLeavesEarlierPeriodsAlone() {
    assertThat(increments(100, 110, 0, 130, 135)).containsExactly(NaN, 10.0, NaN, NaN, 5.0);
    assertThat(increments(100, 110, 40, 45, 51)).containsExactly(NaN, 10.0, NaN, 5.0, 6.0);
    assertThat(increments(100, 110, 4, 9, 15))
        .as("a count from nothing")
        .containsExactly(NaN, 10.0, 4.0, 5.0, 6.0);
  }

  @Test
  void aCleanUpOfOldCasesInventsNoEmptyPeriods() {
    assertThat(increments(500, 510, 520, 530, 540, 550, 560, 505, 515))
        .containsExactly(NaN, 10.0, 10.0, 10.0, 10.0, 10.0, 10.0, NaN, 10.0);
  }

  @Test
  void aJumpWithdrawnLongAfterStillDisappears() {
    assertThat(increments(500, 900, 901, 902, 903, 904, 905, 507)[1]).isEqualTo(7.0);
  }

  @Test
  void aSlipRightAfterTheFirstTotalIsNoFloodOfCases() {
    assertThat(increments(9000, 0, 9020, 9030)).containsExactly(NaN, NaN, NaN, 10.0);
  }

  private static Double[] increments(double... totals) {
    return IntStream.range(0, totals.length)
        .mapToObj(RunningTotals.of(totals)::increment)
        .toArray(Double[]::new);
  }
}
