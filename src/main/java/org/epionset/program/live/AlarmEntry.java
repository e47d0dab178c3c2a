package org.epionset.program.live;

import java.util.Objects;
import org.epionset.avro.AlarmRecord;
import org.epionset.edge.wire.Envelope;
import org.epionset.edge.wire.WriteStamp;
import org.epionset.engine.series.SeriesId;
import org.epionset.engine.watch.EventKind;

/**
 * A record of the alarm topic.
 *
 * @param at when it was written, in milliseconds since the epoch
 */
public record AlarmEntry(Envelope<AlarmRecord> envelope, int partition, long at) {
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
  String eventId() {
    return Objects.requireNonNullElse(record().getRetracts(), record().getId());
  }

  boolean is(EventKind kind) {
    return record().getEvent().equals(kind.name());
  }
}
