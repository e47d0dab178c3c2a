package org.epionset.edge.file.dates;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.Month;
import java.time.format.TextStyle;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.epionset.edge.file.ReadOptions.DateOrder;
import org.epionset.edge.file.Vocabulary;
import org.epionset.math.calendar.WeekSystem;

/** The spellings of days and weeks. Only the tokens are split here; java.time judges the date. */
public final class DateText {
  private static final int LONGEST = 96;
  private static final int LAST_SHORT_YEAR = 69;
  private static final LocalDate SERIAL_ZERO = LocalDate.of(1899, 12, 30);
  private static final String YEAR = "((?:18|19|2[01])\\d\\d)";
  static final String WEEK =
      "(?:w|wk|week|kw|cw|ew|epiweek|woche|s|se|sem|semaine|semana|settimana|v|vecka|uge|uke)\\.?";
  private static final String GAP = "[-/_., ]{0,3}";

  private static final Pattern TIME =
      Pattern.compile(
          "(?:t|,? )\\d{1,2}:\\d\\d(?::\\d\\d(?:[.,]\\d+)?)?(?: ?[ap]m)?"
              + "(?: ?(?:z|utc|gmt|[a-z]{2,3}t))?(?: ?[-+]\\d\\d(?::?\\d\\d)?)?$");
  private static final Pattern WEEKDAY =
      Pattern.compile("^(?:mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:day)?\\.?,? ");
  private static final Pattern YEAR_WEEK =
      Pattern.compile(YEAR + GAP + "(?:" + WEEK + "[- ]?|年 ?第?)(\\d\\d?)[周週]?");
  private static final Pattern WEEK_YEAR =
      Pattern.compile(WEEK + " ?(\\d\\d?)(?:[-/_., ]{1,3}| of | de )" + YEAR);
  private static final Pattern WEEK_DAY = Pattern.compile(YEAR + "-?w(\\d\\d)-?([1-7])");
  // 2020.1 is left out: a spreadsheet writes both week 1 and week 10 that way.
  private static final Pattern YEAR_NUMBER =
      Pattern.compile(YEAR + "(?:[-/_ ]|\\.?(?=\\d\\d))(\\d\\d?)(?:\\.0)?");
  private static final Pattern NUMBER_YEAR = Pattern.compile("(\\d\\d?)[-/_. ]" + YEAR);
  private static final Pattern YEAR_FIRST =
      Pattern.compile("(\\d{4})[-/._ 年년] ?(\\d\\d?)[-/._ 月월] ?(\\d\\d?)[.日일]?");
  private static final Pattern COMPACT = Pattern.compile(YEAR + "(\\d\\d)(\\d\\d)(?:\\.0)?");
  // R puts an X before a column name that starts with a digit.
  private static final Pattern THREE_NUMBERS =
      Pattern.compile("x?(\\d\\d?)[-/._] ?(\\d\\d?)[-/._] ?(\\d{4}|\\d\\d)\\.?");
  private static final Pattern DAY_NAME_YEAR =
      Pattern.compile(
          "(\\d\\d?)(?:st|nd|rd|th|er| de(?= ))?[-/. ]{0,2}(\\p{L}{3,})(?: de)?"
              + GAP
              + "(\\d{4}|\\d\\d)");
  private static final Pattern NAME_DAY_YEAR =
      Pattern.compile("(\\p{L}{3,})" + GAP + "(\\d\\d?)(?:st|nd|rd|th)?[-/, ]{1,2}(\\d{4})");
  private static final Pattern YEAR_NAME_DAY =
      Pattern.compile(YEAR + "[-/ ](\\p{L}{3,})[-/ ](\\d\\d?)");
  private static final Pattern SERIAL = Pattern.compile("([3-5]\\d{4})(?:[.,]\\d+)?");
  private static final Pattern UNIX_TIME = Pattern.compile("([6-9]\\d{8}|[12]\\d{9})(?:000)?");

  private DateText() {}

  /** Whether the text looks like a date. A serial number does not, although it parses as one. */
  public static boolean isDate(String text) {
    return !isSerial(text) && parseAnyOrder(text).isPresent();
  }

  static boolean isSerial(String text) {
    return SERIAL.matcher(text).matches() || UNIX_TIME.matcher(text).matches();
  }

  public static Optional<WrittenDate> parseAnyOrder(String text) {
    return parse(text, DateOrder.DMY).or(() -> parse(text, DateOrder.MDY));
  }

