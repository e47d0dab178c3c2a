package org.epionset.program.cli.option;

import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.epionset.BadInputException;
import org.epionset.edge.config.Settings;
import org.epionset.edge.file.ReadOptions;
import org.epionset.edge.file.ReadOptions.CountBy;
import org.epionset.edge.file.ReadOptions.DateMeaning;
import org.epionset.edge.file.ReadOptions.DateOrder;
import org.epionset.edge.file.ReadOptions.DecimalMark;
import org.epionset.edge.file.read.FeedReader;
import org.epionset.engine.series.Feed;
import org.epionset.engine.settings.Spec;
import org.epionset.math.calendar.WeekSystem;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The options of every command that reads a table, each needed only where detection fails. */
public final class FileOptions implements SettingsOptions.Flags {
  @Option(
      names = "--region",
      paramLabel = "COLUMN[,COLUMN]",
      description = "The column of the region, or 'none'; several are joined into one name.")
  private List<String> region = new ArrayList<>();

  @Option(
      names = "--parent",
      paramLabel = "COLUMN[,COLUMN]",
      description =
          "The columns of the areas that each region lies in, the nearest first. Their sums are"
              + " watched too.")
  private List<String> parents = new ArrayList<>();

  @Option(
      names = "--date",
      paramLabel = "COLUMN[,COLUMN]",
      description = "The column of the date or week; two for year or season and week.")
  private List<String> date = new ArrayList<>();

  @Option(
      names = "--cases",
      paramLabel = "COLUMN[,COLUMN]",
      description = "The column of the counts or rates; several are one series each.")
  private List<String> cases = new ArrayList<>();

  @Option(
      names = "--denominator",
      paramLabel = "COLUMN",
      description = "The column of visits, tests or people, or 'none'.")
  private @Nullable String denominator;

  @Option(
      names = "--indicator",
      paramLabel = "COLUMN",
      description = "A column that splits a region into several series, such as the disease.")
  private @Nullable String indicator;

  @Option(
      names = "--stratum",
      paramLabel = "COLUMN[,COLUMN]",
      description =
          "Columns whose groups add up, such as age and sex. Each group is watched, and each"
              + " total.")
  private List<String> strata = new ArrayList<>();

  @Option(
      names = "--as-of",
      paramLabel = "COLUMN",
      description = "The column of the day on which a row was known, or 'none'.")
  private @Nullable String asOf;

  @Option(names = "--line-list", description = "Each row is one case, and the rows are counted.")
  private boolean lineList;

  @Option(
      names = "--count-by",
      paramLabel = "week|day",
      description = "The period in which a line list's cases are counted. Default: week.")
  private @Nullable CountBy countBy;

  @Option(
      names = "--season-start",
      paramLabel = "WEEK",
      description = "The first week of the seasons by which a file dates its rows.")
  private @Nullable Integer seasonStart;

  @Option(
      names = "--where",
      paramLabel = "COLUMN=VALUE",
      description = "Read only these rows. Repeatable; values of one column are alternatives.")
  private List<String> filters = new ArrayList<>();

  @Option(
      names = "--weeks",
      paramLabel = "iso|mmwr",
      description = "ISO weeks end on a Sunday, MMWR weeks on a Saturday.")
  private @Nullable WeekSystem weeks;

  @Option(
      names = "--date-is",
      paramLabel = "day|start|end|within",
      description = "A date is one day, or the start of, the end of or any day within its week.")
  private @Nullable DateMeaning dates;

  @Option(names = "--cumulative", description = "The counts are running totals.")
  private boolean cumulative;

  @Option(names = "--absent-is-zero", description = "Periods without a row had no cases.")
  private boolean absentIsZero;

  @Option(
      names = "--zero",
      paramLabel = "MARK",
      description = "A mark that stands for a count of zero, such as - or ''. Repeatable.")
  private List<String> zeros = new ArrayList<>();

