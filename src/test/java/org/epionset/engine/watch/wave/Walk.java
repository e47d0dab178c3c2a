package org.epionset.engine.watch.wave;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import org.epionset.engine.plugin.EventKind;
import org.epionset.engine.plugin.Finding;
import org.epionset.engine.series.Count;
import org.epionset.math.calendar.Period;
import org.epionset.math.calendar.PeriodUnit;

/** Walks a watch over a made series. Each stretch counts its own periods from 0. */
final class Walk {
  static final WaveWatch WATCH = new WaveWatch(WaveBoundary.solve(0.05), 3);

  static final Period WEEK = Period.ending(PeriodUnit.ISO_WEEK, LocalDate.of(1980, 1, 6));

  final List<Finding> findings = new ArrayList<>();
  final WaveState state;
  private final WaveWatch watch;
  private final Period first;
  private int periods;

  Walk(WaveWatch watch, PeriodUnit unit) {
    this.watch = watch;
    state = watch.start();
    first = Period.ending(unit, LocalDate.of(1980, 1, 6));
  }

  static Walk weekly() {
    return new Walk(WATCH, PeriodUnit.ISO_WEEK);
  }

  /** A baseline of 100, and a wave of 900 more that peaks in week 20. */
  static double wave(double week) {
    return Math.rint(100 + 900 * Math.exp(-(week - 20) * (week - 20) / 32));
  }

  /** About 100, with a ripple of 5%. */
  static double quiet(int period) {
    return Math.rint(100 + 7 * Math.sin(2.4 * period));
  }

  Walk add(int length, IntToDoubleFunction cases) {
    return add(length, cases, t -> Double.NaN, 0);
  }

  Walk add(
      int length, IntToDoubleFunction cases, IntToDoubleFunction denominator, double variance) {
    for (int t = 0; t < length; t++) {
      Count count =
          new Count(next(), cases.applyAsDouble(t), denominator.applyAsDouble(t), variance);
      watch.step(state, count, findings::add);
      periods++;
    }
    return this;
  }

  Period next() {
    return first.plus(periods);
  }

  List<EventKind> kinds() {
    return findings.stream().map(Finding::kind).toList();
  }

  List<Integer> times() {
    return findings.stream().map(finding -> time(finding.assessment().count().period())).toList();
  }

  int time(Period period) {
    return (period.lastEpochDay() - first.lastEpochDay()) / first.unit().days();
  }

  WaveAssessment event(int index) {
    return (WaveAssessment) findings.get(index).assessment();
  }

  WaveAssessment now() {
    return Objects.requireNonNull(watch.assess(state));
  }
}
