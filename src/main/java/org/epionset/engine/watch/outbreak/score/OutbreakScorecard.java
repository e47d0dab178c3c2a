package org.epionset.engine.watch.outbreak.score;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epionset.engine.plugin.score.Comparison;
import org.epionset.engine.plugin.score.Conclusion;
import org.epionset.engine.plugin.score.Mark;
import org.epionset.engine.plugin.score.Method;
import org.epionset.engine.plugin.score.Scorecard;
import org.epionset.engine.plugin.score.Share;
import org.epionset.engine.plugin.score.Tally;
import org.epionset.engine.plugin.view.Wording;
import org.epionset.math.calendar.Period;
import org.jspecify.annotations.Nullable;

/**
 * How the outbreak watch and the Farrington method would have done.
 *
 * @param source names the file of known outbreaks; absent where they were planted
 * @param methods the watch first. Where the series are long enough, Farrington follows at its usual
 *     alpha, and then at the largest that gives no greater load than the watch's.
 */
record OutbreakScorecard(
    List<SeriesOutbreaks> series,
    @Nullable String source,
    int toleranceWeeks,
    List<OutbreakTally> methods,
    List<OutbreakTally> sweep,
    List<String> warnings)
    implements Scorecard {
  private static final List<String> COLUMNS =
      List.of(
          "outbreakMethod",
          "outbreakAlpha",
          "outbreakFrom",
          "outbreakUntil",
          "outbreakAlarm",
          "outbreakVerdict");
  private static final String OTHER_ALARM = "OTHER_ALARM";

  @Override
  public boolean isEmpty() {
    return methods.get(0).outbreaks() == 0;
  }

  @Override
  public List<String> introduction() {
    return isEmpty()
        ? List.of()
        : List.of(
            "Outbreaks: "
                + methods.get(0).outbreaks()
                + ". Series: "
                + series.size()
                + ". Each week is judged on earlier ones.",
            "Reference: " + reference() + ".",
            measures(),
            rival());
  }

  @Override
  public @Nullable Comparison comparison() {
    OutbreakTally own = methods.get(0);
    return isEmpty()
        ? null
        : new Comparison(
            "Backtest: each week is judged on earlier weeks only",
            "The alarm was on time in "
                + Wording.number(own.onTime())
                + " of "
                + Wording.number(own.outbreaks())
                + (source == null ? " planted" : " known")
                + (own.outbreaks() == 1 ? " outbreak" : " outbreaks"),
            methods.stream()
                .filter(tally -> tally.outbreaks() > 0)
                .map(OutbreakScorecard::result)
                .collect(Collectors.joining(" ")),
            conclusion(),
            measures() + " " + rival() + " Reference: " + reference() + ".",
            methods,
            sweep);
  }

  @Override
  public List<String> columns() {
    return COLUMNS;
  }

  /** For each series and method, one row for each outbreak and then for each other alarm. */
  @Override
  public List<Map<String, @Nullable Object>> rows() {
    List<Map<String, @Nullable Object>> rows = new ArrayList<>();
    for (SeriesOutbreaks each : series) {
      Period first = each.firstWeek();
      for (Method method :
          Stream.concat(Stream.of(each.own()), methods.stream().skip(1).map(Tally::method))
              .toList()) {
        OutbreakScore score = each.of(method);
        for (OutbreakScore.Outcome outcome : score.outcomes()) {
          rows.add(
              Scorecard.row(
                  each.series(),
                  COLUMNS,
                  method.name(),
                  method.alpha(),
                  first.plus(outcome.outbreak().onset()),
                  first.plus(outcome.outbreak().last()),
                  outcome.alarm().isPresent() ? first.plus(outcome.alarm().getAsInt()) : null,
                  outcome.verdict().name()));
        }
        score
            .alarms()
            .forEach(
                week ->
                    rows.add(
                        Scorecard.row(
                            each.series(),
                            COLUMNS,
                            method.name(),
                            method.alpha(),
                            null,
                            null,
                            first.plus(week),
                            OTHER_ALARM)));
      }
    }
    return rows;
  }

  @Override
  public Map<String, Object> tree() {
    Map<String, Object> tree = Scorecard.totals(reference(), methods, sweep);

    tree.put("warnings", warnings);
    tree.put("outcomes", rows());
    return Map.of("outbreaks", tree);
  }

  /** Planted outbreaks are not marked, since the curves show the counts as they are. */
  @Override
  public List<Mark> marks() {
    List<Mark> marks = new ArrayList<>();
    for (SeriesOutbreaks each : source == null ? List.<SeriesOutbreaks>of() : series) {
      Period first = each.firstWeek();
      for (OutbreakScore.Outcome outcome : each.of(each.own()).outcomes()) {
        Period onset = first.plus(outcome.outbreak().onset());
        marks.add(
            Mark.onTime(
                each.series(),
                onset,
                outcome.verdict(),
                "A known outbreak began in " + onset.label() + ".",
                first.plus(outcome.outbreak().onTimeFrom()),
                first.plus(outcome.outbreak().onTimeUntil())));
      }
    }
    return marks;
  }

  /**
   * A larger alpha always finds more at a greater load, so the load of the usual method is the
   * yardstick.
   */
  private String conclusion() {
    if (methods.size() < 3) {
      return "There is no rival at the same load here. Choose outbreak.alpha by the load that your"
          + " team can look at, or set signals.budget.";
    }
    OutbreakTally own = methods.get(0);
    OutbreakTally best =
        sweep.stream()
            .filter(tally -> tally.load() <= methods.get(1).load())
            .max(Comparator.comparingInt(OutbreakTally::onTime))
            .orElse(own);
    return "At no greater load, "
        + Conclusion.winner(
            own.onTime() - methods.get(2).onTime(), own.outbreaks(), methods.get(2).method())
        + " "
        + (Conclusion.isClear(best.onTime() - own.onTime(), own.outbreaks())
            ? Conclusion.change("outbreak.alpha", best.method())
                + ", which finds clearly more within the load of the usual Farrington method."
            : "Keep outbreak.alpha as it is, unless its load is too much for your team: no other"
                + " value finds clearly more within the load of the usual Farrington method.");
  }

  private String reference() {
    return source != null
        ? "the outbreaks in " + source
        : "outbreaks of 2 to 10 standard deviations of a week, planted in copies of your counts";
  }

  private String measures() {
    return source == null
        ? "An outbreak is found by a new alarm between its first and last case. The load is the"
            + " number of alarms in 100 series-years of the counts as they are; some may be real"
            + " outbreaks."
        : "A new alarm is on time within "
            + toleranceWeeks
            + (toleranceWeeks == 1 ? " week" : " weeks")
            + " of the onset, and late until the end. The load is the number of other alarms in 100"
            + " series-years.";
  }

  private String rival() {
    return methods.size() == 1
        ? "The Farrington method is left out, since it needs three years of counts."
        : "The Farrington method judges from a series’ fourth year. It is shown at its usual alpha"
            + (methods.size() > 2
                ? ", and at the largest that gives it no greater load than the outbreak watch."
                : ".");
  }

  private static String result(OutbreakTally tally) {
    Method method = tally.method();
    return (method.name().equals(Method.OURS)
            ? "That is "
            : "At an alpha of " + Wording.decimal(method.alpha()) + " the Farrington method has ")
        + Share.of(tally.onTime(), tally.outbreaks()).percent()
        + (tally.weeks() == 0 ? "." : ", at a load of " + Math.round(tally.load()) + ".");
  }
}
