package org.epionset.engine.watch.outbreak;

import org.jspecify.annotations.Nullable;

/**
 * What a series should have, given the rest of its area. There are two forecasts: the relation, a
 * second baseline that the rest's level multiplies, and the series' own baseline times the rest's
 * fold over its own. The expectation is their weighted geometric mean (Bates and Granger, 1969).
 */
final class Relation {
  /** One week beside the area. The gap is the log of the first forecast over the second. */
  record View(
      RestReader.Level level,
      Baseline.Forecast forecast,
      QuietLaw law,
      double gap,
      double discord,
      boolean apart) {}

  private final OutbreakTuning tuning;
  private final Learner learner;

  Relation(OutbreakTuning tuning) {
    this.tuning = tuning;
    learner = new Learner(tuning, tuning.relationSeasonSpread());
  }

  /** Null while the rest is unknown or the relation is being learnt. */
  @Nullable View view(
      OutbreakState state, JudgedWeek week, QuietLaw own, RestReader.@Nullable Level level) {
    AreaState area = state.area;
    if (area == null || level == null || !learner.isReady(area.relation)) {
      return null;
    }
    Baseline.Forecast forecast = learner.forecast(area.relation, week.lastDay());
    double moved = own.mean() * level.fold();
    double gap = StrictMath.log(related(forecast, week, level) / moved);
    // The rest knows the season by its share of the area's cases, which rates do not tell.
    double share = state.isRate() ? 1 : level.cases() / (level.cases() + own.mean());
    double mean = moved * StrictMath.exp(area.trust * share * gap);
    // The narrower scatter holds, unless the relation's rests on too few weeks.
    QuietLaw wide = own.withMean(Math.min(mean, own.mean()));
    QuietLaw law = learner.law(area.relation, wide.mean(), forecast.error());
    law = law.variance() < wide.variance() && law.freedom() >= own.freedom() / 2 ? law : wide;
    double sharpness = StrictMath.log(wide.variance() / law.variance()) / 2;
    // No scatter has been seen above the own baseline, so it is taken to grow in proportion.
    double dispersion = 1 + (law.dispersion() - 1) * Math.max(1, mean / law.mean());
    law = new QuietLaw(mean, dispersion, law.error() + level.variance(), law.freedom());

    // The discord is a fading CUSUM. Cases above both means say nothing of which one is right.
    double cases = Math.min(state.inCases(week.reported()), Math.max(own.mean(), law.mean()));
    double evidence = (square(law.score(cases)) - square(own.score(cases))) / 2 - sharpness;
    double limit = tuning.discordLimit();
    double carried = tuning.persistence() * Math.min(2 * limit, area.discord);
    carried = level.score() < -tuning.restFall() ? Math.max(carried, limit) : carried;
    double discord = Math.max(0, carried + evidence);
    return new View(level, forecast, law, gap, discord, Math.max(carried, discord) > limit);
  }

  /** A series that is apart from its area is judged alone, and any discord narrows the margin. */
  Laws laws(QuietLaw own, @Nullable View view) {
    return view == null || view.apart()
        ? new Laws(own, null, 0)
        : new Laws(own, view.law(), tuning.areaMargin() * StrictMath.exp(-view.discord()));
  }

  /** Keeps one of the relation's first weeks. */
  void collect(OutbreakState state, AreaState area, JudgedWeek week, RestReader.Level level) {
    area.relation.unit = state.unit;
    learner.collect(area.relation, scaled(week, level));
  }

  /** Weeks apart teach nothing. If they last, the area has changed, and the relation steps. */
  void learn(OutbreakState state, AreaState area, JudgedWeek week, QuietLaw own, View view) {
    OutbreakState relation = area.relation;
    relation.unit = state.unit;
    JudgedWeek scaled = scaled(week, view.level());
    area.discord = view.discord();
    area.weeksApart = view.apart() ? area.weeksApart + 1 : 0;
    if (state.settled) {
      learner.settle(relation, scaled, view.forecast());
    } else if (area.weeksApart >= tuning.learningWeeks()) {
      Baseline.step(relation, own.mean() / related(view.forecast(), week, view.level()), 1);
      area.discord = 0;
      area.weeksApart = 0;
    } else if (!view.apart()) {
      learnTrust(state, area, week, view);
      QuietLaw law = learner.law(relation, view.forecast(), scaled.exposure());
      learner.learn(relation, scaled, view.forecast(), law, state.statistic);
    }
  }

  /** One step of Fisher scoring for the weight, in which a week counts as far as it is quiet. */
  private void learnTrust(OutbreakState state, AreaState area, JudgedWeek week, View view) {
    QuietLaw law = view.law();
    double quiet = 1 / (1 + state.statistic / tuning.evenOdds());
    double slope = quiet * view.gap() * law.mean() / law.variance();
    area.trustInformation *= 1 - 1.0 / tuning.memoryWeeks();
    area.trustInformation += slope * view.gap() * law.mean();
    double miss = law.clip(state.inCases(week.reported())) - law.mean();
    double information = area.trustInformation + 1 / square(tuning.trustSpread());
    area.trust = Math.max(0, Math.min(1, area.trust + slope * miss / information));
  }

  private static double related(
      Baseline.Forecast forecast, JudgedWeek week, RestReader.Level level) {
    return Math.max(QuietLaw.LEAST_MEAN, forecast.mean(week.exposure() * level.rate()));
  }

  /** The rest is not corrected for delay, so the relation takes the series as reported too. */
  private static JudgedWeek scaled(JudgedWeek week, RestReader.Level level) {
    double cases = week.reported();
    double variance = week.variance() + level.variance();
    return new JudgedWeek(week.lastDay(), cases, cases, week.exposure() * level.rate(), variance);
  }

  private static double square(double value) {
    return value * value;
  }
}
