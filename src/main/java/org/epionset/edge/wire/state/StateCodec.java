package org.epionset.edge.wire.state;

import java.util.List;
import org.epionset.engine.monitor.Announcement;
import org.epionset.engine.monitor.Quarter;
import org.epionset.engine.monitor.SeriesState;
import org.epionset.engine.series.LedgerHead;
import org.epionset.engine.series.LedgerPage;
import org.epionset.engine.series.PackedBytes;
import org.epionset.engine.watch.EventKind;
import org.epionset.engine.watch.season.Intensity;
import org.epionset.math.calendar.Period;
import org.jspecify.annotations.Nullable;

/** A series' state as bytes: version 2 of the format. Lists of codes may only grow at their end. */
public final class StateCodec {
  public static final List<EventKind> KINDS =
      List.of(EventKind.ONSET, EventKind.INTENSITY, EventKind.END, EventKind.RISE, EventKind.FALL);
  static final List<Intensity> LEVELS =
      List.of(Intensity.LOW, Intensity.MEDIUM, Intensity.HIGH, Intensity.VERY_HIGH);

  private StateCodec() {}

  public static void write(SeriesState state, PackedBytes out) {
    LedgerHead ledger = state.ledger;
    ledger.page.writeTo(out);
    out.putLong(ledger.kinds);
    out.putLong(ledger.firstWeek);
    out.putPeriod(ledger.last());
    out.putLong(ledger.firstVersion);
    out.putLong(ledger.removedUntil);
    out.putLong(state.announcedUntil);

    WatchCodec.write(state.running, out);
    out.putLong(state.fingerprint);
    out.putLong(state.staleFrom);
    out.putLong(state.retiredBefore);
    out.putLong(state.lastArrival);
    out.putFlag(state.silent);
    out.putFlag(state.uncalibrated);
    out.putFlag(state.unwatched);
    out.putFlag(state.rising);
    // NEVER is stored as -1, which takes one byte.
    for (long time : new long[] {state.judgeAt, state.judgeBy, state.retireAt, state.timer}) {
      out.putLong(time == SeriesState.NEVER ? -1 : time);
    }
  }

  public static SeriesState readSeries(PackedBytes.Reader in) {
    SeriesState state = new SeriesState();
    LedgerHead ledger = state.ledger;
    ledger.page = LedgerPage.readFrom(in);
    ledger.kinds = in.nextInt();
    ledger.firstWeek = in.nextInt();
    Period last = in.nextPeriod();
    ledger.lastUnit = last.unit();
    ledger.lastDay = last.lastEpochDay();
    ledger.firstVersion = in.nextLong();
    ledger.removedUntil = in.nextLong();
    state.announcedUntil = in.nextInt();

    state.running = WatchCodec.read(in);
    state.fingerprint = in.nextLong();
    state.staleFrom = in.nextInt();
    state.retiredBefore = in.nextInt();
    state.lastArrival = in.nextLong();
    state.silent = in.nextFlag();
    state.uncalibrated = in.nextFlag();
    state.unwatched = in.nextFlag();
    state.rising = in.nextFlag();
    state.judgeAt = time(in);
    state.judgeBy = time(in);
    state.retireAt = time(in);
    state.timer = time(in);
    return state;
  }

  public static void write(Quarter quarter, PackedBytes out) {
    out.putLong(quarter.openedAt);
    WatchCodec.write(quarter.start, out);
    for (Announcement told : quarter.announcements) {
      out.putLong(KINDS.indexOf(told.kind()));
      out.putPeriod(told.period());
      out.putLong(told.season());
      out.putLong(told.intensity() == null ? -1 : LEVELS.indexOf(told.intensity()));
      out.putLong(told.revision());
      out.putFlag(told.standing());
    }
  }

  public static Quarter readQuarter(PackedBytes.Reader in) {
    Quarter quarter = new Quarter(in.nextLong());
    quarter.start = WatchCodec.read(in);
    while (in.hasMore()) {
      quarter.announcements.add(
          new Announcement(
              KINDS.get(in.nextInt()),
              in.nextPeriod(),
              in.nextInt(),
              level(in),
              in.nextInt(),
              in.nextFlag()));
    }
    return quarter;
  }

  public static @Nullable Intensity level(PackedBytes.Reader in) {
    int code = in.nextInt();
    return code < 0 ? null : LEVELS.get(code);
  }

  private static long time(PackedBytes.Reader in) {
    long time = in.nextLong();
    return time == -1 ? SeriesState.NEVER : time;
  }
}
