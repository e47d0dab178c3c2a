package org.epionset.engine.series.screen;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.epionset.engine.series.Adjustment.Reason;
import org.epionset.engine.series.Count;
import org.epionset.engine.series.SeriesCounts;

/**
 * Keeps reporting accidents from the watches. It decides on each period as it comes, from earlier
 * ones alone, so no event depends on a later count. It is immutable and may be shared.
 */
public final class ArtefactScreen {
  private static final int DAYS_IN_WEEK = 7;

  private final ScreenTuning tuning = ScreenTuning.DEFAULTS;
  private final Forecaster forecaster = new Forecaster(tuning);
  private final BacklogGuard backlogs = new BacklogGuard(tuning);
  private final DenominatorGuard denominators = new DenominatorGuard(tuning);
  private final Leaps leaps = new Leaps(tuning);
  private final StepFinder steps = new StepFinder(tuning);

  /** Takes the period after the last one taken, and gives the count to judge. */
  public Count take(ScreenState state, Count count) {
    int day = count.period().lastEpochDay();
    int periodsPerWeek = DAYS_IN_WEEK / count.period().unit().days();
    if (day - state.believedDay > tuning.pauseWeeks() * DAYS_IN_WEEK && state.fastWeight > 0) {
      Forecaster.forgetLevel(state);
      state.weekLevels = new double[0];
    }
    Count judged = count;
    if (count.cases() >= 0 && Double.isFinite(count.cases()) && !(count.denominator() <= 0)) {
      if (state.periodsPerWeek() != periodsPerWeek
          || (count.denominator() > 0 && !DenominatorGuard.hasSeenAny(state))) {
        Forecaster.begin(state, periodsPerWeek);
      }
      judged = takeReported(state, count, day);
    } else if (!count.isAdjustedFor(Reason.INCOMPLETE)
        && state.periodsPerWeek() == periodsPerWeek) {
      takeMissing(state, day);
    }
    return pass(state, state.step == null ? judged : judged.with(state.step));
  }

  /** Lets the count through as it is, and only notes it and any adjustment. */
  public static Count pass(ScreenState state, Count judged) {
    state.latestDay = judged.period().lastEpochDay();
    state.latestCases = judged.knownCases();
    if (judged.adjustment() != null) {
      state.adjustedPeriod = judged.period();
      state.adjustment = judged.adjustment();
    }
    return judged;
  }

  /** A whole history, as it was judged period by period. */
  public SeriesCounts screened(SeriesCounts counts) {
    ScreenState state = new ScreenState();
    List<Count> judged = new ArrayList<>(counts.size());
    counts.forEach(count -> judged.add(take(state, count)));
    return counts.with(judged);
  }

  private void takeMissing(ScreenState state, int day) {
    // Nothing is owed for a weekday that is never reported.
    boolean due = state.periodsPerWeek() == 1 || state.weekdayExpected[state.weekday(day)] > 0;
    if (due && state.fastWeight > 0) {
      double weight = DenominatorGuard.usual(state, day) * forecaster.rhythm(state, day);
      backlogs.takeMissing(state, forecaster.forecast(state), day, weight);
    }
  }

  private Count takeReported(ScreenState state, Count count, int day) {
    Forecaster.learnKind(state, count);
    double usual = DenominatorGuard.usual(state, day);
    boolean collapsed =
        count.denominator() > 0 && denominators.takeIfCollapsed(state, day, count.denominator());
    double rhythm = forecaster.rhythm(state, day);
    double exposure = count.denominator() > 0 ? count.denominator() : usual;
    leaps.takeIfBack(state, count, exposure * rhythm);
    Count judged = count;
    if (forecaster.isLearning(state)) {
      backlogs.skip(state);
      state.reportedLevel = count.cases() / (exposure * rhythm);
    } else {
      Forecast forecast = forecaster.forecast(state);
      if (collapsed && isRaised(state, count, forecast.expected(day, exposure * rhythm))) {
        // Those who stayed away may have had no cases, so this is the least that the share can be.
        if (count.cases() <= forecast.expected(day, usual * rhythm)) {
          return adjusted(count, Double.NaN, count.denominator(), Reason.LOW_DENOMINATOR);
        }
        judged = adjusted(count, count.cases(), usual, Reason.USUAL_DENOMINATOR);
        exposure = usual;
      }
      judged = screenCases(state, judged, forecast, exposure, rhythm);
    }
    if (!judged.isMissing()) {
      steps.take(state, day, judged.cases(), exposure * rhythm);
      if (state.step != null && state.step.clear() && state.step.foundDay() == day) {
        // The count is judged as it is, but people should hear of the step.
        state.adjustedPeriod = count.period();
        state.adjustment = count.adjustmentFor(Reason.STEP);
      }
      forecaster.learn(state, judged, exposure, exposure * rhythm);
    }
    return judged;
  }

  private Count screenCases(
      ScreenState state, Count count, Forecast forecast, double exposure, double rhythm) {
    double weight = exposure * rhythm;
    if (backlogs.takeIfLow(state, forecast, count, weight)) {
      Shortfall run = Objects.requireNonNull(state.shortfall);
      if (backlogs.isLasting(state, run)) {
        if (run.outage()) {
          leaps.takeCollapse(state, run, count.period().lastEpochDay());
        }
        Forecaster.forgetLevel(state);
      } else if (run.outage()) {
        return adjusted(count, Double.NaN, count.denominator(), Reason.OUTAGE);
      }
      noteReport(state, count, exposure, rhythm, false);
      return count;
    }
    Double share = backlogs.close(state, count, weight);
    Count judged =
        share == null ? count : adjusted(count, share, count.denominator(), Reason.BACKLOG);
    // Any weekday may have an average day's cases, as when a laboratory works one Sunday.
    double level =
        Math.max(
            Math.max(forecast.level(), state.slowCases / state.slowWeight), state.reportedLevel);
    double most = level * exposure * Math.max(1, rhythm);
    boolean leapt =
        judged.cases() > tuning.spikeFold() * Math.max(most, tuning.fewCases() * state.oneCase());
    // A leap that stays under the mean of the year is a return to the usual, and alarms nobody.
    boolean spike =
        leapt
            && judged.cases() > state.yearLevel * weight
            && !state.leapt
            && Forecaster.distance(state, judged.cases(), most, count.variance())
                > tuning.clearDistance();
    noteReport(state, count, exposure, rhythm, leapt || share != null);
    return spike ? adjusted(count, Double.NaN, count.denominator(), Reason.SPIKE) : judged;
  }

  /** The next period is measured against this one, unless this is a quiet day of the week. */
  private void noteReport(
      ScreenState state, Count count, double exposure, double rhythm, boolean leapt) {
    if (leapt || rhythm > tuning.lowShare()) {
      state.reportedLevel = count.cases() / (exposure * Math.max(tuning.lowShare(), rhythm));
      state.leapt = leapt;
    }
  }

  private boolean isRaised(ScreenState state, Count count, double expected) {
    return Forecaster.distance(state, count.cases(), expected, count.variance())
        > tuning.raisedDistance();
  }

  private static Count adjusted(Count count, double cases, double denominator, Reason reason) {
    return new Count(
        count.period(),
        cases,
        denominator,
        Double.isNaN(cases) ? 0 : count.variance(),
        count.adjustmentFor(reason));
  }
}
