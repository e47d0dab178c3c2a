package org.epionset.input;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.epionset.BadInputException;
import org.epionset.calendar.Period;
import org.epionset.calendar.PeriodUnit;
import org.epionset.calendar.WeekSystem;
import org.epionset.feed.Observation;
import org.epionset.feed.SeriesId;

/** Reads a tidy weekly CSV file. */
public final class FeedReader {
  private final ReadOptions options;
  private final Clock clock;
  private final Consumer<String> notes;

  public FeedReader(ReadOptions options, Clock clock, Consumer<String> notes) {
    this.options = options;
    this.clock = clock;
    this.notes = notes;
  }

  public Feed read(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      return read(file.toString(), in);
    } catch (IOException e) {
      throw new BadInputException(file + ": cannot be read", e);
    }
  }

  public Feed readStandardInput() {
    return read("standard input", System.in);
  }

  public Feed read(String name, InputStream in) {
    SortedMap<SeriesId, List<Observation>> all = new TreeMap<>();
    PeriodUnit unit = PeriodUnit.ISO_WEEK;
    for (NamedCsvRecord row :
        CsvReader.builder().ofNamedCsvRecord(new InputStreamReader(in, StandardCharsets.UTF_8))) {
      Period period = period(row);
      unit = period.unit();
      SeriesId id = SeriesId.of(row.getField("region"));
      all.computeIfAbsent(id, key -> new ArrayList<>())
          .add(Observation.of(id, period, number(row, "cases"), number(row, "denominator")));
    }
    all.values().forEach(list -> list.sort(Comparator.comparing(o -> o.period().lastDay())));
    notes.accept(name + ": " + all.size() + " series, read on " + LocalDate.now(clock));
    return new Feed(unit, all);
  }

  private Period period(NamedCsvRecord row) {
    if (row.findField("week").isPresent()) {
      String week = row.getField("week");
      WeekSystem weeks = options.weeks() == null ? WeekSystem.ISO : options.weeks();
      return weeks.week(Integer.parseInt(week, 0, 4, 10), Integer.parseInt(week.substring(6)));
    }
    LocalDate day = LocalDate.parse(row.getField("date"));
    return (day.getDayOfWeek() == DayOfWeek.SATURDAY ? WeekSystem.MMWR : WeekSystem.ISO)
        .weekOf(day);
  }

  private static double number(NamedCsvRecord row, String column) {
    String cell = row.findField(column).orElse("");
    return cell.isEmpty() ? Double.NaN : Double.parseDouble(cell);
  }
}
