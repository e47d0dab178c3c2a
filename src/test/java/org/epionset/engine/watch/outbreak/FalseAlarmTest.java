package org.epionset.engine.watch.outbreak;

import static org.assertj.core.api.Assertions.assertThat;
import static org.epionset.engine.watch.outbreak.Feeds.days;
import static org.epionset.engine.watch.outbreak.Feeds.weeks;

import java.util.List;
import java.util.function.Supplier;
import org.epionset.engine.series.Count;
import org.epionset.math.calendar.PeriodUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The share of quiet years with an OUTBREAK, through the screen and with an alpha of 0.05. */
class FalseAlarmTest {
  private static final int YEARS = 6;
  private static final int WEEKS = 52 * YEARS;

  // Alpha, and two standard errors of a share of 500 years.
  private static final double MOST = 0.07;

  private final Feeds feeds = new Feeds(7);

  @ParameterizedTest
  @CsvSource({"0.02, 100, 0", "0.5, 2, 0.02", "5, 5, 0.02", "50, 5, 0.01", "1000, 200, 0.005"})
  void counts(double mean, double size, double least) {
    assertThat(share(100, 0, () -> weeks(WEEKS, i -> feeds.draw(mean, size))))
        .isBetween(least, MOST);
  }

  @Test
  void rates() {
    assertThat(share(100, 0, () -> weeks(WEEKS, i -> feeds.draw(20, 10) * 0.0137)))
        .isLessThan(MOST);
  }

  @Test
  void sharesOfADenominatorThatSwings() {
    Supplier<List<Count>> series =
        () ->
            Feeds.series(
                PeriodUnit.ISO_WEEK,
                WEEKS,
                i -> feeds.draw(20 + 5 * (i % 4), 30),
                i -> 400 + 100 * (i % 4));
    assertThat(share(100, 0, series)).isLessThan(MOST);
  }

  @Test
  void daysWithARhythmAndHoles() {
    double[] rhythm = {2, 40, 30, 25, 22, 20, 6};
    Supplier<List<Count>> series =
        () ->
            days(
                7 * WEEKS,
                i -> feeds.uniform() < 0.03 ? Double.NaN : feeds.draw(rhythm[i % 7], 10));
    assertThat(share(30, 0, series)).isLessThan(MOST);
  }

  @ParameterizedTest
  @CsvSource({"60, 50", "500, 18"})
  void aSummerRiseThatHasBeenSeen(double height, double width) {
    Supplier<List<Count>> series =
        () ->
            weeks(
                WEEKS,
                i -> feeds.draw(10 + height * Math.exp(-Math.pow(i % 52.18 - 30, 2) / width), 100));
    assertThat(share(100, 1, series)).isLessThan(MOST);
  }

  private static double share(int series, int firstYear, Supplier<List<Count>> make) {
    long alarmed = 0;
    for (int i = 0; i < series; i++) {
      alarmed +=
          Feeds.findings(make.get()).stream()
              .filter(finding -> finding.kind() == OutbreakType.OUTBREAK)
              .map(finding -> (finding.period().lastEpochDay() - Feeds.FIRST_DAY) / 364)
              .filter(year -> year >= firstYear)
              .distinct()
              .count();
    }
    return alarmed / (double) (series * (YEARS - firstYear));
  }
}
