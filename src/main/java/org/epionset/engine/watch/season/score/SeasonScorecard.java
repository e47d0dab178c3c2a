package org.epionset.engine.watch.season.score;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.epionset.engine.plugin.score.Comparison;
import org.epionset.engine.plugin.score.Conclusion;
import org.epionset.engine.plugin.score.Mark;
import org.epionset.engine.plugin.score.Method;
import org.epionset.engine.plugin.score.Scorecard;
import org.epionset.engine.plugin.score.Share;
import org.epionset.engine.plugin.score.Tally;
import org.epionset.engine.plugin.score.Verdict;
import org.epionset.engine.plugin.view.Explanation;
import org.epionset.engine.plugin.view.Wording;
import org.epionset.engine.series.SeriesId;
import org.epionset.math.calendar.Period;
import org.epionset.math.calendar.Season;
import org.jspecify.annotations.Nullable;

/**
 * How the detector and its rivals would have done on past seasons.
 *
 * @param reference a sentence that says what the alarms are measured against
 * @param methods the detector first
 * @param sweep the detector at several alphas; empty under a rule that has none
 */
public record SeasonScorecard(
    String reference,
    int toleranceWeeks,
    List<ScoredSeason> seasons,
    List<SeasonTally> methods,
    List<SeasonTally> sweep,
    List<String> warnings)
    implements Scorecard {
  private static final List<String> COLUMNS =
      List.of(
          "season",
          "referenceOnset",
          "referenceEnd",
          "method",
          "alpha",
          "alarm",
          "lagWeeks",
          "verdict",
          "end");

  /**
   * A method's first alarm and last end in one season.
   *
   * @param lagWeeks from the reference onset to the alarm; NaN without both
   * @param endLagWeeks from the first week after the reference end to END; NaN without both
   */
  public record Score(
      @Nullable Period alarm,
      @Nullable Period end,
      Verdict verdict,
      double lagWeeks,
      double endLagWeeks) {}

  /** One series' season: its reference epidemic, if any, and what each method did. */
  public record ScoredSeason(
      SeriesId series,
      Season season,
      @Nullable Period onset,
      @Nullable Period end,
      Map<Method, Score> outcomes) {}

  @Override
  public boolean isEmpty() {
    return seasons.isEmpty();
  }

  @Override
  public List<String> introduction() {
    SeasonTally own = methods.get(0);
    return isEmpty()
        ? List.of(
            "No season can be scored: that takes a regular season, two earlier ones and one that is"
                + " all but over.")
        : List.of(
            "Epidemics: "
                + own.epidemics()
                + ". Quiet seasons: "
                + own.quietSeasons()
                + ". Series: "
                + seasons.stream().map(ScoredSeason::series).distinct().count()
                + ". Each season is fitted on earlier ones.",
            "Reference: " + reference + ".",
            "On time is within "
                + toleranceWeeks
                + " weeks of it."
                + (own.epidemics() == 0 ? "" : " " + doubt(own)));
  }

  @Override
  public @Nullable Comparison comparison() {
    SeasonTally own = methods.get(0);
    return isEmpty()
        ? null
        : new Comparison(
            "Backtest: each season is fitted on earlier seasons only",
            own.epidemics() == 0
                ? "The seasons that were scored had no epidemic"
                : "The alarm was on time in "
                    + Wording.number(own.onTime())
                    + " of "
                    + Wording.number(own.epidemics())
                    + (own.epidemics() == 1 ? " past epidemic" : " past epidemics"),
            own.epidemics() == 0
                ? "So only the alarms in quiet seasons can be compared."
                : story(own),
            Conclusion.of(
                methods,
                sweep,
                tally -> tally.onTime() - tally.quietSeasonAlarms(),
                own.epidemics(),
                "alarms on time less those in quiet seasons",
                "rule.alpha"),
            "On time means that a season’s first alarm came within "
                + toleranceWeeks
                + (toleranceWeeks == 1 ? " week" : " weeks")
                + " of the reference onset. Reference: "
                + reference
                + ".",
            methods,
            sweep);
  }

  @Override
  public List<String> columns() {
    return COLUMNS;
  }

  @Override
  public List<Map<String, @Nullable Object>> rows() {
    List<Map<String, @Nullable Object>> rows = new ArrayList<>();
    for (ScoredSeason each : seasons) {
      each.outcomes()
          .forEach(
              (method, score) ->
                  rows.add(
                      Scorecard.row(
                          each.series(),
                          COLUMNS,
                          each.season().year(),
                          each.onset(),
                          each.end(),
                          method.name(),
                          method.alpha(),
                          score.alarm(),
                          Math.rint(100 * score.lagWeeks()) / 100,
                          score.verdict().name(),
                          score.end())));
    }
    return rows;
  }

  @Override
  public Map<String, Object> tree() {
    Map<String, Object> tree = Scorecard.totals(reference, methods, sweep);
    tree.put("toleranceWeeks", toleranceWeeks);

    tree.put("warnings", warnings);
    tree.put("seasons", rows());
    return tree;
  }

  @Override
  public List<Mark> marks() {
    List<Mark> marks = new ArrayList<>();
    for (ScoredSeason scored : seasons) {
      Score own = Objects.requireNonNull(scored.outcomes().get(methods.get(0).method()));
      String others =
          methods.stream()
              .map(Tally::method)
              .filter(scored.outcomes()::containsKey)
              .map(method -> outcome(method, scored))
              .collect(Collectors.joining(" "));
      Period onset = scored.onset();
      int reach = 7 * toleranceWeeks / scored.season().unit().days();
      marks.add(
          onset == null
              ? new Mark(
                  scored.series(),
                  scored.season().period(0),
                  own.verdict().name(),
                  "By the reference, the season of "
                      + scored.season().year()
                      + " had no epidemic. "
                      + others,
                  null,
                  null)
              : Mark.onTime(
                  scored.series(),
                  onset,
                  own.verdict(),
                  "The reference epidemic began in "
                      + onset.label()
                      + (scored.end() == null
                          ? ". "
                          : " and lasted to " + scored.end().label() + ". ")
                      + others,
                  onset.plus(-reach),
                  onset.plus(reach)));
    }
    return marks;
  }

  private static String outcome(Method method, ScoredSeason scored) {
    Score score = Objects.requireNonNull(scored.outcomes().get(method));
    return method.title()
        + ": "
        + Explanation.words(score.verdict().name())
        + (score.alarm() == null ? "." : " (" + score.alarm().label() + ").");
  }

  private String story(SeasonTally own) {
    SeasonTally rival =
        methods.stream().skip(1).max(Comparator.comparingInt(SeasonTally::onTime)).orElseThrow();
    return "That is "
        + Share.of(own.onTime(), own.epidemics()).percent()
        + ", against "
        + Share.of(rival.onTime(), rival.epidemics()).percent()
        + " for the best of the other methods ("
        + rival.method().title()
        + "). "
        + (own.quietSeasons() == 0
            ? ""
            : "An alarm came in "
                + Wording.number(own.quietSeasonAlarms())
                + " of "
                + Wording.number(own.quietSeasons())
                + " seasons that the reference counts as quiet. ")
        + doubt(own);
  }

  /** The standard error of a share is at most 0.5 / sqrt(n). */
  private static String doubt(SeasonTally own) {
    return "The share on time has a standard error of up to "
        + Math.round(50 / Math.sqrt(own.epidemics()))
        + " percentage points, and more if regions move together.";
  }
}
