package org.epionset.engine.watch.season;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.epionset.engine.monitor.Watches;
import org.epionset.engine.plugin.Status;
import org.epionset.engine.series.SeriesId;
import org.epionset.math.calendar.PeriodUnit;
import org.epionset.math.calendar.Season;
import org.epionset.math.calendar.SeasonCalendar;
import org.epionset.math.calendar.SeasonChoice;
import org.epionset.math.calendar.WeekSystem;
import org.epionset.testing.Tables;
import org.junit.jupiter.api.Test;

/** A series had its season in weeks 4 to 36 of 2010, and those weeks come round again in 2011. */
class SeasonScheduleTest {
  private static final Season SPRING = season("4-36", 2010);
  private static final Season WINTER = season("40-20", 2011);

  @Test
  void aYearThatWasFoundToHaveNoSeasonLacksNoPlan() {
    assertThat(stateInMay(List.of(WINTER), SPRING)).isEqualTo(Status.State.NO_SEASON);
  }

  @Test
  void aSeasonThatHasMovedIsAwaited() {
    assertThat(stateInMay(List.of(), SPRING, WINTER)).isEqualTo(Status.State.OFF_SEASON);
  }

  @Test
  void aYearThatWasNeverCalibratedLacksItsPlan() {
    assertThat(stateInMay(List.of(), SPRING)).isEqualTo(Status.State.UNCALIBRATED);
  }

  private static Status.State stateInMay(List<Season> seasonless, Season... planned) {
    SeasonSchedule schedule =
        new SeasonSchedule(
            SeasonChoice.of("auto", WeekSystem.ISO, false),
            Stream.of(planned).map(season -> Tables.planned(season, 100, 220)).toList(),
            seasonless);
    return new Watches(Tables.of(schedule, Double.NaN))
        .status(SeriesId.of("A"), WeekSystem.ISO.week(2011, 20), false, null)
        .state();
  }

  private static Season season(String weeks, int year) {
    return SeasonCalendar.of(weeks).season(year, PeriodUnit.ISO_WEEK);
  }
}
