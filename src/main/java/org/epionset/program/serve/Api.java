package org.epionset.program.serve;

import java.time.Instant;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.epionset.avro.AlarmRecord;
import org.epionset.edge.file.CsvOutput;
import org.epionset.edge.wire.Envelope;
import org.epionset.edge.wire.RecordCsv;
import org.epionset.edge.wire.RecordWriter;
import org.epionset.edge.wire.ReviewRecords;
import org.epionset.engine.area.Hierarchy;
import org.epionset.engine.desk.Review;
import org.epionset.engine.series.SeriesId;
import org.epionset.program.live.AlarmEntry;
import org.epionset.program.live.Desk;
import org.epionset.program.live.ListedSeries;
import org.epionset.program.live.LiveSeries;
import org.epionset.program.live.Messages;
import org.epionset.program.live.SignalFields;
import org.epionset.program.page.DeskFigures;
import org.jspecify.annotations.Nullable;

/** The documented routes that read. */
record Api(LiveState state) {
  private static final int RECENT_PERIODS = 52;

  Map<String, Function<Query, Reply>> routes() {
    Map<String, Function<Query, Reply>> routes = new HashMap<>();
    routes.put("/health", query -> health());
    routes.put("/api/summary", this::summary);
    routes.put("/api/signals", this::signals);
    routes.put(
        "/api/signals.csv",
        query -> csv("signals.csv", SignalFields.COLUMNS, signals(state.desk(query), query)));
    routes.put(
        "/api/reviews",
        query -> Reply.json(200, query.page("reviews", reviews(query), ReviewRecords::fields)));
    routes.put(
        "/api/reviews.csv",
        query ->
            csv(
                "reviews.csv",
                ReviewRecords.COLUMNS,
                reviews(query).stream().map(ReviewRecords::fields)));
    routes.put(
        "/api/series",
        query -> Reply.json(200, query.page("series", query.series(state.desk()), this::fields)));
    routes.put("/api/series.csv", this::seriesCsv);
    routes.put(
        "/api/events",
        query -> Reply.json(200, query.page("events", events(query), RecordWriter::fields)));
    routes.put(
        "/api/events.csv",
        query ->
            Reply.csv(
                "events.csv",
                out ->
                    events(query)
                        .forEach(RecordCsv.ofEvents(out, "announcedAt", "standing")::write)));
    routes.put("/api/counts.csv", this::counts);
    routes.put(
        "/api/rejected",
        query ->
            Reply.json(200, query.page("rejected", state.rejections().latest(), fields -> fields)));
    return routes;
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
    long revision = state.keeper().revision();
    Desk desk = state.desk(query);
    Map<String, @Nullable Object> summary =
        new DeskFigures(desk).summary(query.scope(desk.places()));
    summary.put("revision", revision);
    summary.put("warnings", state.warnings());
    summary.put("rejected", state.rejections().latest().size());
    summary.put("reviewer", query.reviewer());
    summary.put("takesReviews", state.settings().serve().takesReviews());
    return Reply.json(200, summary);
  }

  /** It is paged by rows, so that one event's signals are never parted. */
  private Reply signals(Query query) {
    Desk desk = state.desk(query);
    List<Object> signals = new ArrayList<>();
    List<Integer> ranks = query.ranks(desk);
    query
        .part(ranks)
        .forEach(
            rank -> SignalFields.of(desk, desk.rows().get(rank - 1), rank).forEach(signals::add));
    Map<String, Object> page = query.page("signals", ranks, rank -> rank);
    page.put("signals", signals);
    return Reply.json(200, page);
  }

  private static Stream<Map<String, @Nullable Object>> signals(Desk desk, Query query) {
    return query.ranks(desk).stream()
        .flatMap(rank -> SignalFields.of(desk, desk.rows().get(rank - 1), rank));
  }

  /** The oldest first, those of removed series and retracted signals too. */
  private List<Review> reviews(Query query) {
    Map<String, String> wanted = query.parameters();
    return state.holdings().reviews().all().stream()
        .filter(
            review ->
                review.signal().equals(wanted.getOrDefault("signal", review.signal()))
                    && review
                        .series()
                        .equals(
                            new SeriesId(
                                wanted.getOrDefault("region", review.series().region()),
                                wanted.getOrDefault("indicator", review.series().indicator()))))
        .toList();
  }

  private static Reply csv(
      String name,
      List<String> columns,
      Stream<? extends Map<String, ? extends @Nullable Object>> rows) {
    return Reply.csv(
        name,
        out -> {
          CsvOutput csv = new CsvOutput(out, columns);
          rows.forEach(row -> csv.row(new ArrayList<>(row.values())));
        });
  }

  private Map<String, @Nullable Object> fields(ListedSeries row) {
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
          query
              .series(state.desk())
              .forEach(
                  row ->
                      csv.write(row.status().with("attention", String.join(" ", row.attention()))));
        });
  }

  /** The newest first. Each gets its further facts only when it is asked for. */
  private List<Envelope<AlarmRecord>> events(Query query) {
    record Listed(AlarmEntry alarm, LiveSeries news) {}
    List<Listed> all = new ArrayList<>();
    query
        .series(state.desk())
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
    return state
        .archive()
        .view(series)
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
}
