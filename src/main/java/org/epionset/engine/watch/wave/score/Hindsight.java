package org.epionset.engine.watch.wave.score;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.epionset.engine.plugin.score.WeeklyCounts;
import org.jspecify.annotations.Nullable;

/** Finds a series' waves from its whole course, without a calendar. */
final class Hindsight {
  /** A shorter series does not show how high its waves usually are. */
  static final int FEWEST_WEEKS = 26;

  private static final int YEAR = 52;
  private static final int HALF_YEAR = YEAR / 2;
  private static final double MINOR_RATIO = 1.5;
  private static final double MAJOR_RISE = 2.5;
  private static final double MAJOR_FALL = 2;
  private static final double MINOR_CASES = 3;
  private static final double MAJOR_CASES = 10;
  private static final int REPORTED_WEEKS = 5;

  private record Crest(boolean major, int trough, int week, double usualHeight) {}

  private final double[] values;
  private final double[] level;
  private final double[] cases;
  private final boolean rate;

  private Hindsight(WeeklyCounts weeks) {
    values = weeks.values();
    level = centredMean(values);
    cases = centredMean(weeks.cases());
    rate = weeks.isRate();
  }

  /** In the order of their peaks, for a series of at least {@link #FEWEST_WEEKS}. */
  static List<ReferenceWave> waves(WeeklyCounts weeks) {
    return new Hindsight(weeks).waves();
  }

  private List<ReferenceWave> waves() {
    List<Crest> crests = new ArrayList<>();
    int earliest = 0;
    for (int week = 1; week < level.length; week++) {
      Crest crest = crestAt(week, earliest);
      if (crest != null) {
        crests.add(crest);
        earliest = crest.major() ? week + 1 : earliest;
      }
    }
    Deque<ReferenceWave> waves = new ArrayDeque<>();
    int latest = level.length - 1;
    for (int i = crests.size() - 1; i >= 0; i--) {
      Crest crest = crests.get(i);
      waves.addFirst(measure(crest, troughAfter(crest.week(), latest)));
      latest = crest.major() ? crest.week() - 1 : latest;
    }
    return List.copyOf(waves);
  }

  private @Nullable Crest crestAt(int week, int earliest) {
    double top = level[week];
    int trough = troughBefore(week, earliest);
    double after = level[troughAfter(week, level.length - 1)];
    boolean cutShort = level.length - week < HALF_YEAR && highest(week, level.length) == top;
    boolean standsOut =
        top > MINOR_RATIO * level[trough] && (cutShort || top > MINOR_RATIO * after);
    if (!standsOut || !hasCases(week, MINOR_CASES)) {
      return null;
    }
    double height = top - level[trough];
    double usual = usualHeight(week);
    boolean major =
        top >= MAJOR_RISE * level[trough]
            && top >= MAJOR_FALL * after
            && height >= usual / 3
            && hasCases(week, MAJOR_CASES)
            && Arrays.stream(values, Math.max(0, week + 1 - REPORTED_WEEKS), week + 1)
                .noneMatch(Double::isNaN);
    return height < usual / 10 ? null : new Crest(major, trough, week, usual);
  }

  /** A rate's unit is arbitrary, so no number of cases is asked of it. */
  private boolean hasCases(int week, double fewest) {
    return rate || cases[week] >= fewest;
  }

  private ReferenceWave measure(Crest crest, int end) {
    int peak = crest.week();
    double before = level[crest.trough()];
    double climb = level[peak] - before;
    int foot = peak;
    while (level[foot - 1] > before + Math.min(climb, crest.usualHeight()) / 10) {
      foot--;
    }
    int halfUp = foot;
    while (level[halfUp] < before + climb / 2) {
      halfUp++;
    }
    double decline = level[peak] - level[end];
    int down = peak;
    while (level[down] > level[end] + Math.min(decline, crest.usualHeight()) / 10) {
      down++;
    }
    int halfDown = down;
    while (halfDown > peak && level[halfDown - 1] <= level[end] + decline / 2) {
      halfDown--;
    }
    return new ReferenceWave(
        crest.major(),
        crest.trough(),
        foot - ReferenceWave.GRACE,
        halfUp,
        peak,
        halfDown,
        down + ReferenceWave.GRACE);
  }

  /** Stops at an equal level too, so that a flat top is one peak: its first week. */
  private int troughBefore(int peak, int earliest) {
    int trough = peak;
    for (int i = peak - 1; i >= Math.max(earliest, peak - YEAR) && level[i] < level[peak]; i--) {
      trough = level[i] < level[trough] ? i : trough;
    }
    return trough;
  }

  private int troughAfter(int peak, int latest) {
    int trough = peak;
    for (int i = peak + 1; i <= Math.min(latest, peak + YEAR) && level[i] <= level[peak]; i++) {
      trough = level[i] < level[trough] ? i : trough;
    }
    return trough;
  }

  /** The median range of the five years around the week. */
  private double usualHeight(int week) {
    List<Double> ranges = new ArrayList<>();
    for (int middle = week - 2 * YEAR; middle <= week + 2 * YEAR; middle += YEAR) {
      int from = Math.max(0, middle - HALF_YEAR);
      int to = Math.min(level.length, middle + HALF_YEAR);
      if (to - from >= FEWEST_WEEKS) {
        ranges.add(highest(from, to) - Arrays.stream(level, from, to).min().orElseThrow());
      }
    }
    return WaveTally.median(ranges);
  }

  private double highest(int from, int to) {
    return Arrays.stream(level, from, to).max().orElseThrow();
  }

  /** Over five weeks, with triangular weights. Across a longer gap the last mean holds. */
  private static double[] centredMean(double[] weeks) {
    double[] means = new double[weeks.length];
    for (int week = 0; week < weeks.length; week++) {
      double sum = 0;
      int weights = 0;
      for (int i = Math.max(0, week - 2); i <= Math.min(weeks.length - 1, week + 2); i++) {
        if (!Double.isNaN(weeks[i])) {
          int weight = 3 - Math.abs(i - week);
          sum += weight * weeks[i];
          weights += weight;
        }
      }
      means[week] = weights == 0 ? means[week - 1] : sum / weights;
    }
    return means;
  }
}
