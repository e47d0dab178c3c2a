package org.epionset.program.serve;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epionset.avro.StatusRecord;
import org.epionset.edge.config.Settings;
import org.epionset.edge.wire.Envelope;
import org.epionset.engine.plugin.Status;
import org.epionset.engine.plugin.view.SeriesView;
import org.epionset.engine.plugin.view.Wording;
import org.epionset.engine.watch.WatchTypes;
import org.epionset.program.live.LiveSeries;
import org.epionset.program.page.Assets;
import org.epionset.program.page.PageFigures;
import org.epionset.program.page.Report;
import org.epionset.program.page.map.RegionMap;
import org.jspecify.annotations.Nullable;

/** The page itself, the figures that only its script asks for, and the report. */
final class PageRoutes {
  // A report holds every count of its series, and a browser must open it.
  private static final int MOST_IN_A_REPORT = 1000;

  private final LiveState state;
  private final @Nullable RegionMap map;

  PageRoutes(LiveState state, @Nullable RegionMap map) {
    this.state = state;
    this.map = map;
  }

  Map<String, Function<Query, Reply>> routes() {
    Reply page =
        Reply.of(
            "text/html",
            Assets.render(
                "live",
                Map.of("deployment", state.settings().kafka().group(), "hasMap", map != null)));
    Reply style = Reply.of("text/css", Assets.style("live.css"));
    Reply script = Reply.of("text/javascript", Assets.script("live-series.js", "live.js"));
    return Map.of(
        "/", query -> page,
        "/page/style.css", query -> style,
        "/page/script.js", query -> script,
        "/page/figures", this::figures,
        "/page/shapes",
            query ->
                map == null
                    ? Reply.error(404, "there is no map")
                    : Reply.json(
                        map.drawn(
                            state.ranking().rows().stream()
                                .map(row -> row.news().series().region())
                                .collect(Collectors.toSet()))),
        "/page/colours", this::colours,
        "/report.html", this::report);
  }

  private Reply figures(Query query) {
    LiveSeries news = state.board().get(query.series());
    if (news == null) {
      return Reply.error(404, "there is no such series");
    }
    return Reply.json(
        state
            .archive()
            .judged(news)
            .map(
                judged ->
                    PageFigures.ofSeries(news.view(judged), state.settings().hierarchy())
                        .put("differs", differs(judged.status(), news.status())))
            .orElseGet(JsonNodeFactory.instance::objectNode));
  }

  /** Whether the curves end elsewhere than the job's own status does, as under other settings. */
  private static boolean differs(Status own, @Nullable Envelope<StatusRecord> status) {
    return status != null
        && Stream.concat(
                Stream.of("lastReport", "table", "statistic"),
                WatchTypes.ALL.stream().map(type -> type.name() + "Statistic"))
            .anyMatch(name -> differ(own.get(name), status.get(name)));
  }

  private static boolean differ(@Nullable Object own, @Nullable Object reported) {
    if (own instanceof Double here && reported instanceof Double there) {
      return Math.abs(here - there) > 0.01 * Math.max(1, Math.abs(there));
    }
    return !Objects.equals(own, reported);
  }

  private Reply colours(Query query) {
    return Reply.json(
        200,
        Map.of(
            "series",
            state.ranking().rows().stream()
                .filter(query.scope())
                .map(
                    row ->
                        Map.of(
                            "region", row.news().series().region(), "attention", row.attention()))
                .toList()));
  }

  /**
   * One at a time, since it takes a core. Series by the day and by the week cannot share a time
   * line, so the most urgent decides.
   */
  private synchronized Reply report(Query query) {
    List<Ranking.Row> rows = state.ranking().rows().stream().filter(query.filter()).toList();
    List<SeriesView> views =
        rows.stream()
            .limit(MOST_IN_A_REPORT)
            .flatMap(row -> state.archive().judged(row.news()).map(row.news()::view).stream())
            .toList();
    if (views.isEmpty()) {
      return Reply.error(404, "no series with counts matches");
    }
    List<SeriesView> shown =
        views.stream()
            .filter(view -> view.counts().unit().days() == views.get(0).counts().unit().days())
            .toList();
    Settings settings = state.settings();
    String source =
        settings.kafka().group()
            + " as it ran at "
            + settings.clock().instant().truncatedTo(ChronoUnit.SECONDS)
            + (shown.size() < rows.size()
                ? ", the most urgent of " + Wording.number(rows.size()) + " series"
                : "");
    return new Reply(
        200,
        "text/html",
        new Report(source, shown, settings.monitor(), settings.hierarchy(), Map.of(), map).html(),
        "epionset-report.html");
  }
}
