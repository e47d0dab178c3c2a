package org.epionset.engine.watch.wave;

import java.util.Objects;
import java.util.function.Consumer;
import org.epionset.engine.plugin.EventKind;
import org.epionset.engine.plugin.Finding;
import org.epionset.engine.plugin.Watch;
import org.epionset.engine.series.Adjustment;
import org.epionset.engine.series.Count;
import org.epionset.engine.series.LevelStep;
import org.epionset.engine.series.Rest;
import org.jspecify.annotations.Nullable;

/**
 * Raises RISE when the Roberts statistic of {@link WaveLaws} reaches its boundary, and FALL when
 * the wave has receded or has become the new baseline. It needs no season and no history.
 */
public final class WaveWatch implements Watch<WaveState> {
  // Far above any boundary, and small enough that the next likelihood ratio cannot overflow it.
  private static final double CEILING = 1e100;

  private final WaveBoundary boundary;
  private final double minimumCases;
  private final WaveTuning tuning;
  private final WaveLaws laws;
  private final Smoother smoother;
  private final Dips dips;

  /** A RISE needs minimumCases reported in its last seven days, unless the series is a rate. */
  public WaveWatch(WaveBoundary boundary, double minimumCases) {
    this(boundary, minimumCases, WaveTuning.DEFAULTS);
  }

  WaveWatch(WaveBoundary boundary, double minimumCases, WaveTuning tuning) {
    this.boundary = boundary;
    this.minimumCases = minimumCases;
    this.tuning = tuning;
    laws = new WaveLaws(tuning);
    smoother = new Smoother(tuning);
    dips = new Dips(tuning);
  }

  @Override
  public WaveState start() {
    return new WaveState();
  }

  @Override
  public boolean isInSignal(WaveState state) {
    return state.phase == WavePhase.RISING;
  }

  @Override
  public void step(WaveState state, Count count, Consumer<Finding> findings) {
    LevelStep step = count.step();
    if (step != null && step.foundDay() == count.period().lastEpochDay()) {
      if (step.isLeap()) {
        Dips.takeLeap(state, step, count.period());
      } else {
        takeStep(state, step.factor());
      }
    }
    Count confirmed = state.phase == WavePhase.RISING ? null : WeekReader.confirmedBy(state, count);
    if (confirmed != null) {
      // A leap that proves real is evidence after all. Its RISE belongs to the period that proved
      // it.
      take(
          state,
          confirmed,
          found -> findings.accept(finding(found.kind(), state, count, state.phase)));
    }
    if (count.isAdjustedFor(Adjustment.Reason.BACKLOG)) {
      Smoother.forgetDip(state);
    }
    if (state.phase == WavePhase.RISING && count.knownCases() > state.highestReported) {
      noteHighest(state, count);
    }
    take(state, count, findings);
  }

  private static void noteHighest(WaveState state, Count count) {
    state.highestReported = count.knownCases();
    state.highestReportedDay = count.period().lastEpochDay();
  }

  private void take(WaveState state, Count count, Consumer<Finding> findings) {
    Week week = WeekReader.take(state, count);
    if (week == null) {
      return;
    }
    double elapsed = weeksBetween(state.judgedDay, week.lastDay());
    // After a pause of more than a year, nothing that was learnt can be trusted.
    if (state.weeks == 0 || elapsed > WaveBoundary.WEEKS_IN_YEAR) {
      if (state.phase == WavePhase.RISING) {
        findings.accept(finding(WaveType.FALL, state, count, WavePhase.LEARNING));
      }
      Smoother.begin(state, week);
      return;
    }
    if (elapsed < 1 && !risesMidweek(state, week, elapsed)) {
      return;
    }
    EventKind event = judge(state, week, elapsed);
    if (event == WaveType.RISE) {
      noteHighest(state, count);
    }
    if (event != null) {
      findings.accept(finding(event, state, count, state.phase));
    }
    if (event == WaveType.FALL) {
      state.baseline = state.level;
      state.advanceDay = week.lastDay();
      state.rise = 0;
      state.roberts = 0;
      state.cusum = 0;
    }
  }

  @Override
  public @Nullable WaveAssessment assess(WaveState state) {
    Count count = state.last;
    if (count == null) {
      return null;
    }
    return WaveAssessment.of(
        state, count, boundary.at(state.rise), state.phase, state.phase == WavePhase.RISING);
  }

  /**
   * Takes a step in the level that the screen has just found. A wave that was no more than that
   * step gets its FALL sooner.
   */
  private void takeStep(WaveState state, double factor) {
    // The wave is the step if that explains all of its rise but for the wander and noise of the two
    // levels.
    state.stepped =
        state.phase == WavePhase.RISING
            && state.peakLevel
                < state.baseline
                    * factor
                    * Math.exp(3 * Math.hypot(tuning.wander(), Math.sqrt(state.noiseVariance / 2)));
  }

  /** Seven days that overlap the week judged last are tried on a copy, and kept only for a RISE. */
  private boolean risesMidweek(WaveState state, Week week, double elapsed) {
    WaveState trial = state.copy();
    return judge(trial, week, elapsed) == WaveType.RISE
        && trial.roberts >= tuning.midweekFactor() * boundary.at(trial.rise);
  }

