package org.epionset.program.page;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.epionset.avro.AlarmRecord;
import org.epionset.engine.plugin.Assessment;
import org.epionset.engine.plugin.WatchType;
import org.epionset.engine.plugin.score.Mark;
import org.epionset.engine.plugin.view.Curve;
import org.epionset.engine.plugin.view.Explanation;
import org.epionset.engine.plugin.view.SeriesView;
import org.epionset.engine.plugin.view.TimeAxis;
import org.epionset.engine.series.Count;
import org.epionset.engine.series.LevelStep;
import org.epionset.engine.signal.Announcement;
import org.epionset.engine.watch.WatchTypes;
import org.epionset.math.calendar.Period;
import org.epionset.program.live.AlarmEntry;
import org.epionset.program.live.JsonNumbers;
import org.epionset.program.live.LiveSeries;
import org.jspecify.annotations.Nullable;

/** One series' time line for the page's script: its counts, and what each watch made of them. */
public final class SeriesFigures {
  private SeriesFigures() {}

  /** Only what a row of a list draws. */
  public static Map<String, Object> brief(SeriesView series) {
    return of(series, curves(series));
  }

  /**
   * All of it.
   *
   * @param marks a backtest's, by watch
   */
  public static Map<String, Object> full(
      SeriesView series, LiveSeries news, Map<WatchType, List<Mark>> marks) {
    TimeAxis axis = series.axis();
    Map<WatchType, Curve> curves = curves(series);
    Map<String, Object> all = of(series, curves);
    Map<String, Object> details = new LinkedHashMap<>();
    curves.forEach(
        (type, curve) ->
            details.put(
                type.name(),
                Map.of(
                    "watching",
                        curve.points().stream()
                            .map(point -> String.valueOf(point.watching()))
                            .collect(Collectors.joining()),
                    "statistic",
                        column(
                            curve,
                            point -> JsonNumbers.rounded(running(point, Assessment::statistic))),
                    "boundary",
                        column(
                            curve,
                            point -> JsonNumbers.rounded(running(point, Assessment::boundary))),
                    "percent",
                        column(
                            curve,
                            point ->
                                JsonNumbers.exact(
                                    Math.rint(
                                        100 * figure(point.assessment(), Assessment::chance)))),
                    "notes", curve.notes(),
                    "marks",
                        marks.getOrDefault(type, List.of()).stream()
                            .map(mark -> mark(mark, axis))
                            .toList())));
    all.put("details", details);
    Curve counts = Curve.unwatched(series.counts(), axis, List.of());
    all.put(
        "denominator",
        column(counts, point -> JsonNumbers.exact(figure(point.count(), Count::denominator))));
    all.put("remarks", remarks(series, curves));
    all.put("events", news.records().stream().map(entry -> event(entry, news, counts)).toList());
    return all;
  }

  private static Map<WatchType, Curve> curves(SeriesView series) {
    Map<WatchType, Curve> curves = new LinkedHashMap<>();
    WatchTypes.ALL.forEach(type -> curves.put(type, type.curve(series)));
    return curves;
  }

  private static Map<String, Object> of(SeriesView series, Map<WatchType, Curve> curves) {
    TimeAxis axis = series.axis();
    Map<String, Object> watches = new LinkedHashMap<>();
    curves.forEach(
        (type, curve) ->
            watches.put(
                type.name(),
                Map.of(
                    "states",
                        curve.points().stream()
                            .map(point -> String.valueOf(point.state().code))
                            .collect(Collectors.joining()),
                    "expected",
                        column(
                            curve,
                            point ->
                                JsonNumbers.rounded(
                                    figure(point.assessment(), Assessment::expected))))));
    return new LinkedHashMap<>(
        Map.of(
            "firstDay",
            axis.firstEpochDay(),
            "days",
            axis.days(),
            "watches",
            watches,
            "cases",
            column(
                Curve.unwatched(series.counts(), axis, List.of()),
                point -> JsonNumbers.exact(figure(point.count(), Count::knownCases)))));
  }

