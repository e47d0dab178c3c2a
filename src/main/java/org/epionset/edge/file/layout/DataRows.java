package org.epionset.edge.file.layout;

import java.io.IOException;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epionset.BadInputException;
import org.epionset.edge.file.FileLimits;
import org.epionset.edge.file.Numbers;
import org.epionset.edge.file.ReadOptions.DateOrder;
import org.epionset.edge.file.ReadingNotes;
import org.epionset.edge.file.Vocabulary;
import org.epionset.edge.file.dates.DateText;
import org.epionset.edge.file.dates.WrittenDate;
import org.epionset.edge.file.format.Row;
import org.epionset.edge.file.format.RowSource;

/** The rows of a table that hold data: not comments, units, totals, footnotes or filtered rows. */
public final class DataRows {
  private static final int FOOTNOTES = 100;
  // Some publishers end a week on the first day of the next.
  private static final int LONGEST_WEEK = 8;

  private final RowSource table;
  private final Layout layout;
  private final Header header;
  private final int width;
  private final boolean needsEveryCell;
  private final int otherBound;
  private final Map<List<String>, Long> lengths = new HashMap<>();

  public DataRows(RowSource table, Layout layout, boolean lineList) {
    otherBound = lineList ? Layout.NONE : layout.otherBound();
    this.table = table;
    this.layout = layout;
    this.header = layout.header();
    this.width = new Row(header.line(), header.names()).reach();
    // Some exporters leave out the empty cells that end a row; then many rows are short.
    long shortRows =
        header.sample().stream()
            .filter(row -> row.reach() > 1 && row.cells().size() < width)
            .count();
    boolean ragged = shortRows >= 3 && shortRows * 5 >= header.sample().size();
    this.needsEveryCell = table.writesEveryCell() && !ragged;
  }

  public void forEach(Consumer<Row> data) throws IOException {
    forEach(data, (row, cause) -> {}, row -> {});
  }

  public void forEach(Consumer<Row> data, BiConsumer<Row, String> bad, Consumer<Row> other)
      throws IOException {
    // A lone text is a footnote only if no data follows it.
    List<Row> loneTexts = new ArrayList<>();
    table.scan(
        row -> {
          if (row.line() <= header.line()) {
            return true;
          }
          if (row.fault() != null) {
            bad.accept(row, row.fault());
          } else if (isDecoration(row)) {
            other.accept(row);
          } else if (isLoneText(row) && loneTexts.size() < FOOTNOTES) {
            loneTexts.add(row);
          } else {
            loneTexts.forEach(text -> route(text, data, bad));
            loneTexts.clear();
            route(row, data, bad);
          }
          return true;
        });
    loneTexts.forEach(other);
  }

  private void route(Row row, Consumer<Row> data, BiConsumer<Row, String> bad) {
    if (!hasRightWidth(row)) {
      bad.accept(
          row,
          "the row has %s, but the header has %s"
              .formatted(ReadingNotes.count(row.cells().size(), "cell"), width));
    } else if (layout.filter().accepts(row)) {
      long days = daysOf(row);
      if (days > LONGEST_WEEK) {
        bad.accept(
            row,
            "by %s the row covers %s days, but counts must be weekly or daily"
                .formatted(
                    header.labels(List.of(layout.date().columns().get(0), otherBound)), days));
      } else {
        data.accept(row);
      }
    }
  }

  /**
   * The length of the row's period, with day and month in whichever order makes it shortest; 0
   * where that is not given.
   */
  private long daysOf(Row row) {
    if (otherBound == Layout.NONE || lengths.size() > FileLimits.DATES) {
      return 0;
    }
    return lengths.computeIfAbsent(
        List.of(layout.date().text(row, ""), row.cell(otherBound)),
        ends ->
            Stream.of(DateOrder.DMY, DateOrder.MDY)
                .flatMap(
                    order ->
                        DateText.parse(ends.get(0), order).orElse(null)
                                    instanceof WrittenDate.Day one
                                && DateText.parse(ends.get(1), order).orElse(null)
                                    instanceof WrittenDate.Day other
                            ? Stream.of(
                                Math.abs(ChronoUnit.DAYS.between(one.date(), other.date())) + 1)
                            : Stream.empty())
                .min(Comparator.naturalOrder())
                .orElse(0L));
  }

  private boolean hasRightWidth(Row row) {
    int cells = row.cells().size();
    return cells > header.names().size()
        ? row.reach() <= header.names().size()
        : cells >= width || !needsEveryCell;
  }

  private boolean isLoneText(Row row) {
    if (row.reach() != 1) {
      return false;
    }
    String text = row.cell(0);
    boolean emptyRowOfPivot = layout.hasDatesAcross() && layout.publisher() == KnownLayout.SURVSTAT;
    boolean undatedCase = width == 1 && Numbers.isMissing(text);
    return !emptyRowOfPivot
        && !undatedCase
        && !Character.isDigit(text.charAt(0))
        && text.lines().count() == 1
        && !DateText.isDate(text)
        && !text.matches(".*[,;\t|]\\d.*[,;\t|]\\d.*");
  }

  private boolean isDecoration(Row row) {
    String first = row.cell(0);
    if (first.startsWith("#") && (row.reach() == 1 || !hasRightWidth(row) || !isDated(row))) {
      return true;
    }
    if (first.equals(header.name(0)) && row.cell(1).equals(header.name(1))) {
      return true;
    }
    if (layout.date().columns().isEmpty()) {
      return isUnits(row) || isTotalOfOthers(row);
    }
    String date = row.cell(layout.date().columns().get(0));
    if (!date.isEmpty() && Character.isDigit(date.charAt(0))) {
      return false;
    }
    boolean total =
        Vocabulary.TOTAL.is(date)
            || (date.isEmpty() && row.filled().stream().anyMatch(Vocabulary.TOTAL::is));
    return total || isUnits(row);
  }

  private boolean isDated(Row row) {
    String date = layout.date().text(row, layout.measures().get(0).date());
    return DateText.parseAnyOrder(date).isPresent();
  }

  private boolean isTotalOfOthers(Row row) {
    return IntStream.concat(IntStream.of(0), layout.region().stream().mapToInt(column -> column))
            .anyMatch(column -> Vocabulary.TOTAL.is(row.cell(column)))
        && header.sample().stream().filter(other -> other.reach() > 1).limit(2).count() > 1;
  }

  /** Whether the row gives units: it is the first, and has texts but no date or number. */
  private boolean isUnits(Row row) {
    return row.line() == header.sample().get(0).line()
        && !layout.measures().get(0).columns().isEmpty()
        && row.filled().stream().noneMatch(c -> Numbers.isNumber(c) || DateText.isDate(c))
        && (row.filled().stream().allMatch(Numbers::isMissing)
            || layout.measures().stream()
                .anyMatch(measure -> !Numbers.isMissing(row.cell(measure.columns().get(0)))));
  }

  public static String describe(Row row) {
    return row.place() + ": " + BadInputException.quote(String.join(" ", row.filled()));
  }
}
