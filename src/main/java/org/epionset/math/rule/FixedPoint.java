package org.epionset.math.rule;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Solves x = map(x) for a contraction. Plain iteration takes about 1 / (1 - discount) steps for
 * each digit, so the last steps are extrapolated (Anderson's method).
 */
public final class FixedPoint {
  private static final double TOLERANCE = 1e-7;
  private static final int MEMORY = 16;

  // After so many steps without progress, one plain step from the best point is sure to make some.
  private static final int PATIENCE = 40;

  // Orthonormal changes of the residual, each with the change of map(x) that goes with it.
  private final List<double[]> residualChanges = new ArrayList<>();
  private final List<double[]> imageChanges = new ArrayList<>();

  private FixedPoint() {}

  /** The map returns a new array, and shrinks the largest difference by the discount or more. */
  public static double[] of(UnaryOperator<double[]> map, double[] guess, double discount) {
    FixedPoint history = new FixedPoint();
    double[] image = map.apply(guess);
    double[] residual = difference(image, guess);
    double[] best = image;
    double least = largest(residual);
    for (int idle = 1; least > TOLERANCE * (1 - discount); idle++) {
      boolean stuck = idle > PATIENCE || !(largest(residual) < 1 / TOLERANCE);
      double[] point = stuck ? best : history.extrapolate(image, residual);
      double[] nextImage = map.apply(point);
      double[] nextResidual = difference(nextImage, point);
      if (stuck) {
        history = new FixedPoint();
      } else {
        history.remember(difference(nextResidual, residual), difference(nextImage, image));
      }
      image = nextImage;
      residual = nextResidual;
      if (stuck || largest(residual) < least) {
        best = image;
        least = largest(residual);
        idle = 0;
      }
    }
    return best;
  }

  private double[] extrapolate(double[] image, double[] residual) {
    double[] point = image.clone();
    for (int i = 0; i < residualChanges.size(); i++) {
      subtract(point, dot(residualChanges.get(i), residual), imageChanges.get(i));
    }
    return point;
  }

  private void remember(double[] residualChange, double[] imageChange) {
    double[] direction = residualChange.clone();
    double[] move = imageChange.clone();
    for (int i = 0; i < residualChanges.size(); i++) {
      double share = dot(residualChanges.get(i), direction);
      subtract(direction, share, residualChanges.get(i));
      subtract(move, share, imageChanges.get(i));
    }
    double length = Math.sqrt(dot(direction, direction));
    if (residualChanges.size() < MEMORY
        && length > 1e-6 * Math.sqrt(dot(residualChange, residualChange))) {
      for (int i = 0; i < direction.length; i++) {
        direction[i] /= length;
        move[i] /= length;
      }
      residualChanges.add(direction);
      imageChanges.add(move);
    } else if (!residualChanges.isEmpty()) {
      residualChanges.clear();
      imageChanges.clear();
      remember(residualChange, imageChange);
    }
  }

  private static double[] difference(double[] a, double[] b) {
    double[] difference = a.clone();
    subtract(difference, 1, b);
    return difference;
  }

  private static void subtract(double[] from, double times, double[] values) {
    for (int i = 0; i < from.length; i++) {
      from[i] -= times * values[i];
    }
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  private static double largest(double[] values) {
    double largest = 0;
    for (double value : values) {
      largest = Math.max(largest, Math.abs(value));
    }
    return largest;
  }
}
