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

  // The latest period reported, in two fields. A Period object would slow garbage collection.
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

  public void writeTo(PackedBytes out) {
    page.writeTo(out);
    out.putLong(kinds);
    out.putLong(firstWeek);
    out.putPeriod(last());
    out.putLong(firstVersion);
    out.putLong(removedUntil);
  }

  public static LedgerHead readFrom(PackedBytes.Reader in) {
    LedgerHead head = new LedgerHead();
    head.page = LedgerPage.readFrom(in);
    head.kinds = in.nextInt();
    head.firstWeek = in.nextInt();
    head.lastUnit = PeriodUnit.ofCode(in.nextInt());
    head.lastDay = in.nextInt();
    head.firstVersion = in.nextLong();
    head.removedUntil = in.nextLong();
    return head;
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
