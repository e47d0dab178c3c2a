package org.epionset.edge.file;

import static org.epionset.BadInputException.quote;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Pattern;
import org.epionset.BadInputException;
import org.epionset.edge.file.ReadOptions.DecimalMark;
import org.epionset.engine.series.Limits;

/** Numbers as they are written around the world, and the marks that stand for none. */
public final class Numbers {
  private static final int LONGEST = 64;
  private static final Pattern WITH_POINT = grammar("\\.", ",");
  private static final Pattern WITH_COMMA = grammar(",", ".");
  private static final Pattern NOT_DIGITS = Pattern.compile("[ '’%]");
  private static final Pattern LIKE_THOUSANDS = Pattern.compile("-?[1-9]\\d{0,2}\\.\\d{3}");
  private static final Pattern SHORTENED_THOUSANDS =
      Pattern.compile("[1-9]\\d{0,2}(\\.\\d{3}){0,3}\\.\\d{1,3}");
  private static final Pattern MISSING =
      Pattern.compile(
          "n[./ ]{0,2}[adrcv]\\.?|nan|null|none|missing|unknown|suppressed|masked|redacted"
              + "|not (available|reported|applicable)|no data|insufficient data|k\\. ?a\\.|s/d"
              + "|#n/?[av]|<na>|\\\\n|x|\\[[a-z]]|[-–—.*:?/]{1,3}"
              + "|(<=?|≤) ?\\d+([.,]\\d+)?|\\d{1,2} ?(-|–|to) ?\\d{1,2}"
              + "|-(99+|88+|77+)([.,](0+|9+))?");

  private Numbers() {}

  /** Thousands may be set off by the other mark, a space or an apostrophe; lakhs too. */
  private static Pattern grammar(String decimal, String grouping) {
    String grouped = "[1-9]\\d{0,2}(?:,\\d\\d(?=,))*(?:[" + grouping + " '’]\\d{3})+";
    String body = "(?:(?:\\d+|%s)(?:%s\\d*)?|%s\\d+)".formatted(grouped, decimal, decimal);
    return Pattern.compile("[-+]?" + body + "(?:e[-+]?\\d{1,3})?(?: ?%)?");
  }

  /** NaN for an empty cell or a mark for missing. */
  public static double parse(String cell, DecimalMark mark) {
    if (isWhole(cell)) {
      return (double) Long.parseLong(cell);
    }
    if (isMissing(cell)) {
      return Double.NaN;
    }
    if (mark == DecimalMark.NONE) {
      return withoutFraction(cell);
    }
    if (!fits(cell, mark)) {
      String name = mark.name().toLowerCase(Locale.ROOT);
      throw new BadInputException(
          quote(cell)
              + " is not a number"
              + (isNumber(cell) ? " with a decimal " + name + " (see --decimal)" : ""));
    }
    String digits = NOT_DIGITS.matcher(fold(cell)).replaceAll("");
    return Double.parseDouble(
        mark == DecimalMark.POINT
            ? digits.replace(",", "")
            : digits.replace(".", "").replace(',', '.'));
  }

  private static double withoutFraction(String cell) {
    if (!SHORTENED_THOUSANDS.matcher(cell).matches()) {
      throw new BadInputException(quote(cell) + " is not a whole number (see --decimal)");
    }
    return Double.parseDouble(
        (cell + "00").substring(0, cell.lastIndexOf('.') + 4).replace(".", ""));
  }

  public static boolean isWhole(String cell) {
    for (int i = 0; i < cell.length(); i++) {
      if (cell.charAt(i) < '0' || cell.charAt(i) > '9') {
        return false;
      }
    }
    return !cell.isEmpty() && cell.length() < 18;
  }

  public static boolean isNumber(String cell) {
    return isWhole(cell) || fits(cell, DecimalMark.POINT) || fits(cell, DecimalMark.COMMA);
  }

  public static boolean isMissing(String cell) {
    return cell.isEmpty() || (cell.length() <= LONGEST && MISSING.matcher(fold(cell)).matches());
  }

  public static boolean fits(String cell, DecimalMark mark) {
    Pattern grammar = mark == DecimalMark.POINT ? WITH_POINT : WITH_COMMA;
    return cell.length() <= LONGEST && grammar.matcher(fold(cell)).matches();
  }

  /** Spells a number from a typed cell. 1.234 becomes "1.2340", so as not to read as thousands. */
  public static String spell(double number) {
    if (number == Math.rint(number) && Math.abs(number) <= Limits.COUNT) {
      return Long.toString((long) number);
    }

    if (!Double.isFinite(number) || Math.abs(number) > 1e18 || Math.abs(number) < 1e-18) {
      return number == 0 ? "0" : Double.toString(number);
    }
    String text = BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    return LIKE_THOUSANDS.matcher(text).matches() ? text + "0" : text;
  }

  /** Full-width digits and no-break spaces become plain ones. */
  private static String fold(String cell) {
    // A superscript is a footnote, not a digit.
    boolean footnoted = cell.chars().anyMatch(c -> Character.getType(c) == Character.OTHER_NUMBER);
    String plain = footnoted ? cell : Normalizer.normalize(cell, Normalizer.Form.NFKC);
    return plain.toLowerCase(Locale.ROOT).replace('−', '-');
  }
}
