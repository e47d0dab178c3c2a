package org.epionset.report;

import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.epionset.avro.TableRecord;
import org.epionset.calendar.PeriodUnit;
import org.epionset.calendar.Season;
import org.epionset.feed.Observation;
import org.epionset.feed.SeasonCounts;
import org.epionset.feed.SeasonValues;
import org.epionset.feed.SeriesId;
import org.epionset.monitor.MonitorOptions;
import org.epionset.wire.TableCodec;

/**
 * One season of every series.
 *
 * @param elapsed the periods that were over when the feed ended; a series without them is silent
 */
record Sheet(Season season, String label, int elapsed, List<Track> tracks) {
  private static final DateTimeFormatter DAY =
      DateTimeFormatter.ofPattern("d MMMM uuuu", Locale.ENGLISH);

  private record Key(SeriesId series, int year) {}

  /** The seasons with counts, from the first that has a table. */
  static List<Sheet> allOf(Report report) {
    Map<Key, TableRecord> tables = new HashMap<>();
    for (TableRecord table : report.tables()) {
      SeriesId series =
          new SeriesId(Objects.requireNonNullElse(table.getRegion(), ""), table.getIndicator());
      tables.put(new Key(series, table.getSeason()), table);
    }
    int firstYear = tables.keySet().stream().mapToInt(Key::year).min().orElse(Integer.MAX_VALUE);
    Map<SeriesId, List<Report.Note>> notes =
        report.notes().stream().collect(Collectors.groupingBy(Report.Note::series));
    Map<Key, SeasonValues> values = new HashMap<>();
    SortedMap<Integer, Season> seasons = new TreeMap<>();
    int lastDay = Integer.MIN_VALUE;
    for (SeriesId series : report.feed().series()) {
      List<Observation> observations = report.feed().observations(series);
      lastDay = Math.max(lastDay, lastDayOf(observations));
      for (SeasonValues each : seasonsOf(observations, report.options())) {
        if (each.size() > 0) {
          values.put(new Key(series, each.season().year()), each);
          seasons.put(each.season().year(), each.season());
        }
      }
    }
    List<Sheet> sheets = new ArrayList<>();
    for (Season season : seasons.tailMap(firstYear).values()) {
      List<Track> tracks = new ArrayList<>();
      for (SeriesId series : report.feed().series()) {
        Key key = new Key(series, season.year());
        TableRecord table = tables.get(key);
        tracks.add(
            Track.of(
                series,
                values.getOrDefault(key, SeasonValues.of(season)),
                table == null ? null : TableCodec.stored(table.getContent()),
                notes.getOrDefault(series, List.of()).stream()
                    .filter(note -> note.season() == 0 || note.season() == season.year())
                    .toList()));
      }
      int elapsed = (lastDay - season.firstEpochDay() + 1) / season.unit().days();
      sheets.add(
          new Sheet(
              season,
              label(season, report.options()),
              Math.min(elapsed, season.periods()),
              tracks));
    }
    return sheets;
  }

  boolean closed() {
    return elapsed == season.periods();
  }

  boolean daily() {
    return season.unit() == PeriodUnit.DAY;
  }

  /** The period's last day, written out. */
  String day(int index) {
    return written(season.period(index).lastDay());
  }

  /** "in the week ending 13 January 2008", or "on" that day. */
  String when(int index) {
    return (daily() ? "on " : "in the week ending ") + day(index);
  }

  static String written(LocalDate day) {
    return DAY.format(day);
  }

  private static String label(Season season, MonitorOptions options) {
    return options.calendar().lastWeek() < options.calendar().firstWeek()
        ? String.format(Locale.ROOT, "%d/%02d", season.year(), (season.year() + 1) % 100)
        : String.valueOf(season.year());
  }

  /** As the monitor holds them: where absent means zero, a later report closes a season. */
  private static List<SeasonValues> seasonsOf(List<Observation> reports, MonitorOptions options) {
    Map<Season, SeasonCounts> seasons = new HashMap<>();
    for (Observation report : reports) {
      for (Season season : SeasonCounts.seasonsOf(report, options.calendar())) {
        seasons.computeIfAbsent(season, key -> SeasonCounts.empty(season, report)).put(report);
      }
    }
    List<SeasonValues> values = new ArrayList<>();
    for (SeasonCounts counts : seasons.values()) {
      if (options.absentIsZero()
          && lastDayOf(reports) > counts.season().lastEpochDay()
          && counts.canCloseWithZero()) {
        counts.put(counts.closingZero(reports.get(0).series()));
      }
      values.add(counts.values(options.absentIsZero()));
    }
    return values;
  }

  private static int lastDayOf(List<Observation> reports) {
    return reports.get(reports.size() - 1).period().lastEpochDay();
  }
}
