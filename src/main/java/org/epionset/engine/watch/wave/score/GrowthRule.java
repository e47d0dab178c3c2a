package org.epionset.engine.watch.wave.score;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.epionset.engine.plugin.score.WeeklyCounts;

/**
 * The wave watch's rival, after the description of aedseo: an alarm when five weeks grow
 * significantly and lie above a threshold, and an end when the level has halved.
 */
final class GrowthRule {
  private static final int WINDOW = 5;
  private static final int FIRST_WEEK = 12;
  private static final int MEMORY = 156;
  private static final double SIGNIFICANT = 1.96;
  private static final double STEEPEST = 3;
  private static final double TINY = 1e-6;

  private GrowthRule() {}

  static List<Episode> episodes(WeeklyCounts weeks) {
    double[] values = weeks.values();
    List<Episode> episodes = new ArrayList<>();
    int rise = -1;
    double highest = 0;
    // The weeks before the window, sorted.
    List<Double> past = new ArrayList<>();
    for (int week = 0; week < Math.min(values.length, FIRST_WEEK - WINDOW); week++) {
      slide(past, Double.NaN, values[week]);
    }
    for (int week = FIRST_WEEK; week < values.length; week++) {
      int from = week + 1 - WINDOW;
      slide(past, week > MEMORY ? values[week - MEMORY - 1] : Double.NaN, values[from - 1]);
      double level = StatUtils.sum(values, from, WINDOW) / WINDOW;
      if (Double.isNaN(level)) {
        continue;
      }
      if (rise < 0 && level > threshold(past) && growth(weeks, from) > SIGNIFICANT) {
        rise = week;
        highest = 0;
      }
      highest = Math.max(highest, level);
      if (rise >= 0 && values[week - 1] + values[week] < highest) {
        episodes.add(new Episode(rise, week));
        rise = -1;
      }
    }
    if (rise >= 0) {
      episodes.add(new Episode(rise, Episode.OPEN));
    }
    return episodes;
  }

  /** A tenth of the way from the 10th to the 98th percentile of the weeks before the window. */
  private static double threshold(List<Double> past) {
    if (past.isEmpty()) {
      return Double.POSITIVE_INFINITY;
    }
    double floor = past.get(past.size() / 10);
    return floor + (past.get(past.size() * 98 / 100) - floor) / 10;
  }

  private static void slide(List<Double> sorted, double leaving, double coming) {
    if (!Double.isNaN(leaving)) {
      sorted.remove(Collections.binarySearch(sorted, leaving));
    }
    if (!Double.isNaN(coming)) {
      int found = Collections.binarySearch(sorted, coming);
      sorted.add(found < 0 ? -found - 1 : found, coming);
    }
  }

  /** Wald's statistic for the slope of a quasi-Poisson regression of the window on time. */
  static double growth(WeeklyCounts weeks, int from) {
    double[] cases = Arrays.copyOfRange(weeks.cases(), from, from + WINDOW);
    double total = Arrays.stream(cases).sum();
    // The likeliest slope gives the cases their observed mean time, which grows with the slope.
    double observed = meanTime(cases);
    double slope = 0;
    for (double step = STEEPEST / 2; step > 1e-10; step /= 2) {
      slope += meanTime(fitted(weeks, from, slope, total)) < observed ? step : -step;
    }
    double[] fitted = fitted(weeks, from, slope, total);
    double centre = meanTime(fitted);
    double information = 0;
    double pearson = 0;
    for (int i = 0; i < WINDOW; i++) {
      information += fitted[i] * (i - centre) * (i - centre);
      pearson += (cases[i] - fitted[i]) * (cases[i] - fitted[i]) / fitted[i];
    }
    return slope * Math.sqrt(information / Math.max(TINY, pearson / (WINDOW - 2)));
  }

  private static double[] fitted(WeeklyCounts weeks, int from, double slope, double total) {
    double[] means = new double[WINDOW];
    double sum = 0;
    for (int i = 0; i < WINDOW; i++) {
      means[i] = weeks.exposure()[from + i] * Math.exp(slope * i);
      sum += means[i];
    }
    for (int i = 0; i < WINDOW; i++) {
      means[i] *= total / sum;
    }
    return means;
  }

  private static double meanTime(double[] cases) {
    double moment = 0;
    double total = 0;
    for (int i = 0; i < WINDOW; i++) {
      moment += i * cases[i];
      total += cases[i];
    }
    return moment / total;
  }
}
