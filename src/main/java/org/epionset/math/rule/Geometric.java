package org.epionset.math.rule;

import org.apache.commons.math3.random.RandomGenerator;

/** The wait for a change that each step puts off with probability p. */
public final class Geometric {
  // The largest p, a mean wait of 10,000 periods. The solvers' work grows with the wait.
  public static final double HIGHEST_P = 0.9999;

  private Geometric() {}

  /** Draws the step of the change, which is 1 or more. */
  public static int draw(double p, RandomGenerator random) {
    return 1 + (int) (Math.log1p(-random.nextDouble()) / Math.log(p));
  }

  /** The steps within which the change comes 99 times in 100. */
  public static int reach(double p) {
    return 1 + (int) (Math.log(0.01) / Math.log(p));
  }
}
