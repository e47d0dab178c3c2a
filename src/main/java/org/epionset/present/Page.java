package org.epionset.present;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.samskivert.mustache.Mustache;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.LocalDate;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Fills the template. Only the page's own style and script go in unescaped. */
final class Page {
  record SeasonSection(
      int year,
      String label,
      boolean latest,
      Summary summary,
      List<Cautions> cautions,
      String figures) {}

  private Page() {}

  static String of(Report report, List<SeasonView> seasons) {
    Wording words =
        Wording.of(report.series().stream().map(each -> each.counts().series()).toList());
    SeasonView latest = seasons.get(seasons.size() - 1);
    String style = resources("page.css", "figures.css");
    String script = resources("drawing.js", "charts.js", "detail.js", "overview.js");
    Map<String, Object> view = new HashMap<>();
    view.put("style", style);
    view.put("script", script);
    view.put("styleHash", hash(style));
    view.put("scriptHash", hash(script));
    view.put("source", report.source());
    view.put("words", words);
    view.put("size", words.count(report.series().size()));
    view.put("period", latest.daily() ? "day" : "week");
    view.put(
        "from", SeasonView.written(LocalDate.ofEpochDay(seasons.get(0).season().firstEpochDay())));
    view.put("to", latest.day(latest.elapsed() - 1));
    view.put("absentIsZero", report.options().counting().absentIsZero());
    view.put("several", seasons.size() > 1);
    view.put("promises", RuleAim.of(seasons));
    view.put(
        "backtest",
        report.backtest() == null ? List.of() : List.of(Comparison.of(report.backtest())));
    view.put(
        "seasons",
        seasons.stream()
            .map(
                season ->
                    new SeasonSection(
                        season.season().year(),
                        season.label(),
                        season.season().equals(latest.season()),
                        Summary.of(season, words),
                        Cautions.of(season, words),
                        SeasonJson.of(season, report.backtest())))
            .toList());
    return Mustache.compiler()
        .emptyStringIsFalse(true)
        .compile(resource("page.mustache"))
        .execute(view);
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
