package org.epionset.edge.file.dates;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epionset.edge.file.ReadOptions.DateOrder;

/** Parses ranges of days, such as "3-9 March 2025", in which one end may be shortened. */
final class DateRanges {
  private static final int LONGEST_SHORTENED = 31;
  private static final String YEAR = "(?:19|20)\\d\\d";
  private static final String NUMBERED = "(?:\\p{L}{2,9}[- ]?)?" + DateText.WEEK + " ?\\d\\d?";
  private static final String LABEL =
      "(?:" + YEAR + "[- ]?)?" + NUMBERED + "(?:[,/]? ?" + YEAR + "(?=[ :,]))?";
  private static final Pattern LABEL_AROUND =
      Pattern.compile(
          "^"
              + LABEL
              + "(?:[ :,][-–: ]*|(?=\\())| ?\\("
              + LABEL
              + "(?:[-,/ ]{1,2}"
              + YEAR
              + ")?\\)$");
  private static final Pattern WRAPPING =
      Pattern.compile("^[(\\[]?(?:(?:week of|from|vom|von|du|del|dal|de|van) )?|[)\\]]$");
  private static final Pattern BETWEEN =
      Pattern.compile(
          " ?(?:--|\\.\\.+|[-‐‑–—−~〜/_,]) ?|"
              + " (?:to|until|till|through|thru|bis|au|al|a|ate|hasta|tot|t/m) | ");
  private static final Pattern DURATION = Pattern.compile("(.+)/p(\\d\\d?)([dw])");
  private static final Pattern SHARED_MONTH =
      Pattern.compile("(\\p{L}{3,}\\.?) (\\d\\d?) ?(?:[-–—]|to) ?(\\d\\d?,? \\d{4})");
  private static final Pattern YEAR_FIRST = Pattern.compile(YEAR + "\\D.*");
  private static final Pattern DAY_ALONE = Pattern.compile("(\\d\\d?)(?:st|nd|rd|th|er|\\.|日)?");

  private DateRanges() {}

  /** Takes folded text. A label such as "week 40" is passed over, since the days say more. */
  static Optional<WrittenDate> parse(String labelled, DateOrder order) {
    String bare = LABEL_AROUND.matcher(labelled).replaceAll("");
    boolean openEnd = bare.startsWith("[") && bare.endsWith(")");
    String text = WRAPPING.matcher(bare).replaceAll("");
    Matcher m = DURATION.matcher(text);
    if (m.matches()) {
      int days = Integer.parseInt(m.group(2)) * (m.group(3).equals("w") ? 7 : 1);
      return day(m.group(1), order).flatMap(first -> range(first, first.plusDays(days - 1L)));
    }
    if (m.usePattern(SHARED_MONTH).matches()) {
      text = m.replaceFirst("$1 $2 - $1 $3");
    }
    for (Matcher gap = BETWEEN.matcher(text); gap.find(); ) {
      String left = text.substring(0, gap.start());
      String right = text.substring(gap.end());
      boolean dash = !gap.group().matches(" ?[/_,]? ?");
      Optional<WrittenDate> found = join(left, right, order, dash, openEnd ? 1 : 0);
      if (found.isPresent()) {
        return found;
      }
    }
    return Optional.empty();
  }

  private static Optional<WrittenDate> join(
      String left, String right, DateOrder order, boolean mayShorten, int excluded) {
    Optional<LocalDate> first = day(left, order);
    Optional<LocalDate> last = day(right, order);
    if (mayShorten && first.isEmpty() && !YEAR_FIRST.matcher(right).matches()) {
      first =
          last.flatMap(end -> completed(left, end, -1, year -> withYearLast(left, year), order));
    } else if (mayShorten && last.isEmpty() && YEAR_FIRST.matcher(left).matches()) {
      last = first.flatMap(start -> completed(right, start, 1, year -> year + "-" + right, order));
    }
    return first.isPresent() && last.isPresent()
        ? range(first.get(), last.get().minusDays(excluded))
        : Optional.empty();
  }

  private static String withYearLast(String part, int year) {
    return part + (part.matches("[\\d/-]+") ? "/" : part.matches("[\\d.]+\\d") ? "." : " ") + year;
  }

  /** The nearest day before or after the other end that the shortened text can mean. */
  private static Optional<LocalDate> completed(
      String part, LocalDate other, int direction, IntFunction<String> withYear, DateOrder order) {
    Stream<LocalDate> near =
        IntStream.rangeClosed(1, LONGEST_SHORTENED)
            .mapToObj(i -> other.plusDays((long) i * direction));
    Matcher alone = DAY_ALONE.matcher(part);
    if (alone.matches()) {
      return near.filter(day -> day.getDayOfMonth() == Integer.parseInt(alone.group(1)))
          .findFirst();
    }
    List<LocalDate> meant =
        Stream.of(other.getYear(), other.getYear() + direction)
            .flatMap(year -> day(withYear.apply(year), order).stream())
            .toList();
    return near.filter(meant::contains).findFirst();
  }

  private static Optional<LocalDate> day(String text, DateOrder order) {
    try {
      return DateText.isSerial(text) ? Optional.empty() : DateText.day(DateText.bare(text), order);
    } catch (DateTimeException noSuchDay) {
      return Optional.empty();
    }
  }

  private static Optional<WrittenDate> range(LocalDate first, LocalDate last) {
    if (last.isBefore(first)) {
      return Optional.empty();
    }
    return Optional.of(
        last.equals(first) ? new WrittenDate.Day(first) : new WrittenDate.Range(first, last));
  }
}
