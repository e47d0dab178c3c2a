package org.epionset.edge.config;

import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epionset.engine.settings.Field;

/**
 * When a digest is sent.
 *
 * @param days of the week, in that zone
 */
public record DigestSchedule(Set<DayOfWeek> days, LocalTime time, ZoneId zone) {
  private static final Pattern FORM =
      Pattern.compile("(?:([A-Za-z,]+) )?(\\d\\d:\\d\\d)(?: (\\S+))?");
  private static final DateTimeFormatter DAY =
      new DateTimeFormatterBuilder()
          .parseCaseInsensitive()
          .appendPattern("[EEEE][EEE]")
          .toFormatter(Locale.ENGLISH);

  static DigestSchedule of(Field field) {
    Matcher parts = FORM.matcher(field.text());
    try {
      if (parts.matches()) {
        return new DigestSchedule(
            parts.group(1) == null
                ? EnumSet.allOf(DayOfWeek.class)
                : Stream.of(parts.group(1).split(",", -1))
                    .map(day -> DAY.parse(day, DayOfWeek::from))
                    .collect(Collectors.toSet()),
            LocalTime.parse(parts.group(2)),
            parts.group(3) == null ? ZoneOffset.UTC : ZoneId.of(parts.group(3)));
      }
    } catch (DateTimeException e) {
      // Refused below.
    }
    throw field.mustBe(
        "a time with optional days and zone, as in 'Mon,Thu 08:00 Europe/Berlin' or '07:30'");
  }

  /** The last time that was due by now. */
  public Instant latest(Instant now) {
    return Stream.iterate(LocalDate.ofInstant(now, zone), day -> day.minusDays(1))
        .filter(day -> days.contains(day.getDayOfWeek()))
        .map(day -> ZonedDateTime.of(day, time, zone).toInstant())
        .filter(due -> !due.isAfter(now))
        .findFirst()
        .orElseThrow();
  }
}
