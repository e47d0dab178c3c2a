package org.epionset.engine.watch.outbreak;

import org.epionset.engine.series.Count;
import org.epionset.engine.series.Rest;
import org.jspecify.annotations.Nullable;

/** Turns the counts of the rest of an area into its level, which is free of most of their noise. */
record RestReader(Learner learner) {
  /**
   * The mean of the rest in the last seven days.
   *
   * @param rate the mean for each unit of the rest's exposure, in its own values
   * @param cases the mean in units of one case
   * @param fold the mean over what the rest's own history expected
   * @param score of the rest's count under its own quiet law
   * @param variance what the estimate of missing members adds to the variance of log(rate)
   */
  record Level(double rate, double cases, double fold, double score, double variance) {}

  /** Takes the rest of this period. There is no level while it is unknown or being learnt. */
  @Nullable Level take(OutbreakState state, Count own) {
    Rest given = own.rest();
    if (given != null && state.area == null) {
      state.area = new AreaState();
    }
    AreaState area = state.area;
    if (area == null) {
      return null;
    }
    area.expected = Double.NaN;
    Count count = new Count(own.period(), Double.NaN, Double.NaN);
    if (given != null) {
      double cases = state.isRate() ? given.cases() : Math.rint(given.cases());
      count = new Count(own.period(), cases, given.denominator(), given.variance());
    }
    OutbreakState rest = area.rest;
    OutbreakWatch.restartIfStale(rest, count);
    JudgedWeek week = ReportReader.week(rest, count, ReportReader.period(rest, count, Double.NaN));
    if (week == null) {
      return null;
    }
    boolean due = OutbreakWatch.isDue(rest, week);
    if (due) {
      learner.learnUnit(rest, week.reported());
      ReportReader.learnRhythm(rest);
      rest.judgedDay = week.lastDay();
    }
    if (!learner.isReady(rest)) {
      Learner.restart(area.relation);
      if (due) {
        learner.collect(rest, week);
      }
      return null;
    }
    Baseline.Forecast forecast = learner.forecast(rest, week.lastDay());
    QuietLaw law = learner.law(rest, forecast, week.exposure());
    if (due) {
      // With the series' own weight, both histories lag equally behind a rise that they share.
      learner.learn(rest, week, forecast, law, area.ownStatistic);
    }
    return level(rest, week, law, Math.max(1, Math.min(law.dispersion(), state.lawDispersion)));
  }

  /**
   * The level follows the share 1 - noise / variance of the rest's miss, where the noise is that of
   * members that scatter as this series does. A large miss is its own measure of the variance, so
   * it is followed almost in full.
   */
  private static Level level(OutbreakState rest, JudgedWeek week, QuietLaw law, double dispersion) {
    double cases = rest.inCases(week.reported());
    double miss = cases - law.mean();
    double middle = law.mean() + Math.max(0, miss) / 2;
    double noise = middle * (dispersion + week.variance() * middle);
    double gain = Math.max(0, 1 - noise / Math.max(law.variance(), miss * miss / 2));
    double mean = Math.max(QuietLaw.LEAST_MEAN, law.mean() + gain * miss);
    double rate = mean * rest.unit / week.exposure();
    return new Level(rate, mean, mean / law.mean(), law.score(cases), gain * week.variance());
  }
}
