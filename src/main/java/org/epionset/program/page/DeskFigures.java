package org.epionset.program.page;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.Predicate;
import org.epionset.edge.wire.ReviewRecords;
import org.epionset.engine.area.Hierarchy;
import org.epionset.engine.desk.SignalRow;
import org.epionset.engine.desk.WatchSignal;
import org.epionset.engine.plugin.view.Explanation;
import org.epionset.engine.series.SeriesId;
import org.epionset.engine.signal.Announcement;
import org.epionset.engine.signal.Concern;
import org.epionset.program.live.AlarmEntry;
import org.epionset.program.live.Desk;
import org.epionset.program.live.JsonNumbers;
import org.epionset.program.live.ListedSeries;
import org.epionset.program.live.SignalFields;
import org.jspecify.annotations.Nullable;

/**
 * The desk's lists for the page's script. A report carries all of them, and the live page asks for
 * a part at a time.
 */
public record DeskFigures(Desk desk) {
  private static final int MOST_MEMBERS = 30;

  /** The numbers of the wanted series, and of the rows that hold one. */
  public Map<String, @Nullable Object> summary(Predicate<ListedSeries> wanted) {
    Map<String, Integer> attention = new TreeMap<>(Map.of(ListedSeries.NEW, 0));
    Concern.REASONS.forEach(reason -> attention.put(reason.word(), 0));
    List<ListedSeries> series = desk.series().stream().filter(wanted).toList();
    series.forEach(
        each -> each.attention().forEach(word -> attention.merge(word, 1, Integer::sum)));
    List<SignalRow> rows =
        series.size() == desk.series().size()
            ? desk.rows()
            : desk.rows().stream().filter(row -> holds(row, wanted)).toList();
    Map<String, @Nullable Object> summary = new TreeMap<>();
    summary.put("series", series.size());
    summary.put("attention", attention);
    summary.put(
        "signals",
        Map.of(
            "open",
            rows.size(),
            "new",
            rows.stream().filter(SignalRow::isNew).count(),
            "toDo",
            rows.stream().filter(desk::isToDo).count()));
    summary.put("indicators", desk.indicators());
    summary.put(
        "lastReport",
        series.stream()
            .map(each -> each.status().record().getLastReport())
            .max(Comparator.naturalOrder())
            .map(LocalDate::toString)
            .orElse(null));
    summary.put("present", desk.lastReport() == null ? null : desk.lastReport().toString());
    summary.put("falseAlarmsPerWeek", JsonNumbers.rounded(desk.budget().perWeek()));
    summary.put("budget", desk.budget().sentence());
    Map<String, Object> verdicts = new TreeMap<>();
    desk.holdings()
        .reviews()
        .outcomes()
        .forEach(
            (watch, own) ->
                verdicts.put(
                    watch,
                    Map.of(
                        "real",
                        own.real(),
                        "notReal",
                        own.notReal(),
                        "dataErrors",
                        own.dataErrors())));
    summary.put("verdicts", verdicts);
    return summary;
  }

  public boolean holds(SignalRow row, Predicate<ListedSeries> wanted) {
    return row.signals().anyMatch(signal -> wanted.test(listed(signal.series())));
  }

  /** The row of that rank, with its most urgent members. */
  public Map<String, @Nullable Object> row(int rank) {
    return row(rank, MOST_MEMBERS);
  }

  Map<String, @Nullable Object> row(int rank, int members) {
    SignalRow row = desk.rows().get(rank - 1);
    Map<String, @Nullable Object> shown = series(listed(row.series()));
    shown.put("rank", rank);
    shown.put("urgency", JsonNumbers.rounded(row.urgency()));
    shown.put("new", row.isNew());
    shown.put("toDo", desk.isToDo(row));
    shown.put("memberCount", row.members().size());
    shown.put(
        "newMembers",
        row.members().stream()
            .filter(member -> member.stream().anyMatch(WatchSignal::isNew))
            .count());
    shown.put(
        "members",
        row.members().stream()
            .limit(members)
            .map(member -> series(listed(member.get(0).series())))
            .toList());
    return shown;
  }

  public Map<String, @Nullable Object> series(ListedSeries each) {
    SeriesId id = each.series();
    Hierarchy places = desk.places();
    SeriesId parent = places.parent(id);
    Map<String, @Nullable Object> shown =
        new LinkedHashMap<>(
            Map.of(
                "region",
                id.region(),
                "indicator",
                id.indicator(),
                "label",
                places.label(id),
                "searchable",
                each.news().searchable(),
                "attention",
                each.attention(),
                "summary",
                each.summary(),
                "isArea",
                places.regions().isArea(id.region())));
    shown.put("within", places.regions().parent(id.region()));
    shown.put(
        "parent",
        parent == null
            ? null
            : Map.of(
                "region",
                parent.region(),
                "indicator",
                parent.indicator(),
                "label",
                places.label(parent)));
    // A share of visits or tests is no count of the people's cases.
    shown.put(
        "population",
        each.status().record().getDenominator() == null
            ? JsonNumbers.exact(places.population(id))
            : null);
    shown.put(
        "stamp",
        each.revision() + " " + each.news().records().size() + " " + each.status().hashCode());
    shown.put("signals", each.open().stream().map(this::signal).toList());
    shown.put(
        "reviews", desk.holdings().reviews().of(id).stream().map(ReviewRecords::fields).toList());
    return shown;
  }

  /** What the map needs of each series. */
  public List<Map<String, Object>> colours(Predicate<ListedSeries> wanted) {
    return desk.series().stream()
        .filter(wanted)
        .map(each -> Map.of("region", each.series().region(), "attention", each.attention()))
        .toList();
  }

  /**
   * For each season of one indicator: how many series had an alarm, the first, the day by which
   * half had, and the highest level.
   */
  public List<List<Object>> seasons(String indicator) {
    SortedMap<Integer, Map<SeriesId, LocalDate>> onsets = new TreeMap<>(Comparator.reverseOrder());
    Map<Integer, String> highest = new HashMap<>();
    for (ListedSeries each :
        desk.series().stream().filter(own -> own.series().indicator().equals(indicator)).toList()) {
      for (AlarmEntry entry : each.news().standing()) {
        Announcement announced = entry.announcement();
        if (announced != null && announced.type().judgesSeasons()) {
          onsets
              .computeIfAbsent(announced.season(), year -> new HashMap<>())
              .putIfAbsent(each.series(), announced.period().lastDay());
          List<String> levels =
              announced.type().kinds().stream().flatMap(kind -> kind.levels().stream()).toList();
          Optional.ofNullable(entry.record().getIntensity())
              .ifPresent(
                  level ->
                      highest.merge(
                          announced.season(),
                          level,
                          BinaryOperator.maxBy(Comparator.comparingInt(levels::indexOf))));
        }
      }
    }
    List<List<Object>> rows = new ArrayList<>();
    onsets.forEach(
        (year, bySeries) -> {
          List<String> days = bySeries.values().stream().sorted().map(LocalDate::toString).toList();
          rows.add(
              List.of(
                  year,
                  days.size(),
                  days.get(0),
                  days.get((days.size() - 1) / 2),
                  highest.containsKey(year) ? Explanation.words(highest.get(year)) : "–"));
        });
    return rows;
  }

  private Map<String, @Nullable Object> signal(WatchSignal signal) {
    Map<String, @Nullable Object> fields = SignalFields.of(desk, signal, null, null);
    fields.put("sentence", signal.sentence());
    fields.put("review", desk.standing(signal).sentence());
    return fields;
  }

  private ListedSeries listed(SeriesId series) {
    return Objects.requireNonNull(desk.series(series));
  }
}
