package org.epionset.edge.legacy;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.epionset.engine.monitor.Mode;
import org.epionset.engine.monitor.Quarter;
import org.epionset.engine.monitor.Retention;
import org.epionset.engine.monitor.SeriesContext;
import org.epionset.engine.monitor.SeriesState;
import org.epionset.engine.plugin.Attention;
import org.epionset.engine.series.Counting;
import org.epionset.engine.series.Ledger;
import org.epionset.engine.series.LedgerHead;
import org.epionset.engine.series.Observation;
import org.epionset.engine.series.PackedBytes;
import org.epionset.engine.series.SeriesId;
import org.epionset.engine.signal.Announcement;
import org.epionset.math.calendar.Period;
import org.epionset.math.calendar.PeriodUnit;
import org.epionset.math.calendar.Season;
import org.epionset.math.calendar.SeasonCalendar;

/**
 * Reads version 1 of a series' state, which held a record for each season, into the ledger and the
 * quarters. The watches are then rebuilt by a replay, which finds what was announced and emits
 * nothing.
 */
public final class FirstStateReader {
  // The slot before a season's lead-in, from which the first report's slot was counted.
  private static final int NO_SLOT = -2;

  private record StoredSeason(Season season, PeriodUnit unit, boolean cumulative) {}

  private final SeriesId series;
  private final Counting counting;
  private final SeriesContext context;
  private final LedgerHead head = new LedgerHead();
  private final Ledger ledger;
  private Mode mode = Mode.CURRENT;

  private FirstStateReader(SeriesId series, Counting counting, SeriesContext context) {
    this.series = series;
    this.counting = counting;
    this.context = context;
    ledger = new Ledger(counting, head, context.pages(), context.areaPages());
  }

  /** From the record of the series with its latest season, and those of its other seasons. */
  public static SeriesState read(
      SeriesId series,
      byte[] latestSeason,
      Iterable<byte[]> others,
      Counting counting,
      SeriesContext context) {
    FirstStateReader reader = new FirstStateReader(series, counting, context);
    List<StoredSeason> seasons = new ArrayList<>();
    others.forEach(bytes -> seasons.add(reader.season(PackedBytes.Reader.of(bytes))));
    PackedBytes.Reader in = PackedBytes.Reader.of(latestSeason);
    StoredSeason latest = reader.season(in);
    seasons.add(latest);
    Period last = in.nextPeriod();
    long lastArrival = in.nextLong();
    int retiredThrough = in.nextInt();
    in.nextLong(); // When an earlier season was due.
    Set<String> gauges = SecondStateReader.gauges(in, 2);
    long timer = in.nextLong();

    reader.fileUnknown(last, latest.cumulative());
    if (counting.absentIsZero()) {
      seasons.forEach(season -> reader.fileTheWeeksAfter(season, last));
    }
    Integer firstOpen = null;
    if (latest.season().year() <= retiredThrough) {
      firstOpen = reader.ledger.lastQuarter() + 1;
    } else if (retiredThrough > 0) {
      int earliest =
          seasons.stream()
              .mapToInt(each -> counting.quarterOf(each.season().period(0)))
              .min()
              .orElseThrow();
      firstOpen = Math.min(earliest, reader.ledger.firstQuarter());
    }
    return new SeriesState(
        reader.head,
        new Retention(firstOpen, context.now()),
        reader.mode,
        null,
        null,
        lastArrival,
        gauges.contains(Attention.SILENT.gauge()),
        gauges,
        timer == Long.MAX_VALUE ? null : timer);
  }

  private StoredSeason season(PackedBytes.Reader in) {
    StoredSeason stored =
        new StoredSeason(in.nextSeason(), PeriodUnit.ofCode(in.nextInt()), in.nextFlag());
    Season season = stored.season();
    // The last report's slot, version and offset.
    in.nextLong();
    in.nextLong();
    in.nextLong();
    fileReports(stored, in.nextPacked().reader());
    long openedAt = in.nextLong();
    for (int left = in.nextInt(); left > 0; left--) {
      Announcement announced =
          SecondStateReader.announcement(
              in.nextInt(), season.period(in.nextInt()), season.year(), in);
      int number = counting.quarterOf(announced.period());
      Quarter quarter =
          Objects.requireNonNullElseGet(
              context.quarters().get(number), () -> new Quarter(openedAt, null));
      quarter.announcements.add(announced);
      context.quarters().put(number, quarter);
    }
    if (in.nextFlag()) {
      mode = new Mode.Waiting(Mode.EVERY_QUARTER, in.nextLong(), in.nextLong());
    }
    // The detector: its table, periods judged, last cases and denominator, version and array.
    in.nextLong();
    in.nextLong();
    in.nextDouble();
    in.nextDouble();
    in.nextLong();
    in.nextDoubles();
    return stored;
  }

  private void fileReports(StoredSeason stored, PackedBytes.Reader in) {
    int slot = NO_SLOT;
    long version = 0;
    long offset = 0;
    while (in.hasMore()) {
      slot += in.nextInt();
      double cases = in.nextDouble();
      double denominator = in.nextDouble();
      version += in.nextLong();
      offset += in.nextLong();
      Period period =
          new Period(
              stored.unit(),
              stored.season().firstEpochDay() + (slot + 1) * stored.unit().days() - 1);
      ledger.file(
          new Observation(
              series, period, cases, denominator, stored.cumulative(), version, offset));
    }
  }

  /** Version 1 kept no count between seasons, so those periods are missing and not zero. */
  private void fileTheWeeksAfter(StoredSeason stored, Period last) {
    Season season = stored.season();
    int nextStart =
        new SeasonCalendar(1, 53, counting.weeksForDays(), counting.dayByDay())
            .withWindowOf(season)
            .season(season.year() + 1, stored.unit())
            .firstEpochDay();
    for (Period period = new Period(stored.unit(), season.lastEpochDay()).plus(1);
        period.lastEpochDay() < Math.min(nextStart, last.lastEpochDay());
        period = period.plus(1)) {
      fileUnknown(period, stored.cumulative());
    }
  }

  /** A missing count that any real report replaces. */
  private void fileUnknown(Period period, boolean cumulative) {
    ledger.file(
        new Observation(series, period, Double.NaN, Double.NaN, cumulative, Long.MIN_VALUE, -1));
  }
}
