package org.epionset.feed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.epionset.BadInputException;
import org.epionset.calendar.Period;
import org.epionset.calendar.PeriodUnit;
import org.epionset.calendar.Season;
import org.epionset.calendar.SeasonCalendar;

/**
 * The latest report of each period of one season. Reports lie packed in period order, so the next
 * period is an append and storing them is one copy.
 */
public final class SeasonCounts {
  /** What a report did. */
  public enum Change {
    /** It is older than the report in hand, or says the same. */
    NONE,
    ADDED,
    REVISED
  }

  // A slot is a reported period's place in the season. Running totals also need the one before it.
  private static final int LEAD_IN = -1;
  private static final int NO_SLOT = -2;

  // A weekly season, so that the buffer seldom grows.
  private static final int USUAL_BYTES = 400;

  private final Season season;
  private final PeriodUnit unit;
  private final boolean cumulative;
  private PackedBytes reports;
  private int lastSlot = NO_SLOT;
  private long lastVersion;
  private long lastOffset;

  private record Report(int slot, double cases, double denominator, long version, long offset) {}

  // The figures settle a full tie, so that the order of arrival never matters.
  private static final Comparator<Report> FIGURES =
      Comparator.comparingDouble(Report::cases).thenComparingDouble(Report::denominator);
  private static final Comparator<Report> PRECEDENCE =
      Comparator.comparingLong(Report::version)
          .thenComparingLong(Report::offset)
          .thenComparing(FIGURES);

  private SeasonCounts(Season season, PeriodUnit unit, boolean cumulative, PackedBytes reports) {
    this.season = season;
    this.unit = unit;
    this.cumulative = cumulative;
    this.reports = reports;
  }

  /** For reports of the same kind as the given one. */
  public static SeasonCounts empty(Season season, Observation like) {
    return new SeasonCounts(
        season, like.period().unit(), like.cumulative(), new PackedBytes(USUAL_BYTES));
  }

  /**
   * The seasons that a report bears on: its own, if any, and the next if it is that one's lead-in.
   */
  public static List<Season> seasonsOf(Observation observation, SeasonCalendar calendar) {
    Period period = observation.period();
    Season season = calendar.seasonAtOrBefore(period);
    Season next = observation.cumulative() ? calendar.seasonAtOrBefore(period.plus(1)) : season;
    List<Season> own = season.contains(period) ? List.of(season) : List.of();
    return next.equals(season) ? own : own.isEmpty() ? List.of(next) : List.of(season, next);
  }

  public SeasonCounts emptied() {
    return new SeasonCounts(season, unit, cumulative, new PackedBytes(0));
  }

  public SeasonCounts copy() {
    SeasonCounts copy = new SeasonCounts(season, unit, cumulative, reports.copy());
    copy.lastSlot = lastSlot;
    copy.lastVersion = lastVersion;
    copy.lastOffset = lastOffset;
    return copy;
  }

  public Season season() {
    return season;
  }

  public PeriodUnit unit() {
    return unit;
  }

  /** Whether a period of the season itself is reported. Until then its kind is not settled. */
  public boolean hasBegun() {
    return lastSlot >= 0;
  }

  public boolean isLike(Observation observation) {
    return observation.period().unit() == unit && observation.cumulative() == cumulative;
  }

  /**
   * The refusal of a report of another kind than the season's first, as the two cannot be compared.
   */
  public BadInputException unlike(Observation observation) {
    return new BadInputException(
        "this series reports "
            + kind(unit, cumulative)
            + " in season "
            + season.year()
            + ", not "
            + kind(observation.period().unit(), observation.cumulative()));
  }

  public boolean cumulative() {
    return cumulative;
  }

  /** Whether each report is a judged period as it stands, with no summing or differencing. */
  public boolean judgedAsReported() {
    return unit == season.unit() && !cumulative;
  }

  /** How many judged periods are over: a week of days is over with its last day. */
  public int finishedPeriods() {
    return Math.max(0, lastSlot + 1) / slotsPerPeriod();
  }

  /** Whether the period is the one that an unbroken feed would send next. */
  public boolean isNext(Period period) {
    return slotOf(period) == (lastSlot == NO_SLOT && !cumulative ? 0 : lastSlot + 1);
  }

  /** Whether the season has begun and its last period is not reported. */
  public boolean canCloseWithZero() {
    return !cumulative && lastSlot >= 0 && finishedPeriods() < season.periods();
  }

  /** No cases in the last period, as a report that any real one replaces. */
  public Observation closingZero(SeriesId series) {
    return Observation.of(series, new Period(unit, season.lastEpochDay()), 0)
        .withVersion(Long.MIN_VALUE);
  }

