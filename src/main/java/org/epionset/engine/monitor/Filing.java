package org.epionset.engine.monitor;

import java.util.List;
import org.epionset.engine.series.AreaUpdate;
import org.epionset.engine.series.Count;
import org.epionset.engine.series.Counting;
import org.epionset.engine.series.Ledger;
import org.epionset.engine.series.Observation;
import org.epionset.engine.series.delay.ReportingDelay;
import org.epionset.math.calendar.Period;
import org.epionset.math.calendar.PeriodUnit;
import org.jspecify.annotations.Nullable;

/**
 * What filing a report or an update of its area in the ledger means for the judging of a series.
 *
 * @param staleFrom the first quarter whose judged counts it may have changed
 * @param next set if all that is new is this count, of the period after the last
 */
record Filing(Ledger.Change change, Effect effect, int staleFrom, @Nullable Count next) {
  /** How it stands to what came before it. */
  enum Effect {
    /** No count has changed. */
    NONE,
    /** It leaves no gap, or the feed has paused before it. */
    IN_ORDER,
    /** It leaves a gap or revises, so more may follow at once. */
    OUT_OF_ORDER
  }

  /** Files the report. */
  static Filing of(Observation report, Ledger ledger, Watches watches, Counting counting) {
    Period period = report.period();
    ReportingDelay delay = watches.plan().delay();
    boolean first = ledger.isEmpty();
    boolean next = ledger.isNext(period);
    boolean resumes =
        !next
            && period.lastEpochDay() > ledger.last().lastEpochDay()
            && watches.mayResumeAt(period, first);
    Integer dayKnown = first || delay.isNone() ? null : ledger.dayKnown();
    int staleFrom = ledger.firstQuarterAffectedBy(report);
    Ledger.Change change = ledger.file(report);
    if (dayKnown != null && dayKnown != ledger.dayKnown()) {
      return new Filing(
          change,
          Effect.OUT_OF_ORDER,
          Math.min(staleFrom, firstCorrected(dayKnown, delay, ledger, counting)),
          null);
    } else if (change == Ledger.Change.NONE || change == Ledger.Change.CONFIRMED) {
      return new Filing(change, Effect.NONE, staleFrom, null);
    } else if (!delay.isNone() || !(next || resumes)) {
      // In a feed with a delay, each new period comes with revisions of the ones before it.
      return new Filing(change, Effect.OUT_OF_ORDER, staleFrom, null);
    }
    return new Filing(
        change,
        Effect.IN_ORDER,
        staleFrom,
        next && ledger.countsAreAsReported() ? ledger.countOf(report) : null);
  }

  /** Files what the update says from the given quarter on. */
  static Filing of(
      AreaUpdate update, int firstKept, Ledger ledger, ReportingDelay delay, Counting counting) {
    boolean first = ledger.isEmpty();
    Period before = ledger.last();
    int firstWeek = ledger.firstWeek();
    long firstReportedAt = ledger.firstReportedAt();
    Integer dayKnown = first || delay.isNone() ? null : ledger.dayKnown();
    int changedDay = ledger.area().take(update, firstKept);
    Period last = ledger.last();
    if (ledger.isEmpty()) {
      return new Filing(Ledger.Change.NONE, Effect.NONE, Mode.EVERY_QUARTER, null);
    } else if (first
        || firstWeek != ledger.firstWeek()
        || firstReportedAt != ledger.firstReportedAt()) {
      return new Filing(Ledger.Change.ADDED, Effect.OUT_OF_ORDER, Mode.EVERY_QUARTER, null);
    }
    int staleDay = Math.min(changedDay, Math.min(before.lastEpochDay(), last.lastEpochDay()));
    int staleFrom = counting.quarterOf(new Period(PeriodUnit.DAY, staleDay - 1));
    if (dayKnown != null && dayKnown != ledger.dayKnown()) {
      return new Filing(
          Ledger.Change.REVISED,
          Effect.OUT_OF_ORDER,
          Math.min(staleFrom, firstCorrected(dayKnown, delay, ledger, counting)),
          null);
    } else if (changedDay > before.lastEpochDay() && last.equals(before)) {
      // The rest of a period comes just before the series' own report of it.
      return new Filing(Ledger.Change.NONE, Effect.NONE, staleFrom, null);
    } else if (changedDay > before.lastEpochDay()
        && last.equals(before.plus(1))
        && delay.isNone()
        && !ledger.hasReports()) {
      List<Count> counts = ledger.counts(ledger.lastQuarter());
      return new Filing(
          Ledger.Change.ADDED, Effect.IN_ORDER, staleFrom, counts.get(counts.size() - 1));
    }
    return new Filing(Ledger.Change.REVISED, Effect.OUT_OF_ORDER, staleFrom, null);
  }

  /**
   * A later report makes every recent count older, and so changes the estimates from this quarter
   * on.
   */
  private static int firstCorrected(
      int dayKnown, ReportingDelay delay, Ledger ledger, Counting counting) {
    int oldest =
        Math.min(
            delay.firstCorrected(Math.min(dayKnown, ledger.dayKnown())),
            ledger.last().lastEpochDay());
    return counting.quarterOf(new Period(PeriodUnit.DAY, oldest - 7));
  }
}
