package org.epionset.program.live;

import java.util.Objects;
import org.epionset.avro.AlarmRecord;
import org.epionset.edge.wire.AlarmRecords;
import org.epionset.edge.wire.Envelope;
import org.epionset.engine.calibration.WriteStamp;
import org.epionset.engine.series.SeriesId;
import org.epionset.engine.signal.Announcement;
import org.epionset.engine.signal.Event;
import org.epionset.math.calendar.Period;
import org.jspecify.annotations.Nullable;

/**
 * A record of the alarm topic.
 *
 * @param announcement what it announces or retracts; absent for a kind that this release does not
 *     know
 * @param at when it was written, in milliseconds since the epoch
 */
public record AlarmEntry(
    Envelope<AlarmRecord> envelope, @Nullable Announcement announcement, int partition, long at) {
  public AlarmEntry(Envelope<AlarmRecord> envelope, int partition, long at) {
    this(envelope, AlarmRecords.announcementOf(envelope), partition, at);
  }

  public AlarmRecord record() {
    return envelope.record();
  }

  WriteStamp written() {
    return new WriteStamp(partition, at);
  }

  public SeriesId series() {
    return new SeriesId(record().getRegion(), record().getIndicator());
  }

  public boolean isRetraction() {
    return record().getRetracts() != null;
  }

  /** That of the event which it announces or retracts. */
  public String eventId() {
    return Objects.requireNonNullElse(record().getRetracts(), record().getId());
  }

  /** The id of its signal. An opening that a release without signals announced has its own. */
  public String signal() {
    return envelope.get(Event.SIGNAL) instanceof String id ? id : eventId();
  }

  /**
   * The same as if it had been announced at the end of its period, as the events of a file are
   * taken to be.
   */
  AlarmEntry onTime() {
    return new AlarmEntry(
        envelope, announcement, partition, Period.endOf((int) record().getDate().toEpochDay()));
  }

  /** The name of the kind that it announces or retracts, if that can be told. */
  public String kind() {
    return announcement == null ? record().getEvent() : announcement.kind().name();
  }
}
