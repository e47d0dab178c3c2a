package org.epionset.edge.legacy;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.epionset.edge.wire.state.StateCodec;
import org.epionset.engine.monitor.Announcement;
import org.epionset.engine.monitor.Quarter;
import org.epionset.engine.monitor.SeriesContext;
import org.epionset.engine.monitor.SeriesState;
import org.epionset.engine.series.Counting;
import org.epionset.engine.series.Ledger;
import org.epionset.engine.series.Observation;
import org.epionset.engine.series.PackedBytes;
import org.epionset.engine.series.SeriesId;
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
  private final SeriesState state = new SeriesState();
  private final Ledger ledger;

  private FirstStateReader(SeriesId series, Counting counting, SeriesContext context) {
    this.series = series;
    this.counting = counting;
    this.context = context;
    ledger = new Ledger(counting, state.ledger, context.pages());
  }

  /** From the record of the series with its latest season, and those of its other seasons. */
  public static SeriesState read(
      SeriesId series,
      byte[] head,
      Iterable<byte[]> others,
      Counting counting,
      SeriesContext context) {
    FirstStateReader reader = new FirstStateReader(series, counting, context);
    List<StoredSeason> seasons = new ArrayList<>();
    others.forEach(
        bytes -> seasons.add(reader.season(new PackedBytes.Reader(bytes, bytes.length))));
    PackedBytes.Reader in = new PackedBytes.Reader(head, head.length);
    StoredSeason latest = reader.season(in);
    seasons.add(latest);
    Period last = in.nextPeriod();
    SeriesState state = reader.state;
    state.lastArrival = in.nextLong();
    int retiredThrough = in.nextInt();
    in.nextLong(); // When an earlier season was due.
    state.silent = in.nextFlag();
    state.uncalibrated = in.nextFlag();
    state.timer = in.nextLong();

    reader.fileUnknown(last, latest.cumulative());
    if (counting.absentIsZero()) {
      seasons.forEach(season -> reader.fileTheWeeksAfter(season, last));
    }
    if (latest.season().year() <= retiredThrough) {
      state.retiredBefore = reader.ledger.lastQuarter() + 1;
    } else if (retiredThrough > 0) {
      int earliest =
          seasons.stream()
              .mapToInt(each -> counting.quarterOf(each.season().period(0)))
              .min()
              .orElseThrow();
      state.retiredBefore = Math.min(earliest, reader.ledger.firstQuarter());
    }
    state.retireAt = context.now();
    return state;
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
      Announcement told =
          new Announcement(
              StateCodec.KINDS.get(in.nextInt()),
              season.period(in.nextInt()),
              season.year(),
              StateCodec.level(in),
              in.nextInt(),
              in.nextFlag());
      int number = counting.quarterOf(told.period());
      Quarter quarter =
          Objects.requireNonNullElseGet(
              context.quarters().get(number), () -> new Quarter(openedAt));
      quarter.announcements.add(told);
      context.quarters().put(number, quarter);
    }
    if (in.nextFlag()) {
      state.judgeAt = Math.min(state.judgeAt, in.nextLong());
      state.judgeBy = Math.min(state.judgeBy, in.nextLong());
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
