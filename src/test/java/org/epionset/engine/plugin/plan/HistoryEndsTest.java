package org.epionset.engine.plugin.plan;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epionset.engine.series.Counting;
import org.epionset.engine.series.Observation;
import org.epionset.engine.series.SeriesCounts;
import org.epionset.engine.series.SeriesId;
import org.epionset.math.calendar.Period;
import org.epionset.testing.YearRound;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HistoryEndsTest {
  private static final Period LAST = YearRound.FIRST.plus(19);

  @ParameterizedTest
  @CsvSource({
    "1, R0, 2",
    "1, Slip, 2",
    "1, Slip, 300",
    "2, R0, 1",
    "9, R3, 1",
    "9, R3, 300",
    "9, Slip, 1"
  })
  void noSingleRecordMovesTheEnd(int regions, String region, int weeksAhead) {
    List<Observation> feed = feed(regions);
    feed.add(Observation.of(SeriesId.of(region), LAST.plus(weeksAhead), 5));
    assertThat(days(feed, null)).containsExactly(Map.entry("", LAST.lastEpochDay()));
  }

  @Test
  void regionsThatStoppedLongAgoAndWeeksStillToComeDoNotCount() {
    List<Observation> feed = feed(9);
    feed.removeIf(
        each ->
            each.series().region().compareTo("R2") > 0
                && each.period().lastEpochDay() > LAST.lastEpochDay() - 70);
    assertThat(days(feed, null)).containsExactly(Map.entry("", LAST.lastEpochDay()));
    assertThat(days(feed, LAST.lastDay().minusDays(3)))
        .containsExactly(Map.entry("", LAST.lastEpochDay() - 7));
  }

  private static List<Observation> feed(int regions) {
    List<Observation> feed = new ArrayList<>();
    IntStream.range(0, regions)
        .forEach(each -> feed.addAll(YearRound.of(SeriesId.of("R" + each), 20, week -> 9, 9)));
    return feed;
  }

  private static Map<String, Integer> days(List<Observation> feed, LocalDate today) {
    HistoryEnds ends = new HistoryEnds();
    feed.stream()
        .collect(Collectors.groupingBy(Observation::series))
        .forEach(
            (series, reports) ->
                ends.add(
                    series, HistoryEnds.End.of(SeriesCounts.of(reports, Counting.USUAL), today)));
    return ends.days();
  }
}
