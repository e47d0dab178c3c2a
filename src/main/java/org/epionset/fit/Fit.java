package org.epionset.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.epionset.BadInputException;
import org.epionset.calendar.Season;
import org.epionset.feed.SeasonValues;
import org.epionset.feed.SeriesHistory;
import org.epionset.rule.Effort;
import org.epionset.spec.Spec;

/** A complete spec for one season of one series, with anything that its user should know. */
public record Fit(Spec spec, Effort effort, List<String> warnings) {

  /**
   * Uses only the history's seasons before the given one.
   *
   * @throws BadInputException with the reason, where the series cannot be fitted
   */
  public static Fit of(SeriesHistory history, Season season, Pool pool, FitOptions options) {
    Spec given = options.given(history.series());
    Spec spec =
        given
            .with(
                "rule",
                given
                    .section("rule")
                    .withDefault("type", "quickest")
                    .with("horizon", season.horizon()))
            .with("minimumCases", options.minimumCases());
    if (options.givesModel(history.series())) {
      return new Fit(spec, Effort.FINE, List.of());
    }
    List<SeasonValues> seasons = new ArrayList<>(history.before(season.year()).seasons());
    seasons.removeIf(values -> options.excludedSeasons().contains(values.season().year()));
    if (seasons.size() < 2) {
      throw new BadInputException("it has " + seasons.size() + " earlier seasons and needs 2");
    }
    return new Fit(spec.with("model", moments(seasons)), Effort.COARSE, List.of());
  }

  /** Before: up to a fifth of each season's peak. During: the next two periods. */
  private static Map<String, Object> moments(List<SeasonValues> seasons) {
    SummaryStatistics before = new SummaryStatistics();
    SummaryStatistics during = new SummaryStatistics();
    for (SeasonValues values : seasons) {
      double peak = 0;
      for (int i = 0; i < values.size(); i++) {
        peak = values.cases(i) > peak ? values.cases(i) : peak;
      }
      for (int i = 0, rising = 0; i < values.size() && rising < 2; i++) {
        rising += rising > 0 || values.cases(i) > peak / 5 ? 1 : 0;
        if (!Double.isNaN(values.cases(i))) {
          (rising > 0 ? during : before).addValue(values.cases(i));
        }
      }
    }
    double quiet = (before.getSum() + 1) / (before.getN() + 1);
    double size =
        quiet
            * quiet
            / Math.max(before.getN() < 2 ? 0 : before.getVariance() - quiet, quiet * quiet / 100);
    return Map.of(
        "type",
        "negative-binomial",
        "before",
        quiet,
        "during",
        Math.max(2 * quiet, (during.getSum() + 1) / (during.getN() + 1)),
        "size",
        Math.max(0.5, size),
        "perDenominator",
        false);
  }
}
