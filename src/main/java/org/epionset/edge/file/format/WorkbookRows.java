package org.epionset.edge.file.format;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.epionset.BadInputException;
import org.epionset.edge.file.FileLimits;
import org.epionset.edge.file.Numbers;
import org.jspecify.annotations.Nullable;

/** One sheet of an xlsx workbook. A formula counts as the value that was saved with it. */
record WorkbookRows(Path file, String sheet) implements RowSource {
  private static final Pattern LITERALS = Pattern.compile("\"[^\"]*+\"|\\[[^]]*+]|\\\\.");
  private static final Pattern DATE_FIELD = Pattern.compile("[dDyY]");
  private static final double LAST_SERIAL = 2_958_465;

  static WorkbookRows open(Path file, @Nullable String wanted) throws IOException {
    List<Sheet> sheets;
    try (ReadableWorkbook workbook = workbook(file)) {
      sheets = workbook.getSheets().limit(FileLimits.ARCHIVE_ENTRIES).toList();
    }
    List<String> chosen = new ArrayList<>();
    for (Sheet sheet : sheets) {
      String name = sheet.getName();
      if (name != null
          && (wanted != null
              ? name.equalsIgnoreCase(wanted)
              : sheets.size() == 1
                  || (sheet.getVisibility() == SheetVisibility.VISIBLE
                      && new WorkbookRows(file, name).holdsFigures()))) {
        chosen.add(name);
      }
    }
    if (chosen.size() != 1) {
      List<String> names = sheets.stream().map(s -> String.valueOf(s.getName())).toList();
      throw new BadInputException(
          "has the sheets " + BadInputException.list(names) + "; choose one with --sheet");
    }
    return new WorkbookRows(file, chosen.get(0));
  }

  /** Whether the sheet has rows of numbers, which cover pages and notes have not. */
  private boolean holdsFigures() throws IOException {
    return head(100).stream()
            .map(Row::filled)
            .filter(cells -> cells.size() > 1 && cells.stream().anyMatch(Numbers::isNumber))
            .count()
        > 1;
  }

  @Override
  public void scan(Predicate<Row> visitor) throws IOException {
    try (ReadableWorkbook workbook = workbook(file);
        Stream<Row> stream = rows(workbook)) {
      Iterator<Row> rows = stream.iterator();
      for (Row row = next(rows); row != null; row = next(rows)) {
        FileLimits.check(row.cells().size(), FileLimits.COLUMNS, "columns");
        if (row.reach() > 0 && !visitor.test(row)) {
          return;
        }
      }
    }
  }

  // The library reports a damaged workbook with whatever exception the damage causes.
  private static ReadableWorkbook workbook(Path file) throws IOException {
    try {
      return new ReadableWorkbook(file.toFile(), new ReadingOptions(true, true));
    } catch (RuntimeException e) {
      throw damaged(e);
    }
  }

  private Stream<Row> rows(ReadableWorkbook workbook) throws IOException {
    try {
      return workbook
          .findSheet(sheet)
          .orElseThrow()
          .openStream()
          .map(row -> new Row(row.getRowNum(), row.stream().map(WorkbookRows::text).toList()));
    } catch (RuntimeException e) {
      throw damaged(e);
    }
  }

  private static @Nullable Row next(Iterator<Row> rows) {
    try {
      return rows.hasNext() ? rows.next() : null;
    } catch (RuntimeException e) {
      throw damaged(e);
    }
  }

  private static BadInputException damaged(RuntimeException cause) {
    return new BadInputException("is not a sound xlsx workbook; save it again, or as CSV", cause);
  }

  private static String text(@Nullable Cell cell) {
    if (cell == null) {
      return "";
    }
    if (!(cell.getValue() instanceof BigDecimal exact)) {
      String text = cell.getValue() == null ? cell.getRawValue() : cell.getText();
      if (text == null || text.isEmpty()) {
        return cell.getFormula() == null || cell.getValue() != null ? "" : "=" + cell.getFormula();
      }
      return text;
    }
    double number = exact.doubleValue();
    String format = cell.getDataFormatString() == null ? "" : cell.getDataFormatString();
    if (isDate(cell.getDataFormatId(), format) && number >= 1 && number <= LAST_SERIAL) {
      return cell.asDate().plusSeconds(1).toLocalDate().toString();
    }
    String text = Numbers.spell(number);
    boolean zeroPadded = format.length() > text.length() && format.chars().allMatch(c -> c == '0');
    return zeroPadded && number >= 0 ? format.substring(text.length()) + text : text;
  }

  /** The ids are the built-in date formats of ECMA-376, western and East Asian. */
  private static boolean isDate(@Nullable Integer id, String format) {
    if (id != null && id < 164 && format.isEmpty()) {
      return (id >= 14 && id <= 17) || id == 22 || (id >= 27 && id <= 31) || (id >= 50 && id <= 58);
    }
    return DATE_FIELD.matcher(format).find()
        && !format.equalsIgnoreCase("Standard")
        && DATE_FIELD.matcher(LITERALS.matcher(format).replaceAll("")).find();
  }

  @Override
  public String description() {
    return "xlsx sheet " + BadInputException.quote(sheet);
  }
}
