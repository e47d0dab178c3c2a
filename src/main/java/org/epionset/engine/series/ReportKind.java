package org.epionset.engine.series;

import java.util.List;
import org.epionset.math.calendar.PeriodUnit;

/** What a report's figure is. Between two kinds that are equally common, the first here wins. */
public enum ReportKind {
  ISO_WEEKS(PeriodUnit.ISO_WEEK, false),
  MMWR_WEEKS(PeriodUnit.MMWR_WEEK, false),
  DAYS(PeriodUnit.DAY, false),
  ISO_WEEK_TOTALS(PeriodUnit.ISO_WEEK, true),
  MMWR_WEEK_TOTALS(PeriodUnit.MMWR_WEEK, true),
  DAY_TOTALS(PeriodUnit.DAY, true);

  static final List<ReportKind> ALL = List.of(values());

  final PeriodUnit unit;
  final boolean cumulative;

  ReportKind(PeriodUnit unit, boolean cumulative) {
    this.unit = unit;
    this.cumulative = cumulative;
  }

  public static ReportKind of(Observation observation) {
    return ALL.get(observation.period().unit().code() + (observation.cumulative() ? 3 : 0));
  }

  /** Its place in {@link #ALL}, which state stores. */
  int code() {
    return unit.code() + (cumulative ? 3 : 0);
  }

  public String words() {
    return (cumulative ? "running totals by " : "") + unit.plural();
  }
}
