package org.epionset.engine.watch.season;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epionset.engine.plugin.view.Cautions;
import org.epionset.engine.plugin.view.Curve;
import org.epionset.engine.plugin.view.Explanation;
import org.epionset.engine.plugin.view.Panel;
import org.epionset.engine.plugin.view.PeriodState;
import org.epionset.engine.plugin.view.SeriesView;
import org.epionset.engine.plugin.view.Summary;
import org.epionset.engine.plugin.view.Tile;
import org.epionset.engine.plugin.view.TimeAxis;
import org.epionset.engine.plugin.view.Wording;
import org.epionset.engine.series.SeriesId;
import org.epionset.math.calendar.Season;

/**
 * One year's season of every series, summed up. Their windows may differ, and the axis spans them
 * all.
 *
 * @param elapsed the periods that were over when the feed ended; a series without them is silent
 */
record SeasonSummary(int year, TimeAxis axis, int elapsed, List<SeasonCurve> rows, Wording words) {
  private static final String NONE = "–";

  /** A panel for each year in which any series has a plan. */
  static List<Panel> panels(List<SeriesView> all, Wording words) {
    List<List<SeasonAssessment>> judged = all.stream().map(SeasonCurve::assessments).toList();
    SortedMap<Integer, Season> spans = new TreeMap<>();
    for (SeriesView series : all) {
      for (PlannedSeason planned :
          SeasonWatch.of(series.plan()).schedule().judging(series.counts().unit())) {
        spans.merge(planned.season().year(), planned.season(), SeasonSummary::spanning);
      }
    }
    List<Panel> panels = new ArrayList<>();
    for (Season span : spans.values()) {
      int elapsed =
          Math.min(
              span.periods(), TimeAxis.until(span.period(0), SeriesView.lastDay(all)).periods());
      if (elapsed > 0) {
        List<SeasonCurve> rows =
            IntStream.range(0, all.size())
                .mapToObj(i -> SeasonCurve.of(all.get(i), judged.get(i), span, elapsed))
                .toList();
        panels.add(
            new SeasonSummary(
                    span.year(), new TimeAxis(span.period(0), span.periods()), elapsed, rows, words)
                .panel());
      }
    }
    return panels;
  }

  private static Season spanning(Season one, Season other) {
    int first = Math.min(one.firstEpochDay(), other.firstEpochDay());
    int last = Math.max(one.lastEpochDay(), other.lastEpochDay());
    return new Season(one.year(), one.unit(), first, (last - first + 1) / one.unit().days());
  }

  private Panel panel() {
    List<SeasonCurve> alarmed =
        rows.stream()
            .filter(row -> row.firstOnset().isPresent())
            .sorted(Comparator.comparingInt(SeasonSummary::onset))
            .toList();
    List<Curve> monitored = those(rows, SeasonCurve::monitored);
    Optional<Intensity> peak =
        alarmed.stream().flatMap(row -> row.peak().stream()).max(Comparator.naturalOrder());
    Map<SeriesId, List<String>> gaps =
        rows.stream().collect(Collectors.toMap(row -> row.curve().series(), row -> row.gaps(axis)));
    List<Curve> curves = those(rows, row -> true);
    return new Panel(
        label(),
        year,
        axis,
        curves,
        new Summary(
            headline(alarmed.size(), monitored),
            story(alarmed, peak),
            asOf(),
            List.of(
                Tile.of("epidemic", "in an epidemic", last(PeriodState::epidemic)),
                Tile.of("over", "epidemic over", last(PeriodState.OVER::equals)),
                Tile.of("quiet", "no alarm", last(PeriodState.QUIET::equals)),
                Tile.of("silent", "no usable count", last(PeriodState::isUnjudged)),
                Tile.of("unmonitored", "not monitored", last(PeriodState.NOT_MONITORED::equals))),
            List.of(
                Wording.number(alarmed.size()) + " of " + Wording.number(monitored.size()),
                alarmed.isEmpty() ? NONE : axis.day(onset(alarmed.get(0))),
                alarmed.isEmpty() ? NONE : axis.day(halfway(alarmed)),
                peak.map(level -> Explanation.words(level.name())).orElse(NONE))),
        Cautions.of(curves, words, curve -> gaps.getOrDefault(curve.series(), List.of())));
  }

