package org.epionset.edge.file.read;

import static org.epionset.BadInputException.quote;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.epionset.BadInputException;
import org.epionset.edge.file.ReadOptions;
import org.epionset.edge.file.ReadOptions.DecimalMark;
import org.epionset.edge.file.ReadingNotes;
import org.epionset.edge.file.layout.Layout;

/**
 * Looks at the series once they are read, for what a wrong reading leaves in them. Each finding
 * names its place, its likely cause and the option that settles it. Every series' rows are sorted,
 * and hold one count for each period.
 */
record SeriesChecks(Layout layout, ReadOptions options, ReadingNotes notes) {
  // A count and its neighbour differ by less than this, and a lost decimal mark by a thousand.
  private static final double NEIGHBOURS = 4;
  // No region is this many times all others together, and a denominator is.
  private static final double DENOMINATOR_FOLD = 10;
  // Ordinary counts fall within a quarter, unless they are growing as a wave does.
  private static final int TOTALS_WEEKS = 13;

  // The watches need this many days of a week.
  private static final int FEWEST_DAYS = 3;

  /** The counts are as the file gives them, before any differences are taken. */
  void check(List<SeriesRows> all, boolean cumulative) {
    refuseDenominator(all);
    first(all, SeriesChecks::thousandfoldDip)
        .ifPresent(
            place -> {
              String found =
                  place
                      + " is about a thousandth of its neighbour, as if a point set off thousands"
                      + " and a spreadsheet dropped their last zeros; ";
              if (options.spelling().decimal() == null) {
                throw new BadInputException(
                    found
                        + "use --decimal none to read 1.41 as 1,410, or --decimal point if it is a"
                        + " fraction");
              }
              if (options.spelling().decimal() == DecimalMark.NONE) {
                notes.warn(
                    found
                        + "--decimal none cannot restore a whole thousand, so mend it in the file");
              }
            });
    if (!cumulative) {
      first(all, SeriesChecks::startOfTotals)
          .ifPresent(
              place ->
                  notes.warn(
                      "from "
                          + place
                          + " on, the counts never fall and look like running totals; --cumulative"
                          + " reads a whole file so, so put those rows into a file of their own"));
    }
    first(all, SeriesChecks::sparseDays)
        .ifPresent(
            place ->
                notes.warn(
                    "from "
                        + place
                        + " on, most weeks have a count on fewer than three days, too few for the"
                        + " wave and season watches; if the other days had no cases, use"
                        + " --absent-is-zero and name their mark with --zero, and else give one row"
                        + " a week (see --date-is)"));
  }

  private void refuseDenominator(List<SeriesRows> all) {
    if (!layout.region().isEmpty()
        || layout.hasDatesAcross()
        || layout.measures().size() < 2
        || !options.columns().cases().isEmpty()) {
      return;
    }
    SeriesRows largest = Collections.max(all, Comparator.comparingDouble(SeriesChecks::sum));
    double others = all.stream().mapToDouble(SeriesChecks::sum).sum() - sum(largest);
    if (others > 0 && sum(largest) > DENOMINATOR_FOLD * others) {
      throw new BadInputException(
          ("the columns are taken for regions, but %1$s is over ten times all others together, and"
                  + " may be their denominator; name the counts with --cases, and add --denominator"
                  + " %1$s if it is one")
              .formatted(quote(largest.id().region())));
    }
  }

  /**
   * The first count beside one that is about a thousand times as high, where both could be whole
   * numbers.
   */
  private static int thousandfoldDip(SeriesRows rows) {
    int found = -1;
    for (int i = 0; i < rows.size(); i++) {
      double low = rows.cases(i);
      if (Math.abs(1000 * low - Math.rint(1000 * low)) > 1e-6 || (low < 1 && low > 0)) {
        return -1;
      }
      boolean[] near = {isThousandth(rows, i, i - 1), isThousandth(rows, i, i + 1)};
      // A whole number may be an outage's, unless it lies between two thousands.
      if (found < 0
          && (low % 1 > 0
              ? near[0] || near[1]
              : near[0]
                  && near[1]
                  && Math.abs(2000 * low - rows.cases(i - 1) - rows.cases(i + 1)) < 200 * low)) {
        found =
            low % 1 > 0
                    || IntStream.range(0, rows.size()).noneMatch(other -> rows.cases(other) % 1 > 0)
                ? i
                : -1;
      }
    }
    return found;
  }

