package org.epionset.edge.wire;

import java.time.Duration;
import java.time.Instant;
import org.epionset.BadInputException;
import org.epionset.avro.ObservationRecord;
import org.epionset.edge.config.FeedConventions;
import org.epionset.edge.config.KafkaSettings;
import org.epionset.edge.config.Topic;
import org.epionset.edge.file.Numbers;
import org.epionset.engine.series.Limits;
import org.epionset.engine.series.Observation;
import org.epionset.engine.series.Removal;
import org.epionset.engine.series.SeriesId;
import org.epionset.engine.series.Submission;
import org.epionset.math.calendar.Period;
import org.jspecify.annotations.Nullable;

/** Reads and checks the observation topic's records, Avro or JSON. For one thread. */
public final class ObservationDecoder {
  private static final long DAY = Duration.ofDays(1).toMillis();

  private final EvolvingReader<ObservationRecord> avro;
  private final FeedConventions conventions;

  public ObservationDecoder(FeedConventions conventions, KafkaSettings kafka) {
    this.conventions = conventions;
    avro =
        new EvolvingReader<>(
            new ObservationRecord(),
            kafka.schemas(),
            SchemaRegistry.of(kafka),
            kafka.name(Topic.OBSERVATIONS));
  }

  /** The value of the record that removes a series. */
  public static byte[] removal(SeriesId series, Instant reportedAt) {
    return JsonObservation.removal(series, reportedAt);
  }

  /**
   * Takes a record's value with its Kafka timestamp and offset, and the time of its arrival.
   *
   * @throws BadInputException with the reason, and nothing else, whatever the bytes
   */
  public Submission decode(byte @Nullable [] value, long timestamp, long offset, long now) {
    if (value == null || value.length == 0) {
      throw new BadInputException(
          "the record has no value; to withdraw a count, send it with cases null");
    }
    if (value.length > Limits.RECORD_BYTES) {
      throw new BadInputException(
          "the record has " + value.length + " bytes, above the limit of " + Limits.RECORD_BYTES);
    }
    if (!JsonObservation.matches(value)) {
      return observation(avro.read(value), timestamp, offset, now);
    }
    JsonFields json = JsonObservation.parse(value);
    if (!JsonObservation.isRemoval(json)) {
      return observation(JsonObservation.read(json, conventions), timestamp, offset, now);
    }
    return new Removal(
        SeriesId.of(json.text("region"), json.text("indicator", "")),
        version(JsonObservation.reportedAt(json), timestamp, now));
  }

  private static long version(@Nullable Instant reportedAt, long timestamp, long now) {
    return ReportTime.checked(
            reportedAt == null ? Instant.ofEpochMilli(Math.max(0, timestamp)) : reportedAt, now)
        .toEpochMilli();
  }

  private Observation observation(ObservationRecord record, long timestamp, long offset, long now) {
    Period period = conventions.period(record.getPeriod(), record.getDate());
    if (period.lastEpochDay() > now / DAY + Limits.DAYS_AHEAD) {
      throw new BadInputException("the date " + period.lastDay() + " is in the future");
    }
    long reportedAt = version(record.getReportedAt(), timestamp, now);
    Observation observation =
        Observation.of(
                conventions.series(record.getRegion(), record.getIndicator()),
                period,
                figure(record.getCases()),
                figure(record.getDenominator()))
            .withVersion(reportedAt, offset);
    return record.getCumulative() ? observation.asCumulative() : observation;
  }

  /** NaN for null, and for the numbers that mean "missing" in a file too, such as -99. */
  private static double figure(@Nullable Double value) {
    return value == null || (value < 0 && Numbers.isMissing(Numbers.spell(value)))
        ? Double.NaN
        : value;
  }
}
