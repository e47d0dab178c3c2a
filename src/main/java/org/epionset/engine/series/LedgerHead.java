package org.epionset.engine.series;

import org.epionset.math.calendar.Period;
import org.epionset.math.calendar.PeriodUnit;
import org.jspecify.annotations.Nullable;

/** The part of a ledger that every report touches. */
public final class LedgerHead {
  public static final long NEVER_REMOVED = -1;

  /** The page of the latest quarter. */
  public LedgerPage page = new LedgerPage();

  /** A bit for each kind of report that the series has sent; 0 before its first. */
  public int kinds;

  public int firstReportedWeek;

  // The latest period reported, in two fields. A Period object would slow garbage collection.
  public PeriodUnit lastUnit = PeriodUnit.DAY;
  public int lastDay = Integer.MIN_VALUE;

  /** The earliest report time. */
  public long firstVersion = Long.MAX_VALUE;

  /** Reports up to this time were withdrawn with their series. */
  public long removedUntil = NEVER_REMOVED;

  /** Absent for a series that the summing of areas has said nothing of. */
  @Nullable AreaHead area;

  /** Whether it has neither a report nor a sum of members. */
  public boolean isEmpty() {
    return !hasReports() && span() == null;
  }

  public boolean hasReports() {
    return kinds != 0;
  }

  /** Whether there is nothing to store. */
  public boolean isBlank() {
    return !hasReports() && removedUntil == NEVER_REMOVED && area == null;
  }

  /** The latest period that was reported or summed. */
  public Period last() {
    AreaSpan span = span();
    return span != null && span.last().lastEpochDay() > lastDay ? span.last() : lastReport();
  }

  /** The earliest report time, its own or a member's. */
  public long firstReportedAt() {
    AreaSpan span = span();
    return span == null ? firstVersion : Math.min(firstVersion, span.firstVersion());
  }

  Period lastReport() {
    return new Period(lastUnit, lastDay);
  }

  /** The first week that was reported or summed. */
  int firstWeek() {
    AreaSpan span = span();
    return span == null
        ? firstReportedWeek
        : hasReports() ? Math.min(firstReportedWeek, span.firstWeek()) : span.firstWeek();
  }

  @Nullable AreaSpan span() {
    return area == null ? null : area.span;
  }

  public void writeTo(PackedBytes out) {
    page.writeTo(out);
    out.putLong(kinds);
    out.putLong(firstReportedWeek);
    out.putPeriod(lastReport());
    out.putLong(firstVersion);
    out.putLong(removedUntil);
    out.putFlag(area != null);
    if (area != null) {
      area.writeTo(out);
    }
  }

  public static LedgerHead readFrom(PackedBytes.Reader in) {
    LedgerHead head = readReports(in);
    head.area = in.nextFlag() ? AreaHead.readFrom(in) : null;
    return head;
  }

  /** The part before the area's, which is all that a state of version 2 has. */
  public static LedgerHead readReports(PackedBytes.Reader in) {
    LedgerHead head = new LedgerHead();
    head.page = LedgerPage.readFrom(in);
    head.kinds = in.nextInt();
    head.firstReportedWeek = in.nextInt();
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
