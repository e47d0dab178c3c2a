package org.epionset.monitor;

import org.epionset.calendar.Period;
import org.epionset.calendar.PeriodUnit;
import org.epionset.feed.PackedBytes;

/** What each report of a series touches: its latest season, and when it next needs attention. */
public final class SeriesState {
  public static final long NEVER = Long.MAX_VALUE;

  SeasonState latest;

  // The latest period reported. A Period here would be garbage that every collection must trace.
  PeriodUnit lastUnit;
  int lastEpochDay;
  long lastArrival;

  /** Seasons up to this year have left the state, unless they are still found in it. */
  int retiredThrough;

  /** The earliest time at which a past season waits to be judged or expires. */
  long pastDueAt = NEVER;

  boolean silent;
  boolean uncalibrated;

  /** The timer that the platform has set; kept here to spare a second read of state. */
  public long timer = NEVER;

  SeriesState(SeasonState latest, Period lastReport) {
    this.latest = latest;
    lastUnit = lastReport.unit();
    lastEpochDay = lastReport.lastEpochDay();
  }

  public SeriesState copy() {
    SeriesState copy = new SeriesState(latest.copy(), lastReport());
    copy.lastArrival = lastArrival;
    copy.retiredThrough = retiredThrough;
    copy.pastDueAt = pastDueAt;
    copy.silent = silent;
    copy.uncalibrated = uncalibrated;
    copy.timer = timer;
    return copy;
  }

  Period lastReport() {
    return new Period(lastUnit, lastEpochDay);
  }

  public boolean silent() {
    return silent;
  }

  public boolean uncalibrated() {
    return uncalibrated;
  }

  public void writeTo(PackedBytes out) {
    latest.writeTo(out);
    out.putLong(lastUnit.code());
    out.putLong(lastEpochDay);
    out.putLong(lastArrival);
    out.putLong(retiredThrough);
    out.putLong(pastDueAt);
    out.putFlag(silent);
    out.putFlag(uncalibrated);
    out.putLong(timer);
  }

  public static SeriesState readFrom(PackedBytes.Reader in) {
    SeriesState state =
        new SeriesState(
            SeasonState.readFrom(in), new Period(PeriodUnit.ofCode(in.nextInt()), in.nextInt()));
    state.lastArrival = in.nextLong();
    state.retiredThrough = in.nextInt();
    state.pastDueAt = in.nextLong();
    state.silent = in.nextFlag();
    state.uncalibrated = in.nextFlag();
    state.timer = in.nextLong();
    return state;
  }
}
