package org.epionset.math.calendar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.LocalDate;
import java.time.temporal.WeekFields;
import org.epionset.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SeasonCalendarTest {
  @ParameterizedTest
  @CsvSource({
    "ISO, 2020, 53, 2021-01-03",
    "ISO, 2026, 1, 2026-01-04",
    "MMWR, 2025, 53, 2026-01-03",
    "MMWR, 2014, 53, 2015-01-03",
    "MMWR, 2021, 1, 2021-01-09"
  })
  void weeksEndOnTheirPublishedDates(WeekSystem weeks, int year, int number, LocalDate end) {
    assertThat(weeks.week(year, number).lastDay()).isEqualTo(end);
    assertThat(weeks.weekOf(end.minusDays(6)).label())
        .isEqualTo("%d-W%02d".formatted(year, number));
  }

  @Test
  void weekNumbersAreThoseOfJavasOwnCalendar() {
    for (WeekSystem weeks : WeekSystem.values()) {
      WeekFields fields = WeekFields.of(weeks.lastDay().plus(1), 4);
      for (LocalDate day = LocalDate.of(1995, 1, 1); day.getYear() < 2035; day = day.plusDays(1)) {
        assertThat(weeks.yearOf(day)).isEqualTo(day.get(fields.weekBasedYear()));
        assertThat(weeks.numberOf(day)).isEqualTo(day.get(fields.weekOfWeekBasedYear()));
      }
    }
  }

  @Test
  void week53Of2025IsRefusedInIsoWithAHint() {
    assertThatThrownBy(() -> WeekSystem.ISO.week(2025, 53)).hasMessageContaining("--weeks mmwr");
  }

  @Test
  void oneMmwrWeekLiesBetween202052And202101() {
    assertThat(WeekSystem.MMWR.week(2020, 52).plus(2)).isEqualTo(WeekSystem.MMWR.week(2021, 1));
  }

  @ParameterizedTest
  @CsvSource({
    "40-20, 2019, 33",
    "40-20, 2020, 34",
    "18-39, 2020, 22",
    "all, 2020, 53",
    "1-52, 2020, 53",
    "27-26, 2019, 52"
  })
  void eachSeasonHasItsOwnLength(String window, int year, int periods) {
    assertThat(SeasonCalendar.of(window).season(year, PeriodUnit.ISO_WEEK).periods())
        .isEqualTo(periods);
  }

  @ParameterizedTest
  @ValueSource(strings = {"all", "27-26", "52-51", "2-1"})
  void allYearSeasonsHoldEveryDay(String window) {
    for (WeekSystem weeks : WeekSystem.values()) {
      SeasonCalendar calendar = SeasonCalendar.of(window, weeks, true);
      for (int day = 0; day < 4000; day++) {
        Period period = Period.day(LocalDate.of(2014, 1, 1).plusDays(day));
        Season season = calendar.seasonAtOrBefore(period);
        assertThat(season.contains(period)).isTrue();
        assertThat(season.period(season.indexOf(period))).isEqualTo(period);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"40", "0-20", "40-54", "53-10", "10-11", "winter"})
  void impossibleSeasonsAreRefused(String window) {
    assertThatThrownBy(() -> SeasonCalendar.of(window)).isInstanceOf(BadInputException.class);
  }
}
