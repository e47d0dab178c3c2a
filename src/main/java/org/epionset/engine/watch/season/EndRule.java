package org.epionset.engine.watch.season;

import java.time.MonthDay;
import java.util.List;
import org.epionset.engine.series.Adjustment;
import org.epionset.engine.series.Count;
import org.epionset.math.calendar.Period;
import org.epionset.math.model.Chain;
import org.epionset.math.model.Evidence;
import org.epionset.math.model.Model;
import org.epionset.math.model.ModelParameters;
import org.epionset.math.model.Regime;
import org.epionset.math.model.StateGrid;
import org.epionset.math.rule.Reading;
import org.epionset.math.rule.Signal;
import org.epionset.math.rule.TableValues;
import org.epionset.math.rule.ValueTable;
import org.epionset.math.rule.quickest.Quickest;
import org.jspecify.annotations.Nullable;

/**
 * The quickest rule from "during" to "after", with steps counted from the onset.
 *
 * <p>A given model has both laws. Under a fitted one an epidemic's level is not known beforehand,
 * so each week only counts as above or below the level at which this season's epidemic ends. That
 * bounds what any one week can prove, and one table serves all series.
 */
final class EndRule {
  // A chain whose state 1 is a low week.
  private static final ModelParameters LOW_WEEKS =
      ModelParameters.of(
          new Chain(2, 0),
          signs(SeasonTuning.RIGHT_SIDE_CHANCE),
          signs(1 - SeasonTuning.RIGHT_SIDE_CHANCE));
  private static final Model SIGNS = Model.of(LOW_WEEKS);
  private static final Evidence HIGH = SIGNS.evidence(0, 0, 1);
  private static final Evidence LOW = SIGNS.evidence(0, 1, 1);
  private static final Evidence SILENT = SIGNS.evidence(0, Double.NaN, 1);

  private final ValueTable table;
  private final Model given;
  private final SeasonPlan.@Nullable Ending fitted;
  private final int periodsPerWeek;
  private final int weeks;

  EndRule(SeasonPlan plan, Model model, float[] values) {
    fitted = plan.ending();
    periodsPerWeek = plan.periodsPerWeek();
    weeks = steps(plan);
    given = model.ending();
    table = rule(plan).open(fitted != null ? SIGNS : given, values);
  }

  /**
   * The model to solve: that of low and high weeks, or a given one for its {@link Model#ending}.
   */
  static ModelParameters model(SeasonPlan plan) {
    return plan.isFitted() ? LOW_WEEKS : plan.model();
  }

  static Quickest rule(SeasonPlan plan) {
    int horizon = steps(plan) + 1;
    return new Quickest(
        horizon,
        plan.ending() == null ? List.of() : plan.ending().duration().weights(horizon),
        SeasonTuning.NO_END_CHANCE,
        SeasonTuning.END_ALPHA,
        Double.NaN);
  }

  /** The values to store. Both states of the fitted chain have one boundary, so one is kept. */
  static float[] stored(SeasonPlan plan, float[] solved) {
    if (!plan.isFitted()) {
      return solved;
    }
    float[] boundary = new float[steps(plan) + 1];
    float[] byState = TableValues.unpack(solved, boundary.length).body();
    for (int step = 0; step < boundary.length; step++) {
      boundary[step] = byState[2 * step];
    }
    return TableValues.pack(StateGrid.of(0), boundary);
  }

  int width() {
    return table.width();
  }

  /** Prepares for the end at the onset. The statistic is left, as this period still reports it. */
  void arm(SeasonState state) {
    state.endSteps = 0;
    oweLowWeeks(state, level(state, state.judged - 1));
  }

  void start(SeasonState state) {
    table.start(state.statistic, 0);
  }