  /**
   * Each period that some watch did not judge as reported, or that showed a step in the level, with
   * the reasons.
   */
  private static List<Map<String, @Nullable Object>> remarks(
      SeriesView series, Map<WatchType, Curve> curves) {
    List<Map<String, @Nullable Object>> remarks = new ArrayList<>();
    TimeAxis axis = series.axis();
    for (Count count : series.plan().judged(series.counts())) {
      int at = axis.indexOf(count.period());
      Set<String> texts = new LinkedHashSet<>();
      if (count.adjustment() != null) {
        texts.add(Explanation.of(count, count.adjustment()));
      }
      curves.values().stream()
          .map(curve -> curve.points().get(at).remark())
          .filter(Objects::nonNull)
          .forEach(texts::add);
      LevelStep step = count.step();
      boolean stepped =
          step != null && step.clear() && step.foundDay() == count.period().lastEpochDay();
      if (step != null && stepped) {
        texts.add(
            step.isLeap() && !step.isCollapse()
                ? "The counts are back from a long outage or a lower scale."
                : "By this period a lasting step had shown, to "
                    + Explanation.figure(step.factor())
                    + " times the earlier level, as when reporters join or leave or the unit"
                    + " changes.");
      }
      if (!texts.isEmpty()) {
        Map<String, @Nullable Object> remark =
            new LinkedHashMap<>(Map.of("at", at, "text", String.join(" ", texts), "step", stepped));
        remark.put(
            "estimate",
            count.cases() == count.knownCases() ? null : JsonNumbers.rounded(count.cases()));
        remarks.add(remark);
      }
    }
    return remarks;
  }

  /**
   * A record's sentence is that of its announcement, so it is told whether its count has been
   * revised since.
   */
  private static Map<String, @Nullable Object> event(
      AlarmEntry entry, LiveSeries news, Curve counts) {
    AlarmRecord record = entry.record();
    Announcement announced = entry.announcement();
    Period period = announced == null ? Period.day(record.getDate()) : announced.period();
    Count count =
        counts.axis().holds(period)
            ? counts.points().get(counts.axis().indexOf(period)).count()
            : null;
    Map<String, @Nullable Object> event =
        new LinkedHashMap<>(
            Map.of(
                "kind",
                record.getEvent(),
                "period",
                record.getPeriod(),
                "at",
                counts.axis().indexOf(period),
                "text",
                record.getMessage(),
                "standing",
                news.standing().contains(entry),
                "announcedAt",
                entry.at()));
    event.put("watch", announced == null ? null : announced.type().name());
    event.put("level", record.getIntensity());
    if (count != null && record.getCases() != null && count.knownCases() != record.getCases()) {
      event.put(
          "revised",
          Double.isNaN(count.knownCases())
              ? "That count has since been withdrawn."
              : "That count has since been revised to "
                  + Explanation.figure(count.knownCases())
                  + ".");
    }
    return event;
  }

  private static Map<String, Object> mark(Mark mark, TimeAxis axis) {
    Map<String, Object> shown =
        new LinkedHashMap<>(
            Map.of(
                "at",
                axis.indexOf(mark.at()),
                "verdict",
                Explanation.words(mark.verdict()),
                "text",
                mark.text()));
    if (mark.from() != null && mark.until() != null) {
      // A week's index among days is that of its middle.
      int halfWeek = (mark.from().unit().days() - axis.days()) / 2;
      shown.put("from", axis.indexOf(mark.from()) - halfWeek);
      shown.put("until", axis.indexOf(mark.until()) + halfWeek);
    }
    return shown;
  }

  /** A value for each period. A column without any value is left empty. */
  private static List<@Nullable Number> column(
      Curve curve, Function<Curve.Point, @Nullable Number> value) {
    List<@Nullable Number> all = new ArrayList<>(curve.points().size());
    curve.points().forEach(point -> all.add(value.apply(point)));
    return all.stream().allMatch(Objects::isNull) ? List.of() : all;
  }

  private static double running(Curve.Point point, ToDoubleFunction<Assessment> part) {
    return point.watching() == Curve.RESTING ? Double.NaN : figure(point.assessment(), part);
  }

  private static <T> double figure(@Nullable T source, ToDoubleFunction<T> part) {
    return source == null ? Double.NaN : part.applyAsDouble(source);
  }
}
