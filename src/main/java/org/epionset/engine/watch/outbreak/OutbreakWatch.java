package org.epionset.engine.watch.outbreak;

import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.epionset.engine.plugin.EventKind;
import org.epionset.engine.plugin.Finding;
import org.epionset.engine.plugin.Watch;
import org.epionset.engine.series.Adjustment;
import org.epionset.engine.series.Count;
import org.epionset.engine.series.LevelStep;
import org.epionset.math.rule.between.ShiftedScores;
import org.jspecify.annotations.Nullable;

/**
 * Raises OUTBREAK when the statistic of {@link ShiftedScores} reaches its boundary, and
 * OUTBREAK_END when the counts are back at the baseline or have become the new one. A daily series
 * is learnt from once a week, but any day's last seven can raise an OUTBREAK.
 */
public final class OutbreakWatch implements Watch<OutbreakState> {
  // After a quarter without a count, nobody can say that an outbreak goes on.
  static final int PAUSE_WEEKS = 13;

  private final OutbreakBoundary boundary;
  private final double minimumCases;
  private final double statedCount;
  private final OutbreakTuning tuning;
  private final ShiftedScores scores;
  private final Learner learner;
  private final HighStretch stretch;
  private final RestReader rests;
  private final Relation relation;

  /**
   * An OUTBREAK needs minimumCases since the outbreak began, unless the series is a rate. A period
   * that reports the stated count raises one whatever the baseline.
   */
  public OutbreakWatch(OutbreakBoundary boundary, double minimumCases, OptionalDouble statedCount) {
    this(boundary, minimumCases, statedCount, OutbreakTuning.DEFAULTS);
  }

  OutbreakWatch(
      OutbreakBoundary boundary,
      double minimumCases,
      OptionalDouble statedCount,
      OutbreakTuning tuning) {
    this.boundary = boundary;
    this.minimumCases = minimumCases;
    this.statedCount = statedCount.orElse(Double.NaN);
    this.tuning = tuning;
    scores = OutbreakBoundary.scores(tuning);
    learner = new Learner(tuning, tuning.seasonSpread());
    stretch = new HighStretch(tuning);
    rests = new RestReader(learner);
    relation = new Relation(tuning);
  }

  @Override
  public OutbreakState start() {
    return new OutbreakState();
  }

  @Override
  public boolean isInSignal(OutbreakState state) {
    return state.phase == OutbreakPhase.OUTBREAK;
  }

  @Override
  public void step(OutbreakState state, Count given, Consumer<Finding> findings) {
    // A baseline that had learnt an outage's zeros would take the return for an outbreak.
    Count count =
        given.isInLongOutage() && !given.isMissing()
            ? new Count(
                    given.period(),
                    Double.NaN,
                    given.denominator(),
                    0,
                    given.adjustmentFor(Adjustment.Reason.OUTAGE))
                .beside(given.rest())
            : given;
    int day = count.period().lastEpochDay();
    restartIfStale(state, count);
    Baseline.Forecast forecast = learner.isReady(state) ? learner.forecast(state, day) : null;
    double rate = forecast == null ? Double.NaN : StrictMath.exp(forecast.logRate()) * state.unit;
    JudgedWeek period = ReportReader.period(state, count, rate);
    JudgedWeek week = ReportReader.week(state, count, period);
    RestReader.Level level = rests.take(state, count);
    state.expected = rate * ReportReader.exposure(state, count);
    state.alone = false;
    state.surge = false;
    state.settled = false;
    if (count.knownCases() >= statedCount) {
      state.statedDay = day;
    }
    boolean wasOpen = state.phase == OutbreakPhase.OUTBREAK;
    EventKind event = null;
    if (period != null && week != null) {
      event =
          forecast == null
              ? collect(state, period, week)
              : judge(state, period, week, forecast, level);
    } else if (wasOpen && weeksSince(state.judgedDay, day) >= PAUSE_WEEKS) {
      event = OutbreakType.OUTBREAK_END;
    }
    boolean stated = event == null && !wasOpen && state.statedDay == day;
    if (stated) {
      event = OutbreakType.OUTBREAK;
      HighStretch.begin(state, day);
      HighStretch.add(state, count.knownCases(), state.expected);
      state.peak = week == null ? 0 : week.cases() / week.exposure();
      state.alone = true;
    }
    if (event == OutbreakType.OUTBREAK) {
      state.phase = OutbreakPhase.OUTBREAK;
      state.raisedDay = day;
      state.surge = wasOpen;
      state.stated = stated;
    } else if (event == OutbreakType.OUTBREAK_END || !wasOpen) {
      state.phase = learner.isReady(state) ? OutbreakPhase.QUIET : OutbreakPhase.LEARNING;
    }
    if (event != null) {
      findings.accept(new Finding(event, assessOutbreak(state), Double.NaN));
    }
    if (event == OutbreakType.OUTBREAK_END) {
      state.statistic = 0;
    }
  }

