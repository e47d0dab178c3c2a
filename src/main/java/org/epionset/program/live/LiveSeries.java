package org.epionset.program.live;

import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.epionset.avro.StatusRecord;
import org.epionset.edge.wire.Envelope;
import org.epionset.edge.wire.StandingEvents;
import org.epionset.engine.plugin.view.SeriesView;
import org.epionset.engine.plugin.view.ShownEvent;
import org.epionset.engine.series.Names;
import org.epionset.engine.series.SeriesId;
import org.epionset.engine.signal.Announcement;
import org.epionset.engine.signal.Concern;
import org.jspecify.annotations.Nullable;

/**
 * What the alarm and status topics say of one series. It never changes, so threads may share it.
 */
public final class LiveSeries {
  private static final Duration WEEK = Duration.ofDays(7);

  // An event this far behind the latest report was history when it was loaded, and no news.
  static final int RECENT_DAYS = 21;

  private final SeriesId series;
  private final String searchable;
  private final @Nullable Envelope<StatusRecord> status;
  private final List<AlarmEntry> records;
  private final List<AlarmEntry> standing;

  LiveSeries(SeriesId series, String label) {
    this(series, Names.searchable(label), null, List.of(), List.of());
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

  /** The same series with only these events, each as of the end of its period. */
  LiveSeries with(Envelope<StatusRecord> own, Stream<AlarmEntry> events) {
    List<AlarmEntry> all = events.map(AlarmEntry::onTime).toList();
    return new LiveSeries(series, searchable, own, all, StandingEvents.of(all, AlarmEntry::record));
  }

  LiveSeries with(@Nullable Envelope<StatusRecord> latest) {
    return new LiveSeries(series, searchable, latest, records, standing);
  }

  /**
   * This very object if the record only repeats what is known, as after reannounce. Records that
   * were written the given time before it are let go.
   */
  LiveSeries with(AlarmEntry alarm, Duration kept) {
    AlarmEntry last = null;
    for (AlarmEntry each : records) {
      last = each.eventId().equals(alarm.eventId()) ? each : last;
    }
    boolean repeats =
        last != null
            && last.isRetraction() == alarm.isRetraction()
            && last.record().getRevision() >= alarm.record().getRevision();
    if (repeats || (last != null && !alarm.written().supersedes(last.written()))) {
      return this;
    }
    List<AlarmEntry> all = new ArrayList<>(records);
    all.removeIf(each -> each.at() < alarm.at() - kept.toMillis());
    all.add(alarm);
    return new LiveSeries(
        series, searchable, status, all, StandingEvents.of(all, AlarmEntry::record));
  }

  public SeriesId series() {
    return series;
  }

  /** Whether its name holds the text, which is {@link Names#plain}. */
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

  /** Why it needs a look, the most urgent first. */
  public List<Concern> concerns() {
    return Concern.of(
        standing.stream().map(AlarmEntry::announcement).filter(Objects::nonNull).toList(), status);
  }

  /** The record that opened the concern's signal, if it is about one. */
  public @Nullable AlarmEntry opening(Concern concern) {
    return standing.stream()
        .filter(
            entry -> concern.opening() != null && concern.opening().equals(entry.announcement()))
        .findAny()
        .orElse(null);
  }

  /**
   * The series' own curves with the events of the alarm topic, so that no page disagrees with that.
   */
  public SeriesView view(SeriesView own) {
    List<ShownEvent> events = new ArrayList<>();
    for (AlarmEntry entry : standing) {
      Announcement announced = entry.announcement();
      if (announced != null) {
        events.add(
            new ShownEvent(
                announced.kind(),
                announced.period(),
                announced.season(),
                entry.record().getIntensity(),
                entry.record().getMessage()));
      }
    }
    return new SeriesView(own.counts(), own.settings(), own.plan(), own.notes(), events);
  }

  /** Whether the event opened a signal while its watch's last one was still open. */
  public boolean reopens(AlarmEntry opening) {
    Announcement announced = opening.announcement();
    if (announced == null || announced.type().judgesSeasons()) {
      return false;
    }
    for (int i = standing.indexOf(opening) - 1; i >= 0; i--) {
      Announcement before = standing.get(i).announcement();
      if (before != null && before.type().equals(announced.type())) {
        return before.kind() == announced.kind();
      }
    }
    return false;
  }

  /** Whether a record is of the past seven days, and about a recent period. */
  public boolean isNews(AlarmEntry entry, long now) {
    return entry.at() > now - WEEK.toMillis() && isRecent(entry);
  }

  boolean isRecent(AlarmEntry entry) {
    return status == null
        || !entry
            .record()
            .getDate()
            .plusDays(RECENT_DAYS)
            .isBefore(status.record().getLastReport());
  }

  /** Whether the record's signal is not open, and has no record about a period after the date. */
  public boolean wasOverBy(AlarmEntry entry, LocalDate date) {
    return concerns().stream()
            .map(this::opening)
            .noneMatch(opening -> opening != null && opening.signal().equals(entry.signal()))
        && ofSignal(entry).noneMatch(each -> each.record().getDate().isAfter(date));
  }

  /** Whether all records of that one's signal were written within a day before the time. */
  public boolean isFirstHeardOf(AlarmEntry entry, long now) {
    return ofSignal(entry).allMatch(each -> each.at() > now - Duration.ofDays(1).toMillis());
  }

  private Stream<AlarmEntry> ofSignal(AlarmEntry entry) {
    return records.stream().filter(each -> each.signal().equals(entry.signal()));
  }

  /** Whether any standing event belongs to the signal. */
  public boolean stands(String signal) {
    return standing.stream().anyMatch(entry -> entry.signal().equals(signal));
  }

  public String searchable() {
    return searchable;
  }

  /** The last record that is news. */
  public @Nullable AlarmEntry news(long now) {
    for (int i = records.size() - 1; i >= 0 && records.get(i).at() > now - WEEK.toMillis(); i--) {
      if (isNews(records.get(i), now)) {
        return records.get(i);
      }
    }
    return null;
  }
}
