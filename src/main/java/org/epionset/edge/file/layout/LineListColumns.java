package org.epionset.edge.file.layout;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epionset.BadInputException;
import org.epionset.edge.file.Numbers;
import org.epionset.edge.file.Vocabulary;
import org.epionset.edge.file.dates.DateText;
import org.epionset.edge.file.dates.WrittenDate;

/** The columns of a line list, which has one row for each case. */
public record LineListColumns(Header header) {
  private static final Pattern CASE_ID =
      Pattern.compile(
          "(case|patient|person|record|subject|epi|fall|caso|cas)(id|no|nr|ref|identifier)"
              + "|id(case|patient|caso|cas|paciente)");

  /** The column that tells the cases apart, if one is named so. */
  public Optional<Integer> caseId() {
    return header.columns(this::isCaseId).stream().findFirst();
  }

  private boolean isCaseId(int column) {
    String key = Vocabulary.key(header.name(column));
    return CASE_ID.matcher(key).matches() || (key.matches("case|casenumber") && countsRows(column));
  }

  private boolean countsRows(int column) {
    List<String> values = header.values(column);
    return values.size() > 2
        && values.stream().allMatch(Numbers::isWhole)
        && IntStream.range(1, values.size())
            .allMatch(i -> Long.parseLong(values.get(i)) == Long.parseLong(values.get(i - 1)) + 1);
  }

  /** Columns whose names say that they hold counts. */
  public List<Integer> counts() {
    return header.columns(
        i ->
            CaseColumns.namesCounts(header.name(i))
                && CaseColumns.isFigure(header.name(i))
                && !isCaseId(i)
                && header.holds(i, Numbers::isNumber));
  }

  public List<Integer> dates() {
    return header.columns(
        i -> {
          String name = header.name(i);
          boolean named =
              Vocabulary.DATE.isIn(name)
                  || Vocabulary.WEEK.isIn(name)
                  || Vocabulary.ONSET.isIn(name);
          return !Vocabulary.BIRTH.isIn(name)
              && !Vocabulary.UPDATED.isIn(name)
              && !isCaseId(i)
              && (named || !Vocabulary.CODE.isIn(name))
              && header.holds(
                  i, cell -> named ? DateText.parseAnyOrder(cell).isPresent() : isPlainDay(cell));
        });
  }

  private static boolean isPlainDay(String cell) {
    return !Numbers.isNumber(cell)
        && DateText.parseAnyOrder(cell).orElse(null) instanceof WrittenDate.Day;
  }

  /** Whether the table describes people, and no column's name promises counts. */
  public boolean looksLikeOne() {
    boolean personal =
        header.names().stream().anyMatch(Vocabulary.ONSET::isIn)
            || (header.names().stream().anyMatch(LineListColumns::describesAPerson)
                && dates().stream().anyMatch(this::fallsOnSeveralWeekdays));
    boolean figureless = header.columns(i -> header.holds(i, Numbers::isNumber)).isEmpty();
    return (caseId().isPresent() || personal || figureless)
        && counts().isEmpty()
        && !dates().isEmpty();
  }

  private static boolean describesAPerson(String name) {
    return Vocabulary.key(name).equals("id")
        || Stream.of(Vocabulary.STRATUM, Vocabulary.BIRTH).anyMatch(words -> words.isIn(name));
  }

  /** Whether the dates fall on several weekdays. Those of a weekly table of age groups do not. */
  private boolean fallsOnSeveralWeekdays(int column) {
    return header.values(column).stream()
            .flatMap(cell -> DateText.parseAnyOrder(cell).stream())
            .filter(WrittenDate.Day.class::isInstance)
            .map(date -> ((WrittenDate.Day) date).date().getDayOfWeek())
            .distinct()
            .count()
        > 1;
  }

  /** Whether what was taken for the counts is a person's age, in a column such as age_years. */
  public boolean tookAgeForCounts(Layout layout) {
    String name = header.name(layout.measures().get(0).columns().get(0));
    return layout.measures().size() == 1
        && Vocabulary.STRATUM.isIn(name)
        && !name.matches(".*\\d.*");
  }

  /** The date by which cases are counted: the onset if there is one, and a report date last. */
  Optional<DateColumns> date(List<Integer> free) {
    List<Integer> all = dates().stream().filter(free::contains).toList();
    List<Integer> days =
        all.stream().filter(i -> DateColumns.of(List.of(i), header).holdsDays(header)).toList();
    List<Predicate<String>> preference =
        List.of(
            Vocabulary.ONSET::isIn,
            name -> !ReportColumn.isNamed(name),
            Vocabulary.REPORTED::isIn,
            name -> true);
    for (Predicate<String> test : preference) {
      List<Integer> found =
          (days.isEmpty() ? all : days).stream().filter(i -> test.test(header.name(i))).toList();
      if (found.size() > 1) {
        throw new BadInputException(
            "cases may be counted by any of " + header.labels(found) + "; choose with --date");
      }
      if (!found.isEmpty()) {
        return Optional.of(DateColumns.of(found, header));
      }
    }
    return Optional.empty();
  }
}
