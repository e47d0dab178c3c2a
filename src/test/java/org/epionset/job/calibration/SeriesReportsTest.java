package org.epionset.job.calibration;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.epionset.calendar.WeekSystem;
import org.epionset.feed.Observation;
import org.epionset.feed.SeasonValues;
import org.epionset.feed.SeriesId;
import org.epionset.testing.SyntheticFeed;
import org.junit.jupiter.api.Test;

class SeriesReportsTest {
  @Test
  void aSummerReportFillsEveryEarlierSeasonWithZerosIfAbsentIsZero() {
    assertThat(seasons(false)).extracting(SeasonValues::observed).containsExactly(1, 1);
    assertThat(seasons(true)).extracting(SeasonValues::observed).containsExactly(33, 33, 33);
    assertThat(seasons(true).get(2).cases(32)).isEqualTo(7);
  }

  private static List<SeasonValues> seasons(boolean absentIsZero) {
    SeriesReports reports = new SeriesReports(SyntheticFeed.CALENDAR, report(2024, 30));
    List.of(report(2024, 30), report(2022, 3), report(2024, 20)).forEach(reports::add);
    return reports.history(absentIsZero).seasons();
  }

  private static Observation report(int year, int week) {
    return Observation.of(SeriesId.of("A"), WeekSystem.ISO.week(year, week), 7);
  }
}
