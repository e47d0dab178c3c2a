package org.epionset.file.layout;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.epionset.BadInputException;
import org.epionset.file.ReadingNotes;
import org.epionset.file.Vocabulary;
import org.epionset.file.dates.DateText;
import org.epionset.file.layout.Layout.Measure;

/** Chooses the columns that hold the figures. */
final class CaseColumns {
  private static final List<Predicate<String>> PREFERENCE =
      List.of(
          name -> name.equalsIgnoreCase("cases"),
          Vocabulary.CASES::is,
          name -> Vocabulary.CASES.isIn(name) && isPlainCount(name),
          name -> Vocabulary.COUNT.is(name) || Vocabulary.NUMBER.is(name),
          name -> Vocabulary.COUNT.isIn(name) && isPlainCount(name),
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
              + ReadingNotes.list(header.names())
              + "; name it with --cases");
    }
    List<Integer> preferred =
        PREFERENCE.stream()
            .map(test -> figures.stream().filter(i -> test.test(header.name(i))).toList())
            .filter(columns -> !columns.isEmpty())
            .findFirst()
            .orElse(figures);
    boolean regionsAcross = !hasRegion && preferred.size() == figures.size();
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
    // Short names in capitals are regions: ID is Idaho, AR Arkansas and SE Sweden.
    if (name.matches("[A-Z]{2}") && !name.equals("KW")) {
      return true;
    }
    return !name.isEmpty()
        && !Vocabulary.CODE.isIn(name)
        && !name.startsWith("Unnamed: ")
        && Stream.of(
                Vocabulary.LABEL,
                Vocabulary.YEAR,
                Vocabulary.MONTH,
                Vocabulary.WEEK,
                Vocabulary.DATE,
                Vocabulary.STRATUM)
            .noneMatch(words -> words.is(name));
  }

  /** 20210110 is a number too. */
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
