package org.epionset.program.cli.option;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.epionset.BadInputException;
import org.epionset.engine.plugin.score.KnownDates;
import org.epionset.engine.series.SeriesId;
import org.epionset.math.calendar.Period;
import org.epionset.math.calendar.WeekSystem;
import org.jspecify.annotations.Nullable;

/** A user's own onset dates. A row with a season and no onset is a season without an epidemic. */
public final class OnsetFile {
  private static final Pattern WEEK = Pattern.compile("(\\d{4})-W(\\d{1,2})");

  private final Set<SeriesId> known;
  private final WeekSystem weeks;
  private final List<KnownDates.Dated> dated = new ArrayList<>();

  private OnsetFile(Set<SeriesId> known, WeekSystem weeks) {
    this.known = known;
    this.weeks = weeks;
  }

  /** Checks all that can be checked before the series' seasons are known. */
  public static KnownDates read(Path file, Set<SeriesId> series, WeekSystem weeks) {
    OnsetFile onsets = new OnsetFile(series, weeks);
    try (CsvReader<NamedCsvRecord> rows =
        CsvReader.builder().detectBomHeader(true).ofNamedCsvRecord(file)) {
      for (NamedCsvRecord row : rows) {
        String place = file + ", line " + row.getStartingLineNumber();
        try {
          onsets.add(row, place);
        } catch (BadInputException e) {
          throw e.at(place);
        }
      }
    } catch (NoSuchFileException e) {
      throw new BadInputException(file + ": no such file", e);
    } catch (IOException | UncheckedIOException | CsvParseException e) {
      Throwable cause = e.getCause() == null ? e : e.getCause();
      throw new BadInputException(file + ": cannot be read as CSV (" + cause.getMessage() + ")", e);
    }
    return new KnownDates(file.toString(), onsets.dated);
  }

  private void add(NamedCsvRecord row, String place) {
    if (!row.getHeader().contains("region") || !row.getHeader().contains("onset")) {
      throw new BadInputException("the columns region and onset are needed, separated by commas");
    }
    SeriesId series = SeriesId.of(cell(row, "region"), cell(row, "indicator"));
    if (!known.contains(series)) {
      throw new BadInputException(
          "the counts have no series " + BadInputException.quote(series.label()));
    }
    LocalDate onset = day(cell(row, "onset"));
    LocalDate end = day(cell(row, "end"));
    if (end != null && (onset == null || end.isBefore(onset))) {
      throw new BadInputException("the end " + end + " does not follow an onset");
    }
    int quietYear = onset == null ? quietYear(cell(row, "season")) : 0;
    dated.add(new KnownDates.Dated(place, series, onset, end, quietYear));
  }

  private static int quietYear(String season) {
    if (!season.matches("\\d{4}")) {
      throw new BadInputException(
          "a row without an onset needs the season's first year in the column season");
    }
    return Integer.parseInt(season);
  }

  private @Nullable LocalDate day(String text) {
    Matcher week = WEEK.matcher(text);
    if (week.matches()) {
      return weeks.week(Integer.parseInt(week.group(1)), Integer.parseInt(week.group(2))).lastDay();
    }
    try {
      return text.isEmpty() ? null : Period.day(LocalDate.parse(text)).lastDay();
    } catch (DateTimeParseException e) {
      throw new BadInputException(
          BadInputException.quote(text)
              + " is neither a date like 2025-01-19 nor a week like 2025-W03",
          e);
    }
  }

  private static String cell(NamedCsvRecord row, String column) {
    return row.findField(column).orElse("").strip();
  }
}
