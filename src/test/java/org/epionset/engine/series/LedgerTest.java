package org.epionset.engine.series;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.epionset.math.calendar.Period;
import org.epionset.math.calendar.WeekSystem;
import org.epionset.testing.SyntheticFeed;
import org.junit.jupiter.api.Test;

class LedgerTest {
  private static final SeriesId A = SeriesId.of("A");
  private static final Counting ZEROS = new Counting(WeekSystem.ISO, false, true);

  @Test
  void aSummerReportFillsEveryEarlierSeasonWithZerosIfAbsentIsZero() {
    List<Observation> reports = List.of(iso(2024, 30, 7), iso(2022, 3, 7), iso(2024, 20, 7));
    assertThat(seasons(reports, Counting.USUAL))
        .extracting(SeasonValues::observed)
        .containsExactly(1, 1);
    assertThat(seasons(reports, ZEROS))
        .extracting(SeasonValues::observed)
        .containsExactly(33, 33, 33);
    assertThat(seasons(reports, ZEROS).get(2).cases(32)).isEqualTo(7);
  }

  @Test
  void weeksBetweenSeasonsAreKept() {
    assertThat(cases(List.of(iso(2024, 30, 7), iso(2024, 32, 9)), Counting.USUAL))
        .containsExactly(7.0, Double.NaN, 9.0);
  }

  @Property(tries = 200, seed = "7")
  void runningTotalsGiveBackTheirCountsAcrossPagesInAnyOrder(@ForAll long seed) {
    Random random = new Random(seed);
    List<Observation> totals = new ArrayList<>();
    List<Double> expected = new ArrayList<>();
    double total = 0;
    for (int week = 0; week < 90; week++) {
      double cases = random.nextInt(50);
      total += cases;
      expected.add(week == 0 ? Double.NaN : cases);
      totals.add(Observation.of(A, WeekSystem.MMWR.week(2022, 1).plus(week), total).asCumulative());
    }
    Collections.shuffle(totals, random);
    assertThat(cases(totals, Counting.USUAL)).isEqualTo(expected);
  }

  @Test
  void aFallInTotalsWithdrawsAJumpOfTheSeasonBefore() {
    double[] totals = {9300, 9340, 9750, 9390, 9430};
    List<Observation> reports =
        IntStream.range(0, 5).mapToObj(i -> iso(2024, 18 + i, totals[i]).asCumulative()).toList();
    assertThat(cases(reports, Counting.USUAL)).containsExactly(Double.NaN, 40.0, 50.0, 0.0, 40.0);
  }

  @Property(tries = 100, seed = "8")
  void aStraySundayIsOutvotedBySaturdaysInAnyOrder(@ForAll long seed) {
    Random random = new Random(seed);
    List<Observation> saturdays =
        IntStream.range(0, 30)
            .mapToObj(i -> Observation.of(A, WeekSystem.MMWR.week(2024, 10).plus(i), i))
            .toList();
    List<Observation> reports = new ArrayList<>(saturdays);
    reports.add(iso(2024, 10 + random.nextInt(31), 999));
    Collections.shuffle(reports, random);
    assertThat(SeriesCounts.of(reports, Counting.USUAL))
        .isEqualTo(SeriesCounts.of(saturdays, Counting.USUAL));
  }

  @Test
  void aFeedThatChangesFromWeeksToDaysLosesNoWeek() {
    List<Observation> reports = new ArrayList<>();
    IntStream.range(10, 15).forEach(week -> reports.add(iso(2024, week, 70)));
    LocalDate sunday = WeekSystem.ISO.week(2024, 14).lastDay();
    IntStream.rangeClosed(1, 23)
        .forEach(day -> reports.add(Observation.of(A, Period.day(sunday.plusDays(day)), 2)));
    assertThat(cases(reports, Counting.USUAL))
        .containsExactly(70.0, 70.0, 70.0, 70.0, 70.0, 14.0, 14.0, 14.0);
  }

  private static List<Double> cases(List<Observation> reports, Counting counting) {
    return SeriesCounts.of(reports, counting).stream().map(Count::cases).toList();
  }

  private static List<SeasonValues> seasons(List<Observation> reports, Counting counting) {
    return SeriesCounts.of(reports, counting).seasons(SyntheticFeed.CALENDAR).seasons();
  }

  private static Observation iso(int year, int week, double cases) {
    return Observation.of(A, WeekSystem.ISO.week(year, week), cases);
  }
}
