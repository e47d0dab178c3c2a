package org.epionset.engine.series;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epionset.engine.series.delay.DelayEvidence;
import org.epionset.math.calendar.Period;
import org.epionset.math.calendar.PeriodUnit;
import org.jspecify.annotations.Nullable;

/**
 * The one place where a series' reports become its counts. It keeps the latest report of every
 * period, in season or not, on a page for each quarter. A quarter's counts depend on the reports
 * alone, never on their order, and on those of a few pages only. Where the series is an area, or
 * lies in one, its {@link AreaBook} adds to them.
 */
public final class Ledger {
  /** What a report did. */
  public enum Change {
    /** It is no later than the report in hand. */
    NONE,
    /** It is later, and says the same. */
    CONFIRMED,
    ADDED,
    REVISED
  }

  // A running total that falls corrects the periods of the year before it.
  private static final int CORRECTED_QUARTERS = 4;

  /** No count depends on a page that lies more quarters before its own. */
  public static final int FURTHEST_REACH = CORRECTED_QUARTERS;

  private static final int NEWEST_DAYS = 14;
  private static final int TOTALS = 0b111000;

  private final Counting counting;
  private final LedgerHead head;
  private final QuarterStore<LedgerPage> earlier;
  private final AreaBook area;

  public Ledger(
      Counting counting,
      LedgerHead head,
      QuarterStore<LedgerPage> earlier,
      QuarterStore<AreaPage> areaPages) {
    area = new AreaBook(counting, head, areaPages);
    this.counting = counting;
    this.head = head;
    this.earlier = earlier;
  }

  public static Ledger inMemory(Counting counting) {
    return new Ledger(counting, new LedgerHead(), QuarterStore.inMemory(), QuarterStore.inMemory());
  }

  public AreaBook area() {
    return area;
  }

  public void take(Submission submission) {
    if (submission instanceof Removal removal) {
      remove(removal);
    } else {
      file((Observation) submission);
    }
  }

  public Change file(Observation observation) {
    if (isRemoved(observation)) {
      return Change.NONE;
    }
    Period period = observation.period();
    int week = counting.weekOf(period);
    int quarter = Counting.quarterOf(week);
    int latest = hasReports() ? lastReportedQuarter() : quarter;
    head.firstReportedWeek = hasReports() ? Math.min(head.firstReportedWeek, week) : week;
    if (!hasReports() || isLater(period, head.lastReport())) {
      head.lastUnit = period.unit();
      head.lastDay = period.lastEpochDay();
    }
    head.kinds |= 1 << ReportKind.of(observation).code();
    head.firstVersion = Math.min(head.firstVersion, observation.version());

    if (quarter > latest) {
      earlier.put(latest, head.page);
      head.page = new LedgerPage();
    }
    if (quarter >= latest) {
      return head.page.put(observation);
    }
    LedgerPage page = Objects.requireNonNullElseGet(earlier.get(quarter), LedgerPage::new);
    Change change = page.put(observation);
    earlier.put(quarter, page);
    return change;
  }

  /** Whether the report was made before its series was removed. */
  public boolean isRemoved(Observation observation) {
    return head.removedUntil != LedgerHead.NEVER_REMOVED
        && observation.version() <= head.removedUntil;
  }

  /** Keeps only the reports that were made after the removal. */
  public void remove(Removal removal) {
    List<Observation> all = reports(removal.series());
    if (hasReports()) {
      IntStream.range(firstQuarter() - reach(), lastReportedQuarter()).forEach(earlier::remove);
    }
    head.clear();
    head.removedUntil = Math.max(head.removedUntil, removal.version());
    all.forEach(this::file);
  }

  /** The latest report of every period. */
  public List<Observation> reports(SeriesId series) {
    List<Observation> all = new ArrayList<>();
    for (int quarter = firstQuarter();
        hasReports() && quarter <= lastReportedQuarter();
        quarter++) {
      LedgerPage page = quarter == lastReportedQuarter() ? head.page : earlier.get(quarter);
      if (page != null) {
        page.reports().forEach(report -> all.add(report.of(series)));
      }
    }
    return all;
  }

  public boolean isEmpty() {
    return head.isEmpty();
  }

  /** Whether it has reports of its own, and not only sums of members. */
  public boolean hasReports() {
    return head.hasReports();
  }

  /** Whether the period is the one that an unbroken feed would send next. */
  public boolean isNext(Period period) {
    return period.unit() == head.lastUnit
        && period.lastEpochDay() == head.lastDay + period.unit().days();
  }

  /**
   * Whether each report is itself a count, with no days to sum, totals to subtract or rival kind or
   * sum.
   */
  public boolean countsAreAsReported() {
    return area.span() == null
        && !isMixed()
        && (head.kinds & TOTALS) == 0
        && (head.lastUnit != PeriodUnit.DAY || counting.dayByDay());
  }

