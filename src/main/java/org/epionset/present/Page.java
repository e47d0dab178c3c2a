package org.epionset.present;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.samskivert.mustache.Mustache;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epionset.evaluate.BacktestResult;
import org.epionset.watch.wave.WaveSettings;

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
    Wording words =
        Wording.of(report.series().stream().map(each -> each.counts().series()).toList());
    TimeAxis whole = waves.map(WaveView::axis).orElseGet(() -> extent(seasons));
    BacktestResult backtest = report.backtest();
    String style = resources("page.css", "figures.css");
    String script =
        resources("drawing.js", "charts.js", "detail.js", "overview.js", "waves.js", "seasons.js");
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
            .map(each -> new WaveSection(WaveSummary.of(each, words), WaveJson.of(each, backtest)))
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
                        SeasonJson.of(season, backtest)))
            .toList());
    return Mustache.compiler()
        .emptyStringIsFalse(true)
        .withLoader(name -> new StringReader(resource(name + ".mustache")))
        .compile(resource("page.mustache"))
        .execute(view);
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

  private static String resources(String... names) {
    return Stream.of(names).map(Page::resource).collect(Collectors.joining("\n"));
  }

  private static String resource(String name) {
    try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream(name), name)) {
      // A browser hashes the text after it has made line ends uniform.
      return new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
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
