package org.epionset.cli.option;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.epionset.BadInputException;
import org.epionset.calendar.Period;
import org.epionset.calendar.PeriodUnit;
import org.epionset.calendar.Season;
import org.epionset.calendar.SeasonCalendar;
import org.epionset.calendar.WeekSystem;
import org.epionset.evaluate.Reference;
import org.epionset.evaluate.Reference.Dates;
import org.epionset.series.Feed;
import org.epionset.series.SeriesId;
import org.jspecify.annotations.Nullable;

/** A user's own onset dates. A row with a season and no onset is a season without an epidemic. */
public final class OnsetFile {
  private static final Pattern WEEK = Pattern.compile("(\\d{4})-W(\\d{1,2})");

  private final Feed feed;
  private final SeasonCalendar calendar;
  private final WeekSystem weeks;
  private final Map<SeriesId, Map<Integer, Dates>> dates = new HashMap<>();

  private OnsetFile(Feed feed, SeasonCalendar calendar) {
    this.feed = feed;
    this.calendar = calendar;
    weeks = feed.unit().weeks(calendar.weeksForDays());
  }

  public static Reference read(Path file, Feed feed, SeasonCalendar calendar) {
    OnsetFile onsets = new OnsetFile(feed, calendar);
    try (CsvReader<NamedCsvRecord> rows =
        CsvReader.builder().detectBomHeader(true).ofNamedCsvRecord(file)) {
      for (NamedCsvRecord row : rows) {
        try {
          onsets.add(row);
        } catch (BadInputException e) {
          throw e.at(file + ", line " + row.getStartingLineNumber());
        }
      }
    } catch (NoSuchFileException e) {
      throw new BadInputException(file + ": no such file", e);
    } catch (IOException | UncheckedIOException | CsvParseException e) {
      Throwable cause = e.getCause() == null ? e : e.getCause();
      throw new BadInputException(file + ": cannot be read as CSV (" + cause.getMessage() + ")", e);
    }
    return Reference.given(file.toString(), onsets.dates);
  }

  private void add(NamedCsvRecord row) {
    if (!row.getHeader().contains("region") || !row.getHeader().contains("onset")) {
      throw new BadInputException("the columns region and onset are needed, separated by commas");
    }
    SeriesId series = SeriesId.of(cell(row, "region"), cell(row, "indicator"));
    if (feed.observations(series).isEmpty()) {
      throw new BadInputException(
          "the counts have no series " + BadInputException.quote(series.label()));
    }
    LocalDate onset = day(cell(row, "onset"));
    LocalDate end = day(cell(row, "end"));
    if (end != null && (onset == null || end.isBefore(onset))) {
      throw new BadInputException("the end " + end + " does not follow an onset");
    }
    int year = onset == null ? quietYear(cell(row, "season")) : yearOf(onset);
    if (dates.computeIfAbsent(series, id -> new HashMap<>()).put(year, new Dates(onset, end))
        != null) {
      throw new BadInputException(
          BadInputException.quote(series.label()) + " has a second row for season " + year);
    }
  }

  private int yearOf(LocalDate onset) {
    Period period = feed.unit() == PeriodUnit.DAY ? Period.day(onset) : weeks.weekOf(onset);
    Season season = calendar.seasonAtOrBefore(period);
    if (!season.contains(period)) {
      throw new BadInputException("the onset " + onset + " lies between seasons; see --season");
    }
    return season.year();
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