  @Override
  public @Nullable OutbreakAssessment assess(OutbreakState state) {
    Count count = state.last;
    if (count == null) {
      return null;
    }
    return state.phase == OutbreakPhase.OUTBREAK
        ? assessOutbreak(state)
        : OutbreakAssessment.outside(state, count, limit(state));
  }

  /**
   * A pause of more than a year, a first denominator or a new scale leaves nothing that can be
   * trusted.
   */
  static void restartIfStale(OutbreakState state, Count count) {
    int day = count.period().lastEpochDay();
    boolean becomesShare = count.denominator() > 0 && Double.isNaN(state.lastDenominator);
    LevelStep step = count.step();
    boolean newScale =
        step != null && step.foundDay() == day && step.isLeap() && step.rescale() != 1;
    if (state.last == null
        || becomesShare
        || newScale
        || weeksSince(state.judgedDay, day) > OutbreakBoundary.WEEKS_IN_YEAR) {
      Learner.restart(state);
      state.area = null;
      state.judgedDay = day - count.period().unit().days();
    }
  }

  /** Without a baseline, an open outbreak lasts as long as the stated count is reached. */
  private @Nullable EventKind collect(OutbreakState state, JudgedWeek period, JudgedWeek week) {
    if (isDue(state, week)) {
      learner.learnUnit(state, week.reported());
      ReportReader.learnRhythm(state);
      learner.collect(state, week);
      state.judgedDay = week.lastDay();
    }
    if (state.phase != OutbreakPhase.OUTBREAK) {
      return null;
    }
    if (!reachedStatedCount(state, week)) {
      return OutbreakType.OUTBREAK_END;
    }
    HighStretch.add(state, period.reported(), Double.NaN);
    return null;
  }

  /** Judges the week first, and then learns from it. */
  private @Nullable EventKind judge(
      OutbreakState state,
      JudgedWeek period,
      JudgedWeek week,
      Baseline.Forecast earlier,
      RestReader.@Nullable Level level) {
    boolean due = isDue(state, week);
    double unit = state.unit;
    if (due || state.resolution == 0) {
      learner.learnUnit(state, week.reported());
    }
    Baseline.Forecast forecast =
        unit == state.unit ? earlier : learner.forecast(state, week.lastDay());
    QuietLaw law = learner.law(state, forecast, week.exposure());
    state.expected = law.mean() * state.unit * (period.exposure() / week.exposure());
    state.lawDispersion = law.dispersion();
    state.lawError = law.error();
    Relation.View view = relation.view(state, week, law, level);
    Laws laws = relation.laws(law, view);
    if (state.area != null && laws.area() != null) {
      state.area.expected = state.expected * (laws.area().mean() / law.mean());
    }
    // The statistic is held to the boundary, so that an end shows as soon after any outbreak.
    double carried = Math.min(limit(state), state.statistic);
    for (int gap = weeksSince(state.judgedDay, week.lastDay()); gap > 1; gap--) {
      carried *= tuning.persistence();
    }
    EventKind event =
        state.phase == OutbreakPhase.OUTBREAK
            ? follow(state, period, week, laws, carried)
            : await(state, period, week, laws, carried);
    if (due) {
      double ownStatistic = learnArea(state, week, law, level, view);
      if (state.settled) {
        learner.settle(state, week, forecast);
      } else {
        learner.learn(state, week, forecast, law, ownStatistic);
      }
      ReportReader.learnRhythm(state);
      state.judgedDay = week.lastDay();
    }
    return event;
  }

  /** Teaches the relation, and gives the statistic that the series would have without its area. */
  private double learnArea(
      OutbreakState state,
      JudgedWeek week,
      QuietLaw law,
      RestReader.@Nullable Level level,
      Relation.@Nullable View view) {
    AreaState area = state.area;
    if (area == null) {
      return state.statistic;
    }
    if (view == null) {
      area.ownStatistic = state.statistic;
      if (level != null) {
        relation.collect(state, area, week, level);
      }
    } else {
      double carried = Math.min(limit(state), area.ownStatistic);
      area.ownStatistic = scores.next(carried, law.score(state.inCases(week.estimate())));
      relation.learn(state, area, week, law, view);
    }
    return area.ownStatistic;
  }

