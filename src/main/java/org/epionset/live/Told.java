package org.epionset.live;

import java.util.Objects;
import org.epionset.avro.AlarmRecord;
import org.epionset.series.SeriesId;
import org.epionset.watch.EventKind;
import org.epionset.wire.Envelope;
import org.epionset.wire.Written;

/**
 * A record of the alarm topic.
 *
 * @param at when it was written, in milliseconds since the epoch
 */
public record Told(Envelope<AlarmRecord> envelope, int partition, long at) {
  public AlarmRecord record() {
    return envelope.record();
  }

  Written written() {
    return new Written(partition, at);
  }

  public SeriesId series() {
    return new SeriesId(record().getRegion(), record().getIndicator());
  }

  public boolean isRetraction() {
    return record().getRetracts() != null;
  }

  /** That of the event which it announces or retracts. */
  String eventId() {
    return Objects.requireNonNullElse(record().getRetracts(), record().getId());
  }

  boolean is(EventKind kind) {
    return record().getEvent().equals(kind.name());
  }
}
