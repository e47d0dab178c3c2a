package org.epionset.engine.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.epionset.math.calendar.Period;
import org.epionset.math.calendar.PeriodUnit;

/** The reports around one quarter, laid out by week, and the counts that follow from them. */
final class ReportWindow {
  /** A week's habit is the kind of report that most weeks have, up to this many either side. */
  static final int HABIT_WEEKS = 2;

  private final Counting counting;
  private final int kinds;
  private final List<LedgerPage.Report> reports;
  private final int firstWeek;
  private final boolean holdsLatest;
  // For each week from the first, a bit for each kind that it has a report of.
  private final int[] reported;
  private final Map<ReportKind, Figures> figures = new EnumMap<>(ReportKind.class);

  /** The new cases and the denominator of each day or week from the first. */
  private static final class Figures {
    final double[] cases;
    final double[] denominators;

    Figures(int size, double absent) {
      cases = new double[size];
      denominators = new double[size];
      Arrays.fill(cases, absent);
      Arrays.fill(denominators, Double.NaN);
    }
  }

  /**
   * The kinds have a bit for each that the series has sent. With holdsLatest, the reports include
   * its latest one, and the counts end there.
   */
  ReportWindow(
      Counting counting,
      int kinds,
      List<LedgerPage.Report> reports,
      int firstQuarter,
      int lastQuarter,
      boolean holdsLatest) {
    this.counting = counting;
    this.kinds = kinds;
    this.reports = reports;
    firstWeek = firstQuarter * Counting.QUARTER_WEEKS;
    this.holdsLatest = holdsLatest;
    reported = new int[(lastQuarter + 1 - firstQuarter) * Counting.QUARTER_WEEKS];
    reports.forEach(report -> reported[weekOf(report) - firstWeek] |= 1 << report.kind().code());
  }

  /**
   * The kind of report that counts in this week: the commonest in the five weeks around it. So a
   * stray record is outvoted, and a feed that changes its kind is followed.
   */
  ReportKind habit(int week) {
    ReportKind habit = ReportKind.ALL.get(Integer.numberOfTrailingZeros(kinds));
    if (Integer.bitCount(kinds) == 1) {
      return habit;
    }
    int most = 0;
    for (ReportKind kind : ReportKind.ALL) {
      int votes = 0;
      for (int at = week - firstWeek - HABIT_WEEKS; at <= week - firstWeek + HABIT_WEEKS; at++) {
        votes += at >= 0 && at < reported.length ? reported[at] >> kind.code() & 1 : 0;
      }
      habit = votes > most ? kind : habit;
      most = Math.max(most, votes);
    }
    return habit;
  }

  /** The finished periods of these weeks. A week with a day missing is missing, not low. */
  List<Count> counts(int fromWeek, int untilWeek) {
    int lastDay = holdsLatest ? lastDayOfHabit() : Integer.MAX_VALUE;
    List<Count> counts = new ArrayList<>();
    for (int week = fromWeek; week < untilWeek; week++) {
      ReportKind kind = habit(week);
      Figures of = figures.computeIfAbsent(kind, this::figuresOf);
      int perWeek = 7 / kind.unit.days();
      PeriodUnit unit = counting.judged(kind.unit);
      int summed = unit.days() / kind.unit.days();
      for (int slot = 0; slot < perWeek; slot += summed) {
        int day = counting.lastDayOf(week, kind.unit) - (perWeek - slot - summed);
        int at = (week - firstWeek) * perWeek + slot;
        if (day <= lastDay) {
          counts.add(count(new Period(unit, day), of, at, summed));
        }
      }
    }
    return counts;
  }

  private static Count count(Period period, Figures of, int from, int slots) {
    double cases = sum(of.cases, from, slots);
    double denominator = sum(of.denominators, from, slots);
    double known =
        Double.isNaN(cases)
            ? Arrays.stream(of.cases, from, from + slots).filter(Double::isFinite).sum()
            : 0;
    return known > 0
        ? Count.partial(period, known, denominator)
        : new Count(period, cases, denominator);
  }

  private int lastDayOfHabit() {
    for (int i = reports.size() - 1; i >= 0; i--) {
      if (reports.get(i).kind() == habit(weekOf(reports.get(i)))) {
        return reports.get(i).day();
      }
    }
    return Integer.MIN_VALUE;
  }

  private Figures figuresOf(ReportKind kind) {
    int firstDay = counting.lastDayOf(firstWeek, kind.unit) - 6;
    Figures of =
        new Figures(
            reported.length * 7 / kind.unit.days(),
            kind.cumulative ? Double.NaN : counting.absent());
    BitSet present = new BitSet();
    for (LedgerPage.Report report : reports) {
      if (report.kind() == kind) {
        int slot = (report.day() - firstDay) / kind.unit.days();
        of.cases[slot] = report.cases();
        of.denominators[slot] = report.denominator();
        present.set(slot);
      }
    }
    if (kind.cumulative) {
      // Where absent means zero, a total without a report stands still.
      for (int slot = 1; counting.absentIsZero() && slot < of.cases.length; slot++) {
        of.cases[slot] = present.get(slot) ? of.cases[slot] : of.cases[slot - 1];
      }
      Arrays.setAll(of.cases, RunningTotals.of(of.cases)::increment);
    }
    return of;
  }

  private int weekOf(LedgerPage.Report report) {
    return counting.weekOf(report.period());
  }

  private static double sum(double[] values, int from, int count) {
    double sum = 0;
    for (int i = from; i < from + count; i++) {
      sum += values[i];
    }
    return sum;
  }
}
