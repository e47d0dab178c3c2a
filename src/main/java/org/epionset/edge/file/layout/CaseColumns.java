package org.epionset.edge.file.layout;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.epionset.BadInputException;
import org.epionset.edge.file.Numbers;
import org.epionset.edge.file.ReadOptions.DecimalMark;
import org.epionset.edge.file.Vocabulary;
import org.epionset.edge.file.dates.DateText;
import org.epionset.edge.file.layout.Layout.Measure;

/** Chooses the columns that hold the figures. */
public final class CaseColumns {
  private static final int ROWS_THAT_SHOW_SPREAD = 8;

  /** A column that varies by less than this share of its mean may count sites, and not cases. */
  private static final double STEADY_SPREAD = 0.1;

  private static final double LIVELIER = 3;

  private static final List<Predicate<String>> PREFERENCE =
      List.of(
          name -> name.equalsIgnoreCase("cases"),
          Vocabulary.CASES::is,
          name -> Vocabulary.CASES.isIn(name) && isPlainCount(name),
          Vocabulary.COUNT::is,
          name -> Vocabulary.COUNT.isIn(name) && isPlainCount(name),
          Vocabulary.NUMBER::is,
          Vocabulary.RATE::is);

  private CaseColumns() {}

  /** A comma lists series; a plus sign adds columns up. */
  static List<Measure> named(List<String> typed, Header header) {
    List<List<Integer>> sums =
        typed.stream()
            .flatMap(word -> header.split(word, ",").stream())
            .map(sum -> header.findAll(List.of(sum), "+", "--cases"))
            .distinct()
            .toList();
    return measures(sums, header);
  }

  static List<Measure> detect(List<Integer> free, Header header, boolean hasRegion) {
    List<Integer> figures =
        free.stream()
            .filter(i -> isFigure(header.name(i)) || (free.size() == 1 && header.name(i).isEmpty()))
            .filter(i -> header.isNumeric(i) || Vocabulary.CASES.is(header.name(i)))
            .filter(i -> !isFurtherDate(i, header))
            .toList();
    if (figures.isEmpty()) {
      throw new BadInputException(
          "has no column of counts among "
              + BadInputException.list(header.names())
              + "; name it with --cases");
    }
    List<Integer> preferred =
        PREFERENCE.stream()
            .map(
                test ->
                    figures.stream()
                        .filter(
                            i ->
                                test.test(header.name(i))
                                    && !namesReporters(header.name(i))
                                    && !isRegionCode(header.name(i)))
                        .toList())
            .filter(columns -> !columns.isEmpty())
            .findFirst()
            .orElse(figures);
    if (preferred.size() == 1) {
      checkNoRival(preferred.get(0), figures, header);
    }
    boolean regionsAcross =
        !hasRegion
            && preferred.size() == figures.size()
            && mayBeRegions(figures.stream().map(header::name).toList());
    if (preferred.size() > 1
        && (!regionsAcross
            || preferred.stream().map(header::name).distinct().count() < preferred.size())) {
      throw new BadInputException(
          "several columns may hold the counts: "
              + header.labels(preferred)
              + "; choose with --cases");
    }
    return measures(preferred.stream().map(List::of).toList(), header);
  }

  /** Refuses a column with a vague name, such as "n", if another may well hold the figures. */
  private static void checkNoRival(int chosen, List<Integer> figures, Header header) {
    String name = header.name(chosen);
    if (Vocabulary.CASES.isIn(name) || Vocabulary.RATE.is(name)) {
      return;
    }
    double spread = spread(header.values(chosen));
    List<Integer> rivals =
        figures.stream()
            .filter(
                i ->
                    i != chosen
                        && !namesReporters(header.name(i))
                        && header.holds(i, Numbers::isNumber))
            .filter(i -> !Vocabulary.CUMULATIVE.isIn(header.name(i)))
            .filter(
                i ->
                    (Vocabulary.NUMBER.is(name) && isPlainCount(header.name(i)))
                        || (spread < STEADY_SPREAD
                            && spread(header.values(i))
                                > Math.max(STEADY_SPREAD, LIVELIER * spread)))
            .toList();
    if (!rivals.isEmpty()) {
      throw new BadInputException(
          "%s may count something other than cases, such as sites or samples, and %s may hold the figures; choose with --cases"
              .formatted(header.label(chosen), header.labels(rivals)));
    }
  }

  /** The standard deviation as a share of the mean; NaN if too few numbers show it. */
  private static double spread(List<String> cells) {
    double[] numbers =
        cells.stream()
            .filter(Numbers::isNumber)
            .mapToDouble(
                cell ->
                    Numbers.parse(
                        cell,
                        Numbers.fits(cell, DecimalMark.POINT)
                            ? DecimalMark.POINT
                            : DecimalMark.COMMA))
            .toArray();
    return numbers.length < ROWS_THAT_SHOW_SPREAD
        ? Double.NaN
        : Math.sqrt(StatUtils.variance(numbers)) / StatUtils.mean(numbers);
  }

  static boolean namesCounts(String name) {
    return Vocabulary.NUMBER.is(name)
        || Stream.of(Vocabulary.CASES, Vocabulary.COUNT, Vocabulary.RATE)
            .anyMatch(words -> words.isIn(name));
  }

  /** Whether the name counts reporters, as "lab count" does and "hospital admissions" does not. */
  public static boolean namesReporters(String name) {
    return Vocabulary.REPORTERS.isIn(name)
        && !Vocabulary.CASES.isIn(name)
        && !name.matches("(?i).*(admission|positive|detection|confirmed).*");
  }

  private static List<Measure> measures(List<List<Integer>> sums, Header header) {
    return sums.stream()
        .map(
            sum -> {
              String name = String.join("+", sum.stream().map(header::name).toList());
              return new Measure(sum, sums.size() == 1 ? "" : name, "");
            })
        .toList();
  }

  static boolean isFigure(String name) {
    if (isRegionCode(name)) {
      return true;
    }
    return !name.isEmpty()
        && !Vocabulary.CODE.isIn(name)
        && !name.startsWith("Unnamed: ")
        && !Vocabulary.key(name).matches(".*description|comments?|notes?")
        && Stream.of(
                Vocabulary.LABEL,
                Vocabulary.SEASON,
                Vocabulary.YEAR,
                Vocabulary.MONTH,
                Vocabulary.WEEK,
                Vocabulary.DATE,
                Vocabulary.STRATUM)
            .noneMatch(words -> words.is(name));
  }

  /** Short names in capitals are regions: ID is Idaho, NB New Brunswick and SE Sweden. */
  private static boolean isRegionCode(String name) {
    return name.matches("[A-Z]{2}") && !name.equals("KW");
  }

  /** Whether the names may all be regions. A mix such as "n_samples" and "load" cannot be. */
  private static boolean mayBeRegions(List<String> names) {
    long numbersOf =
        names.stream().filter(name -> name.matches("(?i)(n|num|number|anzahl)[ _].+")).count();
    return (numbersOf == 0 || numbersOf == names.size())
        && names.stream().noneMatch(CaseColumns::namesReporters);
  }

  /** Whether the column holds dates that look like numbers, such as 20210110. */
  private static boolean isFurtherDate(int column, Header header) {
    String name = header.name(column);
    return (Vocabulary.DATE.isIn(name) || Vocabulary.WEEK.isIn(name))
        && !Vocabulary.CASES.isIn(name)
        && header.holds(column, DateText::isDate);
  }

  private static boolean isPlainCount(String name) {
    return !Vocabulary.RATE.isIn(name) && !Vocabulary.CUMULATIVE.isIn(name) && !name.contains("%");
  }
}