  private String label() {
    return axis.first().plus(axis.periods() - 1).lastDay().minusDays(6).getYear() > year
        ? String.format(Locale.ROOT, "%d/%02d", year, (year + 1) % 100)
        : String.valueOf(year);
  }

  private boolean closed() {
    return elapsed == axis.periods();
  }

  private String asOf() {
    String when = axis.when(elapsed - 1);
    if (rows.stream().allMatch(row -> row.window().periods() == axis.periods())) {
      return (closed() ? "At the season’s close, " : "At the latest data, ") + when;
    }
    return closed()
        ? "At the close of each " + words.one() + "’s own season"
        : "At the latest data, " + when + ", or at the close of a season that ended before";
  }

  private String headline(int alarmed, List<Curve> monitored) {
    if (monitored.isEmpty()) {
      return "No " + words.one() + " could be monitored in " + label();
    }
    int now = those(rows, row -> row.curve().latest().state().epidemic()).size();
    if (!closed() && now > 0) {
      return "An epidemic is under way in " + share(now, monitored);
    }
    String season = (closed() ? " in " : " so far in ") + label();
    return alarmed == 0
        ? "No epidemic was signalled" + season
        : "An epidemic was signalled in " + share(alarmed, monitored) + season;
  }

  private String share(int part, List<Curve> monitored) {
    if (monitored.size() == 1) {
      return words.some(monitored);
    }
    String kind = (monitored.size() < rows.size() ? "monitored " : "") + words.many();
    String whole = Wording.number(monitored.size()) + " " + kind;
    return part < monitored.size()
        ? Wording.number(part) + " of " + whole
        : monitored.size() == 2 ? "both " + kind : "all " + whole;
  }

  private String story(List<SeasonCurve> alarmed, Optional<Intensity> peak) {
    List<String> sentences = new ArrayList<>();
    if (!alarmed.isEmpty()) {
      int first = onset(alarmed.get(0));
      int halfway = halfway(alarmed);
      sentences.addAll(
          words.about(
              those(alarmed, row -> onset(row) == first),
              "The first alarm came " + axis.when(first) + ", in …."));
      if (halfway > first) {
        sentences.add(
            "By "
                + axis.day(halfway)
                + " it had been signalled in "
                + words.count(those(alarmed, row -> onset(row) <= halfway).size())
                + ".");
      }
    }
    peak.ifPresent(
        level ->
            sentences.addAll(
                words.about(
                    those(alarmed, row -> row.peak().equals(peak)),
                    "Compared with past epidemics, the intensity peaked at “"
                        + Explanation.words(level.name())
                        + "” in ….")));
    sentences.addAll(
        words.about(
            last(PeriodState.NO_DATA::equals),
            "The state of … is unknown: there is no count for the last " + axis.unit() + "."));
    sentences.addAll(
        words.about(
            last(PeriodState.SET_ASIDE::equals),
            "The state of … is unknown: this watch has set the last "
                + axis.unit()
                + "’s count aside."));
    sentences.addAll(
        words.about(
            last(PeriodState.NOT_MONITORED::equals),
            "No alarm could be raised for … (not monitored)."));
    return String.join(" ", sentences);
  }

  private List<Curve> last(Predicate<PeriodState> test) {
    return those(rows, row -> test.test(row.lastState()));
  }

  private static List<Curve> those(List<SeasonCurve> rows, Predicate<SeasonCurve> test) {
    return rows.stream().filter(test).map(SeasonCurve::curve).toList();
  }

  /** The period by which half of those that alarmed had done so. */
  private static int halfway(List<SeasonCurve> alarmed) {
    return onset(alarmed.get((alarmed.size() - 1) / 2));
  }

  private static int onset(SeasonCurve row) {
    return row.firstOnset().orElseThrow();
  }
}
