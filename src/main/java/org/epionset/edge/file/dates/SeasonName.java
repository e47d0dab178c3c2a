package org.epionset.edge.file.dates;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.epionset.edge.file.Vocabulary;

/** A season as a file names it. A bare year is a season whose two years are not spelled out. */
public record SeasonName(int firstYear, int lastYear, boolean bareYear) {
  private static final int LONGEST = 64;
  private static final String YEAR = "((?:19|20)\\d\\d)";
  private static final Pattern TWO_YEARS =
      Pattern.compile(
          "\\D*?((?:19|20)\\d\\d|\\d\\d)(?: ?[-‐‑–—/\\\\._~] ?'?| | to"
              + " |\\.{2,3})((?:19|20)?\\d\\d)(?:[^\\d./-].*)?");
  private static final Pattern RUN_TOGETHER =
      Pattern.compile("\\D*?" + YEAR + "((?:19|20)?\\d\\d)");
  private static final Pattern ONE_YEAR =
      Pattern.compile(
          "(?:x|(?:season|saison|temporada|stagione|seizoen)[ ._]?)?" + YEAR + "(?:\\.0)?");

  public static Optional<SeasonName> parse(String text) {
    if (text.length() > LONGEST) {
      return Optional.empty();
    }
    Matcher m = ONE_YEAR.matcher(Vocabulary.fold(text));
    if (m.matches()) {
      int year = Integer.parseInt(m.group(1));
      return Optional.of(new SeasonName(year, year + 1, true));
    }
    if (!m.usePattern(TWO_YEARS).matches() && !m.usePattern(RUN_TOGETHER).matches()) {
      return Optional.empty();
    }
    int first = DateText.fullYear(m.group(1));
    int last = Integer.parseInt(m.group(2));
    boolean spelledOut = m.group(2).length() == 4;
    if (spelledOut && last == first) {
      return Optional.of(new SeasonName(first, first, false));
    }
    return last == (spelledOut ? first + 1 : (first + 1) % 100)
        ? Optional.of(new SeasonName(first, first + 1, false))
        : Optional.empty();
  }

  /** Whether the text has the shape of two years, even if they are mistyped. */
  public static boolean resembles(String text) {
    return text.length() <= LONGEST && TWO_YEARS.matcher(Vocabulary.fold(text)).matches();
  }

  /** The year of a week, in a season that starts with the given one. */
  public int yearOf(int week, int firstWeek) {
    return week >= firstWeek ? firstYear : lastYear;
  }
}
