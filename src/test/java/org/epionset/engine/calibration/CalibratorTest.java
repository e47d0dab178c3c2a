package org.epionset.engine.calibration;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.epionset.edge.config.Settings;
import org.epionset.edge.config.SpecText;
import org.epionset.engine.plugin.plan.CalibrationNotes;
import org.epionset.engine.plugin.plan.SeriesCalibration;
import org.epionset.engine.series.Counting;
import org.epionset.engine.series.Observation;
import org.epionset.engine.series.SeriesCounts;
import org.epionset.engine.series.SeriesId;
import org.epionset.engine.watch.season.SeasonWatch;
import org.epionset.math.calendar.Period;
import org.epionset.math.calendar.Season;
import org.epionset.testing.SyntheticFeed;
import org.epionset.testing.Tables;
import org.epionset.testing.YearRound;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CalibratorTest {
  private static final int WEEKS = 6 * 52;

  @ParameterizedTest
  @CsvSource({"5, 40-20", "50, 40-20", "30, 12-44", "38, 20-52", "45, 28-8"})
  void findsTheSeasonAroundThePastEpidemics(int peak, String window) {
    for (SeriesCalibration series : calibrate("", 3, YearRound.peaking(peak), 30)) {
      assertThat(Tables.solved(series).keySet())
          .hasSizeGreaterThanOrEqualTo(3)
          .extracting(
              season -> SyntheticFeed.CALENDAR.withWindowOf(season).window().replace("-53", "-52"))
          .containsOnly(window);
    }
  }

  @Test
  void twoWavesAYearAreNoSeasonAndTheNoteSaysSo() {
    for (SeriesCalibration series : calibrate("", 3, YearRound.peaking(3, 29), 30)) {
      assertThat(Tables.solved(series)).isEmpty();
      assertThat(series.notes())
          .extracting(CalibrationNotes.Note::text)
          .containsOnly("its history up to then shows no regular season");
    }
  }

  @Test
  void noiseIsNoSeason() {
    assertThat(calibrate("", 30, period -> 1000, 10))
        .allMatch(series -> Tables.solved(series).isEmpty());
  }

  @Test
  void noneIsNeitherFittedNorRemarkedOn() {
    SeriesCalibration series = calibrate("season: none", 1, YearRound.peaking(5), 30).get(0);
    assertThat(Tables.solved(series)).isEmpty();
    assertThat(series.notes()).isEmpty();
  }

  @Test
  void aGivenSeasonThatMissesThePastEpidemicsBringsAWarning() {
    assertThat(calibrate("season: 40-20", 1, YearRound.peaking(30), 30).get(0).notes())
        .extracting(CalibrationNotes.Note::text)
        .anyMatch(text -> text.contains("40-20 misses") && text.contains("weeks 12-44"));
    assertThat(calibrate("season: 40-20", 1, YearRound.peaking(5), 30).get(0).notes()).isEmpty();
  }

  @Test
  void aSeasonThatMovesIsFollowedAndNoYearIsChosenByLaterCounts() {
    ToDoubleFunction<Period> moving =
        period ->
            YearRound.peaking(period.lastDay().getYear() < 2018 ? 8 : 30).applyAsDouble(period);
    List<Observation> all = YearRound.of(SeriesId.of("A"), 11 * 52, moving, 30);
    List<Season> whole = List.copyOf(Tables.solved(calibrate("", List.of(all)).get(0)).keySet());
    assertThat(whole)
        .extracting(season -> SyntheticFeed.CALENDAR.withWindowOf(season).window())
        .startsWith("40-20")
        .endsWith("12-44");
    for (int weeks = 4 * 52; weeks < all.size(); weeks += 17) {
      int cut = all.get(weeks - 1).period().lastEpochDay();
      assertThat(Tables.solved(calibrate("", List.of(all.subList(0, weeks))).get(0)).keySet())
          .containsExactlyElementsOf(
              whole.stream().filter(season -> season.firstEpochDay() <= cut).toList());
    }
  }

  @ParameterizedTest
  @CsvSource({"1000, 10", "50, 5", "5, 100"})
  void flatSeriesKeepTheirLevelAndAlarmInAboutAlphaOfTheirSeasons(double mean, double size) {
    SummaryStatistics levels = new SummaryStatistics();
    SummaryStatistics alarms = new SummaryStatistics();
    for (SeriesCalibration series : calibrate("season: 40-20", 60, period -> mean, size)) {
      Tables.solved(series)
          .forEach(
              (season, solved) -> {
                levels.addValue(solved.plan().model().before().get(0).value());
                alarms.addValue(
                    SeasonWatch.of(season, solved)
                            .walk(series.counts().in(season).counts())
                            .isEmpty()
                        ? 0
                        : 1);
              });
    }
    assertThat(levels.getMean()).isBetween(mean, 1.08 * mean);
    assertThat(alarms.getMean())
        .isLessThan(0.05 + 2 * Math.sqrt(0.05 * 0.95 / (double) alarms.getN()));
  }

  private static List<SeriesCalibration> calibrate(
      String settings, int regions, ToDoubleFunction<Period> mean, double size) {
    return calibrate(
        settings,
        IntStream.range(0, regions)
            .mapToObj(region -> YearRound.of(SeriesId.of("R" + region), WEEKS, mean, size))
            .toList());
  }

  private static List<SeriesCalibration> calibrate(String settings, List<List<Observation>> feed) {
    return new Calibrator(Settings.of(SpecText.fromYaml(settings)).calibration(null, null))
        .calibrateAll(
            feed.stream().map(reports -> SeriesCounts.of(reports, Counting.USUAL)).toList(),
            series -> series);
  }
}
