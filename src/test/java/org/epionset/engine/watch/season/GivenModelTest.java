package org.epionset.engine.watch.season;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.epionset.edge.config.SpecText;
import org.epionset.engine.series.PerSeries;
import org.epionset.engine.series.SeasonValues;
import org.epionset.engine.series.SeriesHistory;
import org.epionset.engine.series.SeriesId;
import org.epionset.engine.settings.ModelSpecs;
import org.epionset.engine.settings.Spec;
import org.epionset.math.calendar.PeriodUnit;
import org.epionset.math.calendar.Season;
import org.epionset.testing.SyntheticFeed;
import org.junit.jupiter.api.Test;

class GivenModelTest {
  private static final SeriesHistory HISTORY =
      new SeriesHistory(
          SeriesId.of("A"),
          PeriodUnit.ISO_WEEK,
          List.of(
              new SeasonValues(
                  season(2022), new double[] {1, 2, 3}, new double[] {1000, 5000, 2000}),
              new SeasonValues(
                  season(2023), new double[] {1, 2, 3}, new double[] {9000, 9000, 9000})));

  @Test
  void aRateIsSolvedAtADenominatorThatWasKnownInTime() {
    assertThat(model(2022, "").field("denominator").number()).isEqualTo(1000);
    assertThat(model(2023, "").field("denominator").number()).isEqualTo(2000);
  }

  @Test
  void whatTheUserSaysOfDenominatorsIsKept() {
    assertThat(model(2023, ", denominator: 7").field("denominator").number()).isEqualTo(7);
    assertThat(model(2023, ", perDenominator: false").has("denominator")).isFalse();
  }

  private static Spec model(int year, String more) {
    PerSeries<SeasonSettings> settings =
        MadeUpFeed.settings(
            SpecText.fromYaml(
                "model: {type: negative-binomial, size: 9, before: 0.01, during: 0.03"
                    + more
                    + "}"));
    return ModelSpecs.write(
        Fit.of(HISTORY, season(year), Pool.UNINFORMED, settings.shared()).plan().model());
  }

  private static Season season(int year) {
    return SyntheticFeed.CALENDAR.season(year, PeriodUnit.ISO_WEEK);
  }
}
