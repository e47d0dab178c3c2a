package org.epionset.wire;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import org.epionset.BadInputException;
import org.epionset.avro.ObservationRecord;
import org.epionset.calendar.Period;
import org.epionset.feed.Limits;
import org.epionset.feed.Observation;
import org.epionset.feed.SeriesId;
import org.epionset.input.MissingMarks;
import org.jspecify.annotations.Nullable;

/** Reads and checks the observation topic's records, Avro or JSON. For one thread. */
public final class ObservationDecoder {
  private static final long DAY = Duration.ofDays(1).toMillis();

  // A version is the report time with the offset's low bits, which order reports of one
  // millisecond.
  private static final int OFFSET_BITS = 20;

  private final SingleObject<ObservationRecord> avro = new SingleObject<>(new ObservationRecord());
  private final FeedConventions conventions;
  private final Clock clock;

  public ObservationDecoder(FeedConventions conventions, Clock clock) {
    this.conventions = conventions;
    this.clock = clock;
  }

  /**
   * Takes a record's value with its Kafka timestamp and offset.
   *
   * @throws BadInputException with the reason, and nothing else, whatever the bytes
   */
  public Observation decode(byte @Nullable [] value, long timestamp, long offset) {
    if (value == null || value.length == 0) {
      throw new BadInputException(
          "the record has no value; to withdraw a count, send it with cases null");
    }
    if (value.length > Limits.RECORD_BYTES) {
      throw new BadInputException(
          "the record has " + value.length + " bytes, above the limit of " + Limits.RECORD_BYTES);
    }
    ObservationRecord record =
        JsonObservation.matches(value)
            ? JsonObservation.read(value, conventions)
            : avro.decode(value);
    Period period = conventions.period(record.getPeriod(), record.getDate());
    long now = clock.millis();
    if (period.lastEpochDay() > now / DAY + Limits.DAYS_AHEAD) {
      throw new BadInputException("the date " + period.lastDay() + " is in the future");
    }
    Instant reported =
        record.getReportedAt() == null
            ? Instant.ofEpochMilli(Math.max(0, timestamp))
            : record.getReportedAt();
    long reportedAt = ReportTime.checked(reported, now).toEpochMilli();
    Observation observation =
        Observation.of(
                SeriesId.of(record.getRegion(), record.getIndicator()),
                period,
                figure(record.getCases()),
                figure(record.getDenominator()))
            .withVersion((reportedAt << OFFSET_BITS) | (offset & ((1L << OFFSET_BITS) - 1)));
    return record.getCumulative() ? observation.asCumulative() : observation;
  }

  private static double figure(@Nullable Double value) {
    return value == null || MissingMarks.isSentinel(value) ? Double.NaN : value;
  }
}
