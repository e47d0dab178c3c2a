package org.epionset.engine.series;

import org.epionset.math.calendar.Period;
import org.epionset.math.calendar.PeriodUnit;

/** The part of a ledger that every report touches. */
public final class LedgerHead {
  public static final long NEVER_REMOVED = -1;

  /** The page of the latest quarter. */
  public LedgerPage page = new LedgerPage();

  /** A bit for each kind of report that the series has sent; 0 before its first. */
  public int kinds;

  public int firstWeek;

  // The latest period reported. A Period here would be garbage that every collection must trace.
  public PeriodUnit lastUnit = PeriodUnit.DAY;
  public int lastDay = Integer.MIN_VALUE;

  /** The earliest report time. */
  public long firstVersion = Long.MAX_VALUE;

  /** Reports up to this time were withdrawn with their series. */
  public long removedUntil = NEVER_REMOVED;

  public boolean isEmpty() {
    return kinds == 0;
  }

  public Period last() {
    return new Period(lastUnit, lastDay);
  }

  /** Forgets every report. */
  void clear() {
    page = new LedgerPage();
    kinds = 0;
    lastUnit = PeriodUnit.DAY;
    lastDay = Integer.MIN_VALUE;
    firstVersion = Long.MAX_VALUE;
  }
}