  public Change put(Observation observation) {
    Report report =
        new Report(
            slotOf(observation.period()),
            observation.cases(),
            observation.denominator(),
            observation.version(),
            observation.offset());
    if (report.slot() > lastSlot) {
      append(report);
      return Change.ADDED;
    }
    List<Report> all = unpack();
    int at = 0;
    while (all.get(at).slot() < report.slot()) {
      at++;
    }
    Change change = Change.ADDED;
    if (all.get(at).slot() == report.slot()) {
      Report old = all.remove(at);
      if (PRECEDENCE.compare(report, old) <= 0) {
        return Change.NONE;
      }
      change = FIGURES.compare(report, old) == 0 ? Change.NONE : Change.REVISED;
    }
    all.add(at, report);
    reports = new PackedBytes(reports.length() + 32);
    lastSlot = NO_SLOT;
    lastVersion = 0;
    lastOffset = 0;
    all.forEach(this::append);
    return change;
  }

  /** The finished periods. A week with a day missing is missing, not low. */
  public SeasonValues values(boolean absentIsZero) {
    // Index 0 is the lead-in.
    double[] cases = new double[lastSlot + 2];
    double[] denominators = new double[cases.length];
    Arrays.fill(cases, absentIsZero && !cumulative ? 0 : Double.NaN);
    Arrays.fill(denominators, Double.NaN);
    boolean[] present = new boolean[cases.length];
    for (Report report : unpack()) {
      cases[report.slot() - LEAD_IN] = report.cases();
      denominators[report.slot() - LEAD_IN] = report.denominator();
      present[report.slot() - LEAD_IN] = true;
    }
    if (cumulative) {
      for (int i = 1; absentIsZero && i < cases.length; i++) {
        cases[i] = present[i] ? cases[i] : cases[i - 1];
      }
      Arrays.setAll(cases, RunningTotals.of(cases)::increment);
    }
    return new SeasonValues(season, sums(cases), sums(denominators));
  }

  public void writeTo(PackedBytes out) {
    out.putSeason(season);
    out.putLong(unit.code());
    out.putFlag(cumulative);
    out.putLong(lastSlot);
    out.putLong(lastVersion);
    out.putLong(lastOffset);
    out.putBytes(reports.array(), reports.length());
  }

  public static SeasonCounts readFrom(PackedBytes.Reader in) {

    Season season = in.nextSeason();
    PeriodUnit unit = PeriodUnit.ofCode(in.nextInt());
    boolean cumulative = in.nextFlag();
    int lastSlot = in.nextInt();
    long lastVersion = in.nextLong();
    long lastOffset = in.nextLong();
    SeasonCounts counts = new SeasonCounts(season, unit, cumulative, in.nextPacked());
    counts.lastSlot = lastSlot;
    counts.lastVersion = lastVersion;
    counts.lastOffset = lastOffset;
    return counts;
  }

  private static String kind(PeriodUnit unit, boolean cumulative) {
    return (cumulative ? "running totals by " : "") + unit.plural();
  }

  private int slotOf(Period period) {
    int days = period.lastEpochDay() - season.firstEpochDay();
    return unit == PeriodUnit.DAY ? days : Math.floorDiv(days, 7);
  }

  private int slotsPerPeriod() {
    return season.unit().days() / unit.days();
  }

  private double[] sums(double[] slots) {
    double[] sums = new double[finishedPeriods()];
    for (int slot = 0; slot < sums.length * slotsPerPeriod(); slot++) {
      sums[slot / slotsPerPeriod()] += slots[slot - LEAD_IN];
    }
    return sums;
  }

  private void append(Report report) {
    reports.putLong((long) report.slot() - lastSlot);
    reports.putDouble(report.cases());
    reports.putDouble(report.denominator());
    reports.putLong(report.version() - lastVersion);
    reports.putLong(report.offset() - lastOffset);
    lastSlot = report.slot();
    lastVersion = report.version();
    lastOffset = report.offset();
  }

  private List<Report> unpack() {
    List<Report> all = new ArrayList<>();
    int slot = NO_SLOT;
    long version = 0;
    long offset = 0;
    for (PackedBytes.Reader in = reports.reader(); in.hasMore(); ) {
      slot += in.nextInt();
      double cases = in.nextDouble();
      double denominator = in.nextDouble();
      version += in.nextLong();
      offset += in.nextLong();
      all.add(new Report(slot, cases, denominator, version, offset));
    }
    return all;
  }
}
