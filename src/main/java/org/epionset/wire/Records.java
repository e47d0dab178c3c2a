package org.epionset.wire;

import java.nio.ByteBuffer;
import java.time.Instant;
import org.epionset.BadInputException;
import org.epionset.avro.AlarmRecord;
import org.epionset.avro.ObservationRecord;
import org.epionset.avro.RejectedRecord;
import org.epionset.avro.StatusRecord;
import org.epionset.feed.Limits;
import org.epionset.feed.Observation;
import org.epionset.monitor.Announcement;
import org.epionset.monitor.Assessment;
import org.epionset.monitor.Event;
import org.epionset.monitor.Explanation;
import org.epionset.monitor.Finding;
import org.epionset.monitor.NamedTable;
import org.epionset.monitor.Status;
import org.epionset.rule.Reading;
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

  public static AlarmRecord of(Event event) {
    Announcement announcement = event.announcement();
    AlarmRecord record = new AlarmRecord();
    record.setId(event.id());
    record.setRevision(announcement.revision());
    record.setEvent(announcement.standing() ? announcement.kind().name() : RETRACTED);
    record.setRetracts(announcement.standing() ? null : event.announcedId());
    record.setRegion(event.series().region());
    record.setIndicator(event.series().indicator());
    record.setSeason(event.season().year());
    record.setDate(event.period().lastDay());
    record.setPeriod(event.period().label());
    record.setIntensity(name(announcement.intensity()));
    record.setMessage(Explanation.of(event));
    Assessment seen = event.assessment();
    NamedTable table = event.table();
    if (seen != null && table != null) {
      Reading reading = seen.reading();
      record.setCases(known(seen.cases()));
      record.setDenominator(known(seen.denominator()));
      record.setExpected(known(seen.expected()));
      record.setStatistic(known(reading.statistic()));
      record.setBoundary(known(reading.boundary()));
      record.setPosterior(known(Explanation.posterior(new Finding(announcement.kind(), seen))));
      record.setLikeliestChange(event.season().period(Explanation.likeliestChange(seen)).lastDay());
      record.setIntensity(name(seen.intensity()));
      record.setRule(table.table().rule());
      record.setTable(table.name());
      if (table.table().rule().equals("uncertain")) {
        record.setBeforeCandidate(reading.beforeCandidate());
        record.setDuringCandidate(reading.duringCandidate());
      }
    }
    return record;
  }

  public static StatusRecord of(Status status) {
    StatusRecord record = new StatusRecord();
    record.setRegion(status.series().region());
    record.setIndicator(status.series().indicator());
    record.setSeason(status.season().year());
    record.setState(status.state().name());
    record.setLastReport(status.lastReport().lastDay());
    NamedTable table = status.table();
    if (table != null) {
      record.setRule(table.table().rule());
      record.setTable(table.name());
    }
    Assessment seen = status.assessment();
    if (seen != null) {
      Reading reading = seen.reading();
      record.setDate(status.season().period(seen.index()).lastDay());
      record.setPhase(seen.phase().name());
      record.setCases(known(seen.cases()));
      record.setDenominator(known(seen.denominator()));
      record.setExpected(known(seen.expected()));
      record.setStatistic(known(reading.statistic()));
      record.setBoundary(known(reading.boundary()));
      record.setProbabilityBefore(known(reading.before()));
      record.setProbabilityDuring(known(reading.during()));
      record.setProbabilityAfter(known(reading.after()));
      record.setIntensity(name(seen.intensity()));
    }
    return record;
  }

  /** Long bytes are cut, so that the rejection itself always fits a message. */
  public static RejectedRecord rejected(
      BadInputException fault,
      String topic,
      int partition,
      long offset,
      byte @Nullable [] key,
      byte @Nullable [] value) {
    return new RejectedRecord(
        String.valueOf(fault.getMessage()),
        topic,
        partition,
        offset,
        head(key),
        head(value),
        tooLong(key) || tooLong(value));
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

  private static @Nullable String name(@Nullable Enum<?> value) {
    return value == null ? null : value.name();
  }
}