  /** The first quarter whose counts the report may change. Ask before filing it. */
  public int firstQuarterAffectedBy(Observation observation) {
    if ((head.kinds >> ReportKind.of(observation).code() & 1) == 0) {
      return Integer.MIN_VALUE;
    }
    int week = Math.min(counting.weekOf(observation.period()), counting.weekOf(head.lastReport()));
    return Counting.quarterOf(week - (isMixed() ? 2 * ReportWindow.HABIT_WEEKS : 0))
        - ((head.kinds & TOTALS) == 0 ? 0 : CORRECTED_QUARTERS);
  }

  /** The kind of report whose figures count in the week of this one, which must be filed. */
  public ReportKind habitAt(Observation filed) {
    return isMixed()
        ? window(counting.quarterOf(filed.period())).habit(counting.weekOf(filed.period()))
        : ReportKind.of(filed);
  }

  public Period last() {
    return head.last();
  }

  /** The latest period of its own reports. */
  public Period lastReport() {
    return head.lastReport();
  }

  public long firstReportedAt() {
    return head.firstReportedAt();
  }

  /**
   * The epoch day as of which the counts are known: that of the latest report of the newest
   * periods. A correction of an old period says nothing of them. A file without report times is as
   * of its end.
   */
  public int dayKnown() {
    AreaSpan span = area.span();
    return Math.max(
        span == null ? Integer.MIN_VALUE : span.dayKnown(),
        hasReports() ? dayReported() : Integer.MIN_VALUE);
  }

  private int dayReported() {
    int latest = lastReportedQuarter();
    LedgerPage before =
        head.lastDay - NEWEST_DAYS < counting.firstDayOf(latest) ? earlier.get(latest - 1) : null;
    long time =
        Stream.concat(
                head.page.reports().stream(),
                before == null ? Stream.empty() : before.reports().stream())
            .filter(report -> report.day() > head.lastDay - NEWEST_DAYS)
            .mapToLong(LedgerPage.Report::version)
            .max()
            .orElse(0);
    return time > 0 ? (int) Duration.ofMillis(time).toDays() : head.lastDay;
  }

  public int firstWeek() {
    return head.firstWeek();
  }

  public int firstQuarter() {
    return Counting.quarterOf(firstWeek());
  }

  public int lastQuarter() {
    return counting.quarterOf(last());
  }

  /** Every period of the quarter, from the series' first week to its last finished period. */
  public List<Count> counts(int quarter) {
    return area.besideRests(countsAlone(quarter), quarter);
  }

  /** The same without the rest of its area. */
  public List<Count> countsAlone(int quarter) {
    int first = quarter * Counting.QUARTER_WEEKS;
    return area.withSums(
        hasReports() && quarter <= lastReportedQuarter()
            ? window(quarter)
                .counts(Math.max(first, head.firstReportedWeek), first + Counting.QUARTER_WEEKS)
            : List.of(),
        quarter);
  }

  /** The count that a report is, where {@link #countsAreAsReported}. */
  public Count countOf(Observation report) {
    Count count = new Count(report.period(), report.cases(), report.denominator());
    return head.area == null
        ? count
        : area.besideRests(List.of(count), counting.quarterOf(report.period())).get(0);
  }

  /** The counts of all quarters. The ledger must not be empty. */
  public SeriesCounts counts(SeriesId series, @Nullable DelayEvidence revisions) {
    List<Count> all = new ArrayList<>();
    for (int quarter = firstQuarter(); quarter <= lastQuarter(); quarter++) {
      all.addAll(counts(quarter));
    }
    return new SeriesCounts(series, last(), dayKnown(), counting.absent(), all, revisions);
  }

  /** Lets go of the first quarter. Its page stays for as long as later counts depend on it. */
  public void dropFirstQuarter() {
    int first = firstQuarter();
    earlier.remove(first - reach());
    head.firstReportedWeek = Math.max(head.firstReportedWeek, (first + 1) * Counting.QUARTER_WEEKS);
    area.dropThrough(first);
  }

  private int lastReportedQuarter() {
    return counting.quarterOf(head.lastReport());
  }

  /** How many pages on either side bear on a quarter's counts. */
  private int reach() {
    return (head.kinds & TOTALS) != 0 ? CORRECTED_QUARTERS : isMixed() ? 1 : 0;
  }

  private boolean isMixed() {
    return Integer.bitCount(head.kinds) > 1;
  }

  private boolean isLater(Period one, Period other) {
    int weeks = counting.weekOf(one) - counting.weekOf(other);
    int days = one.lastEpochDay() - other.lastEpochDay();
    return weeks != 0 ? weeks > 0 : days != 0 ? days > 0 : one.unit().code() < other.unit().code();
  }

  private ReportWindow window(int quarter) {
    int ahead = reach();
    int first = quarter - ahead;
    int latest = lastReportedQuarter();
    List<LedgerPage.Report> reports = new ArrayList<>();
    for (int each = first; each <= Math.min(latest, quarter + ahead); each++) {
      LedgerPage page = each == latest ? head.page : earlier.get(each);
      reports.addAll(page == null ? List.of() : page.reports());
    }
    return new ReportWindow(
        counting, head.kinds, reports, first, quarter + ahead, quarter + ahead >= latest);
  }
}
