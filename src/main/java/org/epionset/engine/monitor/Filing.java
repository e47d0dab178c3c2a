package org.epionset.engine.monitor;

import org.epionset.engine.series.Counting;
import org.epionset.engine.series.Ledger;
import org.epionset.engine.series.Observation;
import org.epionset.engine.series.delay.ReportingDelay;
import org.epionset.math.calendar.Period;
import org.epionset.math.calendar.PeriodUnit;

/**
 * What filing one report in the ledger means for the judging of its series.
 *
 * @param staleFrom the first quarter whose judged counts it may have changed
 */
record Filing(Ledger.Change change, Effect effect, int staleFrom) {
  /** How the report stands to those before it. */
  enum Effect {
    /** No count has changed. */
    NONE,
    /** It is the next period's count as it stands. */
    NEXT_COUNT,
    /** It leaves no gap, but its counts must be worked out, or the feed has paused before it. */
    IN_ORDER,
    /** It leaves a gap or revises, so more reports may follow at once. */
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
      // A later report makes every recent count older, and so changes its estimate.
      int oldestCorrected = Math.min(delay.firstCorrected(dayKnown), ledger.last().lastEpochDay());
      return new Filing(
          change,
          Effect.OUT_OF_ORDER,
          Math.min(staleFrom, counting.quarterOf(new Period(PeriodUnit.DAY, oldestCorrected - 7))));
    }
    Effect effect;
    if (change == Ledger.Change.NONE) {
      effect = Effect.NONE;
    } else if (!delay.isNone() || !(next || resumes)) {
      // In a feed with a delay, each new period comes with revisions of the ones before it.
      effect = Effect.OUT_OF_ORDER;
    } else {
      effect = next && ledger.countsAreAsReported() ? Effect.NEXT_COUNT : Effect.IN_ORDER;
    }
    return new Filing(change, effect, staleFrom);
  }
}
