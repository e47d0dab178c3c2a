package org.epionset.engine.watch.wave;

import org.epionset.BadInputException;
import org.epionset.math.rule.stationary.StationarySolver;

/**
 * The value of the Roberts statistic that raises a RISE, for each rise of the level above the
 * baseline. The laws are standardised, so one boundary serves every series with the same alpha.
 */
public final class WaveBoundary {
  static final int WEEKS_IN_YEAR = 52;

  // One value for each quarter of a spread.
  static final int POINTS = 21;

  private static final double SMALLEST_ALPHA = 1e-6;
  private static final double LARGEST_ALPHA = 0.99;

  private final float[] values;

  private WaveBoundary(float[] values) {
    this.values = values;
  }

  /** Alpha is the chance of a RISE in 52 weeks of the quiet law. */
  public static WaveBoundary solve(double alpha) {
    return solve(alpha, WaveTuning.DEFAULTS);
  }

  static WaveBoundary solve(double alpha, WaveTuning tuning) {
    if (!(alpha >= SMALLEST_ALPHA && alpha <= LARGEST_ALPHA)) {
      throw new BadInputException("alpha must be from 0.000001 to 0.99, not " + alpha);
    }
    StationarySolver solver = new StationarySolver(new WaveLaws(tuning), POINTS);
    return new WaveBoundary(solver.solve(alpha, WEEKS_IN_YEAR));
  }

  /**
   * A constant threshold for the same alpha, against which a backtest shows what the solved one
   * earns.
   */
  public static WaveBoundary constant(double alpha) {
    return new WaveBoundary(
        new StationarySolver(new WaveLaws(WaveTuning.DEFAULTS), POINTS)
            .solveConstant(alpha, WEEKS_IN_YEAR));
  }

  /** The boundary that gave these {@link #values()}. */
  public static WaveBoundary open(float[] values) {
    if (values.length != POINTS) {
      throw new BadInputException(
          "a wave boundary has " + POINTS + " values, not " + values.length);
    }
    for (float value : values) {
      if (!(value > 0 && Float.isFinite(value))) {
        throw new BadInputException("a wave boundary must be positive and finite, not " + value);
      }
    }
    return new WaveBoundary(values.clone());
  }

  public float[] values() {
    return values.clone();
  }

  /** The boundary at this rise: linear between the points, and constant beyond them. */
  double at(double rise) {
    double share = (rise - WaveLaws.LOWEST_RISE) / (WaveLaws.HIGHEST_RISE - WaveLaws.LOWEST_RISE);
    double place = Math.max(0, Math.min(1, share)) * (POINTS - 1);
    int below = Math.min(POINTS - 2, (int) place);
    return values[below] + (place - below) * (values[below + 1] - values[below]);
  }
}
