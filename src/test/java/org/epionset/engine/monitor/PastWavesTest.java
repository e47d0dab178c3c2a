package org.epionset.engine.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.epionset.engine.plugin.SeriesPlan;
import org.epionset.engine.plugin.Status;
import org.epionset.engine.plugin.plan.WatchStart;
import org.epionset.engine.series.Counting;
import org.epionset.engine.series.Observation;
import org.epionset.engine.watch.season.SeasonSchedule;
import org.epionset.math.calendar.SeasonChoice;
import org.epionset.math.calendar.WeekSystem;
import org.epionset.testing.Tables;
import org.epionset.testing.YearRound;
import org.junit.jupiter.api.Test;

/** Four summers of waves, of which only those still on at the plan's first day are news. */
class PastWavesTest {
  private static final List<Observation> FEED =
      YearRound.of(MonitoredSeries.SERIES, 4 * 52, YearRound.peaking(30), 50);
  static final SeriesPlan NO_SEASON =
      Tables.of(
          new SeasonSchedule(SeasonChoice.of("none", WeekSystem.ISO, false), List.of(), List.of()),
          Double.NaN);
  private static final List<String> ALL = loaded(LocalDate.of(2013, 1, 1), FEED).standing();

  @Test
  void everySummerHasOneWave() {
    assertThat(ALL)
        .extracting(event -> event.substring(0, 9))
        .containsExactly(
            "RISE 2014",
            "FALL 2014",
            "RISE 2015",
            "FALL 2015",
            "RISE 2016",
            "FALL 2016",
            "RISE 2017",
            "FALL 2017");
  }

  @Test
  void loadingHistoryInOrderAnnouncesNoPastWave() {
    assertThat(loaded(LocalDate.of(2017, 1, 1), FEED).emitted()).isEqualTo(ALL.subList(6, 8));
  }

  @Property(tries = 40, seed = "3")
  void aWaveThatIsOnAtTheFirstDayIsAnnouncedUnderItsOwnDateInAnyOrder(
      @ForAll long seed, @ForAll boolean shuffled) {
    List<Observation> reports = new ArrayList<>(FEED);
    if (shuffled) {
      Collections.shuffle(reports, new Random(seed));
    }
    assertThat(loaded(WeekSystem.ISO.week(2016, 30).lastDay(), reports).standing())
        .isEqualTo(ALL.subList(4, 8));
  }

  @Test
  void aLaterFirstDayRetractsNothingAndStillClosesAKnownWave() {
    MonitoredSeries series = loaded(LocalDate.of(2013, 1, 1), FEED.subList(0, 52 + 30));
    series.use(Tables.withWaves(NO_SEASON, LocalDate.of(2017, 1, 1)));
    series.send(FEED.subList(52 + 30, FEED.size()));
    assertThat(series.emitted()).isEqualTo(Stream.of(0, 1, 2, 3, 6, 7).map(ALL::get).toList());
  }

  @Test
  void aSeriesThatJoinsYearsAfterTheFirstCalibrationStartsWhereTheFeedIsThen() {
    long day = Duration.ofDays(1).toMillis();
    WatchStart start = new WatchStart(20_000 * day, Map.of("", 19_990), null, null);
    assertThat(start.firstDayOf(MonitoredSeries.SERIES, 20_010 * day)).isEqualTo(19_990);
    assertThat(start.firstDayOf(MonitoredSeries.SERIES, 21_000 * day)).isEqualTo(20_990 - 28);
  }

  @Test
  void stateStaysBoundedAndRetiringItChangesNoEvent() {
    List<Observation> years =
        YearRound.of(MonitoredSeries.SERIES, 10 * 52, YearRound.peaking(30), 50);
    MonitoredSeries live =
        new MonitoredSeries(
            MonitorOptions.of(Counting.USUAL),
            "2014-01-06",
            Tables.withWaves(NO_SEASON, LocalDate.of(2013, 1, 1)));
    for (int week = 0; week < years.size(); week++) {
      live.send(years.get(week));
      // The oldest week that can still be corrected is sent wrong, and then right again.
      if (week > 100 && week % 10 == 0) {
        live.send(
            Observation.of(MonitoredSeries.SERIES, years.get(week - 100).period(), 1)
                .withVersion(1));
        live.send(years.get(week - 100).withVersion(2));
      }
      live.pass(Duration.ofDays(7));
      assertThat(live.pages.values.size() + live.quarters.values.size()).isLessThanOrEqualTo(20);
    }
    assertThat(live.refusals).isEmpty();
    live.assertEachEpisodeHasOneSignal();
    assertThat(live.emitted())
        .hasSize(20)
        .isEqualTo(loaded(LocalDate.of(2013, 1, 1), years).standing());
    assertThat(live.shown()).isEqualTo(Status.State.NO_SEASON);
  }

  private static MonitoredSeries loaded(LocalDate firstDay, List<Observation> reports) {
    MonitoredSeries series =
        new MonitoredSeries(
            MonitorOptions.of(Counting.USUAL), "2018-01-01", Tables.withWaves(NO_SEASON, firstDay));
    series.send(reports);
    series.settle();
    return series;
  }
}
