package org.epionset.program.page;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.epionset.engine.evaluate.BacktestResult;
import org.epionset.engine.watch.wave.WaveSettings;
import org.epionset.program.page.map.RegionMap;

/** Fills the template. Only the page's own style and script go in unescaped. */
final class Page {
  record SeasonSection(
      int year,
      String label,
      boolean latest,
      Summary summary,
      List<Cautions> cautions,
      String figures) {}

  record WaveSection(WaveSummary summary, String figures) {}

  private Page() {}

  /** There must be waves or a season. */
  static String of(Report report, Optional<WaveView> waves, List<SeasonView> seasons) {
    Wording words = Wording.of(report.series().stream().map(SeriesView::id).toList());
    TimeAxis whole = waves.map(WaveView::axis).orElseGet(() -> extent(seasons));
    BacktestResult backtest = report.backtest();
    String style = Assets.style();
    String script = Assets.script();
    Map<String, Object> view = new HashMap<>();
    view.put("style", style);
    view.put("script", script);
    view.put("styleHash", hash(style));
    view.put("scriptHash", hash(script));
    view.put("source", report.source());
    view.put("words", words);
    view.put("size", words.count(report.series().size()));
    view.put("period", whole.unit());
    view.put("from", whole.firstDay());
    view.put("to", whole.day(whole.periods() - 1));
    view.put("absentIsZero", report.options().counting().absentIsZero());
    view.put("several", seasons.size() > 1);
    view.put("promises", RuleAim.of(seasons));
    view.put(
        "waves",
        waves.stream()
            .map(
                each ->
                    new WaveSection(
                        WaveSummary.of(each, words), WaveJson.of(each, backtest).packed()))
            .toList());
    view.put("waveAlphas", waveAlphas(report));
    view.put(
        "waveBacktest",
        backtest == null || backtest.waves().series().isEmpty()
            ? List.of()
            : List.of(WaveComparison.of(backtest.waves())));
    view.put(
        "seasonBacktest",
        backtest == null || backtest.seasons().isEmpty()
            ? List.of()
            : List.of(SeasonComparison.of(backtest)));
    view.put("anySeason", !seasons.isEmpty());

    view.put(
        "seasons",
        seasons.stream()
            .map(
                season ->
                    new SeasonSection(
                        season.year(),
                        season.label(),
                        season.year() == seasons.get(seasons.size() - 1).year(),
                        Summary.of(season, words),
                        Cautions.of(season, words),
                        SeasonJson.of(season, backtest).packed()))
            .toList());
    view.put("map", report.map() == null ? "" : map(report.map(), report.series()));
    return Assets.render("page", view);
  }

  /** The shapes, and for each indicator what its regions need attention for. */
  private static String map(RegionMap map, List<SeriesView> all) {
    ObjectNode drawn =
        map.drawn(all.stream().map(each -> each.id().region()).collect(Collectors.toSet()));
    ArrayNode series = drawn.putArray("series");
    for (SeriesView each : all) {
      ArrayNode attention =
          series
              .addObject()
              .put("region", each.id().region())
              .put("indicator", each.id().indicator())
              .putArray("attention");
      each.attention().forEach(reason -> attention.add(reason.word()));
    }
    return PageFigures.packed(drawn);
  }

  private static TimeAxis extent(List<SeasonView> seasons) {
    SeasonView latest = seasons.get(seasons.size() - 1);
    return TimeAxis.until(
        seasons.get(0).axis().first(),
        latest.axis().first().plus(latest.elapsed() - 1).lastEpochDay());
  }

  /** As in "0.01 or 0.05". */
  private static String waveAlphas(Report report) {
    return report.series().stream()
        .map(each -> report.settings().of(each.counts().series()).wave())
        .filter(WaveSettings::on)
        .map(WaveSettings::alpha)
        .distinct()
        .sorted()
        .map(Wording::decimal)
        .collect(Collectors.joining(" or "));
  }

  private static String hash(String text) {
    try {
      return Base64.getEncoder()
          .encodeToString(MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8)));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java platform has SHA-256", e);
    }
  }
}
