package org.epionset.engine.desk;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Collection;
import java.util.Map;
import java.util.stream.Collectors;
import org.epionset.engine.plugin.SeriesSettings;
import org.epionset.engine.plugin.WatchSettings;
import org.epionset.engine.plugin.WatchType;
import org.epionset.engine.plugin.view.Wording;
import org.epionset.engine.series.PerSeries;
import org.epionset.engine.series.SeriesId;
import org.epionset.engine.watch.WatchTypes;

/**
 * The false alarms that the settings imply over all series, under the watches' own models.
 *
 * @param settings with the alphas that hold
 * @param stated the false alarms a week that the team can look at; NaN if it has not said
 * @param unbounded whether some rule that is in use has no alpha, and so is left out
 */
public record Budget(
    PerSeries<SeriesSettings> settings,
    int series,
    double perWeek,
    double stated,
    boolean unbounded) {
  private static final double WEEKS_IN_YEAR = 365.2425 / 7;
  private static final double LEAST_ALPHA = 1e-6;
  // Beyond this a quiet year would be more likely than not to have an alarm.
  private static final double MOST_ALPHA = 0.5;
  // The factor moves in steps of a fifth, so that a few new series do not change every plan.
  private static final double STEP = Math.pow(2, 0.25);
  private static final int MOST_STEPS = 80;
  private static final MathContext DIGITS = new MathContext(2, RoundingMode.DOWN);

  /**
   * With a stated number, all alphas are scaled alike, by the largest factor that keeps within it.
   */
  public static Budget of(
      PerSeries<SeriesSettings> given, Collection<SeriesId> all, double stated) {
    Map<SeriesId, Long> scopes =
        all.stream().collect(Collectors.groupingBy(given::scopeOf, Collectors.counting()));
    if (Double.isNaN(stated) || all.isEmpty()) {
      return implied(given, scopes, stated);
    }
    double lowest =
        given
            .values()
            .flatMap(own -> own.watches().values().stream())
            .mapToDouble(WatchSettings::alpha)
            .filter(Double::isFinite)
            .min()
            .orElse(MOST_ALPHA);
    for (int steps = (int) Math.ceil(Math.log(MOST_ALPHA / lowest) / Math.log(STEP)); ; steps--) {
      double factor = Math.pow(STEP, steps);
      Budget budget =
          implied(given.map(own -> own.withAlphas(alpha -> scaled(alpha, factor))), scopes, stated);
      if (budget.perWeek <= stated || steps <= -MOST_STEPS) {
        return budget;
      }
    }
  }

  public String sentence() {
    String implied =
        "Over "
            + Wording.count(series, "series")
            + ", the settings imply up to "
            + rate()
            + " under the watches' models"
            + (unbounded ? ", beside those of a rule that has no alpha" : "")
            + "; counts that stray from those models give more.";
    return Double.isNaN(stated)
        ? implied
        : implied
            + " For the budget of "
            + Wording.decimal(stated)
            + " a week, "
            + WatchTypes.ALL.stream()
                .filter(type -> Double.isFinite(settings.shared().of(type).alpha()))
                .map(
                    type ->
                        "the "
                            + type.name()
                            + " watch's alpha is "
                            + Wording.decimal(settings.shared().of(type).alpha()))
                .collect(Collectors.joining(", "))
            + ".";
  }

  private String rate() {
    double perYear = perWeek * WEEKS_IN_YEAR;
    return rounded(perWeek)
        + " false alarms a week"
        + (perWeek < 1 ? " (" + rounded(perYear) + " a year)" : "");
  }

  private static String rounded(double value) {
    return Wording.decimal(new BigDecimal(value, new MathContext(2)).doubleValue());
  }

  /**
   * With a chance alpha of at least one false alarm in a year, there are -log(1 - alpha) on
   * average.
   */
  private static Budget implied(
      PerSeries<SeriesSettings> settings, Map<SeriesId, Long> scopes, double stated) {
    double perYear = 0;
    long series = 0;
    boolean unbounded = false;
    for (Map.Entry<SeriesId, Long> scope : scopes.entrySet()) {
      SeriesSettings own = settings.of(scope.getKey());
      series += scope.getValue();
      for (WatchType type : WatchTypes.ALL.stream().filter(own::isOn).toList()) {
        double alpha = own.of(type).alpha();
        unbounded |= Double.isNaN(alpha);
        perYear += Double.isNaN(alpha) ? 0 : -Math.log1p(-alpha) * scope.getValue();
      }
    }
    return new Budget(settings, (int) series, perYear / WEEKS_IN_YEAR, stated, unbounded);
  }

  private static double scaled(double alpha, double factor) {
    return BigDecimal.valueOf(Math.max(LEAST_ALPHA, Math.min(MOST_ALPHA, alpha * factor)))
        .round(DIGITS)
        .doubleValue();
  }
}
