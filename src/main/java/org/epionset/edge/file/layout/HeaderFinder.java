package org.epionset.edge.file.layout;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epionset.BadInputException;
import org.epionset.edge.file.Numbers;
import org.epionset.edge.file.Vocabulary;
import org.epionset.edge.file.dates.DateText;
import org.epionset.edge.file.dates.SeasonName;
import org.epionset.edge.file.format.Row;

/** Finds the row of column names among titles, export details, group names and units. */
final class HeaderFinder {
  private static final int SEARCHED_ROWS = 100;
  private static final int JUDGED_CELLS = 200;
  private static final int KNOWN_NAME_WEIGHT = 3;
  private static final int FULL_WIDTH_WEIGHT = JUDGED_CELLS * (1 + KNOWN_NAME_WEIGHT);
  private static final int DATA_RUN = 4;

  private HeaderFinder() {}

  static Header find(List<Row> rows, boolean lineList) {
    if (rows.isEmpty()) {
      throw new BadInputException("is empty");
    }
    boolean datesAlone =
        lineList
            && rows.stream().allMatch(row -> row.reach() == 1)
            && rows.get(0).cell(0).chars().noneMatch(Character::isDigit);
    int index = rows.get(0).line() == 0 || datesAlone ? 0 : best(rows, lineList);
    if (index < 0) {
      throw new BadInputException(
          rows.stream().allMatch(row -> row.cells().size() < 2)
              ? "has only one column; if its cells are split by a rare character, use --separator"
              : "has no header with rows below it; start with column names, such as"
                  + " region,date,cases");
    }
    Row row = rows.get(index);
    List<Row> sample = rows.subList(index + 1, rows.size());
    if (sample.isEmpty()) {
      throw new BadInputException("has no rows below its header");
    }
    // R's write.table gives the column of row names no cell in the header.
    if (row.cells().stream().map(Row::clean).allMatch(cell -> SeasonName.parse(cell).isPresent())
        && sample.stream().allMatch(below -> below.cells().size() == row.cells().size() + 1)) {
      List<String> names = Stream.concat(Stream.of(""), row.filled().stream()).toList();
      return new Header(row.line(), names, rows.subList(0, index), sample);
    }
    // Under merged cells and in pivot tables, some names stand one row higher.
    Row upper = index > 0 && rows.get(index - 1).filled().size() > 1 ? rows.get(index - 1) : row;
    List<String> names =
        IntStream.range(0, row.cells().size())
            .mapToObj(i -> row.cell(i).isEmpty() ? upper.cell(i) : row.cell(i))
            .toList();
    return new Header(row.line(), names, rows.subList(0, index), sample);
  }

  private static int best(List<Row> rows, boolean lineList) {
    int[] reaches = rows.stream().mapToInt(Row::reach).sorted().toArray();
    int usualReach = Math.max(2, reaches[reaches.length / 2]);
    int best = -1;
    int bestScore = 0;
    int dataRun = 0;
    for (int i = 0; i < Math.min(rows.size(), SEARCHED_ROWS) && dataRun < DATA_RUN; i++) {
      Row row = rows.get(i);
      if (i + 1 < rows.size() && isPivotCorner(row, rows.get(i + 1))) {
        return i + 1;
      }
      List<String> cells = row.filled().stream().limit(JUDGED_CELLS).toList();
      boolean full = row.reach() >= usualReach;
      if (!lineList
          && ((full && hasDatesAcross(rows, i, cells))
              || (dataRun == 0 && hasSeasonsAcross(rows, i, usualReach)))) {
        return i;
      }
      boolean dated = cells.stream().anyMatch(DateText::isDate);
      boolean data = dated || cells.stream().anyMatch(Numbers::isNumber);
      dataRun = full && data ? dataRun + 1 : 0;
      boolean likeData = dated || (dataRun > 1 && cells.stream().noneMatch(HeaderFinder::isKnown));
      int score = likeData || row.reach() < 2 ? 0 : score(row, cells, usualReach);
      if (score > bestScore) {
        best = i;
        bestScore = score;
      }
    }
    return best;
  }