  private static boolean isThousandth(SeriesRows rows, int low, int other) {
    return other >= 0
        && other < rows.size()
        && rows.cases(other) % 1 == 0
        && isWithin(NEIGHBOURS, 1000 * rows.cases(low), rows.cases(other));
  }

  /**
   * The start of a long run without a fall whose first steps are as large as the counts before it.
   * A wave's first steps are far smaller, and its later ones larger.
   */
  private static int startOfTotals(SeriesRows rows) {
    int periods = 7 / rows.step();
    for (int from = 0, to = 1; from < rows.size(); from = to++) {
      int rises = 0;
      for (; to < rows.size() && rows.cases(to) >= rows.cases(to - 1); to++) {
        rises += rows.cases(to) > rows.cases(to - 1) ? 1 : 0;
      }
      if (from == 0 && to == rows.size() && rises >= 2 * TOTALS_WEEKS * periods) {
        return 0;
      }
      // Totals go on to the end of the file or stop at once, and a wave recedes by degrees.
      boolean ends = to == rows.size() || NEIGHBOURS * rows.cases(to) < rows.cases(to - 1);
      for (int start = Math.max(from, 3);
          ends && rises >= TOTALS_WEEKS * periods && start < from + 4 && start + 8 < to;
          start++) {
        double level =
            (rows.cases(start)
                    + rows.cases(start - 1)
                    + rows.cases(start - 2)
                    + rows.cases(start - 3))
                / 4;
        if (stepsBy(rows, start, level)) {
          return start + 1;
        }
      }
    }
    return -1;
  }

  /**
   * Whether the mean steps of two months are within a factor of two of the level and of each other.
   */
  private static boolean stepsBy(SeriesRows rows, int start, double level) {
    double first = (rows.cases(start + 4) - rows.cases(start)) / 4;
    double second = (rows.cases(start + 8) - rows.cases(start + 4)) / 4;
    return isWithin(2, first, level) && isWithin(2, second, level) && isWithin(2, first, second);
  }

  private static boolean isWithin(double factor, double one, double other) {
    return Math.abs(Math.log(one / other)) < Math.log(factor);
  }

  private static int sparseDays(SeriesRows rows) {
    int[] counted =
        IntStream.range(0, rows.size()).filter(i -> !Double.isNaN(rows.cases(i))).toArray();
    if (rows.step() > 1 || counted.length < 2 * FEWEST_DAYS) {
      return -1;
    }
    long weeks = IntStream.of(counted).map(i -> rows.day(i) / 7).distinct().count();
    return counted.length < (FEWEST_DAYS - 0.5) * weeks ? counted[0] : -1;
  }

  /** The first series with a finding, as a place, and how many others have one. */
  private static Optional<String> first(List<SeriesRows> all, ToIntFunction<SeriesRows> finder) {
    List<SeriesRows> found = all.stream().filter(rows -> finder.applyAsInt(rows) >= 0).toList();
    return found.stream()
        .findFirst()
        .map(rows -> rows.get(finder.applyAsInt(rows)))
        .map(
            count ->
                "%s in %s%s"
                    .formatted(
                        count.period().label(),
                        quote(count.series().label()),
                        found.size() > 1
                            ? " (and likewise in " + (found.size() - 1) + " more series)"
                            : ""));
  }

  private static double sum(SeriesRows rows) {
    return IntStream.range(0, rows.size()).mapToDouble(rows::cases).filter(Double::isFinite).sum();
  }
}
