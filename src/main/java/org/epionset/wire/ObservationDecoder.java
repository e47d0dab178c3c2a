package org.epionset.wire;

import java.time.Duration;
import java.time.Instant;
import org.epionset.BadInputException;
import org.epionset.avro.ObservationRecord;
import org.epionset.calendar.Period;
import org.epionset.config.FeedConventions;
import org.epionset.file.MissingMarks;
import org.epionset.series.Limits;
import org.epionset.series.Observation;
import org.epionset.series.SeriesId;
import org.jspecify.annotations.Nullable;

/** Reads and checks the observation topic's records, Avro or JSON. For one thread. */
public final class ObservationDecoder {
  private static final long DAY = Duration.ofDays(1).toMillis();

  private final SingleObject<ObservationRecord> avro = new SingleObject<>(new ObservationRecord());
  private final FeedConventions conventions;

  public ObservationDecoder(FeedConventions conventions) {
    this.conventions = conventions;
  }

  /**
   * Takes a record's value with its Kafka timestamp and offset, and the time of its arrival.
   *
   * @throws BadInputException with the reason, and nothing else, whatever the bytes
   */
  public Observation decode(byte @Nullable [] value, long timestamp, long offset, long now) {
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
            .withVersion(reportedAt, offset);
    return record.getCumulative() ? observation.asCumulative() : observation;
  }

  private static double figure(@Nullable Double value) {
    return value == null || MissingMarks.isSentinel(value) ? Double.NaN : value;
  }
}
