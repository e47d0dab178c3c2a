package org.epionset.engine.watch.wave;

import java.util.Arrays;
import org.epionset.engine.series.Packer;

/**
 * How a series' log strays over a week, a month and years, from all its weeks. Noise that lasts
 * makes the squared change over four weeks larger than that over one. Waves also make the spread
 * over years larger than the change over four weeks.
 */
public final class Wander implements Cloneable {
  static final int LAG = 4;
  // Squares are capped at this multiple of their mean, so that a wild week or a pause does not
  // decide.
  private static final double LARGEST_SQUARE = 9;
  // In the first weeks there is no mean to cap by, and a change counts up to a factor of twenty.
  private static final int FIRST_WEEKS = 8;
  private static final double FIRST_CAP = 9;
  private static final double LEAST_CAP = 0.01;
  // The sums remember about eight years, and the mean four.
  private static final double MEMORY = 1 - 1.0 / 400;
  private static final double MEAN_GAIN = 0.005;
  // Until weeks show otherwise, noise is taken to last. That belief counts as so many weeks.
  private static final double FIRST_LASTING = 0.5;
  private static final double BELIEF_WEEKS = 10;
  // Above this, even a wave's height would be explained by the week before.
  private static final double HIGHEST_PERSISTENCE = 0.8;

  /** The logs of the last four weeks, the oldest first. */
  public double[] recent = new double[0];

  public double mean;

  // Fading sums of the weeks, of squared changes over one week and over four, and of twice the
  // squares about the mean.
  public double weeks;
  public double weekSquares;
  public double monthSquares;
  public double yearSquares;

  /**
   * What a state without these sums already says of them: its noise, and the height of its recent
   * waves.
   */
  static Wander from(WaveState state) {
    Wander wander = new Wander();
    if (state.weeks > FIRST_WEEKS) {
      double oneCase = WeekReader.oneCase(state);
      double height = Math.log((state.recentPeak + oneCase) / (state.baseline + oneCase));
      wander.weeks = Math.min(WaveBoundary.WEEKS_IN_YEAR, state.weeks);
      wander.weekSquares = wander.weeks * 2 * state.noiseVariance;
      wander.monthSquares = wander.weekSquares;
      wander.yearSquares = Math.max(wander.weekSquares, wander.weeks * height * height / 4);
      wander.mean = Math.log(state.baseline + oneCase);
    }
    return wander;
  }

  void take(double log) {
    if (recent.length == LAG) {
      weekSquares = added(weekSquares, log - recent[LAG - 1]);
      monthSquares = added(monthSquares, log - recent[0]);
      yearSquares = added(yearSquares, Math.sqrt(2) * (log - mean));
      weeks = MEMORY * weeks + 1;
      System.arraycopy(recent, 1, recent, 0, LAG - 1);
    } else {
      recent = Arrays.copyOf(recent, recent.length + 1);
    }
    recent[recent.length - 1] = log;
    mean += Math.max(MEAN_GAIN, 1 / (weeks + recent.length)) * (log - mean);
  }

  /** The series goes on at another scale, whose log is higher by so much. */
  void shift(double change) {
    recent = Arrays.stream(recent).map(log -> log + change).toArray();
    mean += change;
  }

  /**
   * From 0 for a series that only strays, to 1 for one that has waves. Slow waves take it further
   * in years than in a month. Fast ones take it further in a month than lasting noise could.
   */
  private double swing(WaveTuning tuning) {
    if (!(monthSquares > 0 && weekSquares > 0)) {
      return 0;
    }
    double slow = (weeks * yearSquares / monthSquares + BELIEF_WEEKS) / (weeks + BELIEF_WEEKS);
    double fast =
        (weeks * monthSquares / weekSquares + BELIEF_WEEKS)
            / (weeks + BELIEF_WEEKS)
            / tuning.lastingRatio();
    return Math.max(
        0,
        Math.min(
            1,
            (Math.max(slow, fast) - tuning.leastSwing())
                / (tuning.clearSwing() - tuning.leastSwing())));
  }

  /**
   * The share of a quiet week's departure that lasts into the next. In a first-order autoregression
   * it is about 1 - weekSquares / monthSquares. In a series that swings, what lasts is the waves
   * themselves, and is not taken for noise.
   */
  double persistence(WaveTuning tuning) {
    double own = monthSquares > 0 ? 1 - weekSquares / monthSquares : 0;
    double lasting = (weeks * own + BELIEF_WEEKS * FIRST_LASTING) / (weeks + BELIEF_WEEKS);
    return Math.max(0, Math.min(HIGHEST_PERSISTENCE, tuning.persistenceMargin() * lasting))
        * (1 - swing(tuning));
  }

  void pack(Packer fields) {
    recent = fields.of(recent);
    mean = fields.of(mean);
    weeks = fields.of(weeks);
    weekSquares = fields.of(weekSquares);
    monthSquares = fields.of(monthSquares);
    yearSquares = fields.of(yearSquares);
  }

  Wander copy() throws CloneNotSupportedException {
    Wander copy = (Wander) clone();
    copy.recent = recent.clone();
    return copy;
  }

  private double added(double sum, double change) {
    return MEMORY * sum
        + Math.min(
            change * change,
            weeks < FIRST_WEEKS ? FIRST_CAP : LARGEST_SQUARE * sum / weeks + LEAST_CAP);
  }
}
