package org.epionset.series;

import org.epionset.calendar.Period;
import org.epionset.calendar.PeriodUnit;

/** The part of a ledger that every report touches. */
public final class LedgerHead {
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

  public Period last() {
    return new Period(lastUnit, lastDay);
  }

  public LedgerHead copy() {
    LedgerHead copy = new LedgerHead();
    copy.page = page.copy();
    copy.kinds = kinds;
    copy.firstWeek = firstWeek;
    copy.lastUnit = lastUnit;
    copy.lastDay = lastDay;
    copy.firstVersion = firstVersion;

    return copy;
  }
}
