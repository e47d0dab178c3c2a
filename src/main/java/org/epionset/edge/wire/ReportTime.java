package org.epionset.edge.wire;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.regex.Pattern;
import org.epionset.BadInputException;

/** The time at which a count was reported, which decides between two reports of one period. */
public final class ReportTime {
  private static final Pattern EPOCH_MILLIS = Pattern.compile("\\d{12,15}");

  // Allows for time zones and wrong clocks. A report from further ahead could not be revised.
  private static final long AHEAD = Duration.ofDays(1).toMillis();

  private ReportTime() {}

  public static Instant parse(String text) {
    try {
      if (EPOCH_MILLIS.matcher(text).matches()) {
        return Instant.ofEpochMilli(Long.parseLong(text));
      }
      Instant time =
          text.contains("T")
              ? OffsetDateTime.parse(text).toInstant()
              : LocalDate.parse(text).atStartOfDay(ZoneOffset.UTC).toInstant();
      return Instant.ofEpochMilli(time.toEpochMilli());
    } catch (DateTimeException | ArithmeticException e) {
      throw new BadInputException(
          BadInputException.quote(text)
              + " is no report time; give one such as 2025-01-24T09:00:00Z, a date, or milliseconds"
              + " since 1970",
          e);
    }
  }

  public static Instant checked(Instant time, long now) {
    if (time.toEpochMilli() < 0 || time.toEpochMilli() > now + AHEAD) {
      throw new BadInputException("the report time " + time + " is in the future or before 1970");
    }
    return time;
  }
}
