package org.epionset.program.page;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.epionset.edge.config.JsonText;
import org.epionset.engine.desk.Review;
import org.epionset.engine.plugin.SeriesSettings;
import org.epionset.engine.plugin.WatchType;
import org.epionset.engine.plugin.WatchWords;
import org.epionset.engine.series.PerSeries;
import org.epionset.engine.signal.Concern;
import org.epionset.engine.watch.WatchTypes;
import org.epionset.program.live.Desk;

/**
 * Fills the one template of the live page and the report. Only the page's own style, script and
 * templates go in unescaped.
 */
public final class Page {
  private Page() {}

  /** The page that asks its server for its data. */
  public static String live(Desk desk, boolean hasMap) {
    return Assets.render(
        "page",
        values(
            desk,
            desk.holdings().settings().kafka().group(),
            Map.of("live", true, "hasMap", hasMap)));
  }

  /** The page with all its data, its style and its script in it. */
  static String report(Report report) {
    Map<String, Object> values =
        values(
            report.desk(),
            report.source(),
            Map.of(
                "live",
                false,
                "hasMap",
                report.map() != null,
                "hasBacktest",
                !report.scores().isEmpty(),
                "opensOn",
                !report.scores().isEmpty()
                    ? "backtest"
                    : report.desk().rows().isEmpty() ? "series" : ""));
    String style = Assets.style();
    String script = Assets.script();
    values.put(
        "report",
        Map.of(
            "style",
            style,
            "script",
            script,
            "styleHash",
            Assets.hash(style),
            "scriptHash",
            Assets.hash(script),
            "figures",
            packed(report.data())));
    values.put(
        "backtests",
        WatchTypes.ALL.stream()
            .filter(report.scores()::containsKey)
            .flatMap(
                type ->
                    ScoreSection.of(type, Objects.requireNonNull(report.scores().get(type)))
                        .stream())
            .toList());
    return Assets.render("page", values);
  }

  private static Map<String, Object> values(Desk desk, String source, Map<String, Object> kind) {
    Map<String, Object> about = new HashMap<>(kind);
    about.put("source", source);
    about.put(
        "reasons",
        Concern.REASONS.stream()
            .map(
                reason ->
                    Map.of(
                        "word", reason.word(), "label", reason.label(), "phrase", reason.phrase()))
            .toList());
    about.put("watches", WatchTypes.ALL.stream().map(Page::words).toList());
    about.put(
        "actions",
        Stream.of(Review.Action.values())
            .collect(Collectors.toMap(Review.Action::name, Review.Action::words)));
    about.put("longestComment", Review.LONGEST_COMMENT);
    PerSeries<SeriesSettings> settings = desk.budget().settings();
    List<String> methods = new ArrayList<>();
    for (WatchType type : WatchTypes.ALL) {
      List<SeriesSettings> on = settings.values().filter(own -> own.isOn(type)).toList();
      if (!on.isEmpty()) {
        methods.add(Assets.method(type, type.method(on)));
      }
    }
    return new HashMap<>(
        Map.of(
            "source",
            source,
            "about",
            JsonText.of(about),
            "methods",
            methods,
            "report",
            false,
            "backtests",
            List.of(),
            "advice",
            WatchTypes.ALL.stream()
                .map(type -> type.words().question() + " " + type.words().advice())
                .toList(),
            "absentIsZero",
            desk.holdings().settings().monitor().counting().absentIsZero()));
  }

  private static Map<String, Object> words(WatchType type) {
    WatchWords words = type.words();
    Map<String, Object> all =
        new HashMap<>(
            Map.of(
                "name",
                type.name(),
                "opens",
                type.opening().name(),
                "closes",
                type.closing().name(),
                "bySeason",
                type.judgesSeasons(),
                "reason",
                words.attention().word()));
    all.putAll(
        Map.of(
            "signal",
            words.signal(),
            "noun",
            words.noun(),
            "expected",
            words.expected(),
            "restarts",
            words.restarts(),
            "gates",
            words.gates()));
    return all;
  }

  /** As JSON, gzipped and in Base64. */
  private static String packed(Map<String, Object> data) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes)) {
      out.write(JsonText.of(data).getBytes(StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return Base64.getEncoder().encodeToString(bytes.toByteArray());
  }
}
