package org.epionset.program.live;

import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.epionset.avro.StatusRecord;
import org.epionset.edge.wire.Envelope;
import org.epionset.edge.wire.StandingEvents;
import org.epionset.engine.monitor.Status;
import org.epionset.engine.series.SeriesId;
import org.epionset.engine.watch.EventKind;
import org.epionset.program.page.Attention;
import org.epionset.program.page.Wording;
import org.jspecify.annotations.Nullable;

/**
 * What the alarm and status topics say of one series. It never changes, so threads may share it.
 */
public final class LiveSeries {
  private static final Duration WEEK = Duration.ofDays(7);

  // An event this far behind the latest report was history when it was loaded, and no news.
  private static final int RECENT_DAYS = 21;

  private final SeriesId series;
  private final String searchable;
  private final @Nullable Envelope<StatusRecord> status;
  private final List<AlarmEntry> records;
  private final List<AlarmEntry> standing;

  LiveSeries(SeriesId series) {
    this(series, Wording.searchable(series.label()), null, List.of(), List.of());
  }

  private LiveSeries(
      SeriesId series,
      String searchable,
      @Nullable Envelope<StatusRecord> status,
      List<AlarmEntry> records,
      List<AlarmEntry> standing) {
    this.series = series;
    this.searchable = searchable;
    this.status = status;
    this.records = records;
    this.standing = standing;
  }

  LiveSeries with(@Nullable Envelope<StatusRecord> latest) {
    return new LiveSeries(series, searchable, latest, records, standing);
  }

  /** This very object if the record only repeats what is known, as after reannounce. */
  LiveSeries with(AlarmEntry told) {
    AlarmEntry last = null;
    for (AlarmEntry each : records) {
      last = each.eventId().equals(told.eventId()) ? each : last;
    }
    boolean repeats =
        last != null
            && last.isRetraction() == told.isRetraction()
            && last.record().getRevision() >= told.record().getRevision();
    if (repeats || (last != null && !told.written().supersedes(last.written()))) {
      return this;
    }
    List<AlarmEntry> all = new ArrayList<>(records);
    all.add(told);
    return new LiveSeries(
        series, searchable, status, all, StandingEvents.of(all, AlarmEntry::record));
  }

  public SeriesId series() {
    return series;
  }

  /** Whether its name holds the text, which is without case and accents. */
  public boolean matches(String search) {
    return searchable.contains(search);
  }

  /** Absent before the job has judged it, and after its removal. */
  public @Nullable Envelope<StatusRecord> status() {
    return status;
  }

  /** As they were written, retractions included. */
  public List<AlarmEntry> records() {
    return records;
  }

  /** In the order of their periods. */
  public List<AlarmEntry> standing() {
    return standing;
  }

  /** The RISE whose FALL has not come, unless the wave watch has been switched off since. */
  public @Nullable AlarmEntry openRise() {
    AlarmEntry rise = open(EventKind.RISE, EventKind.FALL);
    return rise == null
            || (status != null
                && isWaveWatchOff(status)
                && status.record().getLastReport().isAfter(rise.record().getDate()))
        ? null
        : rise;
  }

  /** The ONSET whose END has not come, unless its season has closed, which raises no END. */
  public @Nullable AlarmEntry openOnset() {
    AlarmEntry onset = open(EventKind.ONSET, EventKind.END);
    if (onset == null
        || status == null
        || status.record().getLastReport().isBefore(onset.record().getDate())) {
      return onset;
    }
    StatusRecord now = status.record();
    boolean closed =
        now.getSeason() > onset.record().getSeason()
            || isIn(Status.State.OFF_SEASON)
            || isIn(Status.State.NO_SEASON)
            || (now.getDate() != null && !now.getDate().plusDays(7).isAfter(now.getLastReport()));
    return closed ? null : onset;
  }

  public Set<Attention> attention() {
    Set<Attention> all = EnumSet.noneOf(Attention.class);
    if (openOnset() != null) {
      all.add(Attention.EPIDEMIC);
    }
    if (openRise() != null) {
      all.add(Attention.RISING);
    }
    if (isIn(Status.State.NO_DATA)) {
      all.add(Attention.SILENT);
    }
    if (status != null && isWaveWatchOff(status) && status.record().getTable() == null) {
      all.add(Attention.UNWATCHED);
    }
    return all;
  }

  /** The last record of the past seven days about a recent period. */
  public @Nullable AlarmEntry news(long now) {
    for (int i = records.size() - 1; i >= 0 && records.get(i).at() > now - WEEK.toMillis(); i--) {
      if (status == null
          || !records
              .get(i)
              .record()
              .getDate()
              .plusDays(RECENT_DAYS)
              .isBefore(status.record().getLastReport())) {
        return records.get(i);
      }
    }
    return null;
  }

  private @Nullable AlarmEntry open(EventKind opens, EventKind closes) {
    for (int i = standing.size() - 1; i >= 0 && !standing.get(i).is(closes); i--) {
      if (standing.get(i).is(opens)) {
        return standing.get(i);
      }
    }
    return null;
  }

  private boolean isIn(Status.State state) {
    return status != null && status.record().getState().equals(state.name());
  }

  /** Release 1.0.0 had no wave watch, and no such fact. */
  private static boolean isWaveWatchOff(Envelope<StatusRecord> status) {
    return status.facts().getOrDefault("wave", "UNWATCHED").equals("UNWATCHED");
  }
}
