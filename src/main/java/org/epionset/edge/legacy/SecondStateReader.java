package org.epionset.edge.legacy;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.epionset.engine.monitor.Mode;
import org.epionset.engine.monitor.Quarter;
import org.epionset.engine.monitor.Retention;
import org.epionset.engine.monitor.SeriesState;
import org.epionset.engine.monitor.WatchStates;
import org.epionset.engine.plugin.Attention;
import org.epionset.engine.plugin.EventKind;
import org.epionset.engine.series.LedgerHead;
import org.epionset.engine.series.PackedBytes;
import org.epionset.engine.signal.Announcement;
import org.epionset.engine.watch.season.SeasonType;
import org.epionset.engine.watch.wave.WaveType;
import org.epionset.math.calendar.Period;
import org.jspecify.annotations.Nullable;

/** Reads version 2 of a series' state and of its quarters, which release 1.1.0 wrote. */
public final class SecondStateReader {
  /** What versions 1 and 2 counted of all series, in the order in which they stored the counts. */
  public static final List<String> GAUGES =
      List.of(
          "series",
          "silentSeries",
          "uncalibratedSeries",
          "unwatchedSeries",
          "risingSeries",
          "ownPlans");

  private static final List<EventKind> KINDS =
      List.of(SeasonType.ONSET, SeasonType.INTENSITY, SeasonType.END, WaveType.RISE, WaveType.FALL);
  private static final List<String> LEVELS = List.of("LOW", "MEDIUM", "HIGH", "VERY_HIGH");

  // The three states followed one another under one number. Each has what is now its version 1.
  private static final List<String> STATES =
      List.of(SeasonType.INSTANCE.name(), WaveType.INSTANCE.name(), WatchStates.SCREEN);
  private static final int NO_STATES = 0;
  private static final int RELEASED_STATES = 3;

  private SecondStateReader() {}

  public static SeriesState series(byte[] bytes) {
    PackedBytes.Reader in = PackedBytes.Reader.of(bytes);
    LedgerHead ledger = LedgerHead.readReports(in);
    Integer announcedUntil = unlessLowest(in.nextInt());
    WatchStates running = states(in);
    // The plan's fingerprint and the first stale quarter. The whole series is judged anew.
    in.nextLong();
    in.nextLong();
    Integer firstOpen = unlessLowest(in.nextInt());
    long lastArrival = in.nextLong();
    Set<String> gauges = gauges(in, 4);
    Long judgeAt = time(in);
    Long judgeBy = time(in);
    Mode mode;
    if (announcedUntil != null && ledger.lastDay < announcedUntil) {
      mode = new Mode.Rebuilding(Objects.requireNonNullElse(judgeAt, 0L));
    } else {
      mode =
          judgeAt == null
              ? Mode.CURRENT
              : new Mode.Waiting(
                  Mode.EVERY_QUARTER, judgeAt, Objects.requireNonNullElse(judgeBy, judgeAt));
    }
    return new SeriesState(
        ledger,
        new Retention(firstOpen, time(in)),
        mode,
        running,
        announcedUntil,
        lastArrival,
        gauges.contains(Attention.SILENT.gauge()),
        gauges,
        time(in));
  }

  public static Quarter quarter(byte[] bytes) {
    PackedBytes.Reader in = PackedBytes.Reader.of(bytes);
    Quarter quarter = new Quarter(in.nextLong(), states(in));
    while (in.hasMore()) {
      quarter.announcements.add(announcement(in.nextInt(), in.nextPeriod(), in.nextInt(), in));
    }
    return quarter;
  }

  /** The rest of an announcement, which versions 1 and 2 stored alike. */
  static Announcement announcement(int kind, Period period, int season, PackedBytes.Reader in) {
    int level = in.nextInt();
    return new Announcement(
        KINDS.get(kind),
        period,
        season,
        level < 0 ? null : LEVELS.get(level),
        in.nextInt(),
        in.nextFlag(),
        null,
        false);
  }

  /** So many flags, for the gauges after the first. */
  static Set<String> gauges(PackedBytes.Reader in, int flags) {
    Set<String> gauges = new TreeSet<>();
    for (String gauge : GAUGES.subList(1, 1 + flags)) {
      if (in.nextFlag()) {
        gauges.add(gauge);
      }
    }
    return gauges;
  }

  private static @Nullable WatchStates states(PackedBytes.Reader in) {
    int version = in.nextInt();
    if (version == NO_STATES) {
      return null;
    }
    PackedBytes.Reader own = PackedBytes.Reader.of(in.nextBytes());
    WatchStates states = new WatchStates();
    if (version == RELEASED_STATES) {
      STATES.forEach(name -> states.restore(name, 1, own));
    }
    return states;
  }

  private static @Nullable Integer unlessLowest(int value) {
    return value == Integer.MIN_VALUE ? null : value;
  }

  private static @Nullable Long time(PackedBytes.Reader in) {
    long time = in.nextLong();
    return time == -1 ? null : time;
  }
}
