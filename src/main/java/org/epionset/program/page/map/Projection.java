package org.epionset.program.page.map;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Lays positions out on a sheet whose longer side is 1,000. Degrees of longitude shrink by the
 * cosine of the middle latitude. Positions beyond the range of degrees are taken as projected
 * already.
 */
final class Projection {
  private static final int SIDE = 1000;
  private static final int DOT = 6;

  // Longitudes west of this one get 360 added, so that a country across the date line stays whole.
  private final double cut;
  private final double left;
  private final double top;
  private final double scaleX;
  private final double scaleY;
  final long width;
  final long height;

  Projection(List<double[]> rings) {
    DoubleSummaryStatistics ys = along(rings, 1).summaryStatistics();
    double[] longitudes = along(rings, 0).toArray();
    Arrays.sort(longitudes);
    boolean degrees =
        ys.getMin() >= -90.1
            && ys.getMax() <= 90.1
            && longitudes[0] >= -180.1
            && longitudes[longitudes.length - 1] <= 180.1;
    cut = degrees ? afterWidestGap(longitudes) : longitudes[0];
    DoubleSummaryStatistics xs = Arrays.stream(longitudes).map(this::unwrapped).summaryStatistics();
    double shrink = degrees ? Math.cos(Math.toRadians((ys.getMin() + ys.getMax()) / 2)) : 1;
    double across = (xs.getMax() - xs.getMin()) * shrink;
    double down = ys.getMax() - ys.getMin();
    scaleY = Math.max(across, down) > 0 ? (SIDE - 2.0 * DOT) / Math.max(across, down) : 1;
    scaleX = scaleY * shrink;
    left = xs.getMin();
    top = ys.getMax();
    width = Math.round(across * scaleY) + 2 * DOT;
    height = Math.round(down * scaleY) + 2 * DOT;
  }

  /**
   * An SVG path, rounded to whole units, which also thins out a detailed outline. A shape too small
   * for that is a dot.
   */
  String path(List<double[]> rings) {
    StringBuilder path = new StringBuilder();
    for (double[] ring : rings) {
      List<String> corners = new ArrayList<>();
      for (int at = 0; at < ring.length; at += 2) {
        double[] position = {ring[at], ring[at + 1]};
        String corner = x(position) + " " + y(position);
        if (corners.isEmpty() || !corners.get(corners.size() - 1).equals(corner)) {
          corners.add(corner);
        }
      }
      if (ring.length == 2) {
        path.append(dot(ring));
      } else if (corners.stream().distinct().count() >= 3) {
        path.append('M').append(String.join(" ", corners)).append('Z');
      }
    }
    return path.isEmpty() ? dot(rings.get(0)) : path.toString();
  }

  private static DoubleStream along(List<double[]> rings, int axis) {
    return rings.stream()
        .flatMapToDouble(
            ring -> IntStream.range(0, ring.length / 2).mapToDouble(at -> ring[2 * at + axis]));
  }

  private String dot(double[] centre) {
    return "M" + (x(centre) - DOT) + " " + y(centre) + "a" + DOT + " " + DOT + " 0 1 0 0-.01Z";
  }

  private long x(double[] position) {
    return DOT + Math.round((unwrapped(position[0]) - left) * scaleX);
  }

  private long y(double[] position) {
    return DOT + Math.round((top - position[1]) * scaleY);
  }

  private double unwrapped(double longitude) {
    return longitude < cut ? longitude + 360 : longitude;
  }

  /** The longitude at which the map starts: after its widest gap, if that is above 90 degrees. */
  private static double afterWidestGap(double[] sorted) {
    double widest = Math.max(90, sorted[0] + 360 - sorted[sorted.length - 1]);
    double after = sorted[0];
    for (int i = 1; i < sorted.length; i++) {
      if (sorted[i] - sorted[i - 1] > widest) {
        widest = sorted[i] - sorted[i - 1];
        after = sorted[i];
      }
    }
    return after;
  }
}
