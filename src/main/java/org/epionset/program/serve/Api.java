package org.epionset.program.serve;

import java.time.Instant;
import java.time.LocalDate;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.epionset.avro.AlarmRecord;
import org.epionset.edge.file.CsvOutput;
import org.epionset.edge.wire.Envelope;
import org.epionset.edge.wire.RecordCsv;
import org.epionset.edge.wire.RecordWriter;
import org.epionset.engine.area.Hierarchy;
import org.epionset.engine.series.SeriesId;
import org.epionset.engine.signal.Concern;
import org.epionset.program.live.AlarmEntry;
import org.epionset.program.live.LiveSeries;
import org.epionset.program.live.Messages;
import org.jspecify.annotations.Nullable;

/** The documented routes. All only read. */
record Api(LiveState state) {
  private static final int RECENT_PERIODS = 52;

  Map<String, Function<Query, Reply>> routes() {
    return Map.of(
        "/health", query -> health(),
        "/api/summary", this::summary,
        "/api/series", query -> Reply.json(200, query.page("series", rows(query), this::fields)),
        "/api/series.csv", this::seriesCsv,
        "/api/events",
            query -> Reply.json(200, query.page("events", events(query), RecordWriter::fields)),
        "/api/events.csv",
            query ->
                Reply.csv(
                    "events.csv",
                    out ->
                        events(query)
                            .forEach(RecordCsv.ofEvents(out, "announcedAt", "standing")::write)),
        "/api/counts.csv", this::counts,
        "/api/rejected",
            query ->
                Reply.json(
                    200, query.page("rejected", state.rejections().latest(), fields -> fields)));
  }

  /** A job that is behind is no fault of the page, which must stay up to say so. */
  private Reply health() {
    List<String> warnings = state.warnings();
    boolean current = state.freshness().isCurrent(state.settings().clock().millis());
    return Reply.json(
        current ? 200 : 503,
        Map.of(
            "status",
            !current ? "behind" : warnings.isEmpty() ? "ok" : "warning",
            "warnings",
            warnings));
  }

  private Reply summary(Query query) {
    Map<String, Integer> counts = new TreeMap<>(Map.of(Ranking.NEW, 0));
    Concern.REASONS.forEach(reason -> counts.put(reason.word(), 0));
    long revision = state.board().changes();
    List<Ranking.Row> all = state.ranking().rows();
    List<Ranking.Row> rows = all.stream().filter(query.scope()).toList();
    rows.forEach(row -> row.attention().forEach(word -> counts.merge(word, 1, Integer::sum)));
    Map<String, @Nullable Object> summary = new TreeMap<>();
    summary.put("revision", revision);
    summary.put("series", rows.size());
    summary.put("attention", counts);
    summary.put(
        "indicators",
        all.stream().map(row -> row.news().series().indicator()).distinct().sorted().toList());
    summary.put(
        "lastReport",
        rows.stream()
            .map(row -> row.status().record().getLastReport())
            .max(Comparator.naturalOrder())
            .map(LocalDate::toString)
            .orElse(null));
    summary.put("warnings", state.warnings());
    return Reply.json(200, summary);
  }

  private Map<String, @Nullable Object> fields(Ranking.Row row) {
    Map<String, @Nullable Object> fields = RecordWriter.fields(row.status());
    fields.put("attention", row.attention());
    fields.put("summary", Messages.of(row.status()));
    fields.put("event", row.latest() == null ? null : RecordWriter.fields(row.latest().envelope()));
    Hierarchy places = state.settings().hierarchy();
    SeriesId series = row.news().series();
    SeriesId parent = places.parent(series);
    fields.put("name", places.regions().name(series.region()));
    fields.put("population", places.population(series));
    fields.put(
        "parent",
        parent == null ? null : Map.of("region", parent.region(), "indicator", parent.indicator()));
    fields.put("recentCases", state.archive().recentCases(series, RECENT_PERIODS));
    return fields;
  }

  private Reply seriesCsv(Query query) {
    return Reply.csv(
        "series.csv",
        out -> {
          RecordCsv csv = RecordCsv.ofStatuses(out, "attention");
          rows(query)
              .forEach(
                  row ->
                      csv.write(row.status().with("attention", String.join(" ", row.attention()))));
        });
  }

  /** The newest first. Each gets its further facts only when it is asked for. */
  private List<Envelope<AlarmRecord>> events(Query query) {
    record Listed(AlarmEntry alarm, LiveSeries news) {}
    List<Listed> all = new ArrayList<>();
    rows(query)
        .forEach(
            row -> row.news().records().forEach(alarm -> all.add(new Listed(alarm, row.news()))));
    all.sort(Comparator.comparingLong(each -> each.alarm().at()));
    return new AbstractList<>() {
      @Override
      public Envelope<AlarmRecord> get(int index) {
        Listed each = all.get(all.size() - 1 - index);
        return each.alarm()
            .envelope()
            .with("announcedAt", Instant.ofEpochMilli(each.alarm().at()).toString())
            .with("standing", each.news().standing().contains(each.alarm()));
      }

      @Override
      public int size() {
        return all.size();
      }
    };
  }

  private Reply counts(Query query) {
    SeriesId series = query.series();
    return Optional.ofNullable(state.board().get(series))
        .flatMap(state.archive()::judged)
        .map(
            view ->
                Reply.csv(
                    "counts.csv",
                    out -> {
                      CsvOutput csv =
                          new CsvOutput(out, "region", "indicator", "date", "cases", "denominator");
                      view.counts()
                          .forEach(
                              count ->
                                  csv.row(
                                      series.region(),
                                      series.indicator(),
                                      count.period().lastDay(),
                                      count.cases(),
                                      count.denominator()));
                    }))
        .orElseGet(() -> Reply.error(404, "there are no counts of this series"));
  }

  private List<Ranking.Row> rows(Query query) {
    return state.ranking().rows().stream().filter(query.filter()).toList();
  }
}
