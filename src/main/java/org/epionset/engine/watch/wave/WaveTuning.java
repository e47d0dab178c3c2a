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
    double fallError,
    double plateauWeeks,
    int stepWeeks,
    double midweekFactor,
    double persistenceMargin,
    double leastSwing,
    double clearSwing,
    double lastingRatio,
    double flatPrior,
    double areaGain,
    double areaPull,
    double highestAreaPrior,
    double dipShare,
    double quietDipShare,
    double dipDistance) {

  public static final WaveTuning DEFAULTS =
      new WaveTuning(
          // wander: even a precise series moves by about an eighth without a wave.
          0.12,
          // kneeShare: below this share of recent waves' height, growth counts by its size and
          // not by its ratio, so that a tenfold rise from almost nothing is little evidence.
          0.43,
          // smallestRise: a creep that stays under this share of recent waves' height is no wave
          // yet, however sure it is.
          0.1,
          // peakHalfLifeWeeks: last year's wave sets the scale, and a pandemic is forgotten in a
          // few years.
          52,
          // effect: a rising week lies this many spreads above the level. In a precise series that
          // is a quarter more each week, or a doubling in three weeks.
          1.7,
          // degreesOfFreedom: tails heavy enough to cover the error of the estimated noise, and to
          // keep one wild week from deciding.
          15,
          // levelGain: the level of a noisy series, and of any wave, averages about five weeks.
          0.36,
          // slowGain: baseline and noise remember about two years, so that a shallow wave is not
          // learnt
          // as it climbs.
          0.009,
          // outlier: a week teaches the noise no more than one that is three spreads off.
          3,
          // learningWeeks: the fewest that give a baseline and a few second differences.
          6,
          // doubtWeeks: after n weeks the noise variance is taken 1 + (doubtWeeks / n)^2 times as
          // large, which makes alpha hold in the first year.
          16,
          // troughWeeks: a decline has ended once two months have brought no new low.
          8,
          // fallShare: a wave has receded when it has lost half of its rise.
          0.5,
          // fallMargin: the level must clear that mark by half the noise, about its own error.
          0.5,
          // fallError: an estimate that may err by more than a tenth, or about a week of a decline,
          // ends no wave.
          0.1,
          // plateauWeeks: the broadest seasonal waves stay high for about this long.
          30,
          // stepWeeks: a rise that came at once and has then stood still for nearly a quarter is no
          // wave.
          11,
          // midweekFactor: a daily series is looked at seven times a week, so a RISE between two
          // weekly judgements needs this many times the boundary.
          4,
          // persistenceMargin: its estimate errs low, through the cap on squares, and a persistence
          // that is too low costs far
          // more false alarms than one that is too high saves.
          1.9,
          // leastSwing: noise that lasts a few weeks strays up to this much further in years than
          // in a month.
          1.2,
          // clearSwing: chance seldom gives this ratio after the first two years.
          1.45,
          // lastingRatio: noise with a correlation of 0.6 to 0.7 changes this much more in four
          // weeks than in one, in squares.
          2.3,
          // flatPrior: this share of the prior is spread over the whole year, for a wave out of
          // season.
          0.1,
          // areaGain: an area's growth is measured against about the last month.
          0.25,
          // areaPull: the prior grows by e to this power for each spread of growth that the area
          // foretells.
          7,
          // highestAreaPrior: however clear the area's wave, a member needs evidence of its own.
          12,
          // dipShare: a holiday takes a third of the reports or more.
          0.65,
          // quietDipShare: without a decline to explain it, any fall of the baseline beyond the
          // wander is a dip.
          0.8,
          // dipDistance: in a noisy series a dip must also lie so many standard deviations down.
          2);
}
