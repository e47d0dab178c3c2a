package org.epionset.math.rule.quickest;

import org.epionset.BadInputException;
import org.epionset.math.rule.quickest.Solver.SolvedBoundary;
import org.jspecify.annotations.Nullable;

/**
 * The largest lambda whose false-alarm probability is at most alpha. That probability rises with
 * lambda, for counts in steps, so the search keeps a bracket and returns its safe end; a library's
 * root finder would want a root, and there may be none.
 */
final class LambdaSearch {
  private static final double SMALLEST = 1e-12;
  private static final double LARGEST = 1e3;

  // The first guess is lambda / (1 - lambda) = 4 alpha, which is usual for weekly counts.
  private static final double USUAL_PRICE = 4;
  // After so many secant steps that have not halved the bracket, the next is to its middle.
  private static final int SLOW_STEPS = 3;

  private LambdaSearch() {}

  /** Searches until the probability is within the relative tolerance of alpha, or jumps over it. */
  static SolvedBoundary search(Solver solver, double alpha, double tolerance) {
    return search(solver, alpha, 1 / (1 + 1 / (USUAL_PRICE * alpha)), 1, tolerance);
  }

  /**
   * Starts from a cheaper solver's answer and slope, which leaves the fine one about two passes.
   */
  static SolvedBoundary refine(Solver scout, Solver solver, double alpha) {
    SolvedBoundary guess = search(scout, alpha, 0.01);
    double slope =
        (logFalseAlarm(guess) - logFalseAlarm(scout.solve(guess.lambda * Math.exp(-0.1)))) / 0.1;
    // An error in the probability costs error / lambda in delay, so a small lambda needs more care.
    double tolerance = 1e-3 * Math.max(0.1, Math.min(1, guess.lambda / alpha));
    return search(solver, alpha, guess.lambda, 1 / Math.max(0.5, Math.min(4, slope)), tolerance);
  }

  private static SolvedBoundary search(
      Solver solver, double alpha, double guess, double firstStride, double tolerance) {
    double target = Math.log(alpha * (1 - tolerance / 2));
    @Nullable SolvedBoundary safe = null;
    @Nullable SolvedBoundary unsafe = null;
    @Nullable SolvedBoundary previous = null;
    double lambda = guess;
    double halvedWidth = Double.POSITIVE_INFINITY;
    int slow = 0;
    while (true) {
      SolvedBoundary trial = solver.solve(lambda);
      if (trial.performance.falseAlarm() > alpha) {
        if (lambda <= SMALLEST) {
          throw new BadInputException(
              "no boundary reaches alpha " + alpha + "; choose a larger one");
        }
        unsafe = trial;
      } else if (trial.performance.falseAlarm() >= alpha * (1 - tolerance) || lambda >= LARGEST) {
        return trial;
      } else {
        safe = trial;
      }
      // The secant in log-log through the last two trials. On a flat step it is infinite.
      double stride =
          previous == null
              ? firstStride
              : Math.abs(
                  Math.log(trial.lambda / previous.lambda)
                      / (logFalseAlarm(trial) - logFalseAlarm(previous)));
      previous = trial;
      lambda *= Math.exp(Math.max(-2, Math.min(2, stride * (target - logFalseAlarm(trial)))));
      lambda = Math.max(SMALLEST, Math.min(LARGEST, lambda));
      if (safe != null && unsafe != null) {
        double width = Math.log(unsafe.lambda / safe.lambda);
        if (width < tolerance) {
          return safe;
        }
        slow = width > halvedWidth ? slow + 1 : 0;
        halvedWidth = slow == 0 ? width / 2 : halvedWidth;
        if (slow >= SLOW_STEPS || lambda <= safe.lambda || lambda >= unsafe.lambda) {
          lambda = Math.sqrt(safe.lambda * unsafe.lambda);
        }
      }
    }
  }

  private static double logFalseAlarm(SolvedBoundary trial) {
    return Math.log(Math.max(trial.performance.falseAlarm(), 1e-30));
  }
}
