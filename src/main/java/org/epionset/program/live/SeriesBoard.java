package org.epionset.program.live;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.LocalDate;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.epionset.BadInputException;
import org.epionset.avro.AlarmRecord;
import org.epionset.avro.StatusRecord;
import org.epionset.edge.config.KafkaSettings;
import org.epionset.edge.config.Settings;
import org.epionset.edge.kafka.TopicEntry;
import org.epionset.edge.wire.Envelope;
import org.epionset.edge.wire.RecordReader;
import org.epionset.engine.area.Hierarchy;
import org.epionset.engine.calibration.WriteStamp;
import org.epionset.engine.series.SeriesId;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The news of every series, folded from the alarm and status topics. One thread may feed it each
 * topic, and any may read it.
 */
public final class SeriesBoard {
  private static final Logger LOG = LoggerFactory.getLogger(SeriesBoard.class);
  // A period stays in the job's state for its retention, and at most 16 months more.
  private static final Duration BEYOND_RETENTION = Duration.ofDays(2 * 365);

  private final Map<SeriesId, LiveSeries> all = new ConcurrentHashMap<>();
  private final Hierarchy places;
  private final Duration kept;
  private final AtomicLong changes = new AtomicLong();
  private final RecordReader<AlarmRecord> alarms;
  private final RecordReader<StatusRecord> statuses;
  private final Map<SeriesId, WriteStamp> statusTimes = new HashMap<>();

  private volatile LocalDate lastReport = LocalDate.of(1700, 1, 1);

  /** A board for the pages. A series can be found by its region's name too. */
  public SeriesBoard(KafkaSettings kafka, Hierarchy places) {
    this(kafka, places, Archive.KEPT);
  }

  /** A board that keeps a record only for as long as the job may repeat or retract it. */
  public static SeriesBoard recent(Settings settings) {
    return new SeriesBoard(
        settings.kafka(), Hierarchy.NONE, settings.monitor().retention().plus(BEYOND_RETENTION));
  }

  private SeriesBoard(KafkaSettings kafka, Hierarchy places, Duration kept) {
    this.places = places;
    this.kept = kept;
    alarms = new RecordReader<>(AlarmRecord::new, kafka);
    statuses = new RecordReader<>(StatusRecord::new, kafka);
  }

  /**
   * Returns the record, unless it only repeats what is known.
   *
   * @throws BadInputException if it is no alarm record
   */
  public @Nullable AlarmEntry takeAlarm(TopicEntry entry) {
    if (entry.value() == null) {
      return null;
    }
    AlarmEntry alarm =
        new AlarmEntry(
            Envelope.withHeaders(alarms.read(entry.value()), entry.headers()),
            entry.partition(),
            entry.timestamp());
    LiveSeries before = all.computeIfAbsent(alarm.series(), this::blank);
    LiveSeries after =
        all.merge(alarm.series(), before, (known, unused) -> known.with(alarm, kept));
    if (after.records().equals(before.records())) {
      return null;
    }
    changes.incrementAndGet();
    return alarm;
  }

  /** Likewise for a status, of which nothing is returned. */
  public void takeStatus(TopicEntry entry) {
    Envelope<StatusRecord> status =
        entry.value() == null
            ? null
            : Envelope.withHeaders(statuses.read(entry.value()), entry.headers());
    SeriesId series =
        status != null
            ? new SeriesId(status.record().getRegion(), status.record().getIndicator())
            : SeriesId.fromKey(
                entry.key() == null ? "" : new String(entry.key(), StandardCharsets.UTF_8));
    WriteStamp last = statusTimes.get(series);
    WriteStamp written = new WriteStamp(entry.partition(), entry.timestamp());
    if (last == null || written.supersedes(last)) {
      statusTimes.put(series, written);
      if (status != null && status.record().getLastReport().isAfter(lastReport)) {
        lastReport = status.record().getLastReport();
      }
      all.compute(series, (id, known) -> (known == null ? blank(id) : known).with(status));
      changes.incrementAndGet();
    }
  }

  void put(LiveSeries series) {
    all.put(series.series(), series);
  }

  LiveSeries blank(SeriesId series) {
    return new LiveSeries(series, places.label(series));
  }

  /** A taker that reports a record which it cannot read, and goes on. */
  public static Consumer<TopicEntry> lenient(Consumer<TopicEntry> taker) {
    return entry -> {
      try {
        taker.accept(entry);
      } catch (BadInputException e) {
        LOG.warn("Passing over {}: {}", entry.place(), e.getMessage());
      }
    };
  }

  public Collection<LiveSeries> all() {
    return all.values();
  }

  public @Nullable LiveSeries get(SeriesId series) {
    return all.get(series);
  }

  /** The latest period that any status has shown. */
  public LocalDate lastReport() {
    return lastReport;
  }

  /** Rises with every change. */
  public long changes() {
    return changes.get();
  }
}
