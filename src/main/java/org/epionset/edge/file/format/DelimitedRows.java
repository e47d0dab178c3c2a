package org.epionset.edge.file.format;

import de.siegmar.fastcsv.reader.CommentStrategy;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.epionset.BadInputException;
import org.epionset.edge.file.FileLimits;
import org.jspecify.annotations.Nullable;

/**
 * CSV and its kin.
 *
 * @param padded whether a space stands between a separator and a quote
 */
record DelimitedRows(TextFile text, char separator, boolean padded) implements RowSource {
  private static final Pattern DECLARED = Pattern.compile("(?i)\"?sep=([^\"\r\n])\"?[\r\n]");
  private static final int SAMPLED_ROWS = 200;

  static DelimitedRows open(TextFile text, @Nullable Character given) throws IOException {
    String head = text.head(1 << 16);
    Matcher declared = DECLARED.matcher(head);
    if (given != null || declared.lookingAt()) {
      return with(text, given == null ? declared.group(1).charAt(0) : given, head);
    }
    DelimitedRows best = with(text, ',', head);
    Fit bestFit = best.fit();
    for (char separator : "|;\t ".toCharArray()) {
      DelimitedRows table = with(text, separator, head);
      boolean tried = head.indexOf(separator) >= 0 && (separator != ' ' || bestFit.rows() < 2);
      Fit fit = tried ? table.fit() : Fit.NONE;
      if (fit.rows() > (separator == ' ' ? 1 : 0) && Fit.ORDER.compare(fit, bestFit) >= 0) {
        best = table;
        bestFit = fit;
      }
    }
    return best;
  }

  private static DelimitedRows with(TextFile text, char separator, String head) {
    // After an even number of quotes, the next one opens a cell.
    int at = head.indexOf(separator + " \"");
    boolean opens = at >= 0 && head.chars().limit(at).filter(c -> c == '"').count() % 2 == 0;
    boolean unquotedSoFar = at >= 0 && head.lastIndexOf('"', at) < 0;
    return new DelimitedRows(text, separator, separator != ' ' && (opens || unquotedSoFar));
  }

  /** How many rows a separator cuts into the same number of cells. The right one has the most. */
  private record Fit(int rows, int width) {
    static final Fit NONE = new Fit(0, 0);
    static final Comparator<Fit> ORDER =
        Comparator.comparingInt(Fit::rows).thenComparingInt(Fit::width);
  }

  private Fit fit() throws IOException {
    Map<Integer, Integer> widths = new HashMap<>();
    int[] seen = {0};
    try {
      scan(
          row -> {
            widths.merge(row.cells().size(), 1, Integer::sum);
            return ++seen[0] < SAMPLED_ROWS;
          });
    } catch (BadInputException e) {
      // The rows before the fault still count; if this separator wins, reading reports it.
      widths.merge(FileLimits.COLUMNS, 1, Integer::sum);
    }
    return widths.entrySet().stream()
        .filter(entry -> entry.getKey() > 1)
        .map(entry -> new Fit(entry.getValue(), entry.getKey()))
        .max(Fit.ORDER)
        .orElse(Fit.NONE);
  }

  @Override
  public void scan(Predicate<Row> visitor) throws IOException {
    CommentStrategy comments = separator == '#' ? CommentStrategy.NONE : CommentStrategy.READ;
    long line = 0;
    try (CsvReader<CsvRecord> records = parse(text.reader(), comments)) {
      for (CsvRecord record : records) {
        line = record.getStartingLineNumber();
        Row row = new Row(line, record.isComment() ? split(record) : record.getFields());
        if (row.reach() > 0 && !visitor.test(row)) {
          return;
        }
      }
    } catch (CsvParseException e) {
      throw new BadInputException(cause(e), e).at(line == 0 ? "line 1" : "after line " + line);
    }
  }

  /** Splits a line that starts with #, which may be data. An open quote ends with the line. */
  private List<String> split(CsvRecord comment) throws IOException {
    String line = "#" + comment.getField(0);
    try (CsvReader<CsvRecord> cells = parse(new StringReader(line), CommentStrategy.NONE)) {
      return cells.stream().flatMap(record -> record.getFields().stream()).toList();
    } catch (CsvParseException e) {
      return List.of(line);
    }
  }

  private CsvReader<CsvRecord> parse(Reader reader, CommentStrategy comments) {
    return CsvReader.builder()
        .fieldSeparator(separator)
        .commentCharacter(separator == '#' ? '\0' : '#')
        .commentStrategy(comments)
        .allowExtraFields(true)
        .allowMissingFields(true)
        .allowExtraCharsAfterClosingQuote(!padded)
        .trimWhitespacesAroundQuotes(padded)
        .maxBufferSize(2 * FileLimits.LINE)
        .build(
            CsvRecordHandler.of(
                limits ->
                    limits
                        .maxFields(FileLimits.COLUMNS)
                        .maxFieldSize(FileLimits.CELL)
                        .maxRecordSize(FileLimits.LINE)),
            reader);
  }

  private static String cause(CsvParseException failure) {
    String cause = String.valueOf(failure.getCause()) + failure.getMessage();
    if (cause.contains("fields")) {
      return FileLimits.passes(FileLimits.COLUMNS, "columns");
    }
    return "a quote is misplaced or never closed, or a cell "
        + FileLimits.passes(FileLimits.CELL, "characters");
  }

  @Override
  public String description() {
    String name =
        switch (separator) {
          case ',' -> "comma";
          case ';' -> "semicolon";
          case '\t' -> "tab";
          case ' ' -> "space";
          default -> BadInputException.quote(String.valueOf(separator));
        };
    return name + "-separated " + text.charset() + " text";
  }

  @Override
  public boolean writesEveryCell() {
    return true;
  }

  @Override
  public boolean isCommaSeparated() {
    return separator == ',';
  }
}
