package org.epionset.edge.file.layout;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.epionset.BadInputException;
import org.epionset.edge.file.Numbers;
import org.epionset.edge.file.Vocabulary;
import org.epionset.edge.file.dates.DateText;
import org.epionset.edge.file.dates.ReportTimes;
import org.epionset.edge.file.format.RowSource;

/** Chooses the column that says when a row became known. */
record ReportColumn(Header header, List<Integer> free) {
  private static final int REMEMBERED_ROWS = 200_000;

  static boolean isNamed(String name) {
    return Stream.of(Vocabulary.RELEASE, Vocabulary.REPORTED, Vocabulary.UPDATED)
        .anyMatch(words -> words.isIn(name));
  }

  /** The column of dates with such a name, or NONE. */
  int named(Predicate<String> name) {
    List<Integer> all = all(name);
    List<Integer> varying = all.stream().filter(this::varies).toList();
    if (varying.size() > 1) {
      throw new BadInputException(
          "each of "
              + header.labels(varying)
              + " may say when a row was known; choose with --as-of, or use --as-of none");
    }
    return Stream.concat(varying.stream(), all.stream()).findFirst().orElse(Layout.NONE);
  }

  List<Integer> all(Predicate<String> name) {
    return free.stream()
        .filter(i -> name.test(header.name(i)))
        .filter(
            i ->
                header.holds(i, DateText::isDate)
                    || (isDateByName(header.name(i)) && header.holds(i, ReportTimes::isTime)))
        .filter(
            i -> !header.holds(i, Numbers::isNumber) || !CaseColumns.namesCounts(header.name(i)))
        .toList();
  }

  /** A bare number such as 45300 is a date only where the name leaves no doubt. */
  private static boolean isDateByName(String name) {
    return Vocabulary.DATE.isIn(name) || Vocabulary.RELEASE.is(name);
  }

  boolean varies(int column) {
    return header.sample().stream()
            .map(row -> row.cell(column))
            .filter(ReportTimes::isTime)
            .distinct()
            .limit(2)
            .count()
        > 1;
  }

  /** Whether some period is reported again, in a row that differs in nothing but its figures. */
  static boolean revises(RowSource table, Layout layout) throws IOException {
    Header header = layout.header();
    List<Integer> labels =
        header.columns(
            i ->
                i != layout.asOf()
                    && (layout.region().contains(i)
                        || layout.date().columns().contains(i)
                        || i == layout.indicator()
                        || layout.strata().contains(i)
                        || Vocabulary.STRATUM.isIn(header.name(i))
                        || !header.isNumeric(i)));
    Map<List<String>, String> reported = new HashMap<>();
    boolean[] again = {false};
    table.scan(
        row -> {
          if (layout.filter().accepts(row)) {
            String time = row.cell(layout.asOf());
            String before = reported.put(labels.stream().map(row::cell).toList(), time);
            again[0] = before != null && !before.equals(time);
          }
          return !again[0] && reported.size() < REMEMBERED_ROWS;
        });
    return again[0];
  }
}
