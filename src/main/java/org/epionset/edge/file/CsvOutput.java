package org.epionset.edge.file;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The CSV of every command: quoted as in RFC 4180, and never a formula for a spreadsheet. */
public final class CsvOutput {
  private final CsvWriter writer;

  /** Writes the header. Rows go straight to {@code out}, which the caller flushes or closes. */
  public CsvOutput(Writer out, List<String> header) {
    writer =
        CsvWriter.builder()
            .lineDelimiter(LineDelimiter.LF)
            .quoteStrategy(new QuoteOtherSeparators())
            .bufferSize(0)
            .build(out);
    row(header);
  }

  public CsvOutput(Writer out, String... header) {
    this(out, List.of(header));
  }

  /** Null and NaN are empty cells. */
  public void row(@Nullable Object... cells) {
    row(Arrays.asList(cells));
  }

  public void row(List<? extends @Nullable Object> cells) {
    String[] texts = new String[cells.size()];
    Arrays.setAll(texts, i -> text(cells.get(i)));
    writer.writeRecord(texts);
  }

  /** A number as text: without an exponent, and without a decimal point if it is whole. */
  public static String number(double value) {
    if (value == (long) value) {
      return Long.toString((long) value);
    }
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "" : Double.toString(value);
    }
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }

  private static String text(@Nullable Object cell) {
    if (cell instanceof Double value) {
      return number(value);
    }
    return cell == null ? "" : FormulaGuard.add(cell.toString());
  }

  /** Some spreadsheets split at semicolons or tabs, which would start a new, unguarded cell. */
  private static final class QuoteOtherSeparators implements QuoteStrategy {
    @Override
    public boolean quoteValue(int line, int field, String value) {
      return value.indexOf(';') >= 0 || value.indexOf('\t') >= 0;
    }
  }
}
