package org.epionset.present;

import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.epionset.calendar.PeriodUnit;
import org.epionset.calendar.Season;

/**
 * One season of every series.
 *
 * @param elapsed the periods that were over when the feed ended; a series without them is silent
 */
record SeasonView(Season season, String label, int elapsed, List<SeriesView> rows) {
  private static final DateTimeFormatter DAY =
      DateTimeFormatter.ofPattern("d MMMM uuuu", Locale.ENGLISH);

  /** The seasons with counts, from the first that has a plan. */
  static List<SeasonView> allOf(Report report) {
    int lastDay =
        report.series().stream()
            .mapToInt(each -> each.counts().lastReport().lastEpochDay())
            .max()
            .orElse(0);
    SortedMap<Integer, Season> seasons = new TreeMap<>();
    report
        .series()
        .forEach(
            each ->
                each.calibration()
                    .seasons()
                    .keySet()
                    .forEach(season -> seasons.put(season.year(), season)));
    List<SeasonView> views = new ArrayList<>();
    for (Season season : seasons.values()) {
      List<SeriesView> rows =
          IntStream.range(0, report.series().size())
              .mapToObj(
                  i ->
                      SeriesView.of(
                          report.series().get(i), report.series().get(i).counts().in(season)))
              .toList();
      int elapsed = (lastDay - season.firstEpochDay() + 1) / season.unit().days();
      views.add(new SeasonView(season, label(season), Math.min(elapsed, season.periods()), rows));
    }
    return views;
  }

  boolean closed() {
    return elapsed == season.periods();
  }

  boolean daily() {
    return season.unit() == PeriodUnit.DAY;
  }

  /** The period's last day, written out. */
  String day(int index) {
    return written(season.period(index).lastDay());
  }

  /** "in the week ending 13 January 2008", or "on" that day. */
  String when(int index) {
    return (daily() ? "on " : "in the week ending ") + day(index);
  }

  static String written(LocalDate day) {
    return DAY.format(day);
  }

  private static String label(Season season) {
    return season.period(season.periods() - 1).lastDay().minusDays(6).getYear() > season.year()
        ? String.format(Locale.ROOT, "%d/%02d", season.year(), (season.year() + 1) % 100)
        : String.valueOf(season.year());
  }
}