  /** The order applies only to dates like 03/04/21 and 03/04/2021. */
  public static Optional<WrittenDate> parse(String text, DateOrder order) {
    if (text.length() < 5
        || text.length() > LONGEST
        || text.chars().noneMatch(Character::isDigit)) {
      return Optional.empty();
    }
    String folded = Vocabulary.fold(text);
    String date = bare(folded);
    try {
      return day(date, order)
          .<WrittenDate>map(WrittenDate.Day::new)
          .or(() -> week(date))
          .or(() -> WeekCodes.parse(folded))
          .or(() -> DateRanges.parse(folded, order));
    } catch (DateTimeException e) {
      return Optional.empty();
    }
  }

  /** The day of a timestamp, so that a file of them has no more different dates than days. */
  public static String withoutTime(String text) {
    if (text.indexOf(':') < 0 || text.length() > LONGEST) {
      return text;
    }
    return TIME.matcher(Vocabulary.fold(text)).replaceFirst("");
  }

  /** Folded text without its weekday and time. */
  static String bare(String text) {
    return WEEKDAY.matcher(TIME.matcher(text).replaceFirst("")).replaceFirst("");
  }

  static Optional<LocalDate> day(String text, DateOrder order) {
    Matcher m = YEAR_FIRST.matcher(text);
    if (m.matches() || m.usePattern(COMPACT).matches()) {
      return date(m.group(1), number(m, 2), m.group(3));
    }
    if (m.usePattern(THREE_NUMBERS).matches()) {
      return switch (order) {
        case DMY -> date(m.group(3), number(m, 2), m.group(1));
        case MDY -> date(m.group(3), number(m, 1), m.group(2));
        case YMD -> date(m.group(1), number(m, 2), m.group(3));
      };
    }
    if (m.usePattern(DAY_NAME_YEAR).matches() && Months.of(m.group(2)) > 0) {
      return date(m.group(3), Months.of(m.group(2)), m.group(1));
    }
    if (m.usePattern(NAME_DAY_YEAR).matches() && Months.of(m.group(1)) > 0) {
      return date(m.group(3), Months.of(m.group(1)), m.group(2));
    }
    if (m.usePattern(YEAR_NAME_DAY).matches() && Months.of(m.group(2)) > 0) {
      return date(m.group(1), Months.of(m.group(2)), m.group(3));
    }
    if (m.usePattern(WEEK_DAY).matches()) {
      LocalDate day = LocalDate.of(number(m, 1), 1, 4).plusWeeks(number(m, 2) - 1L);
      return Optional.of(day.plusDays((long) number(m, 3) - day.getDayOfWeek().getValue()))
          .filter(found -> WeekSystem.ISO.yearOf(found) == number(m, 1));
    }
    if (m.usePattern(SERIAL).matches()) {
      return Optional.of(SERIAL_ZERO.plusDays(number(m, 1)));
    }
    return m.usePattern(UNIX_TIME).matches()
        ? Optional.of(LocalDate.ofEpochDay(Long.parseLong(m.group(1)) / 86_400))
        : Optional.empty();
  }

  private static Optional<WrittenDate> week(String text) {
    Matcher m = YEAR_WEEK.matcher(text);
    boolean marked = m.matches() || m.usePattern(WEEK_YEAR).matches();
    if (!marked && !m.usePattern(YEAR_NUMBER).matches() && !m.usePattern(NUMBER_YEAR).matches()) {
      return Optional.empty();
    }
    int year = Math.max(number(m, 1), number(m, 2));
    int week = Math.min(number(m, 1), number(m, 2));
    return marked || (week >= 1 && week <= 53)
        ? Optional.of(new WrittenDate.Week(year, week, marked))
        : Optional.empty();
  }

  private static Optional<LocalDate> date(String year, int month, String day) {
    return year.length() < 2
        ? Optional.empty()
        : Optional.of(LocalDate.of(fullYear(year), month, Integer.parseInt(day)));
  }

  static int fullYear(String year) {
    int number = Integer.parseInt(year);
    return number + (year.length() > 2 ? 0 : number <= LAST_SHORT_YEAR ? 2000 : 1900);
  }

  private static int number(Matcher matcher, int group) {
    return Integer.parseInt(matcher.group(group));
  }

  /** Loaded only when a file spells months out. */
  private static final class Months {
    private static final Map<String, Integer> NUMBERS = new HashMap<>(Map.of("mrz", 3));

    static {
      for (String language : List.of("en", "de", "fr", "es", "pt", "it", "nl", "sv", "da")) {
        for (Month month : Month.values()) {
          for (TextStyle style : List.of(TextStyle.FULL, TextStyle.SHORT)) {
            String name = month.getDisplayName(style, Locale.forLanguageTag(language));
            NUMBERS.putIfAbsent(Vocabulary.fold(name).replace(".", ""), month.getValue());
          }
        }
      }
    }

    static int of(String name) {
      return NUMBERS.getOrDefault(name, 0);
    }
  }
}
