package org.epionset.engine.series.delay;

import static org.epionset.engine.series.delay.DelayTuning.TUNING;

import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.epionset.engine.series.Count;
import org.epionset.engine.series.Counting;
import org.epionset.engine.series.Ledger;
import org.epionset.engine.series.Observation;
import org.epionset.math.calendar.Period;
import org.epionset.math.calendar.PeriodUnit;

/**
 * How one period's figure grew with its age. Between two releases it is taken to grow evenly, so
 * that a release that comes a day early or late is still understood.
 */
final class Development {
  final int lastDay;

  /** Cases per unit of denominator at each age from the youngest; NaN where that is not known. */
  final double[] rates = new double[DelayTuning.ages()];

  /** The rate that one case makes; 0 where the figures are not counts. */
  double oneCase;

  /** The place in {@link #rates} of the oldest known age, or -1. */
  int oldest = -1;

  private int lastAge = Integer.MIN_VALUE / 2;
  private double lastRate;
  private boolean mistyped;

  private Development(int lastDay) {
    this.lastDay = lastDay;
    Arrays.fill(rates, Double.NaN);
  }

  /** Follows each period through the releases, of which a ledger makes the counts. */
  static List<Development> of(SortedMap<Integer, List<Observation>> releases, Counting counting) {
    Ledger ledger = Ledger.inMemory(counting);
    SortedMap<Integer, Development> periods = new TreeMap<>();
    releases.forEach(
        (day, reports) -> {
          reports.forEach(ledger::file);
          if (ledger.dayKnown() != day) {
            return;
          }
          int first =
              counting.quarterOf(
                  new Period(PeriodUnit.DAY, day - TUNING.oldestAge() - TUNING.longestGap()));
          for (int quarter = Math.max(first, ledger.firstQuarter());
              quarter <= ledger.lastQuarter();
              quarter++) {
            for (Count count : ledger.counts(quarter)) {
              if (!count.isMissing()) {
                periods
                    .computeIfAbsent(count.period().lastEpochDay(), Development::new)
                    .add(day, count);
              }
            }
          }
        });
    return periods.values().stream()
        .filter(period -> period.oldest >= 0 && !period.mistyped)
        .toList();
  }

  /** The figure as it was first known. */
  double first() {
    return Arrays.stream(rates).filter(Double::isFinite).findFirst().orElseThrow();
  }

  private void add(int day, Count count) {
    int age = day - lastDay;
    double exposure = Double.isNaN(count.denominator()) ? 1 : count.denominator();
    double rate = count.cases() / exposure;
    int gap = age - lastAge <= TUNING.longestGap() ? age - lastAge : 1;
    for (int back = gap - 1; back >= 0; back--) {
      int place = age - back - DelayTuning.YOUNGEST_AGE;
      if (place >= 0 && place < rates.length) {
        rates[place] = rate - (rate - lastRate) * back / gap;
        oldest = place;
      }
    }
    oneCase = count.cases() == Math.rint(count.cases()) ? 1 / exposure : 0;
    // A figure that loses two thirds, beyond a few cases, was a slip and not a delay.
    mistyped |= 3 * (rate + oneCase) < lastRate;
    lastAge = age;
    lastRate = rate;
  }
}