  private static boolean isPivotCorner(Row row, Row next) {
    return next.cell(0).isEmpty() && KnownLayout.namesDimensions(row);
  }

  /** Scores a row as a header, which is as wide as the data and made of words, some familiar. */
  private static int score(Row row, List<String> cells, int usualReach) {
    List<String> words =
        cells.stream().filter(c -> !Numbers.isNumber(c) && !Numbers.isMissing(c)).toList();
    int known = (int) words.stream().distinct().filter(HeaderFinder::isKnown).count();
    int score = Math.min(words.size(), usualReach) + KNOWN_NAME_WEIGHT * known;
    boolean comment = row.cell(0).startsWith("#") && known < 2;
    boolean wide = row.reach() >= usualReach && (score > 0 || row.cell(0).isEmpty());
    return wide && !comment ? score + FULL_WIDTH_WEIGHT : score;
  }

  /** Whether the row has dates side by side, with figures and not more dates below them. */
  private static boolean hasDatesAcross(List<Row> rows, int index, List<String> cells) {
    Row row = rows.get(index);
    List<Integer> dated =
        IntStream.range(0, Math.min(row.reach(), JUDGED_CELLS))
            .filter(i -> DateText.isDate(row.cell(i)))
            .boxed()
            .toList();
    if (dated.size() < 2 || index + 1 == rows.size()) {
      return false;
    }
    Row next = rows.get(index + 1);
    long figures =
        dated.stream()
            .map(next::cell)
            .filter(c -> Numbers.isMissing(c) || (Numbers.isNumber(c) && !DateText.isDate(c)))
            .count();
    return figures * 2 > dated.size()
        && dated.stream().map(next::cell).noneMatch(c -> DateText.isDate(c) && !Numbers.isNumber(c))
        && (next.reach() > 1 || dated.size() * 2 >= cells.size())
        && dated.stream().map(row::cell).distinct().count() > 1;
  }

  /** Whether the row has seasons side by side, with a week and figures below them. */
  private static boolean hasSeasonsAcross(List<Row> rows, int index, int usualReach) {
    Row row = rows.get(index);
    List<Integer> seasons =
        IntStream.range(0, Math.min(row.reach(), JUDGED_CELLS))
            .filter(i -> isSeason(row.cell(i)))
            .boxed()
            .toList();
    int leastReach = seasons.size() == row.reach() ? Math.max(2, usualReach - 1) : usualReach;
    if (seasons.isEmpty() || index + 1 == rows.size() || row.reach() < leastReach) {
      return false;
    }
    // In a row of data, 202021 is a week or a count, and other numbers stand beside it.
    boolean data =
        row.filled().stream()
                .anyMatch(cell -> Numbers.isNumber(cell) && SeasonName.parse(cell).isEmpty())
            || (index > 0
                && seasons.size() == 1
                && row.filled().stream().noneMatch(HeaderFinder::isKnown));
    Row next = rows.get(index + 1);
    return !data
        && next.filled().stream().anyMatch(cell -> DateColumns.weekNumber(cell) > 0)
        && seasons.stream()
            .map(next::cell)
            .allMatch(
                cell -> (Numbers.isNumber(cell) || Numbers.isMissing(cell)) && !isSeason(cell));
  }

  private static boolean isSeason(String cell) {
    return SeasonName.parse(cell).filter(name -> !name.bareYear()).isPresent();
  }

  private static boolean isKnown(String name) {
    return Stream.of(
            Vocabulary.DATE,
            Vocabulary.WEEK,
            Vocabulary.YEAR,
            Vocabulary.REGION,
            Vocabulary.CASES,
            Vocabulary.COUNT,
            Vocabulary.DENOMINATOR)
        .anyMatch(words -> words.is(name));
  }
}
