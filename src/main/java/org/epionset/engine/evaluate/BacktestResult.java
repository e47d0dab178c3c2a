package org.epionset.engine.evaluate;

import java.util.List;
import java.util.Map;
import org.epionset.engine.series.SeriesId;
import org.epionset.math.calendar.Period;
import org.epionset.math.calendar.Season;
import org.jspecify.annotations.Nullable;

/**
 * How the detector and its rivals would have done on past seasons, and on past waves.
 *
 * @param reference a sentence that says what the alarms are measured against
 * @param methods the detector first
 * @param sweep the detector at several alphas; empty under a rule that has none
 */
public record BacktestResult(
    String reference,
    int toleranceWeeks,
    List<ScoredSeason> seasons,
    List<Tally> methods,
    List<Tally> sweep,
    List<String> warnings,
    WaveResult waves) {

  /** Where a first alarm falls against the reference. */
  public enum Verdict {
    ON_TIME,
    EARLY,
    LATE,
    MISSED,
    QUIET,
    QUIET_SEASON_ALARM
  }

  /** A method, with the alpha that it is held to; NaN where it has none. */
  public record Method(String name, double alpha) {}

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

  /**
   * Numbers of seasons.
   *
   * @param ends the epidemics with a known end; 0 for a method that names no end
   */
  public record Tally(
      Method method,
      int onTime,
      int early,
      int late,
      int missed,
      int ends,
      int endsOnTime,
      int quietSeasons,
      int quietSeasonAlarms) {

    public int epidemics() {
      return onTime + early + late + missed;
    }
  }
}