  @Option(names = "--skip-bad-rows", description = "Skip and count rows that cannot be read.")
  private boolean skipBadRows;

  @Option(names = "--date-order", paramLabel = "dmy|mdy|ymd", description = "How to read 03/04/21.")
  private @Nullable DateOrder dateOrder;

  @Option(
      names = "--decimal",
      paramLabel = "point|comma|none",
      description = "The decimal mark. With none, 1.41 is 1,410.")
  private @Nullable DecimalMark decimal;

  @Option(
      names = "--separator",
      paramLabel = "CHARACTER",
      converter = Separator.class,
      description = "The character between cells, or 'tab' or 'space'.")
  private @Nullable Character separator;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      converter = Encoding.class,
      description = "The text encoding, such as windows-1250.")
  private @Nullable Charset encoding;

  @Option(names = "--sheet", paramLabel = "NAME", description = "The sheet of an xlsx workbook.")
  private @Nullable String sheet;

  private Clock clock = Clock.systemUTC();
  private Map<String, String> otherNames = Map.of();

  @Override
  public Spec applyTo(Spec settings) {
    return SettingsOptions.set(
        SettingsOptions.set(settings, "feed.weeks", weeks),
        "feed.absentIsZero",
        absentIsZero ? true : null);
  }

  /** Reads files by these settings, which must have had these flags applied, and returns them. */
  public Settings settle(Settings settings) {
    clock = settings.clock();
    otherNames = settings.conventions().otherNames();
    weeks = settings.conventions().weeks();
    absentIsZero = settings.monitor().counting().absentIsZero();
    return settings;
  }

  /** "-" is standard input. */
  public Feed read(String file, PrintWriter err) {
    try {
      return file.equals("-") ? reader(err).readStandardInput() : reader(err).read(Path.of(file));
    } catch (InvalidPathException e) {
      throw new BadInputException(
          BadInputException.quote(file) + " is no file name here: " + e.getReason(), e);
    }
  }

  public Feed read(String name, InputStream in, PrintWriter err) {
    return reader(err).read(name, in);
  }

  private void checkCombination() {
    if (countBy != null && !lineList) {
      throw new BadInputException("--count-by applies only with --line-list");
    }
    if (lineList && (cumulative || (denominator != null && !denominator.equals("none")))) {
      throw new BadInputException(
          "--line-list counts cases, so --cumulative and --denominator do not apply");
    }
    if (seasonStart != null && (seasonStart < 1 || seasonStart > 53)) {
      throw new BadInputException("--season-start takes a week from 1 to 53, not " + seasonStart);
    }
  }

  private FeedReader reader(PrintWriter err) {
    checkCombination();
    ReadOptions options =
        new ReadOptions(
            new ReadOptions.Columns(
                region, parents, date, cases, denominator, indicator, strata, asOf, filters),
            new ReadOptions.Spelling(encoding, separator, decimal, dateOrder, sheet),
            weeks,
            dates,
            cumulative,
            absentIsZero,
            skipBadRows,
            seasonStart,
            lineList ? Objects.requireNonNullElse(countBy, CountBy.WEEK) : null,
            zeros,
            otherNames);
    return new FeedReader(options, clock, err::println);
  }

  static final class Separator implements ITypeConverter<Character> {
    @Override
    public Character convert(String word) {
      return switch (word) {
        case "tab", "\\t" -> '\t';
        case "space" -> ' ';
        default -> {
          if (word.length() != 1 || "\"\r\n\0".contains(word)) {
            throw new TypeConversionException("give one character, 'tab' or 'space'");
          }
          yield word.charAt(0);
        }
      };
    }
  }

  static final class Encoding implements ITypeConverter<Charset> {
    @Override
    public Charset convert(String name) {
      try {
        return Charset.forName(name);
      } catch (IllegalArgumentException e) {
        throw new TypeConversionException(
            BadInputException.quote(name) + " is no known encoding; try utf-8 or windows-1252");
      }
    }
  }
}
