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
import org.epionset.calendar.SeasonCalendar;
import org.epionset.monitor.MonitorOptions;
import org.epionset.series.SeriesHistory;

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
    SeasonCalendar calendar = report.options().calendar();
    int firstYear =
        report.series().stream()
            .flatMap(each -> each.calibration().seasons().keySet().stream())
            .mapToInt(Season::year)
            .min()
            .orElse(Integer.MAX_VALUE);
    int lastDay =
        report.series().stream()
            .mapToInt(each -> each.counts().lastReport().lastEpochDay())
            .max()
            .orElse(0);
    List<SeriesHistory> histories =
        report.series().stream().map(each -> each.counts().seasons(calendar)).toList();
    SortedMap<Integer, Season> seasons = new TreeMap<>();
    histories.forEach(
        history ->
            history
                .seasons()
                .forEach(values -> seasons.put(values.season().year(), values.season())));
    List<SeasonView> views = new ArrayList<>();
    for (Season season : seasons.tailMap(firstYear).values()) {
      List<SeriesView> rows =
          IntStream.range(0, histories.size())
              .mapToObj(i -> SeriesView.of(report.series().get(i), histories.get(i).in(season)))
              .toList();
      int elapsed = (lastDay - season.firstEpochDay() + 1) / season.unit().days();
      views.add(
          new SeasonView(
              season, label(season, report.options()), Math.min(elapsed, season.periods()), rows));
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

  private static String label(Season season, MonitorOptions options) {
    return options.calendar().lastWeek() < options.calendar().firstWeek()
        ? String.format(Locale.ROOT, "%d/%02d", season.year(), (season.year() + 1) % 100)
        : String.valueOf(season.year());
  }
}