  /** Judges a week outside an outbreak. */
  private @Nullable EventKind await(
      OutbreakState state, JudgedWeek period, JudgedWeek week, Laws laws, double carried) {
    // Seven days that overlap the week judged last must be enough by themselves.
    double before = weeksSince(state.judgedDay, week.lastDay()) == 0 ? 0 : carried;
    double score = laws.score(state.inCases(week.reported()));
    double statistic = scores.next(before, score);
    // A start in this week is likelier than all earlier starts together.
    boolean fresh = tuning.persistence() * before < 1;
    double cases = week.reported() + (fresh ? 0 : state.stretchCases);
    // Under a very skewed law even a count below the mean has a high score.
    boolean raised =
        statistic >= limit(state)
            && state.inCases(week.reported()) > laws.own().mean()
            && (state.isRate() || cases >= minimumCases);
    if (!raised && !isDue(state, week)) {
      return null;
    }
    state.statistic = statistic;
    if (fresh) {
      HighStretch.begin(
          state, week.lastDay() - JudgedWeek.DAYS + last(state).period().unit().days());
    }
    HighStretch.add(state, week.reported(), laws.own().mean() * state.unit);
    if (!raised) {
      return null;
    }
    state.peak = week.cases() / week.exposure();
    state.alone =
        scores.next(0, score) >= limit(state)
            && stretch.standsAlone(state, period.reported(), period.lastDay());
    if (state
        .alone) { // This period is the whole outbreak so far, even if it has made seven days high.
      HighStretch.begin(state, period.lastDay());
      HighStretch.add(state, period.reported(), state.expected);
    }
    return OutbreakType.OUTBREAK;
  }

  /** Judges a week within an outbreak, which may surge or end. */
  private @Nullable EventKind follow(
      OutbreakState state, JudgedWeek period, JudgedWeek week, Laws laws, double carried) {
    boolean due = isDue(state, week);
    // The seven days of a daily series keep growing for a week after the rise that raised it.
    // In that week, only one day that doubles all seven is a surge.
    boolean justRaised = weeksSince(state.raisedDay, week.lastDay()) == 0;
    boolean leaps = period.reported() >= tuning.surgeFold() * state.peak * week.exposure();
    boolean surges = (!justRaised || leaps) && surges(state, week, laws);
    double rate = week.cases() / week.exposure();
    if (due || surges || justRaised) {
      // The peak fades in logs, so that one typing slip does not hide the surges of months.
      double lately = Math.max(rate, laws.own().mean() * state.unit / week.exposure());
      state.peak = Math.max(rate, due ? Math.sqrt(state.peak * lately) : state.peak);
    }
    if (due) {
      // Here the estimate counts, or late reports would end every outbreak.
      state.statistic = scores.next(carried, laws.score(state.inCases(week.estimate())));
      // What only the stated count opened has no statistic to wait for.
      double floor = limit(state) * (state.stated ? 1 : tuning.endShare());
      if (!surges && !justRaised && state.statistic < floor && !reachedStatedCount(state, week)) {
        return OutbreakType.OUTBREAK_END;
      }
    }
    if (surges && Double.isNaN(state.stretchExpected)) {
      // What the stated count opened before there was a baseline has no excess to add to.
      HighStretch.begin(state, period.lastDay());
    }
    HighStretch.add(state, period.reported(), state.expected);

    if (surges) {
      return OutbreakType.OUTBREAK;
    }
    state.settled = due && weeksSince(state.raisedDay, week.lastDay()) >= tuning.longestWeeks();
    return state.settled ? OutbreakType.OUTBREAK_END : null;
  }

  /** A surge would raise an OUTBREAK by itself even if the outbreak's peak were the baseline. */
  private boolean surges(OutbreakState state, JudgedWeek week, Laws laws) {
    double level = Math.max(laws.higherMean(), state.inCases(state.peak * week.exposure()));
    double cases = state.inCases(week.reported());
    return cases >= tuning.surgeFold() * level
        && scores.next(0, laws.own().withMean(level).score(cases)) >= limit(state);
  }

  private OutbreakAssessment assessOutbreak(OutbreakState state) {
    return OutbreakAssessment.within(state, last(state), limit(state), stretch.pValue(state));
  }

  /** Whether the week is to be learnt from: it has an estimate, and overlaps no earlier one. */
  static boolean isDue(OutbreakState state, JudgedWeek week) {
    return !Double.isNaN(week.estimate()) && weeksSince(state.judgedDay, week.lastDay()) > 0;
  }

  private static boolean reachedStatedCount(OutbreakState state, JudgedWeek week) {
    return state.statedDay > week.lastDay() - JudgedWeek.DAYS;
  }

  private double limit(OutbreakState state) {
    return boundary.at(last(state).period().unit());
  }

  private static Count last(OutbreakState state) {
    return Objects.requireNonNull(state.last);
  }

  private static int weeksSince(int firstDay, int lastDay) {
    return (lastDay - firstDay) / JudgedWeek.DAYS;
  }
}
