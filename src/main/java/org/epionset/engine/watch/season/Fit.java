package org.epionset.engine.watch.season;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.epionset.BadInputException;
import org.epionset.engine.series.SeasonValues;
import org.epionset.engine.series.SeriesHistory;
import org.epionset.math.calendar.Season;
import org.epionset.math.model.Exposure;
import org.epionset.math.model.Levelled;
import org.epionset.math.model.Model;
import org.epionset.math.model.ModelParameters;
import org.epionset.math.rule.Rule;
import org.epionset.math.rule.quickest.Quickest;

/** The plan for one season of one series, with anything that its user should know. */
public record Fit(SeasonPlan plan, List<String> warnings) {
  /**
   * Uses only the history's seasons before the given one.
   *
   * @throws BadInputException with the reason, where the series cannot be fitted
   */
  public static Fit of(SeriesHistory history, Season season, Pool pool, SeasonSettings settings) {
    if (settings.model() instanceof SeasonSettings.Incomplete incomplete) {
      throw new BadInputException(incomplete.reason());
    }
    if (settings.model() instanceof SeasonSettings.Given given) {
      ModelParameters model = withTypicalDenominator(given.parameters(), history, season);
      Rule rule = RuleDefaults.complete(settings.rule(), season, model, pool, 0);
      return new Fit(
          SeasonPlan.given(season.periods(), model, rule, settings.minimumCases()), List.of());
    }
    PastSeasons past = PastSeasons.of(history.before(season.year()), settings);
    if (past == null || (past.usable < 2 && pool.established() == 0)) {
      throw new BadInputException(
          "it has "
              + (past == null ? "no earlier season" : "one earlier season")
              + " with more than half of its weeks, and needs two, or one beside a series with"
              + " two");
    }
    if (!past.reporting.counts && Double.isNaN(past.typical(PastSeason::before))) {
      throw new BadInputException(
          "its rates are all zero, which gives no scale to judge a rise by");
    }
    return fitted(past, season, pool.epidemics() == 0 ? Pool.of(List.of(past)) : pool, settings);
  }

  private static Fit fitted(PastSeasons past, Season season, Pool pool, SeasonSettings settings) {
    int periodsPerWeek = 7 / season.unit().days();
    Levels levels = Levels.of(past, pool);
    ModelParameters model =
        RuleDefaults.forRule(levels.model(past, settings.fitted()), settings.rule());
    boolean fitsPrior =
        settings.rule() instanceof Quickest quickest && quickest.weights().isEmpty();
    Opening opening = Opening.of(past, pool.exponent());
    double noEpidemic = SeasonTuning.NO_EPIDEMIC_CHANCE;
    SeasonPlan plan =
        new SeasonPlan(
            season.periods(),
            model,
            RuleDefaults.complete(
                settings.rule(),
                season,
                model,
                pool,
                past.hadEpidemic() ? noEpidemic : 1 - noEpidemic),
            settings.minimumCases(),
            fitsPrior ? onset(past, pool).rounded(periodsPerWeek) : null,
            opening.tolerance() > 0 ? opening.rounded() : null,
            new SeasonPlan.Ending(
                Numerics.rounded(levels.level()),
                Numerics.rounded(levels.before() / levels.level()),
                pool.duration().rounded(1)),
            periodsPerWeek > 1 ? Arrays.stream(past.reporting.rhythm).boxed().toList() : List.of(),
            past.hadEpidemic() ? IntensityScale.of(past) : List.of());
    // Refuses levels beyond what a model can hold, while the series can still be named.
    Model.of(model);
    return new Fit(plan, warnings(past, pool, levels, opening));
  }

  /**
   * Gives the model the typical denominator that its table is solved at: the median of the latest
   * earlier season or, if there is none, this season's first.
   */
  private static ModelParameters withTypicalDenominator(
      ModelParameters model, SeriesHistory history, Season season) {
    List<SeasonValues> known = history.before(season.year() + 1).seasons();
    if (known.isEmpty()
        || !(model.family() instanceof Levelled family)
        || !family.exposure().equals(Exposure.AS_REPORTED)) {
      return model;
    }
    List<SeasonValues> earlier = history.before(season.year()).seasons();
    SeasonValues values = earlier.isEmpty() ? known.get(0) : earlier.get(earlier.size() - 1);
    List<Double> denominators =
        IntStream.range(0, values.size())
            .mapToObj(values::denominator)
            .filter(each -> each > 0)
            .limit(earlier.isEmpty() ? 1 : values.size())
            .toList();
    double typical = Numerics.rounded(Numerics.median(denominators, each -> each, 1));
    return denominators.isEmpty()
        ? model
        : new ModelParameters(
            family.with(family.spread(), new Exposure(typical, true)),
            model.before(),
            model.during(),
            model.after());
  }

  /** The prior of the onset: the pool's, with its centre moved towards the series' own onsets. */
  private static Timing onset(PastSeasons past, Pool pool) {
    Timing onset = pool.onset();
    double own = past.epidemics().stream().mapToInt(season -> season.period.firstWeek()).sum();
    double weight = SeasonTuning.POOL_WEIGHT_IN_ONSETS;
    return new Timing(
        (own + weight * onset.centre()) / (past.epidemics().size() + weight),
        onset.spread(),
        onset.flat());
  }

  private static List<String> warnings(
      PastSeasons record, Pool pool, Levels levels, Opening opening) {
    List<String> warnings = new ArrayList<>();
    if (record.usable < 2) {
      warnings.add("it has one earlier season, so it borrows from the other series");
    }
    if (!record.hadEpidemic()) {
      warnings.add(
          "it has no epidemic on record, so "
              + (pool.epidemics() > 0
                  ? "it borrows the rise and timing of the other series"
                  : "it is watched for a doubling"));
    }
    PoorFit check = PoorFit.of(record, levels, opening);
    if (check.isPoor()) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "the model fits it badly: %d of %d recent quiet weeks lie far above the fitted level,"
                  + " so false alarms may exceed alpha",
              check.outlying(),
              check.weeks()));
    }
    return List.copyOf(warnings);
  }
}