  /** Takes a period of the epidemic, and says whether that is over. */
  boolean take(SeasonState state, Count count, double chainState, double exposure) {
    if (state.judged % periodsPerWeek != 0) {
      return false;
    }
    double level = level(state, state.judged - 1);
    // An estimate is low only if it is so by a standard error.
    double rate = state.weekRate() / count.lowFactor();
    Evidence evidence =
        fitted != null
            ? (Double.isNaN(rate) ? SILENT : rate < level ? LOW : HIGH)
            : given.evidence(
                chainState,
                count.variance() == 0
                    ? count.cases()
                    : Math.rint(count.cases() / count.lowFactor()),
                exposure);
    if (evidence.mayAlarm()) {
      if (evidence.logLikelihood(1) <= evidence.logLikelihood(0)) {
        oweLowWeeks(state, level);
      } else if (isHoliday(count.period())) {
        evidence = fitted != null ? SILENT : given.evidence(evidence.state(), Double.NaN, exposure);
      } else {
        state.lowWeeksOwed -= weeksIn(count);
      }
    }
    return table.update(state.statistic, ++state.endSteps, evidence) == Signal.ONSET
        && state.lowWeeksOwed <= 0;
  }

  /** The factor on the plan's levels for a further wave, which must top the level just left. */
  double scaleAfter(SeasonState state, int index) {
    return fitted == null
        ? state.scale
        : Math.max(state.scale, level(state, index) / fitted.level());
  }

  /**
   * The end's statistic, with its likeliest change as a step of the season. A fitted end gives NaN
   * for the probabilities, since it sees only whether weeks are high or low.
   */
  Reading read(SeasonState state) {
    Reading own =
        table.read(state.statistic, state.endSteps, fitted != null ? 0 : state.chainState);
    int week = state.judged / periodsPerWeek - state.endSteps + own.likeliestChange();
    double none = fitted != null ? Double.NaN : 0;
    return new Reading(
        own.statistic(),
        own.boundary(),
        none,
        none + own.before(),
        none + own.during(),
        (week - 1) * periodsPerWeek + 1,
        0,
        0);
  }

  /**
   * The level below which a week is low; NaN under a given model. In hindsight an epidemic ends at
   * about the season's mean week. With a share g of the season gone at mean m, and the rest taken
   * to be quiet, that will be own = g m + (1 - g) quiet min(past, m), where past is the level of
   * earlier seasons. The result is own^(3/4) past^(1/4), by roots because pow costs as much as a
   * whole step.
   */
  private double level(SeasonState state, int index) {
    if (fitted == null) {
      return Double.NaN;
    }
    double past = fitted.level() * state.scale;
    double mean = state.meanRate();
    double gone = (index + 1.0) / (weeks * periodsPerWeek);
    double own =
        EpidemicPeriod.level(
            gone * mean + (1 - gone) * fitted.quiet() * Math.min(past, mean), weeks);
    return Math.sqrt(own * Math.sqrt(own * past));
  }

  private static void oweLowWeeks(SeasonState state, double level) {
    boolean abrupt =
        state.weekRate() > SeasonTuning.ABRUPT_FALL * level
            && state.weekCases >= SeasonTuning.FEWEST_CASES_OF_ABRUPT_FALL;
    state.lowWeeksOwed = SeasonTuning.LOW_WEEKS_TO_END + (abrupt ? 1 : 0);
  }

  /** How many weeks the count stands for: 1, or all that a backlog was spread over. */
  private int weeksIn(Count count) {
    return count.isAdjustedFor(Adjustment.Reason.BACKLOG) && count.cases() > 0
        ? (int) Math.max(1, Math.rint(count.reportedCases() / count.cases() / periodsPerWeek))
        : 1;
  }

  private static boolean isHoliday(Period period) {
    MonthDay day = MonthDay.from(period.lastDay());
    return !day.isBefore(SeasonTuning.FIRST_HOLIDAY) || !day.isAfter(SeasonTuning.LAST_HOLIDAY);
  }

  private static int steps(SeasonPlan plan) {
    return plan.periods() / plan.periodsPerWeek();
  }

  private static Regime signs(double high) {
    double low = 1 - high;
    return new Regime(Double.NaN, List.of(List.of(high, low), List.of(high, low)));
  }
}
