package org.epionset.edge.file.dates;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.TemporalAdjusters;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** DHIS2's weeks that say on which day they start, such as 2023SunW40, and its fortnights. */
final class WeekCodes {
  private static final List<String> STARTS =
      List.of("mon", "tue", "wed", "thu", "fri", "sat", "sun");
  private static final String KIND = "(?<kind>" + String.join("|", STARTS) + "|bi)[a-z]{0,6}?";
  private static final String YEAR = "(?<year>(?:19|20)\\d\\d)";
  private static final String WEEK = "w(?:eek)? ?(?<week>\\d\\d?)";
  private static final List<Pattern> SPELLINGS =
      Stream.of(
              YEAR + "[- ]?" + KIND + "[- ]?" + WEEK,
              KIND + "[- ]?" + WEEK + "[-, ]{1,3}" + YEAR,
              WEEK + " (?:\\d{4} ?)?" + KIND + " " + YEAR)
          .map(Pattern::compile)
          .toList();

  private WeekCodes() {}

  /** Takes folded text. */
  static Optional<WrittenDate> parse(String text) {
    return SPELLINGS.stream()
        .map(spelling -> spelling.matcher(text))
        .filter(Matcher::matches)
        .findFirst()
        .flatMap(WeekCodes::range);
  }

  /** Week 1 holds 4 January, on whichever day it starts. */
  private static Optional<WrittenDate> range(Matcher code) {
    int year = Integer.parseInt(code.group("year"));
    int start = STARTS.indexOf(code.group("kind"));
    long weeks = start < 0 ? 2 : 1;
    LocalDate first =
        LocalDate.of(year, 1, 4)
            .with(TemporalAdjusters.previousOrSame(DayOfWeek.of(Math.max(start, 0) + 1)))
            .plusWeeks(weeks * (Integer.parseInt(code.group("week")) - 1));
    return first.plusDays(3).getYear() == year
        ? Optional.of(new WrittenDate.Range(first, first.plusWeeks(weeks).minusDays(1)))
        : Optional.empty();
  }
}
