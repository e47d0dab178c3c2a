package org.epionset.fit;

import java.time.MonthDay;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.epionset.BadInputException;
import org.epionset.calendar.Season;
import org.epionset.feed.SeasonValues;
import org.epionset.feed.SeriesHistory;
import org.epionset.model.Model;
import org.epionset.rule.Effort;
import org.epionset.spec.Spec;

/** A complete spec for one season of one series, with anything that its user should know. */
public record Fit(Spec spec, Effort effort, List<String> warnings) {
  static final String COUNTS = "negative-binomial";
  static final String RATES = "log-normal";

  private static final double NO_EPIDEMIC = 0.05;
  private static final double OWN_ONSETS_TO_MATCH_POOL = 4;
  private static final MonthDay FIRST_HOLIDAY = MonthDay.of(12, 24);
  private static final MonthDay LAST_HOLIDAY = MonthDay.of(1, 7);

  /**
   * Uses only the history's seasons before the given one.
   *
   * @throws BadInputException with the reason, where the series cannot be fitted
   */
  public static Fit of(SeriesHistory history, Season season, Pool pool, FitOptions options) {
    Spec given = options.given(history.series());
    Spec rule = given.section("rule").with("horizon", season.horizon());
    int periodsPerWeek = 7 / season.unit().days();
    Spec spec = withHolidays(Spec.EMPTY.with("minimumCases", options.minimumCases()), season);
    if (options.givesModel(history.series())) {
      Spec model = withTypicalDenominator(given.section("model"), history, season);
      return new Fit(
          spec.with("model", model)
              .with("rule", RuleDefaults.complete(rule, model, pool, periodsPerWeek)),
          Effort.FINE,
          List.of());
    }
    FitOptions.checkFittable(given.section("model"));
    TrackRecord record = TrackRecord.of(history.before(season.year()), options);
    if (record == null || (record.usable < 2 && pool.established() == 0)) {
      throw new BadInputException(
          "it has "
              + (record == null ? "no earlier season" : "one earlier season")
              + " with more than half of its weeks, and needs two, or one beside a series with"
              + " two");
    }
    if (!record.measure.counts && Double.isNaN(record.typical(PastSeason::before))) {
      throw new BadInputException(
          "its rates are all zero, which gives no scale to judge a rise by");
    }
    Pool shared = pool.epidemics() == 0 ? Pool.of(List.of(record)) : pool;
    Levels levels = Levels.of(record, shared);
    Spec model =
        RuleDefaults.forRule(levels.model(record), rule).overlaidWith(given.section("model"));
    // Refuses levels beyond what a model can hold, while the series can still be named.
    Model.of(model);
    if (RuleDefaults.type(rule).equals("quickest")) {
      rule = rule.withDefault("noEpidemic", NO_EPIDEMIC);
      if (!rule.has("prior")) {
        spec = spec.with("onset", onset(record, shared).stored(periodsPerWeek));
      }
    }
    spec =
        spec.with("model", model)
            .with("rule", RuleDefaults.complete(rule, model, shared, periodsPerWeek))
            .with(
                "end",
                Map.of(
                    "level", Figures.rounded(levels.level()),
                    "quiet", Figures.rounded(levels.before() / levels.level()),
                    "duration", shared.duration().stored(1)));
    Opening opening = Opening.of(record, shared.exponent());
    if (opening.exponent() > 0) {
      spec = spec.with("opening", opening.stored());
    }
    if (periodsPerWeek > 1) {
      spec = spec.with("weekdays", record.measure.rhythm);
    }
    if (record.hadEpidemic()) {
      spec = spec.with("intensity", IntensityScale.of(record));
    }
    return new Fit(spec, Effort.COARSE, warnings(record, shared, levels, opening));
  }

  /**
   * A level per unit of denominator says how many cases to expect only with a denominator: the
   * median of the last earlier season or, if there is none, this season's first.
   */
  private static Spec withTypicalDenominator(Spec model, SeriesHistory history, Season season) {
    List<SeasonValues> known = history.before(season.year() + 1).seasons();
    if (known.isEmpty()
        || !FitOptions.isFittable(model)
        || !model.field("perDenominator", true).flag()) {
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
    return denominators.isEmpty()
        ? model
        : model.withDefault(
            "denominator", Figures.rounded(Figures.median(denominators, each -> each, 1)));
  }

  /** The pool's timing, moved towards the series' own. */
  private static Timing onset(TrackRecord record, Pool pool) {
    Timing onset = pool.onset();
    double own = record.epidemics().stream().mapToInt(season -> season.period.firstWeek()).sum();
    double centre =
        (own + OWN_ONSETS_TO_MATCH_POOL * onset.centre())
            / (record.epidemics().size() + OWN_ONSETS_TO_MATCH_POOL);
    return new Timing(centre, onset.spread(), onset.flat());
  }

  /** Reports fall at the turn of the year, whatever the epidemic does. Runs of first and last. */
  private static Spec withHolidays(Spec spec, Season season) {
    IntStream.Builder edges = IntStream.builder();
    for (int i = 0; i < season.periods(); i++) {
      if (isHoliday(season, i)) {
        if (i == 0 || !isHoliday(season, i - 1)) {
          edges.add(i);
        }
        if (i == season.periods() - 1 || !isHoliday(season, i + 1)) {
          edges.add(i);
        }
      }
    }
    List<Integer> runs = edges.build().boxed().toList();
    return runs.isEmpty() ? spec : spec.with("holidays", runs);
  }

  private static boolean isHoliday(Season season, int index) {
    MonthDay day = MonthDay.from(season.period(index).lastDay());
    return !day.isBefore(FIRST_HOLIDAY) || !day.isAfter(LAST_HOLIDAY);
  }

  private static List<String> warnings(
      TrackRecord record, Pool pool, Levels levels, Opening opening) {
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
