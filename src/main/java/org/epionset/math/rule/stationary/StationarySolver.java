package org.epionset.math.rule.stationary;

import java.util.Arrays;
import java.util.function.DoubleFunction;

/**
 * Quickest detection without a horizon. The Roberts statistic is R' = eta (1 + R), and it starts
 * again from 0 after a false alarm. The delay to a change in the far future is the long-run mean of
 * R under the quiet law, so the best rule for a price K on each false alarm solves
 *
 * <pre>h(x, r) = min(K, r - g + E0 h(x', r')), with h(0, 0) = 0,</pre>
 *
 * where g is the mean cost of a period. It alarms once R reaches a boundary b(x). The price is then
 * searched so that the chance of a false alarm within a given number of periods is alpha.
 */
public final class StationarySolver {
  // The quiet chain forgets its start in about ten steps.
  private static final int SWEEPS = 24;

  // The search ends with a false-alarm rate at most this share below the one asked for.
  private static final double TOLERANCE = 0.02;
  private static final int MOST_TRIALS = 30;

  private final QuietChain chain;

  /**
   * The boundary will have this many values, evenly spaced from the lowest state to the highest.
   */
  public StationarySolver(MarkovPair laws, int states) {
    chain = new QuietChain(laws, states);
  }

  /** The boundary at which a quiet stretch of so many periods has an alarm with chance alpha. */
  public float[] solve(double alpha, int periods) {
    return search(alpha, periods, this::boundary);
  }

  /**
   * The same for a threshold that does not depend on the state, which is the rule of Shiryaev and
   * Roberts.
   */
  public float[] solveConstant(double alpha, int periods) {
    return search(
        alpha,
        periods,
        threshold -> {
          float[] boundary = new float[chain.states()];
          Arrays.fill(boundary, (float) threshold);
          return boundary;
        });
  }

  private float[] search(double alpha, int periods, DoubleFunction<float[]> boundaryAt) {
    double target = StrictMath.log(-StrictMath.log1p(-alpha) / periods) - TOLERANCE / 2;
    double logPrice = -target;
    double slope = -1;
    float[] boundary = boundaryAt.apply(StrictMath.exp(logPrice));
    double excess = StrictMath.log(alarmRate(boundary)) - target;
    // The secant method: the log of the rate is nearly linear in the log of the price.
    for (int trial = 0; Math.abs(excess) > TOLERANCE / 2; trial++) {
      if (trial == MOST_TRIALS) {
        throw new IllegalStateException("the search for alpha " + alpha + " did not settle");
      }
      double move = Math.max(-4, Math.min(4, -excess / slope));
      logPrice += move;
      boundary = boundaryAt.apply(StrictMath.exp(logPrice));
      double next = StrictMath.log(alarmRate(boundary)) - target;
      slope = Math.min(-0.2, (next - excess) / move);
      excess = next;
    }
    return boundary;
  }

  /** The chance of an alarm in so many quiet periods, once the start has been forgotten. */
  public double falseAlarmProbability(float[] boundary, int periods) {
    return -StrictMath.expm1(-periods * alarmRate(boundary));
  }

  /** Relative value iteration. */
  private float[] boundary(double price) {
    // No boundary lies above K + g, and g is a mean delay, which is a few periods at a low price.
    double[] r = QuietChain.statistics(2 * price + 10);
    double[] places = QuietChain.placesAfterAddingOne(r);
    double[][] cost = new double[chain.states()][r.length];
    float[] boundary = new float[chain.states()];
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      cost = chain.expect(cost, places);
      double gain = r[0] + cost[chain.startState()][0];
      for (int x = 0; x < boundary.length; x++) {
        for (int i = 0; i < r.length; i++) {
          cost[x][i] += r[i] - gain;
        }
        boundary[x] = (float) crossing(cost[x], r, price);
        for (int i = 0; i < r.length; i++) {
          cost[x][i] = Math.min(price, cost[x][i]);
        }
      }
    }
    return boundary;
  }

  private static double crossing(double[] cost, double[] r, double price) {
    int above = 1;
    while (above < r.length - 1 && cost[above] < price) {
      above++;
    }
    double share = (price - cost[above - 1]) / (cost[above] - cost[above - 1]);
    return r[above - 1] + Math.max(0, share) * (r[above] - r[above - 1]);
  }

  /** -log P0(no alarm in one more period | none so far), long after the start. */
  private double alarmRate(float[] boundary) {
    double largest = 0;
    for (float value : boundary) {
      largest = Math.max(largest, value);
    }
    double[] r = QuietChain.statistics(largest);
    double[] places = QuietChain.placesAfterAddingOne(r);
    // A grid point stands for a cell, and alarms by the share of it that lies past the boundary.
    double[][] alarms = new double[boundary.length][r.length];
    for (int x = 0; x < boundary.length; x++) {
      double first = 0.5 + StrictMath.log(r[0] / boundary[x]) / QuietChain.SPACING;
      Arrays.setAll(alarms[x], i -> Math.max(0, Math.min(1, first + i)));
    }
    double[][] alarmed = alarms;
    double before = 0;
    double after = 0;
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      alarmed = chain.expect(alarmed, places);
      before = after;
      after = alarmed[chain.startState()][0];
      for (int x = 0; x < boundary.length; x++) {
        for (int i = 0; i < r.length; i++) {
          alarmed[x][i] += alarms[x][i] * (1 - alarmed[x][i]);
        }
      }
    }
    return StrictMath.log1p(-before) - StrictMath.log1p(-after);
  }
}
