package org.epionset.engine.series;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.epionset.math.calendar.Period;

/**
 * The latest report of each period and kind in one quarter. Reports lie packed in date order, so
 * the next period is an append and storing them is one copy.
 */
public final class LedgerPage {
  record Report(
      int day, ReportKind kind, double cases, double denominator, long version, long offset) {
    Period period() {
      return new Period(kind.unit, day);
    }

    Observation of(SeriesId series) {
      return new Observation(
          series, period(), cases, denominator, kind.cumulative, version, offset);
    }
  }

  private static final int USUAL_BYTES = 160;
  private static final Comparator<Report> PLACE =
      Comparator.comparingInt(Report::day).thenComparing(Report::kind);
  // The figures settle a full tie, so that the order of arrival never matters.
  private static final Comparator<Report> FIGURES =
      Comparator.comparingDouble(Report::cases).thenComparingDouble(Report::denominator);
  private static final Comparator<Report> PRECEDENCE =
      Comparator.comparingLong(Report::version)
          .thenComparingLong(Report::offset)
          .thenComparing(FIGURES);

  private PackedBytes packed;
  // Each report is stored as its difference from the one before.
  private int lastDay;
  private long lastVersion;
  private long lastOffset;

  LedgerPage() {
    this(new PackedBytes(USUAL_BYTES), 0, 0, 0);
  }

  private LedgerPage(PackedBytes packed, int lastDay, long lastVersion, long lastOffset) {
    this.packed = packed;
    this.lastDay = lastDay;
    this.lastVersion = lastVersion;
    this.lastOffset = lastOffset;
  }

  public LedgerPage copy() {
    return new LedgerPage(packed.copy(), lastDay, lastVersion, lastOffset);
  }

  public void writeTo(PackedBytes out) {
    out.putBytes(packed.array(), packed.length());
    out.putLong(lastDay);
    out.putLong(lastVersion);
    out.putLong(lastOffset);
  }

  public static LedgerPage readFrom(PackedBytes.Reader in) {
    return new LedgerPage(in.nextPacked(), in.nextInt(), in.nextLong(), in.nextLong());
  }

  Ledger.Change put(Observation observation) {
    Report report =
        new Report(
            observation.period().lastEpochDay(),
            ReportKind.of(observation),
            observation.cases(),
            observation.denominator(),
            observation.version(),
            observation.offset());
    if (packed.length() == 0 || report.day() > lastDay) {
      append(report);
      return Ledger.Change.ADDED;
    }
    List<Report> all = reports();
    int at = Collections.binarySearch(all, report, PLACE);
    Ledger.Change change = Ledger.Change.ADDED;
    if (at < 0) {
      all.add(-at - 1, report);
    } else if (PRECEDENCE.compare(report, all.get(at)) <= 0) {
      return Ledger.Change.NONE;
    } else {
      change =
          FIGURES.compare(report, all.set(at, report)) == 0
              ? Ledger.Change.CONFIRMED
              : Ledger.Change.REVISED;
    }
    packed = new PackedBytes(packed.length() + 32);
    lastDay = 0;
    lastVersion = 0;
    lastOffset = 0;
    all.forEach(this::append);
    return change;
  }

  List<Report> reports() {
    List<Report> all = new ArrayList<>();
    int day = 0;
    long version = 0;
    long offset = 0;
    for (PackedBytes.Reader in = packed.reader(); in.hasMore(); ) {
      int head = in.nextInt();
      day += head >> 3;
      version += in.nextLong();
      offset += in.nextLong();
      all.add(
          new Report(
              day,
              ReportKind.ALL.get(head & 7),
              in.nextDouble(),
              in.nextDouble(),
              version,
              offset));
    }
    return all;
  }

  private void append(Report report) {
    packed.putLong(((long) report.day() - lastDay) << 3 | report.kind().code());
    packed.putLong(report.version() - lastVersion);
    packed.putLong(report.offset() - lastOffset);
    packed.putDouble(report.cases());
    packed.putDouble(report.denominator());
    lastDay = report.day();
    lastVersion = report.version();
    lastOffset = report.offset();
  }
}
