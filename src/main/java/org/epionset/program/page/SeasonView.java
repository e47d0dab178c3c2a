package org.epionset.program.page;

import java.util.List;
import java.util.Locale;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.epionset.engine.watch.season.PlannedSeason;
import org.epionset.engine.watch.season.SeasonAssessment;
import org.epionset.math.calendar.Season;

/**
 * One year's season of every series. Their windows may differ, and the axis spans them all.
 *
 * @param elapsed the periods that were over when the feed ended; a series without them is silent
 */
record SeasonView(int year, TimeAxis axis, int elapsed, List<SeasonRow> rows) {
  /** The years in which any series has a plan. */
  static List<SeasonView> allOf(List<SeriesView> all) {
    List<List<SeasonAssessment>> judged =
        all.stream().map(each -> each.judged().seasonAssessments()).toList();
    SortedMap<Integer, Season> spans = new TreeMap<>();
    for (SeriesView series : all) {
      for (PlannedSeason planned : series.judged().watches().plan().seasons()) {
        spans.merge(planned.season().year(), planned.season(), SeasonView::spanning);
      }
    }
    int lastDay = Report.lastDay(all);
    return spans.values().stream()
        .map(span -> of(all, judged, span, TimeAxis.until(span.period(0), lastDay).periods()))
        .filter(view -> view.elapsed() > 0)
        .toList();
  }

  private static SeasonView of(
      List<SeriesView> all, List<List<SeasonAssessment>> judged, Season span, int over) {
    int elapsed = Math.min(over, span.periods());
    return new SeasonView(
        span.year(),
        new TimeAxis(span.period(0), span.periods()),
        elapsed,
        IntStream.range(0, judged.size())
            .mapToObj(i -> SeasonRow.of(all.get(i), judged.get(i), span, elapsed))
            .toList());
  }

  private static Season spanning(Season one, Season other) {
    int first = Math.min(one.firstEpochDay(), other.firstEpochDay());
    int last = Math.max(one.lastEpochDay(), other.lastEpochDay());
    return new Season(one.year(), one.unit(), first, (last - first + 1) / one.unit().days());
  }

  boolean closed() {
    return elapsed == axis.periods();
  }

  boolean windowsDiffer() {
    return rows.stream().anyMatch(row -> row.values().season().periods() != axis.periods());
  }

  String label() {
    return axis.first().plus(axis.periods() - 1).lastDay().minusDays(6).getYear() > year
        ? String.format(Locale.ROOT, "%d/%02d", year, (year + 1) % 100)
        : String.valueOf(year);
  }
}
