package org.epionset.engine.watch.wave;

import static org.assertj.core.api.Assertions.assertThat;
import static org.epionset.math.calendar.PeriodUnit.DAY;
import static org.epionset.math.calendar.PeriodUnit.ISO_WEEK;

import java.util.List;
import org.epionset.engine.watch.wave.FlatSeries.Alarms;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Alpha holds for the whole watch, with its estimated noise and its gates. */
class WaveFalseAlarmTest {
  private static final List<Double> ALPHAS = List.of(0.01, 0.05, 0.2);
  private static final List<WaveWatch> WATCHES =
      ALPHAS.stream().map(alpha -> new WaveWatch(WaveBoundary.solve(alpha), 3)).toList();
  private static final int YEARS = 3;

  static List<FlatSeries> laws() {
    return List.of(
        FlatSeries.counts(ISO_WEEK, 0.5, 2),
        FlatSeries.counts(ISO_WEEK, 5, 100),
        FlatSeries.counts(ISO_WEEK, 50, 5),
        FlatSeries.counts(ISO_WEEK, 1000, 10),
        FlatSeries.shares(ISO_WEEK, 0.02, 100, 10),
        FlatSeries.shares(ISO_WEEK, 0.1, 2000, 5),
        FlatSeries.rates(ISO_WEEK, 0.001, 0.5),
        FlatSeries.rates(ISO_WEEK, 1e5, 1),
        FlatSeries.counts(DAY, 1, 2),
        FlatSeries.shares(DAY, 0.1, 500, 2),
        FlatSeries.rates(DAY, 0.001, 1));
  }

  @ParameterizedTest
  @MethodSource("laws")
  void aFlatSeriesAlarmsInAtMostAlphaOfYears(FlatSeries law) {
    int series = law.unit() == DAY ? 80 : 250;
    List<Alarms> alarms = law.alarms(WATCHES, series, YEARS, 1);

    for (int i = 0; i < ALPHAS.size(); i++) {
      assertThat(alarms.get(i).firstYear()).isLessThan(limit(ALPHAS.get(i), series));
      assertThat(alarms.get(i).laterYears()).isLessThan(limit(ALPHAS.get(i), series * (YEARS - 1)));
    }
  }

  @Test
  void aLargerAlphaAlarmsMoreOftenAndANoisySeriesUsesMostOfIt() {
    List<Alarms> alarms = FlatSeries.rates(ISO_WEEK, 1, 1).alarms(WATCHES, 200, 5, 2);

    assertThat(alarms.get(1).laterYears()).isGreaterThan(2 * alarms.get(0).laterYears());
    assertThat(alarms.get(2).laterYears()).isGreaterThan(2 * alarms.get(1).laterYears());
    assertThat(alarms.get(2).laterYears()).isGreaterThan(0.1);
  }

  /** Alpha and two standard errors of the simulation. */
  private static double limit(double alpha, int years) {
    return alpha + 2 * Math.sqrt(alpha * (1 - alpha) / years);
  }
}
