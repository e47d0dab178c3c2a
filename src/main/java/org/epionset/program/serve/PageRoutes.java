package org.epionset.program.serve;

import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epionset.avro.StatusRecord;
import org.epionset.edge.wire.Envelope;
import org.epionset.engine.monitor.JudgedSeries;
import org.epionset.engine.plugin.Status;
import org.epionset.engine.plugin.view.SeriesView;
import org.epionset.engine.plugin.view.Wording;
import org.epionset.engine.watch.WatchTypes;
import org.epionset.program.live.Desk;
import org.epionset.program.live.ListedSeries;
import org.epionset.program.page.Assets;
import org.epionset.program.page.Bulletin;
import org.epionset.program.page.DeskFigures;
import org.epionset.program.page.Page;
import org.epionset.program.page.Report;
import org.epionset.program.page.SeriesFigures;
import org.epionset.program.page.map.RegionMap;
import org.jspecify.annotations.Nullable;

/** The page itself, the figures that only its script asks for, the report and the bulletin. */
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
    Reply style = Reply.of("text/css", Assets.style());
    Reply script = Reply.of("text/javascript", Assets.script());
    Map<String, Function<Query, Reply>> routes = new HashMap<>();
    routes.put("/", query -> Reply.of("text/html", Page.live(state.desk(), map != null)));
    routes.put("/page/style.css", query -> style);
    routes.put("/page/script.js", query -> script);
    routes.put(
        "/page/rows",
        withDesk(
            (query, figures) -> query.page("rows", query.ranks(figures.desk()), figures::row)));
    routes.put(
        "/page/series",
        withDesk(
            (query, figures) ->
                query.page("series", query.series(figures.desk()), figures::series)));
    routes.put(
        "/page/colours",
        withDesk(
            (query, figures) ->
                Map.of("series", figures.colours(query.scope(figures.desk().places())))));
    routes.put(
        "/page/seasons",
        withDesk(
            (query, figures) ->
                Map.of(
                    "seasons", figures.seasons(query.parameters().getOrDefault("indicator", "")))));
    routes.put("/page/figures", withDesk(this::figures));
    routes.put(
        "/page/shapes",
        withDesk(
            (query, figures) ->
                map == null
                    ? Map.of()
                    : map.drawn(
                        figures.desk().series().stream()
                            .map(each -> each.series().region())
                            .collect(Collectors.toSet()))));
    routes.put("/report.html", this::report);
    routes.put("/bulletin.html", this::bulletin);
    return routes;
  }

  private Function<Query, Reply> withDesk(
      BiFunction<Query, DeskFigures, Map<String, Object>> route) {
    return query -> Reply.json(200, route.apply(query, new DeskFigures(state.desk(query))));
  }

  /** Empty for a series whose counts have not been read yet. */
  private Map<String, Object> figures(Query query, DeskFigures figures) {
    ListedSeries listed = figures.desk().series(query.series());
    if (listed == null) {
      throw new RefusedException(404, "there is no such series");
    }
    SeriesView view = figures.desk().holdings().view(listed.news()).orElse(null);
    if (view == null || query.parameters().containsKey("brief")) {
      return view == null ? Map.of() : SeriesFigures.brief(view);
    }
    Map<String, Object> all = SeriesFigures.full(view, listed.news(), Map.of());
    all.put(
        "differs",
        differs(
            JudgedSeries.of(
                    view, state.settings().monitor(), view.counts().lastReport().lastEpochDay())
                .status(),
            listed.status()));
    return all;
  }

  /** Whether the curves end elsewhere than the job's own status does, as under other settings. */
  private static boolean differs(Status own, Envelope<StatusRecord> status) {
    return Stream.concat(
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

  private Reply bulletin(Query query) {
    Desk desk = state.desk(query);
    return Reply.of(
            "text/html",
            state
                .heavy()
                .run(
                    () ->
                        new Bulletin(
                                state.settings().kafka().group(),
                                desk.only(query.scope(desk.places()), Integer.MAX_VALUE))
                            .html()))
        .with("Content-Security-Policy", Bulletin.policy() + "; frame-ancestors 'none'");
  }

  /**
   * A person follows a link to it, so where there is nothing to report, the answer is a sentence.
   */
  private Reply report(Query query) {
    Desk all = state.desk(query);
    int matching = query.series(all).size();
    if (matching == 0) {
      return new Reply(
          404, "text/plain", "No series matches this filter, so there is no report.", Map.of());
    }
    String source =
        state.settings().kafka().group()
            + " as it ran at "
            + state.settings().clock().instant().truncatedTo(ChronoUnit.SECONDS)
            + (matching > MOST_IN_A_REPORT
                ? ", the most urgent of " + Wording.count(matching, "series")
                : "");
    return Reply.of(
            "text/html",
            state
                .heavy()
                .run(
                    () ->
                        new Report(
                                source,
                                all.only(query.filter(all.places()), MOST_IN_A_REPORT),
                                Map.of(),
                                map)
                            .html()))
        .savedAs("epionset-report.html");
  }
}
