package org.epionset.edge.wire;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecordBase;
import org.epionset.avro.AlarmRecord;
import org.epionset.avro.ObservationRecord;
import org.epionset.avro.RejectedRecord;
import org.epionset.avro.StatusRecord;
import org.epionset.engine.plugin.FactSheet;
import org.epionset.engine.plugin.Status;
import org.epionset.engine.series.Limits;
import org.epionset.engine.series.Observation;
import org.epionset.engine.series.SeriesId;
import org.epionset.engine.signal.Announcement;
import org.epionset.engine.signal.Event;
import org.jspecify.annotations.Nullable;

/** The product's values as the records of its topics. */
public final class Records {
  public static final String RETRACTED = "RETRACTED";

  private Records() {}

  public static ObservationRecord of(Observation observation, @Nullable Instant reportedAt) {
    return new ObservationRecord(
        observation.series().region(),
        observation.series().indicator(),
        observation.period().lastDay(),
        observation.period().unit().name(),
        known(observation.cases()),
        known(observation.denominator()),
        observation.cumulative(),
        reportedAt);
  }

  public static Envelope<AlarmRecord> of(Event event) {
    Announcement announcement = event.announcement();
    AlarmRecord record = new AlarmRecord();
    record.setId(event.id());
    record.setRevision(announcement.revision());
    record.setEvent(announcement.standing() ? announcement.kind().name() : RETRACTED);
    record.setRetracts(announcement.standing() ? null : event.announcedId());
    record.setRegion(event.series().region());
    record.setIndicator(event.series().indicator());
    record.setSeason(announcement.season());
    record.setDate(announcement.period().lastDay());
    record.setPeriod(announcement.period().label());
    record.setMessage(event.sentence());
    return filled(record, event.facts());
  }

  public static Envelope<StatusRecord> of(Status status) {
    StatusRecord record = new StatusRecord();
    record.setRegion(status.series().region());
    record.setIndicator(status.series().indicator());
    return filled(record, status);
  }

  public static Envelope<StatusRecord> removedStatus(SeriesId series) {
    StatusRecord record = new StatusRecord();
    record.setRegion(series.region());
    record.setIndicator(series.indicator());
    record.setState("");
    record.setLastReport(LocalDate.EPOCH);
    return Envelope.tombstoneOf(record);
  }

  /** Each value goes into the field of its name or, where there is none, beside the record. */
  private static <T extends SpecificRecordBase> Envelope<T> filled(T record, FactSheet values) {
    Map<String, Object> facts = new LinkedHashMap<>();
    values.forEach(
        (name, value) -> {
          Schema.Field field = record.getSchema().getField(name);
          if (field == null) {
            facts.put(name, value);
          } else {
            record.put(field.pos(), value);
          }
        });
    return new Envelope<>(record, facts);
  }

  /** Long bytes are cut, so that the rejection itself always fits a message. */
  public static RejectedRecord rejected(
      String reason,
      String topic,
      int partition,
      long offset,
      byte @Nullable [] key,
      byte @Nullable [] value) {
    return new RejectedRecord(
        reason, topic, partition, offset, head(key), head(value), tooLong(key) || tooLong(value));
  }

  private static @Nullable ByteBuffer head(byte @Nullable [] bytes) {
    return bytes == null
        ? null
        : ByteBuffer.wrap(bytes, 0, Math.min(bytes.length, Limits.RECORD_BYTES));
  }

  private static boolean tooLong(byte @Nullable [] bytes) {
    return bytes != null && bytes.length > Limits.RECORD_BYTES;
  }

  private static @Nullable Double known(double value) {
    return Double.isFinite(value) ? value : null;
  }
}
