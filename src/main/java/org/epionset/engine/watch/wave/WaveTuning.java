package org.epionset.engine.watch.wave;

/**
 * The constants of the wave watch. A gain is the weight of the newest week in a moving average. A
 * spread is the standard deviation of a quiet week, which is made of noise and wander.
 */
public record WaveTuning(
    double wander,
    double kneeShare,
    double smallestRise,
    double peakHalfLifeWeeks,
    double effect,
    double degreesOfFreedom,
    double levelGain,
    double slowGain,
    double outlier,
    int learningWeeks,
    double doubtWeeks,
    int troughWeeks,
    double fallShare,
    double fallMargin,
    double plateauWeeks,
    int stepWeeks,
    double midweekFactor) {

  public static final WaveTuning DEFAULTS =
      new WaveTuning(
          // wander: even a precise series moves by about a seventh without a wave.
          0.15,
          // kneeShare: below this share of recent waves' height, growth counts by its size and
          // not by its ratio, so that a tenfold rise from almost nothing is little evidence.
          0.3,
          // smallestRise: a creep that stays under this share of recent waves' height is no wave
          // yet, however sure it is.
          0.15,
          // peakHalfLifeWeeks: last year's wave sets the scale, and a pandemic is forgotten in a
          // few years.
          52,
          // effect: a rising week lies this many spreads above the level. In a precise series that
          // is a quarter more each week, or a doubling in three weeks.
          1.5,
          // degreesOfFreedom: tails heavy enough to cover the error of the estimated noise, and to
          // keep one wild week from deciding.
          15,
          // levelGain: the level of a noisy series, and of any wave, averages about five weeks.
          1.0 / 3,
          // slowGain: baseline and noise remember about eight months, longer than a wave's climb.
          0.03,
          // outlier: a week teaches the noise no more than one that is three spreads off.
          3,
          // learningWeeks: the fewest that give a baseline and a few second differences.
          6,
          // doubtWeeks: after n weeks the noise variance is taken 1 + (doubtWeeks / n)^2 times as
          // large, which makes alpha hold in the first year.
          24,
          // troughWeeks: a decline has ended once two months have brought no new low.
          8,
          // fallShare: a wave has receded when it has lost half of its rise.
          0.5,
          // fallMargin: the level must clear that mark by half the noise, about its own error.
          0.5,
          // plateauWeeks: the broadest seasonal waves stay high for about this long.
          30,
          // stepWeeks: a rise that came at once and has then stood still for nearly a quarter is no
          // wave.
          11,
          // midweekFactor: a daily series is looked at seven times a week, so a RISE between two
          // weekly judgements needs this many times the boundary.
          4);
}
