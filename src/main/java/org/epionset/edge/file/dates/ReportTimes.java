package org.epionset.edge.file.dates;

import static org.epionset.BadInputException.quote;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.epionset.BadInputException;
import org.epionset.edge.file.FileLimits;
import org.epionset.edge.file.ReadOptions.DateOrder;
import org.epionset.edge.file.Vocabulary;
import org.epionset.math.calendar.WeekSystem;

/** The times at which rows became known, in epoch milliseconds. A date is its start in UTC. */
public final class ReportTimes {
  public static final long DAY = Duration.ofDays(1).toMillis();
  private static final Pattern UNIX_TIME = Pattern.compile("[12]\\d{9}(\\d{3})?");
  private static final Pattern TIME =
      Pattern.compile(
          "(?:t| )(\\d\\d?):(\\d\\d)(?::(\\d\\d(?:[.,]\\d+)?))?(?: ?([ap])m)?[a-z ]*"
              + "(?:([-+])(\\d\\d):?(\\d\\d)?)?$");

  private final DateOrder order;
  private final WeekSystem weeks;
  private final LocalDate today;
  private final Map<String, Long> times = new HashMap<>();

  ReportTimes(DateOrder order, WeekSystem weeks, LocalDate today) {
    this.order = order;
    this.weeks = weeks;
    this.today = today;
  }

  public static boolean isTime(String text) {
    return UNIX_TIME.matcher(text).matches() || DateText.parseAnyOrder(text).isPresent();
  }

  /** The time as text, or its date alone at midnight. */
  public static String spell(long time) {
    return Instant.ofEpochMilli(time).toString().replace("T00:00:00Z", "");
  }

  public long of(String text) {
    if (times.size() > FileLimits.DATES) {
      times.clear();
    }
    return times.computeIfAbsent(text, this::resolve);
  }

  private long resolve(String text) {
    long time =
        UNIX_TIME.matcher(text).matches()
            ? Long.parseLong(text) * (text.length() > 10 ? 1 : 1000)
            : day(text).toEpochDay() * DAY + sinceMidnight(text);
    // The start of tomorrow is allowed, since that day has begun in some time zones.
    if (time < 0 || time > (today.toEpochDay() + 1) * DAY) {
      throw new BadInputException(
          "the report date " + quote(text) + " is in the future or before 1970");
    }
    return time;
  }

  /** What was reported in a week is known on its last day, or today while it runs. */
  private LocalDate day(String text) {
    WrittenDate written = DateText.parse(text, order).orElse(null);
    if (written instanceof WrittenDate.Day day) {
      return day.date();
    }
    LocalDate last;
    if (written instanceof WrittenDate.Week week) {
      last = weeks.week(week.year(), week.number()).lastDay();
    } else if (written instanceof WrittenDate.Range range) {
      last = range.last();
    } else {
      throw new BadInputException(
          text.isBlank()
              ? "the report date is empty (see --as-of)"
              : quote(text) + " is no report date, such as 2025-01-24 (see --as-of)");
    }
    return last.isAfter(today) && last.isBefore(today.plusWeeks(1)) ? today : last;
  }

  private static long sinceMidnight(String text) {
    Matcher time = TIME.matcher(Vocabulary.fold(text));
    if (!time.find()) {
      return 0;
    }
    double hours = part(time, 1);
    if (time.group(4) != null) {
      hours = hours % 12 + (time.group(4).equals("p") ? 12 : 0);
    }
    double offset = (60 * part(time, 6) + part(time, 7)) * ("-".equals(time.group(5)) ? -1 : 1);
    return Math.round(1000 * (60 * (60 * hours + part(time, 2) - offset) + part(time, 3)));
  }

  private static double part(Matcher time, int group) {
    return time.group(group) == null ? 0 : Double.parseDouble(time.group(group).replace(',', '.'));
  }
}