  private @Nullable EventKind judge(WaveState state, Week week, double elapsed) {
    WeekReader.learnResolution(state, week.value());
    Scale scale = Scale.of(state, tuning);
    dips.take(state, week, scale.oneCase());
    // Within a wave an estimate decides nothing, and a lower weight would only make the level lag.
    double weight = state.phase == WavePhase.RISING ? 1 : scale.weight(week, state.level);
    double log = Math.log(week.value() + scale.oneCase());
    double areaGrowth = takeArea(state, log);
    if (state.phase == WavePhase.QUIET || state.phase == WavePhase.RECEDING) {
      double prior =
          state.prior.ofSeason(week.lastDay(), tuning)
              * RisePrior.ofArea(areaGrowth, scale, Math.max(state.level, state.baseline), tuning);
      weigh(state, week, scale, elapsed, weight, prior);
    }
    state.weeksInARow = elapsed == 1 ? Math.min(Wander.LAG, state.weeksInARow + 1) : 1;
    if (!Objects.requireNonNull(state.last).isInLongOutage()) {
      state.wander.take(log);
    }
    smoother.learn(state, week, scale, elapsed, weight);
    if (state.phase == WavePhase.LEARNING) {
      state.phase = state.weeks < tuning.learningWeeks() ? WavePhase.LEARNING : WavePhase.QUIET;
      return null;
    }
    return state.phase == WavePhase.RISING
        ? followWave(state, week, scale)
        : awaitWave(state, week, scale);
  }

  /** The growth that the rest of the series' area leads one to expect; 0 where there is no rest. */
  private double takeArea(WaveState state, double log) {
    Rest rest = Objects.requireNonNull(state.last).rest();
    if (rest == null) {
      return 0;
    }
    // The rest of a rate is a mean, which has the series' own unit.
    double oneCase = WeekReader.isRate(state) ? WeekReader.oneCase(state) : 1;
    return state.prior.takeArea(
        log,
        Math.log((rest.cases() + oneCase) / (rest.denominator() > 0 ? rest.denominator() : 1)),
        tuning);
  }

  /** R' = (R + f w) eta^f, where f is the share of the week that is new, and w the prior weight. */
  private void weigh(
      WaveState state, Week week, Scale scale, double elapsed, double weight, double prior) {
    double fresh = Math.min(1, elapsed);
    double baseline = scale.toX(state.baseline);
    double lasting =
        elapsed > 1 ? 0 : state.wander.persistence(tuning) * (scale.toX(state.latest) - baseline);
    double z = (scale.toX(week.value()) - baseline - lasting) / scale.spread();
    double logRatio = fresh * laws.logRatio(state.rise, z, weight);
    state.rise += fresh * weight * (laws.nextState(state.rise, z) - state.rise);
    state.roberts = Math.min(CEILING, (state.roberts + fresh * prior) * Math.exp(logRatio));
    if (state.cusum <= 0) {
      state.lastQuietDay = state.judgedDay;
    }
    state.cusum = Math.max(0, state.cusum) + logRatio;
  }

  private @Nullable EventKind awaitWave(WaveState state, Week week, Scale scale) {
    boolean enough = WeekReader.isRate(state) || week.reported() >= minimumCases;
    boolean matters = state.latest > state.baseline + tuning.smallestRise() * scale.height();
    // An estimate must stand as high as a rising week even if it is a standard error too high.
    boolean sure =
        week.variance() == 0
            || scale.toX(week.value() * Math.exp(-Math.sqrt(week.variance())))
                    - scale.toX(state.baseline)
                > tuning.effect() * scale.spread();
    if (enough && matters && sure && state.roberts >= boundary.at(state.rise)) {
      state.phase = WavePhase.RISING;
      state.stepped = false;
      state.peakLevel = state.level;
      state.advanceLevel = state.level;
      state.advanceDay = state.judgedDay;
      state.highest = state.latest;
      state.highestDay = state.judgedDay;
      return WaveType.RISE;
    }
    if (weeksBetween(state.advanceDay, state.judgedDay) > tuning.troughWeeks()) {
      state.phase = WavePhase.QUIET;
    }
    return null;
  }

  private @Nullable EventKind followWave(WaveState state, Week week, Scale scale) {
    state.peakLevel = Math.max(state.peakLevel, state.level);
    if (state.latest > state.highest) {
      state.highest = state.latest;
      state.highestDay = state.judgedDay;
    }
    double level = scale.toX(state.level);
    if (level > scale.toX(state.advanceLevel) + scale.spread()) {
      state.advanceLevel = state.level;
      state.advanceDay = state.judgedDay;
      state.stepped = false;
    }
    double height = Math.max(0, state.peakLevel - state.baseline);
    double mark = scale.toX(state.peakLevel - tuning.fallShare() * height);
    // A FALL is not urgent, so it waits until the count is nearly complete, and is then seldom
    // retracted.
    if (week.variance() > tuning.fallError() * tuning.fallError()) {
      return null;
    }
    if (!Dips.holdsFall(state)
        && state.latest < state.level
        && level + tuning.fallMargin() * scale.noise() < mark) {
      // After a rise that noise could explain, the next low is no trough.
      state.phase = scale.height() > 0 ? WavePhase.RECEDING : WavePhase.QUIET;
      return WaveType.FALL;
    }
    // A level that has stopped climbing is a step. The lower it is beside recent waves, the sooner
    // that is believed: after plateauWeeks x sqrt(height / recentPeak) without an advance.
    double waited = weeksBetween(state.advanceDay, state.judgedDay) / tuning.plateauWeeks();
    boolean settled =
        state.stepped && weeksBetween(state.advanceDay, state.judgedDay) > tuning.stepWeeks();
    if (settled || waited * waited * state.recentPeak >= height || waited >= 1) {
      state.phase = WavePhase.QUIET;
      return WaveType.FALL;
    }
    return null;
  }

  private Finding finding(EventKind kind, WaveState state, Count count, WavePhase phase) {
    return new Finding(
        kind, WaveAssessment.of(state, count, boundary.at(state.rise), phase, true), Double.NaN);
  }

  private static double weeksBetween(int firstDay, int lastDay) {
    return (lastDay - firstDay) / (double) Week.DAYS;
  }
}
